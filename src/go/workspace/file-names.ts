import path from 'node:path';
import { declarationsIn } from '../source/declarations';
import { importsOf, packageClause } from '../source/file-header';
import { loadParser, parseGo } from '../source/syntax-tree';
import type { SyntaxNode } from '../source/syntax-tree';
import { guessPackageNames } from '../type-syntax';
import { goFilesIn, goTextsIn, readText } from './disk';
import { moduleAround, packageFolder } from './module-files';

/** The names that one source file can use, as far as the files on this machine tell. */
export class FileNames {
  private constructor(
    /** Maps a package's name in the file to its import path. */
    readonly imports: ReadonlyMap<string, string>,
    /** The file uses the names of these packages with no qualifier. */
    readonly dotImports: string[],
    private readonly folder: string,
  ) {}

  /** Reads a file's imports, or gives nothing if the file is not there. */
  static async of(file: string): Promise<FileNames | undefined> {
    const source = readText(file) ?? '';
    if (!packageClause(source)) return undefined;
    const folder = path.dirname(file);
    const specs = await importsOf(source);
    const imports = new Map<string, string>();
    const guessed: string[] = [];
    for (const spec of specs) {
      const name = spec.alias ?? nameInModule(folder, spec.path);
      if (name === undefined) guessed.push(spec.path);
      else if (name !== '_' && name !== '.') imports.set(name, spec.path);
    }
    // One path's likeliest name goes before another's less likely one.
    const guesses = guessed
      .flatMap((importPath) =>
        guessPackageNames(importPath).map((name, rank) => ({ importPath, name, rank })),
      )
      .sort((a, b) => a.rank - b.rank);
    for (const { name, importPath } of guesses)
      if (!imports.has(name)) imports.set(name, importPath);
    const dotImports = specs.filter(({ alias }) => alias === '.').map((spec) => spec.path);
    return new FileNames(imports, dotImports, folder);
  }

  /** Tells whether the file's package declares a constant of this name, in a function or outside. */
  async declaresConstant(name: string): Promise<boolean> {
    await loadParser();
    const candidates = goTextsIn(this.folder, { withTests: true })
      .filter((source) => source.includes(name))
      .flatMap(declarationsIn)
      .filter(({ text }) => text.includes('const') && text.includes(name));
    const declares = (node: SyntaxNode): boolean =>
      node.kind === 'const_spec' && node.all('name').some(({ text }) => text === name);
    return candidates.some(({ text }) => [...parseGo(text).root.descendants()].some(declares));
  }
}

/** Gives a package's own name, if it is in the same module as the folder. */
function nameInModule(folder: string, importPath: string): string | undefined {
  const module = moduleAround(folder);
  const home = module && packageFolder(module, importPath);
  if (!home) return undefined;
  for (const file of goFilesIn(home).filter((name) => !name.endsWith('_test.go'))) {
    const name = packageClause(readText(home, file) ?? '')?.name;
    // A generator beside the package is in `main`, which cannot be imported.
    if (name && name !== 'main') return name;
  }
  return undefined;
}
