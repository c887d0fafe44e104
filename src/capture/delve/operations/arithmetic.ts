// Delve does arithmetic with exact numbers, as Go does only with constants. This module tells where
// that can give another result than the program would get.

import { calleeOf, isConversion, shapeOf } from '../../../go/source/expression-shape';
import type { ExpressionParts } from '../../../go/source/expression-shape';
import type { PausedProgram } from '../../../program/paused-program';
import { unlessRefused } from '../../../session/adapter';

const FLOAT_LITERAL = /^(\d[\d_]*\.|\.\d|\d[\d_]*(e|i$)|0x.*p)/i;
const FLOAT_KIND = /^(float|complex)/;

interface Terms {
  /** The binary operations and the calls. */
  operations: ExpressionParts[];
  operands: string[];
}

/** Tells whether an expression holds only literals, and so is an untyped constant. */
export function isUntyped(expression: string): boolean {
  const { operations, operands } = termsOf(expression);
  return !operations.some(isConversion) && operands.every((text) => /^[\d.']/.test(text));
}

/** Tells whether Go would round some step of an expression, which Delve does not. */
export async function mayRoundDifferently(
  { delve, types }: PausedProgram,
  expression: string,
): Promise<boolean> {
  const { operations, operands } = termsOf(expression);
  const isInexact = ({ form, glue }: ExpressionParts): boolean =>
    form === 'binary' && glue.some((operator) => /^[-+*/]$/.test(operator));
  const hasFloatLiteral = operands.some((text) => FLOAT_LITERAL.test(text));
  const conversions = operations.filter(isConversion);
  if (operations.length === 0) return false;
  if (hasFloatLiteral) return true;
  const samples = [
    ...(operations.length > 1 ? conversions.map((parsed) => `${calleeOf(parsed)}(0)`) : []),
    ...(operations.some(isInexact) ? operands.filter((text) => !/^[\d'"`]/.test(text)) : []),
  ];
  for (const sample of new Set(samples)) {
    const name = (await delve.probe(sample))?.type;
    const type = name ? await unlessRefused(types.named(name)) : undefined;
    if (type && FLOAT_KIND.test(type.kind)) return true;
  }
  return false;
}

function termsOf(expression: string): Terms {
  const terms: Terms = { operations: [], operands: [] };
  const pending = [expression];
  for (const text of pending) {
    const parsed = shapeOf(text);
    const { form } = parsed;
    const isCall = form === 'call' && !/^(len|cap)$/.test(calleeOf(parsed));
    if (isCall || form === 'binary') terms.operations.push(parsed);
    const isSigned = form === 'unary' && !/^[*&]/.test(text.trim());
    if (isCall || isSigned || form === 'binary' || form === 'group') pending.push(...parsed.parts);
    else terms.operands.push(text.trim());
  }
  return terms;
}
