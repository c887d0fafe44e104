import { getOrMake } from '../../base/collections';
import { goMinorOfHeader } from '../../go/source/constraints';
import { declarationsIn } from '../../go/source/declarations';
import type { Declaration } from '../../go/source/declarations';
import { importsAmong, packageClause } from '../../go/source/file-header';
import type { ImportSpec } from '../../go/source/file-header';
import { blanked } from '../../go/source/scan';
import { isParserLoaded, loadParser, parseGo } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { readText } from '../../go/workspace/disk';
import { decline, Waiting } from '../declined';

/** One file of a package. Its declarations are found when a name that it mentions is looked for. */
export class SourceFile {
  /** A `//go:build go1.N` line sets the version of the language for its file. */
  readonly goMinor?: number;
  private all?: Declaration[];
  private byName?: Map<string, Declaration>;
  private importSpecs?: ImportSpec[];
  private readonly firstLines = new Map<string, number | undefined>();

  constructor(
    readonly name: string,
    readonly text: string,
    readonly header: string,
    readonly packageName: string,
  ) {
    this.goMinor = goMinorOfHeader(header);
  }

  get declarations(): Declaration[] {
    return (this.all ??= declarationsIn(this.text));
  }

  get imports(): ImportSpec[] {
    if (this.importSpecs) return this.importSpecs;
    requireParser();
    return (this.importSpecs = importsAmong(this.declarations).flatMap(({ specs }) => specs));
  }

  get usesCgo(): boolean {
    const importsC = ({ keyword, text }: Declaration): boolean =>
      keyword === 'import' && blanked(text, false).includes('"C"');
    return this.text.includes('"C"') && this.declarations.some(importsC);
  }

  /** Gives the source of the file's `init` functions. */
  get initText(): string {
    const inits = this.text.includes('func init()')
      ? this.declarations.filter(({ names }) => names[0] === 'init')
      : [];
    return inits.map(({ text }) => text).join('\n');
  }

  /** Gives the declaration that holds a line, and the offset in it at which the line's code starts. */
  declarationAt(
    line: number,
  ): { node: SyntaxNode; offset: number; firstLine: number; names: string[] } | undefined {
    const lines = this.text.split('\n', line);
    const position = lines.join('\n').length - (lines.at(-1) ?? '').trimStart().length;
    let end = 0;
    for (const { text, names } of this.declarations) {
      const start = this.text.indexOf(text, end);
      end = start + text.length;
      if (position < start || position >= end) continue;
      const firstLine = this.text.slice(0, start).split('\n').length;
      const [node] = parse(text, this.name).children;
      return { node, offset: position - start, firstLine, names };
    }
    return undefined;
  }

  /** Gives the line of a node in one of the file's declarations. */
  lineOf({ source, from }: SyntaxNode): number | undefined {
    const first = getOrMake(this.firstLines, source, () => {
      const declaration = this.declarations.find(({ text }) => text === source);
      return declaration && this.text.slice(0, declaration.from).split('\n').length;
    });
    return first && first + source.slice(0, from).split('\n').length - 1;
  }

  declaration(name: string): Declaration | undefined {
    if (!this.byName && !name.split('.').every((part) => this.text.includes(part)))
      return undefined;
    this.byName ??= new Map(
      this.declarations.flatMap((each) => each.names.map((declared) => [declared, each])),
    );
    return this.byName.get(name);
  }
}

function requireParser(): void {
  if (!isParserLoaded()) throw new Waiting(loadParser, true);
}

export function parse(text: string, fileName: string): SyntaxNode {
  requireParser();
  const { root, hasError } = parseGo(text);
  return hasError ? decline(`Spew cannot parse a declaration in ${fileName}`) : root;
}

/** Gives nothing for a file that cannot be read or has no package clause. */
export function readSourceFile(folder: string, name: string): SourceFile | undefined {
  const text = readText(folder, name) ?? '';
  const clause = packageClause(text);
  return clause && new SourceFile(name, text, clause.header, clause.name);
}
