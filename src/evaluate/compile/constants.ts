// Go's constants, which are exact however large or small they are.

import { toBytes } from '../../go/byte-text';
import { SHORT_ESCAPES } from '../../go/quote';
import {
  difference,
  exactly,
  nearestFloat,
  product,
  quotient,
  rational,
  sum,
} from '../../go/rational';
import type { Rational } from '../../go/rational';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { decline } from '../declined';
import { Complex } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { arithmeticOf } from '../runtime/integers';
import { decodeRune, encodeRune } from '../runtime/text';
import { basicType, BOOL, FLOAT64, INT, RUNE, STRING } from '../types/types';
import type { Type } from '../types/types';

interface NumericConstant {
  kind: 'int' | 'rune' | 'float' | 'complex';
  real: Rational;
  imag: Rational;
}

/** The value of a string constant has one JavaScript character for each byte. */
export type Constant =
  { kind: 'bool'; value: boolean } | { kind: 'string'; value: string } | NumericConstant;

const ZERO: Rational = { top: 0n, bottom: 1n };
/** An operation on two untyped constants has the kind that comes later in this list. */
const RANKS: Constant['kind'][] = ['int', 'rune', 'float', 'complex'];
/** Go's compiler, too, has a limit on the size of a constant. */
const MAX_EXPONENT = 2500;
const MAX_MAGNITUDE = 1n << 8400n;
const MAX_STRING_BYTES = 1 << 24;
const TOO_LARGE = 'a constant is too large';

export function integerConstant(value: Integer, kind: 'int' | 'rune' = 'int'): Constant {
  return { kind, real: rational(BigInt(value)), imag: ZERO };
}

export function defaultTypeOf({ kind }: Constant): Type {
  return {
    bool: BOOL,
    string: STRING,
    int: INT,
    rune: RUNE,
    float: FLOAT64,
    complex: basicType('complex128'),
  }[kind];
}

export function ofHigherRank(a: Constant, b: Constant): Constant {
  return RANKS.indexOf(b.kind) > RANKS.indexOf(a.kind) ? b : a;
}

export function numeric(constant: Constant): NumericConstant {
  return 'real' in constant
    ? constant
    : decline(`a ${constant.kind} stands where a number is needed`);
}

export function wholeNumber(constant: Constant): bigint {
  const { real, imag } = numeric(constant);
  return real.bottom === 1n && imag.top === 0n
    ? real.top
    : decline('a fraction stands where an integer is needed');
}

export function numberLiteral(literal: string): Constant {
  const text = literal.replaceAll('_', '').toLowerCase();
  if (text.endsWith('i'))
    return { kind: 'complex', real: ZERO, imag: numberValue(text.slice(0, -1)) };
  if (/^0[0-7]+$/.test(text)) return integerConstant(BigInt(`0o${text}`));
  const isFloat = text.startsWith('0x') ? text.includes('p') : /[.e]/.test(text);
  return { kind: isFloat ? 'float' : 'int', real: numberValue(text), imag: ZERO };
}

function numberValue(text: string): Rational {
  if (/^0[bo]/.test(text)) return rational(BigInt(text));
  const isHex = text.startsWith('0x');
  const [mantissa, exponent = '0'] = text.split(isHex ? 'p' : 'e');
  const [whole, fraction = ''] = mantissa.split('.');
  const power = Number(exponent) - fraction.length * (isHex ? 4 : 1);
  if (Math.abs(power) > MAX_EXPONENT) decline(TOO_LARGE);
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(power));
  if (mantissa.length > MAX_EXPONENT) decline(TOO_LARGE);
  const digits = BigInt(whole + fraction);
  return power < 0 ? rational(digits, scale) : rational(digits * scale);
}

const ESCAPE = /\\(?:x(..)|([0-7]{3})|u(....)|U(.{8})|(.))/g;

/** Gives the bytes of a string literal. */
export function stringLiteral(literal: string): string {
  const body = toBytes(literal.slice(1, -1));
  if (literal[0] === '`') return body.replaceAll('\r', '');
  return body.replace(
    ESCAPE,
    (_, hex?: string, octal?: string, short?: string, long?: string, letter = '') => {
      if (hex || octal)
        return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8));
      return letter
        ? (SHORT_ESCAPES[letter] ?? letter)
        : encodeRune(parseInt(short ?? long ?? '', 16));
    },
  );
}

export function runeLiteral(literal: string): Constant {
  const bytes = stringLiteral(literal);
  return integerConstant(
    bytes.length === 1 ? bytes.charCodeAt(0) : decodeRune(bytes, 0)[0],
    'rune',
  );
}

/** Gives a constant as a constant of a basic type, which rounds a float. */
export function convertConstant(constant: Constant, type: Type, wordSize: number): Constant {
  if (type.kind === 'string' && 'real' in constant)
    return { kind: 'string', value: encodeRune(wholeNumber(constant)) };
  if (type.kind === constant.kind && !('real' in constant)) return constant;
  if (type.isInteger) {
    const whole = wholeNumber(constant);
    if (BigInt(arithmeticOf(type, wordSize).wrap(whole)) !== whole)
      decline(`a constant does not fit ${type.kind}`);
    return integerConstant(whole);
  }
  if (!type.isFloat && !type.isComplex)
    decline(`a ${constant.kind} constant cannot be a ${type.kind}`);
  const round = (part: Rational): Rational => {
    const float = nearestFloat(
      part,
      type.kind === 'float32' || type.kind === 'complex64' ? 32 : 64,
    );
    return Number.isFinite(float)
      ? exactly(float)
      : decline(`a constant does not fit ${type.kind}`);
  };
  const { real, imag } = numeric(constant);
  return { kind: type.isFloat ? 'float' : 'complex', real: round(real), imag: round(imag) };
}

/** Gives the run-time value of a constant, which `convertConstant` must have converted to `type`. */
export function datumOf(constant: Constant, type: Type): Datum {
  if (!('real' in constant)) return constant.value;
  if (type.isInteger) return toInteger(constant.real.top);
  const [real, imag] = [constant.real, constant.imag].map((part) => nearestFloat(part, 64));
  return type.isComplex ? new Complex(real, imag) : real;
}

export function shiftConstant(operator: string, value: Constant, count: Constant): Constant {
  const [whole, by] = [wholeNumber(value), wholeNumber(count)];
  if (by < 0 || by > MAX_EXPONENT) decline('a constant is shifted too far');
  return withinSizeLimit(
    integerConstant(
      operator === '<<' ? whole << by : whole >> by,
      value.kind === 'rune' ? 'rune' : 'int',
    ),
  );
}

/** Gives a negative number, zero or a positive one. For complex numbers, only zero has a meaning. */
export function compareConstants(a: Constant, b: Constant): number {
  if ('real' in a)
    return Number(
      difference(a.real, numeric(b).real).top || difference(a.imag, numeric(b).imag).top,
    );
  if ('real' in b || a.kind !== b.kind) return decline(`a ${a.kind} is compared with a ${b.kind}`);
  return a.value < b.value ? -1 : Number(a.value > b.value);
}

/** Declines a constant that is too large, as each declaration can double the size of the last. */
function withinSizeLimit(constant: Constant): Constant {
  const isLarge = ({ top, bottom }: Rational): boolean =>
    top > MAX_MAGNITUDE || top < -MAX_MAGNITUDE || bottom > MAX_MAGNITUDE;
  const isTooLarge =
    'real' in constant
      ? isLarge(constant.real) || isLarge(constant.imag)
      : constant.kind === 'string' && constant.value.length > MAX_STRING_BYTES;
  return isTooLarge ? decline(TOO_LARGE) : constant;
}

export function foldConstants(operator: string, a: Constant, b: Constant): Constant {
  return withinSizeLimit(folded(operator, a, b));
}

function folded(operator: string, a: Constant, b: Constant): Constant {
  if (a.kind === 'string' && b.kind === 'string' && operator === '+')
    return { kind: 'string', value: a.value + b.value };
  if (a.kind === 'bool' && b.kind === 'bool')
    return { kind: 'bool', value: operator === '&&' ? a.value && b.value : a.value || b.value };
  const [x, y] = [numeric(a), numeric(b)];
  const { kind } = numeric(ofHigherRank(a, b));
  if ((operator === '/' || operator === '%') && y.real.top === 0n && y.imag.top === 0n)
    decline('it divides by zero');
  if (kind === 'int' || kind === 'rune')
    return integerConstant(foldIntegers(operator, x.real.top, y.real.top), kind);
  const [rr, ii, ri, ir] = [
    product(x.real, y.real),
    product(x.imag, y.imag),
    product(x.real, y.imag),
    product(x.imag, y.real),
  ];
  switch (operator) {
    case '+':
      return { kind, real: sum(x.real, y.real), imag: sum(x.imag, y.imag) };
    case '-':
      return { kind, real: difference(x.real, y.real), imag: difference(x.imag, y.imag) };
    case '*':
      return { kind, real: difference(rr, ii), imag: sum(ri, ir) };
    case '/': {
      const norm = sum(product(y.real, y.real), product(y.imag, y.imag));
      return { kind, real: quotient(sum(rr, ii), norm), imag: quotient(difference(ir, ri), norm) };
    }
    default:
      return decline(`${operator} does not work on a ${kind}`);
  }
}

const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&^': (a, b) => a & ~b,
};

function foldIntegers(operator: string, a: bigint, b: bigint): bigint {
  return (ON_INTEGERS[operator] ?? decline(`${operator} does not work on an integer`))(a, b);
}
