import { blanked } from './scan';

const NAME = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*/gu;
/** These match the text in which a function may declare names. */
const DECLARATION = /^.*:=|\b(?:var|const) \([^]*|\b(?:var|const|func)\b.*/gm;

/**
 * Delve knows no constant of a function, nor a variable that a closure or the body of a loop over a
 * function has not captured. This gives at least all such names at a line, and needs no parser.
 */
export function namesUnknownToDelve(source: string, line: number): Set<string> {
  const before = source.split('\n', line).join('\n');
  const start = Math.max(0, before.lastIndexOf('\nfunc '), before.lastIndexOf('\nvar '));
  const code = blanked(before.slice(start));
  if (!/\b(const|range)\b|\b(func|var)\b[^]*\bfunc\b/.test(code)) return new Set();
  // A list of parameters may go on over several lines.
  const joined = code.replace(/(?<=\bfunc\b[^{]*[(,])\s*\n/g, ' ');
  return new Set(joined.match(DECLARATION)?.join('\n').match(NAME));
}
