import { blanked } from './scan';

const NAME = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*/gu;
/** These match the text in which a function may declare names. */
const DECLARATION = /^.*:=|\b(?:var|const) \([^]*|\b(?:var|const|func)\b.*/gm;
const CONSTANTS = /\bconst \([^]*?(?:^\s*\)|$(?![^]))|\bconst\b.*/gm;

/**
 * Delve knows no constant of a function, nor a variable that a closure or the body of a loop over a
 * function has not captured. This gives at least all such names at a line, and needs no parser.
 */
export function namesUnknownToDelve(source: string, line: number): HiddenNames {
  const before = source.split('\n', line).join('\n');
  const start = Math.max(0, before.lastIndexOf('\nfunc '), before.lastIndexOf('\nvar '));
  // A list of parameters may go on over several lines.
  const code = blanked(before.slice(start)).replace(/(?<=\bfunc\b[^{]*[(,])\s*\n/g, ' ');
  const namesIn = (pattern: RegExp): Set<string> =>
    new Set(code.match(pattern)?.join('\n').match(NAME));
  const mayHide = /\b(const|range)\b|\b(func|var)\b[^]*\bfunc\b/.test(code);
  return { all: mayHide ? namesIn(DECLARATION) : new Set(), constants: namesIn(CONSTANTS) };
}

interface HiddenNames {
  /** Delve takes such a name for its namesake in the package, if there is one. */
  all: Set<string>;
  /** It may also take one of these for a variable of an outer block. */
  constants: Set<string>;
}
