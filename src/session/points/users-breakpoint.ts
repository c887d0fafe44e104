// Delve's rules for the condition, the hit count and the log message of a breakpoint.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { isParserLoaded, parseExpression } from '../../go/source/syntax-tree';
import type { StopBody } from './arrivals';

export type UsersBreakpoint = Omit<DebugProtocol.SourceBreakpoint, 'line'>;

type HitTest = (count: number) => boolean;

const COMPARISONS: Partial<Record<string, (count: number, limit: number) => boolean>> = {
  '': (count, limit) => count === limit,
  '==': (count, limit) => count === limit,
  '!=': (count, limit) => count !== limit,
  '>': (count, limit) => count > limit,
  '>=': (count, limit) => count >= limit,
  '<': (count, limit) => count < limit,
  '<=': (count, limit) => count <= limit,
  '%': (count, limit) => count % limit === 0,
};

/** Delve's text of a stop starts like this if it could not test a breakpoint's condition. */
const CONDITION_FAILURE =
  /^(error evaluating expression|condition expression|multiple errors evaluating)/;

/** Returns undefined for a hit count condition that Delve refuses. Delve reads its first number. */
export function hitTestOf({ hitCondition }: UsersBreakpoint): HitTest | undefined {
  if (!hitCondition) return () => true;
  const [, operator, limit] = /([=><%!]*) ?([\d_]+)/.exec(hitCondition) ?? [];
  const compare = COMPARISONS[operator];
  return compare && !limit.includes('_') ? (count) => compare(count, Number(limit)) : undefined;
}

/**
 * Cuts a log message into texts and, at the odd indexes, expressions. Returns undefined if Delve
 * refuses it.
 */
export function logPiecesOf(message: string): string[] | undefined {
  const pieces = [''];
  let depth = 0;
  for (const char of message) {
    const isEdge = char === '{' ? depth++ === 0 : char === '}' && --depth === 0;
    if (depth < 0) return undefined;
    if (isEdge) pieces.push('');
    else pieces[pieces.length - 1] += char;
  }
  const hasEmptyExpression = pieces.some((piece, index) => index % 2 === 1 && !piece.trim());
  return depth > 0 || hasEmptyExpression ? undefined : pieces;
}

export function isRefusedByDelve(breakpoint: UsersBreakpoint): boolean {
  const { condition, logMessage = '' } = breakpoint;
  const isUnparsable = !!condition && isParserLoaded() && !parseExpression(condition);
  return isUnparsable || !hitTestOf(breakpoint) || !logPiecesOf(logMessage);
}

/** Tells whether Delve has stopped because it could not test a condition. */
export function isConditionFailure({ description, text = '' }: StopBody): boolean {
  return description === 'runtime error' && CONDITION_FAILURE.test(text);
}
