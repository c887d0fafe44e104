import { decodeGoString } from '../../../go/strings';
import { fitsInt64 } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import {
  bigint,
  boolean,
  bytes,
  field,
  number,
  giveUp,
  string,
} from '../../../libraries/toolkit/fields';
import { bigIntOf, bigRatOf } from '../../../libraries/math-big';
import { addrPortText, addrText, ipText, maskLength, prefixText } from '../../../libraries/net';
import { uuidText } from '../../../libraries/registry';
import { isZero } from '../../../snapshot/values/zero';
import { builtin, call, calledAtOnce, numeral, returning } from '../../../go/code/code';
import type { Code } from '../../../go/code/code';
import type { PackageScope } from '../package-scope';
import { asText, stringCode } from '../../../go/code/string-code';
import type { Recipe, Recipes } from './recipe';

const BIG = 'math/big';
const RESOURCE = 'k8s.io/apimachinery/pkg/api/resource';

function parsed(path: string, parser: string, text: (value: Value) => string | undefined): Recipe {
  return {
    value: (value, { scope }) =>
      call(scope.global(path, parser), stringCode(text(value) ?? giveUp())),
  };
}

function newOf(scope: PackageScope, path: string, name: string): Code {
  return call(builtin('new'), scope.global(path, name, 'type'));
}

/** `func() *T { name := …; name.Step(); return name }()`. */
function inSteps(type: Code, name: string, first: Code, steps: Code[]): Code {
  const statements = [[name, first], ...steps.map((step) => [name, '.', step])].map((code) => ({
    code,
  }));
  return calledAtOnce(['*', type], [...statements, returning(name)]);
}

function bigInt(value: bigint, scope: PackageScope): Code {
  if (fitsInt64(value)) return call(scope.global(BIG, 'NewInt'), numeral(value));
  const parse = call(
    [newOf(scope, BIG, 'Int'), '.SetString'],
    stringCode(String(value)),
    numeral(10),
  );
  return inSteps(scope.global(BIG, 'Int', 'type'), 'n', [', _ := ', parse], []);
}

/** A buffer remembers how far it was read and how, so that a read can be undone. */
function bufferSteps(offset: number, lastRead: number): Code[] {
  const skip = (count: number): Code[] => (count > 0 ? [call('Next', numeral(count))] : []);
  if (lastRead > 0) return [...skip(offset - lastRead), 'ReadRune()'];
  return [...skip(offset), ...(offset > 0 && lastRead === 0 ? ['Write(nil)'] : [])];
}

/** A reader that has been read from has private state, which is left out like any other. */
function unreadReader(path: string): Recipe {
  return {
    pointer(reader, { scope, code }) {
      if (number(field(reader, 'i')) !== 0 || number(field(reader, 'prevRune')) !== -1) giveUp();
      return call(scope.global(path, 'NewReader'), code(field(reader, 's'), 'typed'));
    },
  };
}

export const DATA_RECIPES: Recipes = {
  'net.IP': {
    value(value, { scope }) {
      const ip = bytes(value);
      if (ip.length !== 4 && ip.length !== 16) giveUp();
      return [
        call(scope.global('net', 'ParseIP'), stringCode(ipText(ip))),
        ip.length === 4 ? '.To4()' : '',
      ];
    },
  },
  'net.IPMask': {
    value(value, { scope }) {
      const mask = bytes(value);
      if (mask.length !== 4 && mask.length !== 16) giveUp();
      return call(
        scope.global('net', 'CIDRMask'),
        numeral(maskLength(mask) ?? giveUp()),
        numeral(mask.length * 8),
      );
    },
  },
  'net/netip.Addr': parsed('net/netip', 'MustParseAddr', addrText),
  'net/netip.AddrPort': parsed('net/netip', 'MustParseAddrPort', addrPortText),
  'net/netip.Prefix': parsed('net/netip', 'MustParsePrefix', prefixText),
  'github.com/google/uuid.UUID': parsed('github.com/google/uuid', 'MustParse', uuidText),
  'github.com/gofrs/uuid.UUID': parsed('github.com/gofrs/uuid', 'FromStringOrNil', uuidText),
  'net/url.Userinfo': {
    pointer(user, { scope }) {
      const [name, password] = ['username', 'password'].map((part) =>
        stringCode(string(field(user, part))),
      );
      if (!boolean(field(user, 'passwordSet'))) return call(scope.global('net/url', 'User'), name);
      return call(scope.global('net/url', 'UserPassword'), name, password);
    },
  },
  'math/big.Int': {
    pointer(int, { scope }) {
      const value = bigIntOf(int);
      // A zero that came of arithmetic has an empty list of words, not a nil one.
      const isComputedZero = value === 0n && !isZero(int);
      return isComputedZero ? [bigInt(1n, scope), '.SetInt64(0)'] : bigInt(value, scope);
    },
  },
  'math/big.Rat': {
    pointer(rat, { scope }) {
      const parts = isZero(rat) ? giveUp() : bigRatOf(rat);
      if (parts.every(fitsInt64)) return call(scope.global(BIG, 'NewRat'), ...parts.map(numeral));
      return call(
        [newOf(scope, BIG, 'Rat'), '.SetFrac'],
        ...parts.map((part) => bigInt(part, scope)),
      );
    },
  },
  'regexp.Regexp': {
    pointer(regexp, { scope }) {
      const compile = boolean(field(regexp, 'longest')) ? 'MustCompilePOSIX' : 'MustCompile';
      return call(
        scope.global('regexp', compile),
        stringCode(isZero(regexp) ? giveUp() : string(field(regexp, 'expr'))),
      );
    },
  },
  'bytes.Buffer': {
    pointer(buffer, { scope, code }) {
      const content = field(buffer, 'buf');
      const text = asText(isZero(buffer) ? giveUp() : bytes(content));
      const made = text
        ? call(scope.global('bytes', 'NewBufferString'), stringCode(text))
        : call(
            scope.global('bytes', 'NewBuffer'),
            code({ ...content, address: undefined } as Value, 'typed'),
          );
      const steps = bufferSteps(number(field(buffer, 'off')), number(field(buffer, 'lastRead')));
      return steps.length > 0
        ? inSteps(scope.global('bytes', 'Buffer', 'type'), 'b', [' := ', made], steps)
        : made;
    },
  },
  'strings.Reader': unreadReader('strings'),
  'bytes.Reader': unreadReader('bytes'),
  'strings.Builder': {
    pointer(builder, { scope }) {
      const text = stringCode(
        decodeGoString(isZero(builder) ? giveUp() : bytes(field(builder, 'buf'))),
      );
      const type = scope.global('strings', 'Builder', 'type');
      return inSteps(
        type,
        'b',
        [' := ', newOf(scope, 'strings', 'Builder')],
        [call('WriteString', text)],
      );
    },
  },
  [`${RESOURCE}.Quantity`]: {
    value(quantity, { scope }) {
      const [text, format] = ['s', 'Format'].map((name) => string(field(quantity, name)));
      if (text) return call(scope.global(RESOURCE, 'MustParse'), stringCode(text));
      if (
        field(quantity, 'd', 'Dec').kind !== 'nil' ||
        !/^(BinarySI|DecimalSI|DecimalExponent)$/.test(format)
      )
        giveUp();
      const value = numeral(bigint(field(quantity, 'i', 'value')));
      const scale = number(field(quantity, 'i', 'scale'));
      const inUnits = { 0: 'NewQuantity', [-3]: 'NewMilliQuantity' }[scale];
      if (inUnits)
        return ['*', call(scope.global(RESOURCE, inUnits), value, scope.global(RESOURCE, format))];
      if (format !== 'DecimalSI')
        return call(scope.global(RESOURCE, 'MustParse'), stringCode(`${value.text}e${scale}`));
      return ['*', call(scope.global(RESOURCE, 'NewScaledQuantity'), value, numeral(scale))];
    },
  },
};
