import { blanked } from './scan';

/** Returns the top-level function around a line, up to that line's end, without comments and literals. */
export function codeOfFunctionBefore(source: string, line: number): string {
  const before = source.split('\n', line).join('\n');
  return blanked(
    before.slice(Math.max(0, before.lastIndexOf('\nfunc '), before.lastIndexOf('\nvar '))),
  );
}
