// Asks Delve for the type and the address of an expression. Each is asked for once in a read, and
// a package variable's once for the process.

import type { Integer } from '../../snapshot/values/values';
import type { PausedProgram } from '../paused-program';

/** Matches what `globalExpression` gives. */
const GLOBAL = /^"[^"]+"\.[\p{L}\p{N}_]+$/u;

export function typeNameOf(
  program: PausedProgram,
  expression: string,
): Promise<string | undefined> {
  return askOnce(program, 'type', expression, () => program.delve.typeOf(expression));
}

export function addressOf(
  program: PausedProgram,
  expression: string,
): Promise<Integer | undefined> {
  return askOnce(program, 'address', expression, () => program.delve.word(`&(${expression})`));
}

/** That there is no answer is not kept, as a plugin may still bring the variable. */
async function askOnce<T>(
  program: PausedProgram,
  what: string,
  expression: string,
  ask: () => Promise<T | undefined>,
): Promise<T | undefined> {
  const key = `${what} of the place ${expression}`;
  if (!GLOBAL.test(expression)) return program.once(key, ask);
  const answer = await program.fact(key, ask);
  if (answer === undefined) program.process.facts.delete(key);
  return answer;
}
