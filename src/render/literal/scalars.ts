import { formatFloat } from '../../go/format-float';
import { qualifiedName } from '../../snapshot/values/types';
import { hexAddress } from '../../snapshot/values/values';
import type {
  BoolValue,
  ComplexValue,
  FloatValue,
  Integer,
  IntValue,
  StringValue,
} from '../../snapshot/values/values';
import { builtin, call, numeral, word } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import type { PackageScope } from './package-scope';
import { stringCode } from '../../go/code/string-code';

export type Scalar = BoolValue | IntValue | FloatValue | ComplexValue | StringValue;

interface ScalarCode {
  code: Code;
  /** The type that the code has, or would have in an interface. `own` is the value's type. */
  type: string;
  /** It is an untyped constant, which takes any type of its kind. */
  untyped: boolean;
}

/** A person writes a million with its zeros. */
const PLAIN_DIGITS = 21;

const LIMITS = new Map<Integer, string>([
  [2n ** 63n - 1n, 'MaxInt64'],
  [-(2n ** 63n), 'MinInt64'],
  [2n ** 64n - 1n, 'MaxUint64'],
]);

const UNITS: [string, bigint][] = [
  ['Hour', 3_600_000_000_000n],
  ['Minute', 60_000_000_000n],
  ['Second', 1_000_000_000n],
  ['Millisecond', 1_000_000n],
  ['Microsecond', 1000n],
  ['Nanosecond', 1n],
];

export function scalarCode(value: Scalar, scope: PackageScope, standsAlone: boolean): ScalarCode {
  switch (value.kind) {
    case 'bool':
      return { code: word(String(value.value), 'keyword'), type: 'bool', untyped: true };
    case 'string':
      return { code: stringCode(value.text), type: 'string', untyped: true };
    case 'int': {
      const named =
        durationCode(value, scope) ?? directoryMode(value, scope) ?? constantCode(value, scope);
      return named
        ? { code: named, type: 'own', untyped: false }
        : { code: digits(value, scope), type: 'int', untyped: true };
    }
    case 'float':
      return floatCode(value, scope, standsAlone && value.type.name === 'float64');
    case 'complex': {
      const parts = [value.real, value.imag].map((part) => floatCode(part, scope, false));
      const code = call(builtin('complex'), ...parts.map((part) => part.code));
      return { code, type: 'complex128', untyped: parts.every((part) => part.untyped) };
    }
  }
}

function digits({ type, value }: IntValue, scope: PackageScope): Code {
  const limit = LIMITS.get(value);
  if (limit) return scope.global('math', limit);
  if (value === 0) return numeral(0);
  if (qualifiedName(type) === 'io/fs.FileMode') return octal(Number(value));
  return numeral(type.kind === 'uintptr' ? hexAddress(value) : value);
}

function floatCode(float: FloatValue, scope: PackageScope, needsPoint: boolean): ScalarCode {
  const { value } = float;
  const math = (name: string, ...args: number[]): ScalarCode => ({
    code: call(scope.global('math', name), ...args.map(numeral)),
    type: 'float64',
    untyped: false,
  });
  if (Number.isNaN(value)) return math('NaN');
  if (!Number.isFinite(value)) return math('Inf', Math.sign(value));
  // A constant has no negative zero.
  if (Object.is(value, -0)) return math('Copysign', 0, -1);
  const text = formatFloat(float, PLAIN_DIGITS);
  return {
    code: numeral(needsPoint && !/[.e]/.test(text) ? `${text}.0` : text),
    type: 'float64',
    untyped: true,
  };
}

function durationCode({ type, value }: IntValue, scope: PackageScope): Code | undefined {
  if (value === 0 || qualifiedName(type) !== 'time.Duration') return undefined;
  const [name, size] = UNITS.find(([, size]) => BigInt(value) % size === 0n) ?? UNITS[0];
  const count = BigInt(value) / size;
  const unit = scope.global('time', name);
  if (count === 1n || count === -1n) return [count < 0 ? '-' : '', unit];
  return { form: 'binary', operator: '*', operands: [numeral(count), unit] };
}

function octal(value: number): Code {
  return numeral(`0o${value.toString(8)}`);
}

function directoryMode({ type, value }: IntValue, scope: PackageScope): Code | undefined {
  const rights = Number(value) - 2 ** 31;
  if (qualifiedName(type) !== 'io/fs.FileMode' || rights <= 0 || rights > 0o777) return undefined;
  return {
    form: 'binary',
    operator: '|',
    operands: [scope.global('io/fs', 'ModeDir'), octal(rights)],
  };
}

function constantCode({ type, value }: IntValue, scope: PackageScope): Code | undefined {
  const names = scope.names.constants.get(type)?.get(value);
  // Permissions read best in octal, whatever the mask of them all is called.
  if (!names?.every((name) => scope.canName(name) && name.name !== 'ModePerm')) return undefined;
  const operands = names.map(({ path, name }) => scope.global(path, name));
  return operands.length > 1 ? { form: 'binary', operator: '|', operands } : operands[0];
}
