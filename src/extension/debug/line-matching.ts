// Finds where the lines of a file are after an edit. Lines count from 0 here.

import { diffArrays } from 'diff';

/** A diff of two texts that differ in more lines than this takes too long, and is given up. */
const MAX_DIFFERENT_LINES = 2000;

/** The part of VS Code's `TextDocumentContentChangeEvent` that is needed here. */
export interface TextChange {
  range: Record<'start' | 'end', { line: number; character: number }>;
  text: string;
}

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

/** Lines are compared without white space, as a formatter changes little else. */
export function withoutSpaces(line = ''): string {
  return line.replace(/\s+/g, '');
}

interface LineMatch {
  line: number;
  /** The line's code is not what it was. */
  isEdited: boolean;
}

/** Returns a function that maps a line of `before` to its line in `after`, unless it was deleted. */
export function lineMatcher(
  before: string[],
  after: string[],
): (line: number) => LineMatch | undefined {
  const [old, now] = [before.map(withoutSpaces), after.map(withoutSpaces)];
  const blocks = diffArrays(old, now, { maxEditLength: MAX_DIFFERENT_LINES }) ?? [
    { removed: true, added: false, count: old.length },
    { removed: false, added: true, count: now.length },
  ];
  return (line) => {
    let [from, to] = [0, 0];
    for (const [index, { added, removed, count }] of blocks.entries()) {
      if (!added && line < from + count) {
        if (!removed) return { line: to + line - from, isEdited: false };
        // A unique line that appears unchanged elsewhere has been moved.
        const moved = old[line] ? now.indexOf(old[line]) : -1;
        if (moved >= 0 && isUnique(old, line) && isUnique(now, moved))
          return { line: moved, isEdited: false };
        const next = blocks[index + 1];
        const candidates = now.slice(to, to + (next?.added ? next.count : 0));
        const at = mostAlike(old[line], candidates, count);
        return at === undefined ? undefined : { line: to + at, isEdited: true };
      }
      if (!added) from += count;
      if (!removed) to += count;
    }
    return undefined;
  };
}

/** Applies a change to `lines`. `follow` says where each old line now is. */
export function applyChange(
  lines: string[],
  { range: { start, end }, text }: TextChange,
): { lines: string[]; follow(line: number): number | undefined } {
  const old = lines.slice(start.line, end.line + 1);
  const [head = '', tail = ''] = [old[0], old.at(-1)];
  const now = linesOf(head.slice(0, start.character) + text + tail.slice(end.character));
  let match: ReturnType<typeof lineMatcher> | undefined;
  return {
    lines: [...lines.slice(0, start.line), ...now, ...lines.slice(end.line + 1)],
    follow(line) {
      if (line < start.line) return line;
      if (line > end.line) return line + now.length - old.length;
      // Whole lines were inserted or deleted before this one. The diff could take an equal line for it.
      if (
        line === end.line &&
        end.character === 0 &&
        withoutSpaces(now.at(-1)) === withoutSpaces(tail)
      )
        return start.line + now.length - 1;
      const gone = start.character === 0 && end.character === 0 && text === '';
      const found = gone ? undefined : (match ??= lineMatcher(old, now))(line - start.line);
      return found && start.line + found.line;
    },
  };
}

function isUnique(lines: string[], index: number): boolean {
  return lines.indexOf(lines[index]) === lines.lastIndexOf(lines[index]);
}

/** Picks what a line has become, among those that have taken the place of `count` lines. */
function mostAlike(line: string, candidates: string[], count: number): number | undefined {
  if (count === 1 && candidates.length === 1) return 0;
  const scores = candidates.map((other) => likeness(line, other));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0.5 ? scores.indexOf(best) : undefined;
}

/** Returns how much of the shorter line is a prefix or suffix of both, from 0 to 1. */
function likeness(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  // The prefix weighs more, so a split statement keeps its point on its first line.
  return shorter && (start + 0.9 * end) / shorter;
}
