import { builtin, call, numeral, word } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import { formatFloat, PLAIN_DIGITS } from '../../go/format-float';
import { libraryType } from '../../libraries/registry';
import { hexAddress } from '../../snapshot/values/values';
import type {
  BoolOrNumber,
  ComplexValue,
  FloatValue,
  Integer,
  IntValue,
  StringValue,
} from '../../snapshot/values/values';
import type { PackageScope } from './package-scope';

export type Scalar = BoolOrNumber | StringValue;

interface ScalarCode {
  code: Code;
  /** The code has this type, or would have it in an interface. `own` means the value's type. */
  type: string;
  /** The code is an untyped constant, which takes any type of its kind. */
  untyped: boolean;
}

const LIMITS = new Map<Integer, string>([
  [2n ** 63n - 1n, 'MaxInt64'],
  [-(2n ** 63n), 'MinInt64'],
  [2n ** 64n - 1n, 'MaxUint64'],
]);

/** Returns undefined for a complex number that needs `complex`, if the package shadows that name. */
export function scalarCode(
  value: Scalar,
  scope: PackageScope,
  standsAlone: boolean,
): ScalarCode | undefined {
  switch (value.kind) {
    case 'bool':
      return { code: word(String(value.value), 'keyword'), type: 'bool', untyped: true };
    case 'string': {
      const name = value.text && !value.gap && scope.constantFor(value);
      return name
        ? { code: scope.global(name.path, name.name), type: 'own', untyped: false }
        : { code: stringCode(value.text), type: 'string', untyped: true };
    }
    case 'int': {
      const named =
        libraryType(value.type)?.integerLiteral?.typed?.(value.value, scope) ??
        constantCode(value, scope);
      return named
        ? { code: named, type: 'own', untyped: false }
        : { code: digits(value, scope), type: 'int', untyped: true };
    }
    case 'float':
      return floatCode(value, scope, standsAlone && value.type.name === 'float64');
    case 'complex': {
      const parts = [value.real, value.imag].map((part) => floatCode(part, scope, false));
      const untyped = parts.every((part) => part.untyped);
      const code = scope.shadows('complex')
        ? untyped && complexConstant(value)
        : call(builtin('complex'), ...parts.map((part) => part.code));
      return code ? { code, type: 'complex128', untyped } : undefined;
    }
  }
}

function complexConstant({ real, imag }: ComplexValue): Code {
  const size = formatFloat({ ...imag, value: Math.abs(imag.value) }, PLAIN_DIGITS);
  const operands = [numeral(formatFloat(real, PLAIN_DIGITS)), numeral(`${size}i`)];
  return { form: 'binary', operator: imag.value < 0 ? '-' : '+', operands };
}

function digits({ type, value }: IntValue, scope: PackageScope): Code {
  const limit = LIMITS.get(value);
  if (limit) return scope.global('math', limit);
  if (value === 0) return numeral(0);
  const own = libraryType(type)?.integerLiteral?.digits?.(value, scope);
  return own ?? numeral(type.kind === 'uintptr' ? hexAddress(value) : value);
}

function floatCode(float: FloatValue, scope: PackageScope, needsPoint: boolean): ScalarCode {
  const { value } = float;
  const math = (name: string, ...args: number[]): ScalarCode => ({
    code: scope.call('math', name, ...args.map(numeral)),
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

function constantCode(int: IntValue, scope: PackageScope): Code | undefined {
  const { type, value } = int;
  let names = scope.names.constants.get(type)?.get(value);
  const avoided = libraryType(type)?.integerLiteral?.avoidedConstants ?? [];
  // If several constants are equal, Delve may name any of them, even a private one.
  if (names?.length === 1 && !scope.canName(names[0])) names = [scope.constantFor(int) ?? names[0]];
  if (!names?.every((name) => scope.canName(name) && !avoided.includes(name.name)))
    return undefined;
  const operands = names.map(({ path, name }) => scope.global(path, name));
  return operands.length > 1 ? { form: 'binary', operator: '|', operands } : operands[0];
}
