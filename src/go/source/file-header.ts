// The package clause and the imports of a Go file.

import { declarationsIn } from './declarations';
import type { Declaration } from './declarations';
import { loadParser, parseGo } from './syntax-tree';

const SPACE = /(?:\s|\/\/[^\n]*\n|\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/)/.source;
const PACKAGE_CLAUSE = new RegExp(`^(${SPACE}*)package${SPACE}+([\\p{L}\\p{N}_]+)`, 'u');

/** `header` is the comments before the clause, and `end` is the offset after it. */
export function packageClause(
  source: string,
): { name: string; header: string; end: number } | undefined {
  const [all, header, name] = PACKAGE_CLAUSE.exec(source) ?? [];
  return all ? { name, header, end: all.length } : undefined;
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

/** Parses a file's import declarations. The parser must have been loaded. */
export function importsAmong(declarations: Declaration[]): ImportDeclaration[] {
  return declarations
    .filter(({ keyword }) => keyword === 'import')
    .flatMap(({ text, from }) =>
      parseGo(text)
        .root.children.filter(({ kind }) => kind === 'import_declaration')
        .map((node) => ({
          from: from + node.from,
          to: from + node.to,
          grouped: node.children[0]?.kind === 'import_spec_list',
          specs: [...node.descendants()]
            .filter(({ kind }) => kind === 'import_spec')
            .map((spec) => ({
              path: spec.part('path').text.slice(1, -1),
              alias: spec.optional('name')?.text,
              from: from + spec.from,
              to: from + spec.to,
            })),
        })),
    );
}

export async function importDeclarations(source: string): Promise<ImportDeclaration[]> {
  await loadParser();
  return importsAmong(declarationsIn(source));
}

export async function importsOf(source: string): Promise<ImportSpec[]> {
  return (await importDeclarations(source)).flatMap(({ specs }) => specs);
}
