// These functions read the few things that Spew needs from Go source. They rely on the layout that
// gofmt gives.

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])+'/g;
const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';

/** Blanks out the comments of a text, and its literals too if asked. Offsets stay the same. */
export function blanked(source: string, literalsToo = true): string {
  return source.replace(COMMENT_OR_LITERAL, (text) =>
    literalsToo || text.startsWith('/') ? text.replace(/[^\n]/g, ' ') : text,
  );
}

export function packageClause(source: string): { name: string; end: number } | undefined {
  const match = new RegExp(`^\\uFEFF?package[ \\t]+(${NAME})`, 'mu').exec(blanked(source));
  return match ? { name: match[1], end: match.index + match[0].length } : undefined;
}

export interface ImportSpec {
  path: string;
  alias?: string;
  from: number;
  to: number;
}

export interface ImportDeclaration {
  from: number;
  to: number;
  grouped: boolean;
  specs: ImportSpec[];
}

export function importDeclarations(source: string): ImportDeclaration[] {
  const code = blanked(source);
  const withPaths = blanked(source, false);
  const spec = new RegExp(`(?:(${NAME}|\\.)[ \\t]+)?["\`]([^"\`]+)["\`]`, 'gu');
  return [...code.matchAll(/^import\b[ \t]*(\([^)]*\)|.*)/gm)].map((declaration) => {
    const start = declaration.index + 'import'.length;
    const end = declaration.index + declaration[0].length;
    const specs = [...withPaths.slice(start, end).matchAll(spec)].map((match) => ({
      alias: match[1],
      path: match[2],
      from: start + match.index,
      to: start + match.index + match[0].length,
    }));
    return { from: declaration.index, to: end, grouped: declaration[1].startsWith('('), specs };
  });
}

/** Lists the names that are declared at the top level. */
export function declaredNames(source: string): string[] {
  const code = blanked(source);
  const list = `${NAME}(?:, *${NAME})*`;
  const lists = (text: string, before: string): string[] =>
    [...text.matchAll(new RegExp(`^${before}(${list})`, 'gmu'))].flatMap((match) =>
      match[1].split(/, */),
    );
  const groups = [...code.matchAll(/^(?:var|const|type) \(\r?\n([^]*?)^\)/gm)];
  return [
    ...lists(code, '(?:func|type|var|const) '),
    ...groups.flatMap((group) => lists(group[1], '\\t')),
  ];
}

/** Gives the entries between the bracket at `from` and its partner. `code` is blanked source. */
export function splitList(
  code: string,
  from: number,
  source = code,
): { entries: string[]; end: number } {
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
