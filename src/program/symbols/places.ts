// Asks Delve for the type and the address of an expression. A package variable's never change, so those
// are asked for once.

import type { Integer } from '../../snapshot/values/values';
import type { PausedProgram } from '../paused-program';

/** Matches what `globalExpression` gives. */
const GLOBAL = /^"[^"]+"\.[\p{L}\p{N}_]+$/u;

export function typeNameOf(
  program: PausedProgram,
  expression: string,
): Promise<string | undefined> {
  return onceForGlobal(program, 'type', expression, () => program.delve.typeOf(expression));
}

export function addressOf(
  program: PausedProgram,
  expression: string,
): Promise<Integer | undefined> {
  return onceForGlobal(program, 'address', expression, () =>
    program.delve.word(`&(${expression})`),
  );
}

/** That there is no answer is not kept, as a plugin may still bring the variable. */
async function onceForGlobal<T>(
  program: PausedProgram,
  what: string,
  expression: string,
  ask: () => Promise<T | undefined>,
): Promise<T | undefined> {
  if (!GLOBAL.test(expression)) return ask();
  const key = `${what} of the global ${expression}`;
  const answer = await program.fact(key, ask);
  if (answer === undefined) program.process.facts.delete(key);
  return answer;
}
