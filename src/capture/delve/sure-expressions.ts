// Delve computes by rules of its own: with exact fractions, without overflow, and without the constants
// of a function. So it is only asked where a value is, and only where its answer is sure to be Go's.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { codeOfFunctionBefore } from '../../go/source/enclosing-function';
import { calleeOf, shapeOf } from '../../go/source/expression-shape';
import type { ExpressionParts } from '../../go/source/expression-shape';
import { isIdentifier } from '../../go/type-syntax';
import { readText } from '../../go/workspace/disk';
import type { PausedProgram } from '../../program/paused-program';
import { packageFoundFor } from '../../program/symbols/globals';
import { CaptureError, unlessRefused } from '../../session/adapter';
import { homePath } from './home-package';

/** Delve might give this expression another value than Go would, so the evaluator has to work it out. */
export class NeedsEvaluation extends CaptureError {}

const LITERAL = /^(\d\w*|"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])+')$/;
const POINTER_TYPE = /^\(\s*\*.*\)$/s;
/** Delve looks a key up by going through the entries, which takes too long in a larger map. */
const MAX_SEARCHED_ENTRIES = 2000;
const EXACT_KEY = /^(string|bool|u?int(\d*|ptr))$/;
/** A longer path than this is no path that a person has typed, and its parts are not looked into. */
const MAX_STEPS = 1000;

export class SureExpressions {
  constructor(
    private readonly program: PausedProgram,
    private readonly frame: DebugProtocol.StackFrame,
  ) {}

  /** Tells whether an expression only leads to a variable or to a part of one, or counts that. */
  async has(whole: string): Promise<boolean> {
    const pending = [whole];
    const checks: (() => Promise<boolean>)[] = [];
    for (const expression of pending) {
      const shape = shapeOf(expression);
      const { form, parts, glue } = shape;
      if (!isPlain(shape) || pending.length > MAX_STEPS) return false;
      if (form === 'leaf' && isIdentifier(glue[0])) checks.push(() => this.isRightName(glue[0]));
      if (form === 'index') checks.push(() => this.isQuickIndex(parts[0]));
      pending.push(...(addressIn(shape) ?? parts).filter(Boolean));
    }
    // The inner parts come first, so that no question makes Delve search a large map.
    for (const check of checks.reverse()) if (!(await check())) return false;
    return true;
  }

  private async isQuickIndex(operand: string): Promise<boolean> {
    const { delve, types } = this.program;
    const name = await delve.typeOf(operand);
    const type = name ? await unlessRefused(types.named(name)) : undefined;
    if (type && type.kind !== 'map' && type.kind !== 'interface') return true;
    if (type?.kind === 'map' && !EXACT_KEY.test(type.key?.kind ?? '')) return false;
    return !(Number(await delve.word(`len(${operand})`)) > MAX_SEARCHED_ENTRIES && type);
  }

  /**
   * Delve knows no constant of a function, nor a variable that a closure has not captured. It takes such
   * a name for its namesake in the package.
   */
  private async isRightName(name: string): Promise<boolean> {
    const { program, frame } = this;
    const file = frame.source?.path ?? '';
    const hidden = await program.fact(`hidden names at ${file}:${frame.line}`, async () =>
      namesThatMayBeHidden(readText(file) ?? '', frame),
    );
    if (!hidden.has(name)) return true;
    return !(await packageFoundFor(program, { path: await homePath(program, frame), name }));
  }
}

/** `(*T)(uintptr(p))` is no Go, but is Delve's way to see memory as another type. This gives its `p`. */
function addressIn(shape: ExpressionParts): string[] | undefined {
  if (shape.form !== 'call' || !POINTER_TYPE.test(calleeOf(shape))) return undefined;
  const inner = shapeOf(shape.parts[0]);
  return inner.form === 'call' && calleeOf(inner) === 'uintptr' ? inner.parts : undefined;
}

function isPlain(shape: ExpressionParts): boolean {
  const { form, parts, glue } = shape;
  if (form === 'leaf') return isIdentifier(glue[0]) || LITERAL.test(glue[0]);
  if (form === 'unary') return /^[*&]/.test(glue[0]);
  if (form === 'call')
    return /^(len|cap)$/.test(calleeOf(shape)) || POINTER_TYPE.test(calleeOf(shape));
  // Delve has no slice expression with a third bound.
  return form !== 'binary' && parts.length <= 3;
}

/** Gives the names before the stopped line in its function, if that has constants or is a closure. */
function namesThatMayBeHidden(
  source: string,
  { name, line }: DebugProtocol.StackFrame,
): Set<string> {
  const code = codeOfFunctionBefore(source, line);
  const mayHide = /\bconst\b/.test(code) || /[.-](func|range|gowrap|deferwrap)\d/.test(name);
  return new Set(mayHide ? code.match(/[\p{L}_][\p{L}\p{N}_]*/gu) : []);
}
