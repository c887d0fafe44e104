// Decides what "Why?" is asked about, from what the user has pointed at.

import { lastCallAssigning } from '../../analyse/why/assigning-call';
import { hasCall, isPath, subexpressionsOf } from '../../go/source/expression-forms';
import { FunctionSource } from '../../go/source/function-source';
import { loadParser, parseExpression, parseGo } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { CaptureError } from '../../session/adapter';
import type { Frame } from '../../session/session';
import { LOOK_AHEAD } from '../answers';
import type { Hovered } from '../frame/hovering';
import type { Inspection, Target } from '../inspection';
import { rowPath } from '../row-target';

const ASSIGNMENT = /^(short_var_declaration|assignment_statement|var_spec)$/;

export function traceTarget({ session, subject: { stop, frameId, expression } }: Target): Target {
  return { session, subject: { stop, frameId, expression, why: {} } };
}

/** Targets the rest of a frame's function, or the cause of its panic. */
export function aheadTarget(session: Target['session'], { stop, frameId }: Frame): Target {
  return { session, subject: { stop, frameId, expression: LOOK_AHEAD, why: { isAhead: true } } };
}

/** Targets the trace of a value that is shown. A part of a variable stands for the variable. */
export async function traceOfResult(result: Target | Inspection): Promise<Target> {
  if (!('subject' in result)) throw new CaptureError(NO_NAME);
  const { session, subject } = result;
  if (!subject.expression || (subject.shown && !rowPath(session, subject.shown).leadsBack))
    throw new CaptureError(NO_NAME);
  await loadParser();
  const node = parseExpression(subject.expression);
  const expression = (node && variableOf(node)) ?? subject.expression;
  return traceTarget({ session, subject: { ...subject, expression } });
}

const NO_NAME = 'This value is shadowed or has no name, so the call that has made it is not known.';

function variableOf(path: SyntaxNode): string | undefined {
  const names = isPath(path) ? subexpressionsOf(path) : [];
  return names.filter(({ kind }) => kind === 'identifier').sort((a, b) => a.from - b.from)[0]?.text;
}

/** Tells whether a frame has panicked, or passes on a panic. It goes by the frames that the editor has listed. */
export function isAtPanic({ stop, frameId }: Frame): boolean {
  const [thread, depth] = [stop.frameThreads.get(frameId), stop.frameDepths.get(frameId) ?? 0];
  const passesOn = /^(runtime|testing)\./.test(stop.frame(frameId).name);
  return [...stop.frames.values()].some(
    ({ id, name }) =>
      /^runtime\.(go|fatal)panic$/.test(name) &&
      stop.frameThreads.get(id) === thread &&
      (passesOn || (stop.frameDepths.get(id) ?? 0) < depth),
  );
}

/** Tells whether a call is known to have made the value under the pointer. */
export function comesOfCall({ values: { scope }, entry }: Hovered): boolean {
  if (entry.local) return !entry.isShadowed && !!scope && !!lastCallAssigning(entry.name, scope);
  const node = parseExpression(entry.name);
  return !!node && hasCall(node);
}

/** Tells whether a panel's value is one that people ask "Why?" about: the result of some code, or an error. */
export function invitesWhy(value: Inspection): boolean {
  if (value.liveness !== 'stopped' || value.isNameless || value.target.subject.why) return false;
  if (value.target.subject.heap) return false;
  const { isEvaluated, isForeign, expression, root } = value.snapshot;
  if (isEvaluated) return expression.includes('(');
  return !isForeign && root.kind === 'interface' && root.type.name === 'error';
}

/**
 * Gives the code to trace for an offset of a file: the call whose name is there, a variable that a call has
 * assigned, or else the call around the offset. `stoppedLine` is given if the selected frame is in this file.
 */
export async function codeAt(
  text: string,
  offset: number,
  stoppedLine?: number,
): Promise<string | undefined> {
  await loadParser();
  const around: SyntaxNode[] = [];
  for (let node: SyntaxNode | undefined = parseGo(text).root; node;) {
    if (node.kind === 'block') around.length = 0;
    around.unshift(node);
    node = node.children.findLast(({ from, to }) => from <= offset && offset <= to);
  }
  const outside = around.findIndex(({ kind }) => kind === 'selector_expression') === 1 ? 1 : 0;
  const name = /identifier$/.test(around[0].kind) ? around[outside] : undefined;
  const call = around.find(({ kind }) => kind === 'call_expression');
  if (call && offset <= call.part('function').to) return call.text;

  const variable = name && variableOf(name);
  const source = stoppedLine === undefined ? undefined : FunctionSource.at(text, stoppedLine);
  const assigning =
    variable && source && stoppedLine
      ? lastCallAssigning(variable, { source, offset: source.offsetOfStop(stoppedLine) })
      : undefined;
  const assignment = around.find(({ kind }) => ASSIGNMENT.test(kind));
  const right = assignment?.optional('right') ?? assignment?.optional('value');
  if (right && offset < right.from && hasCall(right)) {
    const line = text.slice(0, offset).split('\n').length;
    return assigning?.line === line ? variable : right.text;
  }
  return assigning ? variable : (call?.text ?? variable);
}
