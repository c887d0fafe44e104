// A goroutine that is on a thread may have a pointer only in a register, as at the entry of a function.

import type { GoroutineRecord } from '../goroutines/records';
import type { PausedProgram } from '../paused-program';
import { WORD } from './graph';

const numbered = (letter: string, from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, at) => `${letter}${from + at}`);
/** These are the general registers of amd64 and of arm64. The first of each tells whether Delve knows the others. */
const REGISTERS = [
  ['RAX', 'RBX', 'RCX', 'RDX', 'RSI', 'RDI', ...numbered('R', 8, 13), 'R15'],
  numbered('X', 0, 26),
];

export async function registerWords(
  program: PausedProgram,
  running: GoroutineRecord[],
): Promise<Buffer> {
  const words: bigint[] = [];
  for (const { id } of running) {
    const [frame] = (await program.delve.stack(id, 1)) ?? [];
    const delve = frame && program.delve.inFrame(frame.id);
    for (const names of delve ? REGISTERS : []) {
      if ((await delve.word(names[0])) === undefined) continue;
      for (const word of await Promise.all(names.map((name) => delve.word(name))))
        words.push(BigInt(word ?? 0));
    }
  }
  const bytes = Buffer.alloc(words.length * WORD);
  words.forEach((word, at) => bytes.writeBigUInt64LE(word, at * WORD));
  return bytes;
}
