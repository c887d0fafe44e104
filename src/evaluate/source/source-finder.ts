// Finds the folder of a package from its import path. The program lists the files that it has code
// from, and the modules that it was built with. Where those files exist, they settle it. After
// `-trimpath` or a build on another machine, the same modules are looked for here: among the user's
// folders, in `vendor`, and in the module cache.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { isStandard } from '../../go/code/imports';
import { guessPackageNames } from '../../go/type-syntax';
import { once } from '../declined';
import type { Build, ModuleVersion } from './build';
import { folderAbove, goMinorIn, moduleFoldersBelow, modulesAround } from './modules';
import type { LocalModule } from './modules';
import { goFilesIn, PackageSource, readIfThereNow } from './package-source';
import type { PackageLocation } from './package-source';
import { moduleCaches, standardLibrary } from './toolchain';

const { posix } = path;

export class SourceFinder {
  private readonly sources = new Map<string, PackageSource | undefined>();
  /** These are the names of the program's Go files, by the folder that it records for them. */
  private readonly recorded = new Map<string, Set<string>>();
  private readonly recordedRoot?: string;
  private readonly standardRoot = once(() =>
    standardLibrary(this.build.facts.goVersion, this.recordedRoot),
  );
  private readonly ownFolders = once(() =>
    [...this.recorded.keys()].filter(
      (folder) =>
        !folder.includes('@v') &&
        !this.isRecordedStandard(folder) &&
        path.isAbsolute(folder) &&
        existsSync(folder),
    ),
  );
  private readonly builtModules = once(() => modulesAround(this.ownFolders()));
  private readonly nearbyModules = once(() => {
    const { folders } = this.build.facts;
    return [...modulesAround(folders), ...modulesAround(moduleFoldersBelow(folders))];
  });

  constructor(private readonly build: Build) {
    for (const file of build.facts.sourceFiles.filter((each) => each.endsWith('.go'))) {
      const folder = posix.dirname(file);
      this.recorded.set(
        folder,
        (this.recorded.get(folder) ?? new Set<string>()).add(posix.basename(file)),
      );
      this.recordedRoot ??= /^(.*)\/src\/runtime\/proc\.go$/.exec(file)?.[1];
    }
  }

  sourceOf(importPath: string): PackageSource | undefined {
    if (!this.sources.has(importPath)) {
      const location = importPath === 'main' ? this.locateMain() : this.locate(importPath);
      const source =
        location &&
        new PackageSource(importPath, location, this.build, this.linkedFiles(importPath, location));
      this.sources.set(importPath, source?.name ? source : undefined);
    }
    return this.sources.get(importPath);
  }

  /** Gives the program's other packages whose path ends as this one does, perhaps before a version. */
  namesakesOf(importPath: string): PackageSource[] {
    if (importPath === 'main') return [];
    const paths = new Set([...this.recorded.keys()].map((folder) => this.importPathOf(folder)));
    const isNamesake = (other: string): boolean =>
      other.endsWith(`/${importPath}`) || guessPackageNames(other)[0] === importPath;
    return [...paths].flatMap(
      (other) => (other !== importPath && isNamesake(other) && this.sourceOf(other)) || [],
    );
  }

  /** Gives the paths of the packages with this name that the program has code from. */
  packagesCalled(name: string): string[] {
    const paths = new Set([...this.recorded.keys()].map((folder) => this.importPathOf(folder)));
    const isPublic = (each: string): boolean => !/^(internal|vendor)\//.test(each);
    const found = [...paths.add(name)].filter(
      (each) => isPublic(each) && guessPackageNames(each).includes(name),
    );
    return found.filter((each) => this.sourceOf(each)?.name === name);
  }

  private isRecordedStandard(folder: string): boolean {
    return this.recordedRoot !== undefined && folder.startsWith(`${this.recordedRoot}/src/`);
  }

  /** Gives the import path of a folder that the program records, as far as that can be told. */
  private importPathOf(folder: string): string {
    if (this.isRecordedStandard(folder)) return folder.slice(`${this.recordedRoot}/src/`.length);
    const module =
      path.isAbsolute(folder) &&
      !folder.includes('@v') &&
      this.builtModules()
        .filter((each) => !path.relative(each.folder, folder).startsWith('..'))
        .sort((a, b) => b.folder.length - a.folder.length)[0];
    const full = module
      ? posix.join(module.path, ...path.relative(module.folder, folder).split(path.sep))
      : folder;
    return full
      .replace(/^.*\/(pkg\/mod|vendor)\//, '')
      .replace(/@v[^/]*/, '')
      .replace(/!(.)/g, (_, letter: string) => letter.toUpperCase());
  }

  private linkedFiles(importPath: string, { folder, isStandard }: PackageLocation): Set<string> {
    const here = this.recorded.get(folder.replaceAll('\\', '/'));
    if (here ?? isStandard) return here ?? new Set();
    const wanted = importPath === 'main' ? this.build.mainPath : importPath.replace(/_test$/, '');
    const same = [...this.recorded].find(([other]) => this.importPathOf(other) === wanted);
    return same?.[1] ?? new Set();
  }

  /** A program that was built from a list of files has no import path for its `main`. */
  private locateMain(): PackageLocation | undefined {
    const { mainPath, facts } = this.build;
    if (mainPath && mainPath !== 'command-line-arguments') return this.locate(mainPath);
    const folder = [...this.ownFolders(), ...facts.folders].find((each) =>
      goFilesIn(each).some(
        (name) =>
          /^package main\b/m.test(readIfThereNow(path.join(each, name)) ?? '') &&
          facts.sourceFiles.some((file) => posix.basename(file) === name),
      ),
    );
    const module = folder && folderAbove(folder, 'go.mod');
    return folder
      ? { folder, goMinor: module ? goMinorIn(module) : this.build.goMinor, isFixed: false }
      : undefined;
  }

  private locate(fullPath: string): PackageLocation | undefined {
    // An external test package is in the folder of the package that it tests.
    for (const importPath of new Set([fullPath, fullPath.replace(/_test$/, '')])) {
      for (const candidate of this.candidates(importPath))
        if (goFilesIn(candidate.folder).length > 0) return candidate;
    }
    return undefined;
  }

  private *candidates(importPath: string): Generator<PackageLocation> {
    const root = isStandard(importPath) && this.standardRoot();
    if (root)
      yield {
        folder: path.join(root, importPath),
        goMinor: this.build.goMinor,
        isFixed: true,
        isStandard: true,
      };
    for (
      let modulePath = importPath;
      modulePath !== '.' && modulePath !== '/';
      modulePath = posix.dirname(modulePath)
    ) {
      const rest = importPath.slice(modulePath.length);
      for (const location of this.moduleLocations(modulePath))
        yield { ...location, folder: path.join(location.folder, rest) };
    }
  }

  private *moduleLocations(modulePath: string): Generator<PackageLocation> {
    const built = this.builtModules();
    const local = built.length > 0 ? built : this.nearbyModules();
    const origin =
      this.build.modules.get(modulePath) ??
      this.originByFiles(modulePath) ??
      (local.some((each) => each.path === modulePath)
        ? undefined
        : local.map(({ requires }) => requires.get(modulePath)).find(Boolean));
    const isCached = [...this.recorded.keys()].some((folder) =>
      folder.includes(`/${cacheName(origin)}`),
    );
    if (origin && !isCached) yield* vendored(modulePath, local);
    if (!origin?.version) {
      for (const { path: own, folder, goMinor } of local)
        if (own === modulePath) yield { folder, goMinor, isFixed: false };
      return;
    }
    const name = cacheName(origin);
    const recorded = [...this.recorded.keys()].flatMap((folder) =>
      folder.includes(`/${name}`) ? [folder.slice(0, folder.indexOf(`/${name}`))] : [],
    );
    for (const cache of new Set([...recorded, ...moduleCaches()])) {
      const folder = path.join(cache, name);
      yield { folder, goMinor: goMinorIn(folder), isFixed: true };
    }
  }

  /** A test binary lists no modules, but the paths of its files have their versions. */
  private originByFiles(modulePath: string): ModuleVersion | undefined {
    for (const name of new Set([cacheName({ path: modulePath, version: '' }), `${modulePath}@`])) {
      const folder = [...this.recorded.keys()].find((each) => `/${each}`.includes(`/${name}v`));
      if (folder)
        return {
          path: modulePath,
          version: folder.slice(folder.indexOf(name) + name.length).split('/')[0],
        };
    }
    return undefined;
  }
}

/** The module cache writes a capital letter as `!` and the small one. */
function cacheName(module: ModuleVersion | undefined): string {
  return `${module?.path}@${module?.version}`.replace(
    /[A-Z]/g,
    (letter) => `!${letter.toLowerCase()}`,
  );
}

function* vendored(modulePath: string, modules: LocalModule[]): Generator<PackageLocation> {
  for (const root of new Set(
    modules.flatMap(({ folder }) => [folder, folderAbove(folder, 'go.work') ?? folder]),
  )) {
    const entry = readIfThereNow(path.join(root, 'vendor', 'modules.txt'))
      ?.split(/^# /m)
      .find((each) => each.startsWith(`${modulePath} `));
    if (entry)
      yield {
        folder: path.join(root, 'vendor', modulePath),
        goMinor: Number(/go 1\.(\d+)/.exec(entry)?.[1] ?? 16),
        isFixed: false,
      };
  }
}
