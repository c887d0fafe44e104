import { importSpec, isStandard } from '../code/imports';
import type { Import } from '../code/imports';
import { importDeclarations, packageClause } from './file-header';
import type { ImportDeclaration } from './file-header';

export interface TextEdit {
  from: number;
  to: number;
  text: string;
}

interface Line {
  path: string;
  text: string;
}

/** Gives the edit that adds imports to a Go file, laid out as gofmt and goimports would. */
export async function importEdit(source: string, imports: Import[]): Promise<TextEdit | undefined> {
  const clause = packageClause(source);
  if (!clause || imports.length === 0) return undefined;
  const added = imports.map((entry) => ({ path: entry.path, text: `\t${importSpec(entry)}` }));
  // `import "C"` has to stay alone, below its comment.
  const declaration = (await importDeclarations(source)).find(({ specs }) =>
    specs.every(({ path }) => path !== 'C'),
  );
  if (!declaration) {
    const end = clause.end + source.slice(clause.end).search(/\r?\n|$/);
    const text = imports.length === 1 ? `import ${importSpec(imports[0])}` : grouped([], added);
    return { from: end, to: end, text: `\n\n${text}` };
  }
  return {
    from: declaration.from,
    to: declaration.to,
    text: grouped(blocksOf(source, declaration), added),
  };
}

/** Splits a declaration's lines into blocks at blank lines. A comment stays with its import. */
function blocksOf(source: string, { from, to, grouped, specs }: ImportDeclaration): Line[][] {
  const start = grouped ? source.indexOf('(', from) + 1 : specs[0].from;
  const blocks = source.slice(start, grouped ? to - 1 : to).split(/\r?\n[ \t]*\r?\n/);
  return blocks
    .map((block) => block.split(/\r?\n/).filter((text) => text.trim()))
    .filter((lines) => lines.length > 0)
    .map((lines) => {
      const paths = lines.map(
        (text) =>
          specs.find((spec) => text.trim().startsWith(source.slice(spec.from, spec.to)))?.path,
      );
      return lines.map((text, index) => ({
        path: paths.slice(index).find(Boolean) ?? '',
        text: `\t${text.trim()}`,
      }));
    });
}

function grouped(blocks: Line[][], added: Line[]): string {
  for (const line of added) {
    const standard = isStandard(line.path);
    let block = blocks.find((lines) =>
      lines.some(({ path }) => path && isStandard(path) === standard),
    );
    if (!block) blocks.splice(standard ? 0 : blocks.length, 0, (block = []));
    const next = block.findIndex(({ path }) => path > line.path);
    block.splice(next < 0 ? block.length : next, 0, line);
  }
  return `import (\n${blocks.map((lines) => lines.map(({ text }) => text).join('\n')).join('\n\n')}\n)`;
}
