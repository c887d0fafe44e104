import path from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { declarationsIn, declaredNames } from '../source/declarations';
import { importsOf, packageClause } from '../source/file-header';
import { goTextsIn, readText } from './disk';
import { goMinorIn, moduleAround, packageFolder } from './module-files';
import type { LocalModule } from './module-files';

/** What a package's source files tell about it. They have to be on this machine. */
export class SourcePackage {
  private readonly imports = new Map<string, string[]>();

  private constructor(
    readonly facts: {
      name: string;
      /** These names are declared at the package's top level. */
      declared: ReadonlySet<string>;
      importPath?: string;
      modulePath?: string;
      goMinor?: number;
    },
    private readonly module: LocalModule | undefined,
  ) {}

  /**
   * Reads the package of a file, or gives nothing if the file is not there. `text` is the file's
   * text, if that may differ from what is saved.
   */
  static of(file: string, text = readText(file) ?? ''): SourcePackage | undefined {
    const name = packageClause(text)?.name;
    if (!name) return undefined;
    const folder = path.dirname(file);
    const sources = [text, ...goTextsIn(folder, { withTests: true })];
    const declared = new Set(
      sources.filter((other) => packageClause(other)?.name === name).flatMap(declaredNames),
    );
    const module = moduleAround(folder);
    if (!module) return new SourcePackage({ name, declared }, module);
    // The import paths of the standard library do not start with the name of its module.
    const modulePath = module.path === 'std' ? '' : module.path;
    const subfolders = path.relative(module.folder, folder).split(path.sep);
    const importPath =
      path.posix.join(modulePath, ...subfolders) + (name.endsWith('_test') ? '_test' : '');
    const goMinor = goMinorIn(module.folder);
    return new SourcePackage({ name, declared, importPath, modulePath, goMinor }, module);
  }

  /** Picks the packages that import this one, directly or not, within its module. */
  async importersAmong(paths: Iterable<string>): Promise<Set<string>> {
    const importers = new Set<string>();
    if (this.facts.name === 'main') return importers;
    for (const candidate of paths) {
      const reached = new Set([candidate]);
      for (const current of reached) {
        for (const imported of await this.importsOf(current)) reached.add(imported);
      }
      if (candidate !== this.facts.importPath && reached.has(this.facts.importPath ?? ''))
        importers.add(candidate);
    }
    return importers;
  }

  private async importsOf(importPath: string): Promise<string[]> {
    const folder = this.module && packageFolder(this.module, importPath);
    if (!folder) return [];
    let imports = this.imports.get(importPath);
    if (!imports) {
      await letOthersRun();
      const sources = goTextsIn(folder, { withTests: false });
      imports = (await Promise.all(sources.map(importsOf))).flat().map((spec) => spec.path);
      this.imports.set(importPath, imports);
    }
    return imports;
  }
}

/** Lists the variables at the top level of a file's package. `text` is the file's own. */
export function packageVariables(file: string, text: string): Set<string> {
  const name = packageClause(text)?.name;
  const declarations = [text, ...goTextsIn(path.dirname(file), { withTests: true })]
    .filter((other) => /^var\b/m.test(other) && packageClause(other)?.name === name)
    .flatMap(declarationsIn);
  return new Set(declarations.flatMap(({ keyword, names }) => (keyword === 'var' ? names : [])));
}
