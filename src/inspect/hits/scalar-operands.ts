// Opening the program's memory takes more requests than most conditions have operands. So if all that a
// condition takes from the frame is a few numbers and strings, Delve shows each of those.

import { typeNameOf } from '../../capture/delve/computed';
import type { SureExpressions } from '../../capture/delve/sure-expressions';
import { formatFloat } from '../../go/format-float';
import { hasCall, isCount, operandsIn, operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { PausedProgram } from '../../program/paused-program';
import { unlessRefused } from '../../session/adapter';
import type { Delve } from '../../session/delve/client';
import { parseFloatText, parseInteger } from '../../session/delve/row-text';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, Value } from '../../snapshot/values/values';

const MAX_OPERANDS = 4;
const FIELD_PATH = /^([\p{L}_][\p{L}\p{N}_]*)(\.[\p{L}_][\p{L}\p{N}_]*)*$/u;
const SCALAR_KIND = /^(bool|string|float\d+|u?int(\d*|ptr))$/;

/** A variable, a field of one, or its length. The code has `name` in its place. */
interface ScalarOperand {
  text: string;
  name: string;
  /** Delve's name for the type, which may change if the path goes through an interface. */
  typeName: string;
  type: GoType;
}

export class ScalarOperands {
  private constructor(
    /** The condition, with a name in the place of each operand. */
    readonly code: string,
    private readonly operands: ScalarOperand[],
    /** Delve shows a negative zero as 0, and this code may tell the two apart. */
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
    if (!nodes || texts.size > MAX_OPERANDS) return undefined;
    const operands: ScalarOperand[] = [];
    for (const text of texts) {
      // Delve would load all of a larger value to show it.
      const typeName = FIELD_PATH.test(text) ? await program.delve.typeOf(text) : 'int';
      const type = typeName ? await unlessRefused(program.types.named(typeName)) : undefined;
      if (!typeName || !type || !SCALAR_KIND.test(type.kind) || !(await sure.has(text)))
        return undefined;
      operands.push({ text, name: `spewOperand${operands.length}`, typeName, type });
    }
    const mayTellZeros = hasCall(whole) || whole.text.includes('/');
    return new ScalarOperands(withNames(whole, nodes, operands), operands, mayTellZeros);
  }

  /** Gives the operands by their names, or nothing if one of them is in any doubt. */
  async read(delve: Delve): Promise<Record<string, Cell> | undefined> {
    const values = await Promise.all(this.operands.map((operand) => this.valueOf(delve, operand)));
    if (!values.every((value) => value !== undefined)) return undefined;
    return Object.fromEntries(values.map((value, at) => [this.operands[at].name, { value }]));
  }

  private async valueOf(
    delve: Delve,
    { text, typeName, type }: ScalarOperand,
  ): Promise<Value | undefined> {
    const [row] = await Promise.all([
      delve.probe(text),
      type.kind === 'string' && delve.showsRawStrings(),
    ]);
    if (!row || typeNameOf(row) !== typeName) return undefined;
    if (type.kind === 'string') {
      const shown = await delve.stringIn(row);
      return shown && !shown.cut ? { kind: 'string', type, ...shown } : undefined;
    }
    if (type.kind === 'bool')
      return /^(true|false)$/.test(row.value)
        ? { kind: 'bool', type, value: row.value === 'true' }
        : undefined;
    if (!type.kind.startsWith('float')) {
      const value = parseInteger(row.value);
      return value === undefined ? undefined : { kind: 'int', type, value };
    }
    const shown = parseFloatText(row.value);
    if (shown === undefined || (shown === 0 && this.mayTellZeros)) return undefined;
    const value = type.size === 4 ? Math.fround(shown) : shown;
    // Rounding text to 64 bits and then to 32 can give a neighbour of the number that it means.
    return type.size === 8 || Number(formatFloat({ type, value })) === shown
      ? { kind: 'float', type, value }
      : undefined;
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
    const path = isCount(node) ? operandsIn(node)[0] : node;
    if (locals.has(FIELD_PATH.exec(path?.text ?? '')?.[1] ?? '')) found.push(node);
  }
  return found;
}

function withNames(whole: SyntaxNode, nodes: SyntaxNode[], operands: ScalarOperand[]): string {
  return nodes.reduceRight(
    (code, { from, to, text }) =>
      code.slice(0, from - whole.from) +
      operands.find((each) => each.text === text)?.name +
      code.slice(to - whole.from),
    whole.text,
  );
}
