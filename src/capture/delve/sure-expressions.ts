// Delve computes by rules of its own: with exact fractions, without overflow, and without the constants
// of a function. So it is only asked where a value is, and only where its answer is sure to be Go's.

import type { DebugProtocol } from '@vscode/debugprotocol';
import {
  calleeOf,
  isCount,
  isPath,
  operatorOf,
  subexpressionsOf,
} from '../../go/source/expression-forms';
import { namesUnknownToDelve } from '../../go/source/hidden-names';
import { loadParser, parseExpression } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isIdentifier } from '../../go/type-syntax';
import { readText } from '../../go/workspace/disk';
import type { PausedProgram } from '../../program/paused-program';
import { packageFoundFor } from '../../program/symbols/globals';
import { CaptureError, unlessRefused } from '../../session/adapter';
import type { DelvesPart } from '../subject';
import { homePath } from './home-package';

/** Delve might give this expression another value than Go would, so the evaluator has to work it out. */
export class NeedsEvaluation extends CaptureError {}

/** Delve looks a key up by going through the entries, which takes too long in a larger map. */
const MAX_SEARCHED_ENTRIES = 2000;
const EXACT_KEY = /^(string|bool|u?int(\d*|ptr))$/;

export class SureExpressions {
  constructor(
    private readonly program: PausedProgram,
    private readonly frame: DebugProtocol.StackFrame,
    private readonly part: DelvesPart,
  ) {}

  /** Tells whether Delve keeps to its part, takes each name as Go does, and has no large map to search. */
  async has(expression: string): Promise<boolean> {
    if (isIdentifier(expression)) return this.isRightName(expression);
    await loadParser();
    const whole = parseExpression(expression);
    if (!whole) return this.part === 'compute';
    if (this.part === 'locate' && !isPath(whole)) return false;
    // The inner parts come first, so that no question makes Delve search a large map.
    for (const node of subexpressionsOf(whole).reverse()) {
      if (node.kind === 'identifier' && !(await this.isRightName(node.text))) return false;
      const isIndex = node.kind === 'index_expression';
      if (isIndex && !(await this.isQuickIndex(node.part('operand').text))) return false;
      if (this.part === 'compute' && (await this.makesText(node))) return false;
    }
    return true;
  }

  /** Delve converts and joins only as much of a text as it loads, and may not say so. */
  private async makesText(node: SyntaxNode): Promise<boolean> {
    const isSum = node.kind === 'binary_expression' && operatorOf(node) === '+';
    const callee = isCount(node) ? undefined : calleeOf(node);
    // Of the values that can be added, only strings have a length.
    const test = isSum ? `len(${node.part('left').text})` : callee && `${callee}("")`;
    return !!test && !!(await this.program.delve.probe(test));
  }

  private async isQuickIndex(operand: string): Promise<boolean> {
    const { delve, types } = this.program;
    const name = await delve.typeOf(operand);
    const type = name ? await unlessRefused(types.named(name)) : undefined;
    if (type && type.kind !== 'map' && type.kind !== 'interface') return true;
    if (type?.kind === 'map' && !EXACT_KEY.test(type.key?.kind ?? '')) return false;
    return !(Number(await delve.word(`len(${operand})`)) > MAX_SEARCHED_ENTRIES && type);
  }

  /** Delve takes a local name that it does not know for a namesake. */
  private async isRightName(name: string): Promise<boolean> {
    const { program, frame } = this;
    const file = frame.source?.path ?? '';
    const hidden = await program.fact(`hidden names at ${file}:${frame.line}`, async () =>
      namesUnknownToDelve(readText(file) ?? '', frame.line),
    );
    if (hidden.constants.has(name)) return false;
    if (!hidden.all.has(name)) return true;
    return !(await packageFoundFor(program, { path: await homePath(program, frame), name }));
  }
}
