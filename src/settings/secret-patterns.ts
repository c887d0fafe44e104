// Reads the patterns of `redact` and `agentRedact` as people type them. A pattern that was misread
// would mask less than was meant, and nobody would notice. So what is unclear is refused.

export const COMMON_SECRETS =
  'passw(or)?d secret token api.?key private.?key credential authorization cookie'.split(' ');

/** Marks one of Spew's default patterns. Unlike a user's, it does not mask what is plainly not a secret. */
const GUESS = '(?#guess)';
const QUOTES = '"\'`‘’‚“”„«»';
const QUOTED = new RegExp(`^[${QUOTES}]([^]*)[${QUOTES}]$`);
const LOOSE_QUOTE = new RegExp(`^[${QUOTES}]|(?<!\\\\)[${QUOTES}]$`);
const LIST = /^(?:\[\]string)?(?:\[([^]*)\]|\{([^]*)\})$/;
const WORDS = /^[\p{L}\p{N}_.-]+(\s+[\p{L}\p{N}_.-]+)+$/u;
const STEP = `(?:\\\\?\\.([\\p{L}\\p{N}_-]+)|\\[[${QUOTES}]([^\\]]+)[${QUOTES}]\\])`;
const PATH = new RegExp(`^\\*?([\\p{L}\\p{N}_]+)(?:(?:\\[[\\d*]*\\])?${STEP})+$`, 'u');
/** Syntax of Go's regular expressions that JavaScript would silently take for something else. */
const ONLY_IN_GO = /\[:\^?[a-z]+:\]|(?<!\\)\\[pPQ]/;

/** A name is a secret's if a pattern is found in it, or if it ends a path such as `DB.Password`. */
export interface SecretNames {
  /** `isHarmless` says that the named value is plainly not a secret, so the default patterns skip it. */
  matches(name: string, isHarmless?: boolean): boolean;
  /** The last two names of each pattern that is a path, in lower case. */
  paths: { holder: string; member: string }[];
}

export function asGuess(pattern: string): string {
  return COMMON_SECRETS.includes(pattern) ? GUESS + pattern : pattern;
}

/** Gives the patterns that may mask something which some earlier ones did not. */
export function patternsBeyond(earlier: readonly string[], patterns: readonly string[]): string[] {
  return patterns.filter(
    (each) => !earlier.includes(each) && !earlier.includes(each.replace(GUESS, '')),
  );
}

export function singlePatterns(typed: string | readonly string[]): string[] {
  return [...new Set([typed].flat().flatMap(splitPatterns))];
}

/** Takes a text apart into single patterns, without the quotes and brackets of a list. */
function splitPatterns(typed: string): string[] {
  const text = typed.replace(/[\u200b-\u200d\ufeff]/g, '').trim();
  const pieces = splitAtSeparators(text);
  if (pieces.length !== 1 || pieces[0] !== text) return pieces.flatMap(splitPatterns);
  const [, inBrackets, items = inBrackets] = LIST.exec(text) ?? [];
  if (items !== undefined && isList(items)) return splitPatterns(items);
  const quoted = QUOTED.exec(text)?.[1];
  if (quoted !== undefined)
    return splitPatterns(quoted.replace(new RegExp(`[${QUOTES}]\\s+[${QUOTES}]`, 'g'), ','));
  if (WORDS.test(text)) return text.split(/\s+/);
  // Case is ignored anyway, and the other flags make no difference to a name.
  const literal = /^\/([^]+)\/[dgimsuvy]*$/.exec(text)?.[1];
  return [literal ?? text];
}

/** Compiles one pattern. A wrong one throws a `SyntaxError`. */
export function compileSecret(pattern: string): RegExp {
  const source = pattern.replace(GUESS, '').replace(/^\(\?i\)/, '');
  if (PATH.test(source) && source.startsWith('*')) return compileSecret(source.slice(1));
  if (LOOSE_QUOTE.test(source)) throw new SyntaxError('a quote has no partner');
  if (/^\*|^\w+\*\w*\*$/.test(source)) throw new SyntaxError('any text is written .* here, not *');
  const foreign = ONLY_IN_GO.exec(source)?.[0];
  if (foreign) throw new SyntaxError(`${foreign} is not in JavaScript's regular expressions`);
  const anchors: Record<string, string> = { '\\A': '^', '\\z': '$' };
  return new RegExp(
    source.replace(/\\[^]/g, (escape) => anchors[escape] ?? escape),
    'i',
  );
}

export function secretNames(patterns: readonly string[]): SecretNames {
  const tests = patterns.map((each) => [compileSecret(each), each.startsWith(GUESS)] as const);
  return {
    matches: (name, isHarmless = false) =>
      tests.some(([test, isGuess]) => !(isGuess && isHarmless) && test.test(name)),
    paths: patterns.flatMap((pattern) => {
      const first = PATH.exec(pattern)?.[1];
      const steps = [...pattern.matchAll(new RegExp(STEP, 'gu'))];
      const names = [first, ...steps.map(([, field, key]) => field ?? key)];
      const [holder, member] = names.slice(-2).map((name) => name?.toLowerCase());
      return first && holder && member ? [{ holder, member }] : [];
    }),
  };
}

/**
 * Tells a list from a character class. `[a-z]` is a class, and `[password]` is a list whose quotes
 * a shell has removed.
 */
function isList(items: string): boolean {
  const isBalanced = splitAtSeparators(`${items},.`).at(-1) === '.';
  return isBalanced && new RegExp(`^\\s*($|[${QUOTES}/]|[\\p{L}_.]{3})`, 'u').test(items);
}

/** Splits at commas, semicolons and line breaks, but not within brackets, as in `\d{2,4}`. */
function splitAtSeparators(text: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/\\?[^]/g)) {
    if (depth >= 0) depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth === 0 && /^[,;\n，、]$/.test(token)) pieces.push('');
    else pieces[pieces.length - 1] += token;
  }
  const trimmed = pieces.map((piece) => piece.trim()).filter(Boolean);
  // One pair of quotes may stand around several patterns.
  const isOneQuotation = QUOTED.test(text) && !QUOTED.test(trimmed[0] ?? '') && depth === 0;
  return isOneQuotation ? [text] : trimmed;
}
