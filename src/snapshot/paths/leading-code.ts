// Writes the code that leads to a part of a value, for the user to copy or for Spew to read again. Where one
// expression will not do, statements come before it.

import { blanked, topLevel } from '../../go/source/scan';
import { expressionFor, MAX_STEPS, withStep } from './expression';
import type { ValuePath } from './value-path';

/** A loop's turn takes at most this many steps, as in `.Kids[0].Next`. */
const MAX_STEPS_IN_TURN = 6;
/** The evaluator compiles a chain of selectors by recursion, so it cannot be much longer than this. */
const MAX_SPELLED_STEPS = 400;
const CURSOR = 'node';

/** Some steps that follow each other `turns` times, from the step at `start` on. */
interface Repetition {
  start: number;
  length: number;
  turns: number;
}

/** Works like `expressionFor`, but `root` may end some statements, and a long way down a list is a loop. */
export function codeLeadingTo(root: string, valuePath: ValuePath, mayLoop: boolean): string {
  const split = topLevel(blanked(root)).lastIndexOf(';') + 1;
  const [statements, operand] = [root.slice(0, split), root.slice(split).trim()];
  const steps: ValuePath[] = [];
  for (let step = valuePath; step.parent; step = step.parent) steps.push(step);
  const isDeep = mayLoop && steps.length > MAX_STEPS;
  const code = (isDeep && deepCode(operand, steps.reverse())) || expressionFor(operand, valuePath);
  return statements && !code.startsWith('…') ? `${statements} ${code}` : code;
}

function deepCode(root: string, steps: ValuePath[]): string | undefined {
  const { start, length, turns } = longestRepetition(steps);
  const along = (from: string, ...range: [number, number?]): string =>
    steps.slice(...range).reduce(withStep, from);
  if (steps.length - length * turns > MAX_SPELLED_STEPS) return undefined;
  if (turns < 2) return along(root, 0);
  const loop = `for range ${turns} { ${CURSOR} = ${along(CURSOR, start, start + length)} }`;
  return `${CURSOR} := ${along(root, 0, start)}; ${loop}; ${along(CURSOR, start + length * turns)}`;
}

/** Each turn starts from a value of the same type, so that one variable can hold them all. */
function longestRepetition(steps: ValuePath[]): Repetition {
  const texts = steps.map((step) => withStep(CURSOR, step));
  let best: Repetition = { start: 0, length: 1, turns: 0 };
  for (let length = 1; length <= MAX_STEPS_IN_TURN; length++)
    for (let start = 0, at = start + length; at < steps.length; at++) {
      const isRepeat =
        texts[at] === texts[at - length] && steps[at].held.type === steps[at - length].held.type;
      if (!isRepeat) start = at - length + 1;
      // The first turn is spelled out, as it may start from another type.
      const turns = Math.floor((at + 1 - start) / length) - 1;
      const margin = length === best.length ? 0 : length;
      if (turns * length > best.turns * best.length + margin)
        best = { start: start + length, length, turns };
    }
  return best;
}
