import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { readIfThere } from '../base/files';
import { declaredNames } from '../go/source/declarations';
import { importsOf, packageClause } from '../go/source/file-header';
import type { HomePackage } from '../snapshot/snapshot';

interface Module {
  folder: string;
  path: string;
  goMinor: number;
}

/** A go.mod that has no `go` line means this version. */
const DEFAULT_GO_MINOR = 16;

/** What a package's source files tell about it. They have to be on this machine. */
export class SourcePackage {
  private readonly imports = new Map<string, string[]>();

  private constructor(
    readonly facts: Omit<HomePackage, 'path' | 'importers'>,
    private readonly module: Module | undefined,
  ) {}

  /**
   * Reads the package of a file, or gives nothing if the file is not there. `source` is the file's
   * text, if that may differ from what is saved.
   */
  static async of(file: string, source?: string): Promise<SourcePackage | undefined> {
    const text = source ?? (await readIfThere(file)) ?? '';
    const name = packageClause(text)?.name;
    if (!name) return undefined;
    const folder = path.dirname(file);
    const sources = [text, ...(await goFiles(folder, true))];
    const declared = new Set(
      sources.filter((other) => packageClause(other)?.name === name).flatMap(declaredNames),
    );
    const module = await moduleOf(folder);
    const inModule =
      module &&
      path.posix.join(module.path, ...path.relative(module.folder, folder).split(path.sep));
    const importPath = inModule && name.endsWith('_test') ? `${inModule}_test` : inModule;
    return new SourcePackage(
      { name, declared, importPath, modulePath: module?.path, goMinor: module?.goMinor },
      module,
    );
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
    const { module } = this;
    if (!module || !`${importPath}/`.startsWith(`${module.path}/`)) return [];
    let imports = this.imports.get(importPath);
    if (!imports) {
      const sources = await goFiles(
        path.join(module.folder, importPath.slice(module.path.length)),
        false,
      );
      imports = (await Promise.all(sources.map(importsOf))).flat().map((spec) => spec.path);
      this.imports.set(importPath, imports);
    }
    return imports;
  }
}

export async function goFiles(folder: string, withTests: boolean): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const wanted = names.filter(
    (name) => name.endsWith('.go') && (withTests || !name.endsWith('_test.go')),
  );
  const sources: string[] = [];
  for (const name of wanted) sources.push((await readIfThere(path.join(folder, name))) ?? '');
  return sources;
}

export async function moduleOf(start: string): Promise<Module | undefined> {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const text = await readIfThere(path.join(folder, 'go.mod'));
    const modulePath = text && /^\s*module\s+"?([^\s"]+)/m.exec(text)?.[1];
    if (modulePath) {
      const goMinor = Number(/^\s*go\s+1\.(\d+)/m.exec(text)?.[1] ?? DEFAULT_GO_MINOR);
      return { folder, path: modulePath === 'std' ? '' : modulePath, goMinor };
    }
    if (folder === path.dirname(folder)) return undefined;
  }
}
