// A step out ends in the middle of a statement, just after a call. If that was the statement's last, its results are
// in registers, and the rest of the statement can be run with those.

import type { MadeCall } from '../../evaluate/compile/scope';
import { decline } from '../../evaluate/declined';
import { follow } from '../../evaluate/runtime/data';
import type { Datum } from '../../evaluate/runtime/data';
import { currentRun } from '../../evaluate/runtime/run';
import { extentOf } from '../../evaluate/types/spelling';
import type { Type } from '../../evaluate/types/types';
import { calleeOf, hasCall, isBuiltIn, operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { READS_SECRET } from '../../snapshot/redact';
import type { Integer } from '../../snapshot/values/values';
import { isCallOfSource, isNoOperation, slotUsesIn } from './instructions';
import { isWithin } from './machine-code';
import type { MachineCode } from './machine-code';
import { headerOf, nodesOutsideLiterals } from './statement-lines';
import type { StoppedCode } from './statement-lines';

export const MID_STATEMENT = 'the program is in the middle of this line. Step once more';
/** Go's own calling convention has results in these, by the architecture's names in Delve. */
export const RESULT_REGISTERS = {
  amd64: 'RAX RBX RCX RDI RSI R8 R9 R10 R11'.split(' '),
  arm64: 'X0 X1 X2 X3 X4 X5 X6 X7 X8'.split(' '),
};
/** These have no call of a function of the source, and nothing of them runs ahead of their arguments. */
const INLINE_BUILT_IN = /^(append|make|new)$/;
const IN_WHOLE_REGISTERS = /^(bool|string|slice|pointer|interface|map|chan)$/;

/** Gives the call that has just returned to `pc`, if all other calls of its statement are within it. */
export function returnedCall(
  { source }: StoppedCode,
  statement: SyntaxNode,
  pc: number,
  code: MachineCode,
): SyntaxNode | undefined {
  const header = headerOf(statement, source);
  const parts =
    statement.kind === 'if_statement'
      ? ['initializer', 'condition'].flatMap((field) => statement.optional(field) ?? [])
      : [statement];
  if (!/^(if|assignment|return|expression)_statement$|var_declaration$/.test(statement.kind))
    return undefined;
  const nodes = nodesOutsideLiterals(parts);
  const calls = nodes.filter(
    (node) => calleeOf(node) && !isBuiltIn(node) && !INLINE_BUILT_IN.test(calleeOf(node) ?? ''),
  );
  const [call] = calls as (SyntaxNode | undefined)[];
  const holds = (outer: SyntaxNode, inner: SyntaxNode): boolean =>
    outer.from <= inner.from && inner.to <= outer.to;
  if (!call || !holds(parts[0], call) || !calls.every((each) => holds(call, each)))
    return undefined;
  const mayHaveRun = (node: SyntaxNode): boolean =>
    operatorOf(node) === '<-' ||
    (/^(&&|\|\|)$/.test(operatorOf(node)) && holds(node, call)) ||
    (!!calleeOf(node) && !holds(node, call) && hasCall(node));
  if (nodes.some((node) => !holds(call, node) && mayHaveRun(node))) return undefined;
  // A conversion looks like a call in the source, and the compiler does the work of some functions itself.
  const made = code.instructionsOn(header).filter(({ text }) => isCallOfSource(text));
  const ahead = code.ahead(pc, header).filter(({ line }) => isWithin(line, header));
  const isLast = made.length === calls.length && made.at(-1)?.address === code.before(pc);
  // A function in assembly leaves its results in the frame.
  const next = ahead.find(({ text }) => !isNoOperation(text))?.text ?? '';
  const isOnStack = next.startsWith('XORPS X15') || slotUsesIn(next)[0]?.how === 'read';
  return isLast && code.isOnlyReachedInOrder(pc) && !isOnStack ? call : undefined;
}

/** Has a call give what `registers` hold. */
export function madeCall(node: SyntaxNode, registers: Integer[]): MadeCall {
  return {
    node,
    resultsOf(types, { hoistedCount, program }) {
      // What the statement has worked out before the call might be different now.
      if (hoistedCount > 0) decline(MID_STATEMENT);
      const left = [...registers];
      const parts = types.map((type: Type) => {
        const count = Math.ceil(extentOf(type, program.wordSize).size / program.wordSize);
        const fits = (type.isInteger || IN_WHOLE_REGISTERS.test(type.kind)) && count <= left.length;
        if (!fits) decline(MID_STATEMENT);
        return { type: program.types.runtimeType(type), words: left.splice(0, count) };
      });
      return (): Datum[] =>
        parts.map((part) => {
          const { memory } = currentRun();
          // What is read from a register has no name for `redact` to go by.
          if (memory.limits.hasSecrets) decline(READS_SECRET);
          const ref = memory.refTo({ kind: 'parts', parts: [part] });
          return follow(ref ?? decline(MID_STATEMENT)).get();
        });
    },
  };
}
