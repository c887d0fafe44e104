// Reads the few things that Spew needs from Go source. It relies on the layout that gofmt gives.

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])+'/g;
const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';

/** The same text with its comments blanked out, and its literals too if asked. Offsets stay. */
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

/** The names declared at the top level. */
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
