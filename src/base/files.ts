import { readFile } from 'node:fs/promises';

/** Gives a file's text, or nothing if it cannot be read. */
export function readIfThere(file: string): Promise<string | undefined> {
  return readFile(file, 'utf8').catch(() => undefined);
}
