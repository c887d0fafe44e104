// Opening the program's memory takes more requests than most conditions have operands. So if all that a
// condition takes from the frame is a few numbers and strings, Delve shows each of those. They may be
// the fields of a struct, which are added as the code turns out to need them.

import type { SureExpressions } from '../../capture/delve/sure-expressions';
import { hasCall, isCount, operandsIn, operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isIdentifier } from '../../go/type-syntax';
import type { PausedProgram } from '../../program/paused-program';
import { unlessRefused } from '../../session/adapter';
import type { Delve } from '../../session/delve/client';
import type { Cell } from '../../snapshot/values/values';
import { ShownPart } from './shown-part';

/** Each part takes a request, and opening the memory takes about this many. */
const MAX_PARTS = 6;
const FIELD_PATH = /^([\p{L}_][\p{L}\p{N}_]*)(\.[\p{L}_][\p{L}\p{N}_]*)*$/u;

/** A variable, a field of one, or its length. The code has `name` in its place. */
interface Operand {
  text: string;
  name: string;
  part: ShownPart;
}

export class ScalarOperands {
  private constructor(
    /** The condition, with a name in the place of each operand. */
    readonly code: string,
    private readonly operands: Operand[],
    private readonly mayTellZeros: boolean,
  ) {}

  /** Gives nothing if the condition takes anything else from the frame. */
  static async of(
    whole: SyntaxNode,
    locals: ReadonlySet<string>,
    program: PausedProgram,
    sure: SureExpressions,
  ): Promise<ScalarOperands | undefined> {
    const nodes = operandNodes(whole, locals);
    const texts = new Set(nodes?.map(({ text }) => text));
    if (!nodes || texts.size > MAX_PARTS) return undefined;
    const operands: Operand[] = [];
    for (const text of texts) {
      // Delve would load all of a larger value to show it.
      const typeName = FIELD_PATH.test(text) ? await program.delve.typeOf(text) : 'int';
      const type = typeName ? await unlessRefused(program.types.named(typeName)) : undefined;
      const part = type && new ShownPart(text, type, typeName);
      if (!part?.canBeShown || !(await sure.has(text))) return undefined;
      operands.push({ text, name: `spewOperand${operands.length}`, part });
    }
    // A call that writes to one operand would miss another that is a copy of the same memory.
    const mayBeWritten =
      nodes.some(({ field }) => field === 'operand') || operands.some(({ part }) => !part.isScalar);
    const mayOverlap = operands.filter(({ text, part }) => !part.isScalar || !isIdentifier(text));
    if (mayBeWritten && mayOverlap.length > 1) return undefined;
    const mayTellZeros = hasCall(whole) || whole.text.includes('/');
    return new ScalarOperands(withNames(whole, nodes, operands), operands, mayTellZeros);
  }

  /** Gives the operands by their names, or nothing if one of them is in any doubt. */
  async read(delve: Delve): Promise<Record<string, Cell> | undefined> {
    const cells = await Promise.all(
      this.operands.map(({ part }) => part.read(delve, this.mayTellZeros)),
    );
    if (!cells.every((cell) => cell !== undefined)) return undefined;
    return Object.fromEntries(cells.map((cell, at) => [this.operands[at].name, cell]));
  }

  /** Has later reads take the field that a gap stands for. Tells whether they can. */
  add(gap: unknown): boolean {
    const parts = this.operands.map(({ part }) => part);
    for (const { fields } of parts) parts.push(...fields.filter(({ isNeeded }) => isNeeded));
    const wanted = parts.flatMap(({ fields }) => fields).find((field) => field.gap === gap);
    if (!wanted?.canBeShown || parts.length >= MAX_PARTS) return false;
    return (wanted.isNeeded = true);
  }
}

/**
 * Lists the paths from the frame's variables, in their order. It gives nothing for code that could write to
 * one, or that declares names of its own.
 */
function operandNodes(whole: SyntaxNode, locals: ReadonlySet<string>): SyntaxNode[] | undefined {
  const found: SyntaxNode[] = [];
  for (const node of whole.descendants()) {
    if (
      /^(func|composite)_literal$/.test(node.kind) ||
      (node.kind === 'unary_expression' && operatorOf(node) === '&')
    )
      return undefined;
    if (node.from < (found.at(-1)?.to ?? 0) || node.kind === 'field_identifier') continue;
    // The operand of a method's call is its receiver.
    if (node.kind === 'selector_expression' && node.field === 'function') continue;
    const path = isCount(node) ? operandsIn(node)[0] : node;
    if (locals.has(FIELD_PATH.exec(path?.text ?? '')?.[1] ?? '')) found.push(node);
  }
  return found;
}

function withNames(whole: SyntaxNode, nodes: SyntaxNode[], operands: Operand[]): string {
  return nodes.reduceRight(
    (code, { from, to, text }) =>
      code.slice(0, from - whole.from) +
      operands.find((each) => each.text === text)?.name +
      code.slice(to - whole.from),
    whole.text,
  );
}
