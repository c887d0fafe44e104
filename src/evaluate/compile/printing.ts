// The built-in functions `print` and `println`.

import { decline, unsupported } from '../declined';
import { collectOutput } from '../natives/output';
import { capacityOf } from '../runtime/capacities';
import type { Complex, Datum } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { lengthOf } from '../runtime/slices';
import type { Type } from '../types/types';
import { asValue } from './operand';
import type { Frame, Operand } from './operand';
import type { Scope } from './scope';
import { addressOf } from './unsafe-pointers';

/** From this release on, the runtime prints a float as `strconv` does. */
const FIRST_WITH_SHORT_FLOATS = 26;
const SHORTEST = ['g'.charCodeAt(0), -1];

export function printing(
  args: Operand[],
  separator: string,
  end: string,
  scope: Scope,
): (frame: Frame) => void {
  const values = args.map((arg) => asValue(arg, scope));
  return (frame) =>
    collectOutput(values.map(({ type, run }) => printed(run(frame), type)).join(separator) + end);
}

function printed(datum: Datum, type: Type): string {
  const address = (): string => `0x${addressOf(datum).toString(16)}`;
  if (type.isFloat || type.isComplex) return printedNumber(datum as number | Complex, type);
  if (type.isInteger || type.kind === 'string' || type.kind === 'bool') return String(datum);
  if (type.isAggregate) decline(`print does not take a ${type.kind}`);
  if (type.kind === 'interface')
    return datum ? unsupported('the addresses that print shows of an interface') : '(0x0,0x0)';
  return type.kind === 'slice'
    ? `[${lengthOf(datum)}/${capacityOf(datum)}]${address()}`
    : address();
}

function printedNumber(number: number | Complex, type: Type): string {
  const { program } = currentRun();
  if (program.build.goMinor < FIRST_WITH_SHORT_FLOATS) unsupported('print with a float');
  const format = program.functionCalled(`strconv.Format${type.isFloat ? 'Float' : 'Complex'}`);
  return format([number, ...SHORTEST, Number(/\d+/.exec(type.kind)?.[0])]) as string;
}
