import type { EntryFields } from '../snapshot/secrets/names';
import type { GlobalName } from '../go/symbols';
import { qualifiedName } from '../snapshot/values/types';
import type { Field, GoType } from '../snapshot/values/types';
import { BYTES } from './bytes';
import { CGO } from './cgo';
import { CONTAINERS } from './containers';
import { CONTEXT } from './context';
import { DECIMAL } from './decimal';
import { ENCODING } from './encoding';
import { ERRORS } from './errors/errors';
import { PKG_ERRORS } from './errors/pkg-errors';
import { GIN } from './gin';
import { GORM } from './gorm';
import { GOROUTINES } from './goroutines';
import { GRPC } from './grpc';
import { IDS } from './ids';
import { IMAGE } from './image';
import { FS } from './io-fs';
import { KUBERNETES } from './kubernetes';
import { LOGGERS } from './loggers';
import { MATH_BIG } from './math-big';
import { NET } from './net';
import { NET_HTTP } from './net-http';
import { NETIP } from './net-netip';
import { NET_URL } from './net-url';
import { OS } from './os';
import { PROTOBUF } from './protobuf/protobuf';
import { REFLECT } from './reflect';
import { REGEXP } from './regexp';
import { SLOG } from './slog';
import { STRCONV } from './strconv';
import { STRINGS } from './strings';
import { ATOMIC } from './sync/atomic';
import { SYNC } from './sync/sync';
import { SYSCALL } from './syscall';
import { TESTING } from './testing';
import { TIME } from './time/time';
import type { GeneratedMethod, Library, LibraryType } from './toolkit/entry';
import { UNIQUE, WEAK } from './unique';

/** To add a library, write its file and list it here. */
export const LIBRARIES: Library[] = [
  ATOMIC,
  BYTES,
  CGO,
  CONTAINERS,
  CONTEXT,
  DECIMAL,
  ENCODING,
  ERRORS,
  FS,
  GIN,
  GORM,
  GRPC,
  IDS,
  IMAGE,
  KUBERNETES,
  LOGGERS,
  MATH_BIG,
  NET,
  NET_HTTP,
  NETIP,
  NET_URL,
  OS,
  PKG_ERRORS,
  PROTOBUF,
  REFLECT,
  REGEXP,
  SLOG,
  STRCONV,
  STRINGS,
  SYNC,
  SYSCALL,
  TESTING,
  TIME,
  UNIQUE,
  WEAK,
];

const BY_NAME = new Map([...LIBRARIES, GOROUTINES].flatMap(({ types }) => Object.entries(types)));
const byType = new WeakMap<GoType, LibraryType | null>();

/** Finds what Spew knows of a type, if anything. */
export function libraryType(type: GoType): LibraryType | undefined {
  const { syntax } = type;
  if (syntax.form !== 'named' || !syntax.path) return undefined;
  let entry = byType.get(type);
  if (entry === undefined) {
    entry =
      BY_NAME.get(qualifiedName(type)) ??
      firstAnswer((library) => library.derivedType?.(type)) ??
      null;
    byType.set(type, entry);
  }
  return entry ?? undefined;
}

/** Gives the name that people write for a type, which may be that of an alias. */
export function exportedName(name: GlobalName): GlobalName {
  return BY_NAME.get(`${name.path}.${name.name}`)?.exportedAs ?? name;
}

/** Tells whether a field is a library's bookkeeping, such as protobuf's `sizeCache`, and not data. */
export function isBookkeeping(struct: GoType, field: Field): boolean {
  return LIBRARIES.some((library) => library.isBookkeeping?.(struct, field));
}

/** Gives the name that Go programmers use for a value from a package, such as `ctx`. */
export function customaryName(path: string): string | undefined {
  return firstAnswer(({ variableNames = {} }) =>
    Object.hasOwn(variableNames, path) ? variableNames[path] : undefined,
  );
}

/** Tells whether the constructors of a library's unexported types return this interface. */
export function isReturnedInterface(type: GoType): boolean {
  return LIBRARIES.some((library) => library.returnedInterfaces?.includes(qualifiedName(type)));
}

/** Says what a method returns, if a library's code generator wrote it. */
export function generatedMethod(typeName: string, body: string): GeneratedMethod | undefined {
  return firstAnswer((library) => library.generatedMethod?.(typeName, body));
}

function firstAnswer<T>(ask: (library: Library) => T | undefined): T | undefined {
  return LIBRARIES.map(ask).find((answer) => answer !== undefined);
}

/** Names the key and value fields of a struct that holds one entry, such as a context with a value. */
export const entryFieldsOf: EntryFields = (type) => libraryType(type)?.entryFields;
