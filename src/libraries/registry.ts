import type { PrinterMethod } from '../snapshot/calls';
import { decodeGoString } from '../go/strings';
import { quote } from '../go/quote';
import type { Names } from '../snapshot/snapshot';
import { qualifiedName } from '../snapshot/values/types';
import type { GoType } from '../snapshot/values/types';
import { toInteger, unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import {
  attempt,
  bigint,
  bytes,
  field,
  items,
  number,
  giveUp,
  string,
  target,
} from './toolkit/fields';
import { bigFloatString, bigIntOf, bigRatOf } from './math-big';
import { MONTHS, WEEKDAYS } from './time/calendar';
import { addrPortText, addrText, hexBytes, ipNetString, ipText, prefixText } from './net';
import { durationString, timeGoString, timeRfc3339, timeString } from './time/format';
import { urlString, userinfoString } from './net-url';

/** `errorText` gives the text of an error within the value. */
type Text = (value: Value, names: Names, errorText: (error: Value) => string) => string;

/** What a type's methods would return. Each is given the value, never a pointer to it. */
interface WellKnown extends Partial<Record<PrinterMethod, Text>> {
  /** The methods have a pointer receiver. */
  onPointer?: true;
}

const MAX_NESTED_ERRORS = 10_000;
const MAX_ERROR_DEPTH = 100;
const FILE_MODE_LETTERS = 'dalTLDpSugct?';

const textIn =
  (name: string): Text =>
  (value) =>
    string(field(value, name));
const always =
  (text: string): Text =>
  () =>
    text;

function listed(type: string, words: string[], first: number): WellKnown {
  return {
    String: (value) =>
      words[number(value) - first] ?? `%!${type}(${BigInt.asUintN(64, bigint(value))})`,
  };
}

function netip(type: string, text: (value: Value) => string | undefined): WellKnown {
  return {
    String: (value) => text(value) ?? `invalid ${type}`,
    MarshalText: (value) => text(value) ?? '',
  };
}

/** An error that puts some of its fields before the error that it wraps. */
function wrapping(...names: string[]): WellKnown {
  return {
    onPointer: true,
    Error: (value, _, errorText) =>
      `${names.map((name) => string(field(value, name))).join(' ')}: ${errorText(field(value, 'Err'))}`,
  };
}

export function uuidText(uuid: Value): string {
  return hexBytes(bytes(uuid)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function fileModeString(value: Value): string {
  const mode = number(value);
  const flags = [...FILE_MODE_LETTERS].filter((_, index) => mode & (1 << (31 - index)));
  const rights = [...'rwxrwxrwx'].map((letter, index) =>
    mode & (1 << (8 - index)) ? letter : '-',
  );
  return (flags.join('') || '-') + rights.join('');
}

const bigIntString: Text = (value) => String(bigIntOf(value));

/** By import path and name. To add a type, add it here. */
const WELL_KNOWN: Record<string, WellKnown> = {
  'time.Time': { String: timeString, GoString: timeGoString, MarshalText: timeRfc3339 },
  'time.Duration': { String: durationString },
  'time.Month': listed('Month', MONTHS, 1),
  'time.Weekday': listed('Weekday', WEEKDAYS, 0),
  'time.Location': {
    onPointer: true,
    // The local zone has neither a name nor a list of zones until it is loaded.
    String: (value) =>
      string(field(value, 'name')) || (items(field(value, 'zone')).length ? '' : giveUp()),
  },
  'net.IP': {
    String: (value) => ipText(bytes(value)),
    MarshalText: (value) => {
      const text = ipText(bytes(value));
      return text.startsWith('?') ? giveUp() : text.replace('<nil>', '');
    },
  },
  'net.IPMask': { String: (value) => hexBytes(bytes(value)) || '<nil>' },
  'net.IPNet': { onPointer: true, String: ipNetString },
  'net.HardwareAddr': { String: (value) => hexBytes(bytes(value), ':') },
  'net/netip.Addr': netip('IP', addrText),
  'net/netip.AddrPort': netip('AddrPort', addrPortText),
  'net/netip.Prefix': netip('Prefix', prefixText),
  'net/url.URL': { onPointer: true, String: urlString },
  'net/url.Userinfo': { onPointer: true, String: userinfoString },
  'math/big.Int': { onPointer: true, String: bigIntString, MarshalText: bigIntString },
  'math/big.Rat': {
    onPointer: true,
    String: (value) => bigRatOf(value).join('/'),
    MarshalText: (value) => bigRatOf(value).join('/').replace(/\/1$/, ''),
  },
  'math/big.Float': { onPointer: true, String: bigFloatString },
  'bytes.Buffer': {
    onPointer: true,
    String: (value) =>
      decodeGoString(bytes(field(value, 'buf')).subarray(number(field(value, 'off')))),
  },
  'strings.Builder': {
    onPointer: true,
    String: (value) => decodeGoString(bytes(field(value, 'buf'))),
  },
  'regexp.Regexp': { onPointer: true, String: textIn('expr'), MarshalText: textIn('expr') },
  'io/fs.FileMode': { String: fileModeString },
  'github.com/google/uuid.UUID': { String: uuidText, MarshalText: uuidText },

  'errors.errorString': { onPointer: true, Error: textIn('s') },
  'errors.joinError': {
    onPointer: true,
    Error: (value, _, errorText) => items(field(value, 'errs')).map(errorText).join('\n'),
  },
  'fmt.wrapError': { onPointer: true, Error: textIn('msg') },
  'fmt.wrapErrors': { onPointer: true, Error: textIn('msg') },
  'io/fs.PathError': wrapping('Op', 'Path'),
  'os.LinkError': wrapping('Op', 'Old', 'New'),
  'os.SyscallError': wrapping('Syscall'),
  'strconv.NumError': {
    onPointer: true,
    Error: (value, _, errorText) =>
      `strconv.${string(field(value, 'Func'))}: parsing ${quote(string(field(value, 'Num')))}: ${errorText(field(value, 'Err'))}`,
  },
  'syscall.Errno': {
    Error: (value, names) => names.errnos.get(toInteger(bigint(value))) ?? giveUp(),
  },
  'runtime.errorString': { Error: (value) => `runtime error: ${string(value)}` },
  'runtime.plainError': { Error: string },
  'context.deadlineExceededError': { Error: always('context deadline exceeded') },
  'internal/poll.DeadlineExceededError': { onPointer: true, Error: always('i/o timeout') },
};

const TABLE = new Map(Object.entries(WELL_KNOWN));

const byType = new WeakMap<GoType, WellKnown | undefined>();

export function wellKnownType(type: GoType): WellKnown | undefined {
  const { syntax } = type;
  if (syntax.form !== 'named' || !syntax.path) return undefined;
  if (!byType.has(type)) byType.set(type, TABLE.get(qualifiedName(type)));
  return byType.get(type);
}

export function wellKnown({ type }: Value): WellKnown | undefined {
  return wellKnownType(type);
}

/** What a method of a well-known type would return. No code is run for it. */
export function builtinText(value: Value, method: PrinterMethod, names: Names): string | undefined {
  const text = wellKnown(value)?.[method];
  if (typeof text !== 'function') return undefined;
  let errors = 0;
  let depth = 0;
  const errorText = (error: Value): string => {
    const inner = target(unboxed(error));
    // Errors can wrap each other in a loop, or in a tree too large to print.
    if (++errors > MAX_NESTED_ERRORS || ++depth > MAX_ERROR_DEPTH) giveUp();
    const result = (wellKnown(inner)?.Error ?? giveUp)(inner, names, errorText);
    depth--;
    return result;
  };
  return attempt(() => text(value, names, errorText));
}

/** As `fmt` chooses: the text of `Error`, or else of `String`. */
export function errorOrStringText(value: Value, names: Names): string | undefined {
  return builtinText(value, 'Error', names) ?? builtinText(value, 'String', names);
}
