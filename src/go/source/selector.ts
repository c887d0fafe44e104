const NAME_CHARACTER = /[\p{L}\p{N}_$]/u;
const OPENERS: Record<string, string> = { ']': '[', ')': '(' };

/**
 * Gives the selector expression that ends with the name at a column, or nothing if no name is
 * there. On the `b` of `a[i].b.c` it gives `a[i].b`.
 */
export function selectorAt(line: string, column: number): string | undefined {
  const isName = (at: number): boolean => NAME_CHARACTER.test(line[at] ?? '');
  if (!isName(column) && !isName(column - 1)) return undefined;
  let end = column;
  while (isName(end)) end++;
  let start = column;
  for (;;) {
    while (isName(start - 1)) start--;
    // The dots of `args...` select nothing.
    if (line[start - 1] !== '.' || line[start - 2] === '.') break;
    start--;
    while (line[start - 1] in OPENERS) {
      const opener = openerOf(line, start - 1);
      if (opener === undefined) return line.slice(start + 1, end);
      start = opener;
    }
  }
  return line.slice(start, end).replace(/^\./, '');
}

function openerOf(line: string, closer: number): number | undefined {
  // Brackets inside a string or a character do not count.
  const code = line
    .slice(0, closer + 1)
    .replace(/"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])+'/g, (text) => ' '.repeat(text.length));
  for (let at = closer, depth = 0; at >= 0; at--) {
    if (code[at] === line[closer]) depth++;
    else if (code[at] === OPENERS[line[closer]] && --depth === 0) return at;
  }
  return undefined;
}
