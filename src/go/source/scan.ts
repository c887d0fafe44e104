// Lexical helpers for an expression that a user has typed, which may be of any language.

export const COMMENT_OR_LITERAL =
  /\/\/[^\n]*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])+'/g;

/** Blanks out the comments of a text, and its literals too if asked. Offsets stay the same. */
export function blanked(source: string, literalsToo = true): string {
  return source.replace(COMMENT_OR_LITERAL, (text) =>
    literalsToo || text.startsWith('/') ? text.replace(/[^\n]/g, ' ') : text,
  );
}

/** Fills what is inside brackets with letters. `code` is blanked source. */
export function topLevel(code: string): string {
  let depth = 0;
  return code.replace(/[^]/g, (char) => {
    if (')]}'.includes(char)) depth--;
    const shown = depth > 0 ? 'x' : char;
    if ('([{'.includes(char)) depth++;
    return shown;
  });
}

/** Gives what is between the brackets that end a text, whatever comes before them. */
export function trailingIndexText(text: string): string | undefined {
  const code = topLevel(blanked(text));
  return code.endsWith(']') ? text.slice(code.lastIndexOf('[') + 1, -1) : undefined;
}

/** Puts an expression in parentheses if a selector or an index would bind to only its end. */
export function asOperand(expression: string): string {
  const code = topLevel(blanked(expression));
  return /[-+*/%&|^<>=!]|\w\s+\w/.test(code) ? `(${expression})` : expression;
}

/** Gives the entries between the bracket at `from` and its partner. `code` is blanked source. */
function splitList(code: string, from: number, source: string): { entries: string[]; end: number } {
  const entries: string[] = [];
  let at = from;
  for (let depth = 0, start = from + 1; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (')]}'.includes(code[at])) depth--;
    if (depth > 1 || (depth === 1 && code[at] !== ',')) continue;
    entries.push(source.slice(start, at).trim());
    start = at + 1;
    if (depth === 0) break;
  }
  return { entries: entries.filter(Boolean), end: at + 1 };
}

/** Splits `a, m[1, 2], ","` into its expressions. Text with unmatched brackets is left whole. */
export function splitAtCommas(text: string): string[] {
  const list = `(${text})`;
  const { entries, end } = splitList(blanked(list), 0, list);
  return end === list.length && entries.length > 1 ? entries : [text];
}
