// Finds the folder of a package from its import path. The program lists the files that it has code
// from, and the modules that it was built with. Where those files exist, they settle it. After
// `-trimpath` or a build on another machine, the same modules are looked for here: among the user's
// folders, in `vendor`, and in the module cache.

import path from 'node:path';
import { isStandard } from '../../go/code/imports';
import { guessPackageNames } from '../../go/type-syntax';
import { folderAbove, goFilesIn, statOf } from '../../go/workspace/disk';
import { moduleAround } from '../../go/workspace/module-files';
import type { LocalModule } from '../../go/workspace/module-files';
import { FILE_LIST_PATH } from '../../program/recorded-build';
import { once } from '../declined';
import type { Build } from './build';
import { isOlderThanBuild } from './file-times';
import { LocalModules } from './local-modules';
import { ModuleFinder, unescapeCachePath } from './module-finder';
import { builtFiles } from './package-files';
import type { PackageLocation, PackageRecord } from './package-files';
import { PackageSource } from './package-source';
import { AT_VERSION, RecordedFiles } from './recorded-files';
import { findGoRoot } from './toolchain';

const { posix } = path;

/** Outside a module, the go command compiles for this version of the language. */
const GOPATH_GO_MINOR = 21;

export class SourceFinder {
  private readonly sources = new Map<string, PackageSource | undefined>();
  private readonly files: RecordedFiles;
  private readonly local: LocalModules;
  private readonly modules: ModuleFinder;
  private readonly goRoot = once(() => {
    const { goRoot } = this.files;
    return findGoRoot(this.build.facts.goVersion, goRoot && this.files.localFolder(goRoot));
  });
  private readonly foldersByPath = once(
    () => new Map(this.files.folders.map((folder) => [this.importPathOf(folder), folder])),
  );

  constructor(private readonly build: Build) {
    this.files = new RecordedFiles(build.facts);
    this.local = new LocalModules(this.files, build.facts.folders);
    this.modules = new ModuleFinder(build, this.files, this.local, () => this.mainModule());
  }

  sourceOf(importPath: string): PackageSource | undefined {
    if (!this.sources.has(importPath)) {
      const location = this.locate(importPath);
      const built =
        location &&
        builtFiles(importPath, location, this.recordOf(importPath, location), this.build);
      const isFound = location && built && built.files.length > 0;
      this.sources.set(
        importPath,
        isFound ? new PackageSource(importPath, location, built) : undefined,
      );
    }
    return this.sources.get(importPath);
  }

  /** Gives the source of the package in a folder that the program records. */
  sourceOfFolder(recorded: string): PackageSource | undefined {
    const importPath = this.importPathOf(recorded);
    return this.sourceOf(importPath === this.build.mainPath ? 'main' : importPath);
  }

  /** Gives the paths of the packages that may have this name: the program's, and a standard one. */
  packagesCalled(name: string): string[] {
    const linked = this.build.facts.functions?.packagePaths() ?? this.foldersByPath().keys();
    const isPublic = (each: string): boolean => !/^(internal|vendor)\//.test(each);
    const paths = new Set([...linked, ...(this.sourceOf(name) ? [name] : [])]);
    return [...paths].filter(
      (each) =>
        isPublic(each) &&
        guessPackageNames(each).includes(name) &&
        (this.sourceOf(each)?.name ?? guessPackageNames(each)[0]) === name,
    );
  }

  /** Gives the paths under which the go command may know a package that the linker knows by this one. */
  private commandPaths(importPath: string): string[] {
    if (importPath === 'main') return [this.build.mainPath ?? ''];
    // An external test package is in the folder of the package that it tests.
    return [...new Set([importPath.replace(/_test$/, ''), importPath])].filter(
      (each) => each === importPath || this.build.mainPath !== `${importPath}.test`,
    );
  }

  private recordOf(importPath: string, location: PackageLocation): PackageRecord {
    // The runtime declares functions under the names of other standard packages.
    const folder =
      (location.isStandard ? undefined : this.files.folderOfPackage(importPath)) ??
      this.commandPaths(importPath)
        .map((each) => this.foldersByPath().get(each))
        .find(Boolean);
    const isInPlace = this.build.facts.isBuiltHere || this.files.isInPlace();
    return { folder, linked: this.files.namesIn(folder), isInPlace };
  }

  /** Gives the import path of a folder that the program records, as far as that can be told. */
  private importPathOf(folder: string): string {
    const { files } = this;
    if (files.isStandard(folder)) return folder.slice(`${files.goRoot}/src/`.length);
    if (!files.goRoot) return folder.replace(AT_VERSION, '');
    if (AT_VERSION.test(folder)) return this.cachedPathOf(folder);
    const local = files.localFolder(folder);
    const module = this.local
      .recorded()
      .filter((each) => local && `${local}${path.sep}`.startsWith(`${each.folder}${path.sep}`))
      .sort((a, b) => b.folder.length - a.folder.length)[0];
    if (!module || !local) return folder;
    const below = path.relative(module.folder, local).split(path.sep);
    return below[0] === 'vendor' ? below.slice(1).join('/') : posix.join(module.path, ...below);
  }

  private cachedPathOf(folder: string): string {
    const [before, version, rest] = unescapeCachePath(folder).split(AT_VERSION);
    const [known] =
      [...this.build.modules].find(
        ([, origin]) => origin.version === version && before.endsWith(`/${origin.path}`),
      ) ?? [];
    return (known ?? before.replace(/^.*\/pkg\/mod\//, '')) + rest;
  }

  private mainModule(): LocalModule | undefined {
    const mainPath = this.build.mainPath?.replace(/\.test$/, '') ?? '';
    if (mainPath === FILE_LIST_PATH) {
      const folder = this.listedFolder(mainPath === this.build.mainPath ? 'main' : mainPath);
      return folder ? moduleAround(folder) : undefined;
    }
    const { modules } = this.build;
    const listed = prefixesOf(mainPath).filter((each) => modules.size === 0 || modules.has(each));
    return listed.map((each) => this.local.find(each)).find(Boolean);
  }

  private locate(importPath: string): PackageLocation | undefined {
    const { goMinor, modules } = this.build;
    const paths = this.commandPaths(importPath);
    if (paths.includes(FILE_LIST_PATH)) {
      // Such files belong to no module, so their language version is the compiler's own.
      const folder = this.listedFolder(importPath);
      return folder ? { folder, goMinor, isFileList: true } : undefined;
    }
    for (const each of paths)
      for (const candidate of this.candidates(each))
        if (goFilesIn(candidate.folder).length > 0) return candidate;
    const recorded = modules.size === 0 && this.files.folderOfPackage(importPath);
    const folder = recorded && !this.files.isStandard(recorded) && this.files.localFolder(recorded);
    return folder && !folderAbove(folder, 'go.mod')
      ? { folder, goMinor: Math.min(goMinor, GOPATH_GO_MINOR) }
      : undefined;
  }

  /**
   * Finds the folder of a build such as `go run a.go b.go`. If it has moved, exactly one nearby
   * folder must have all the files.
   */
  private listedFolder(importPath: string): string | undefined {
    const recorded = this.files.folderOfPackage(importPath);
    const inPlace = recorded && this.files.localFolder(recorded);
    if (!recorded || inPlace) return inPlace;
    const names = [...this.files.namesIn(recorded)];
    const hasAll = (folder: string): boolean => names.every((name) => statOf(folder, name));
    const found = this.build.facts.folders
      .map((folders) => [...new Set(folders)].filter(hasAll))
      .find((folders) => folders.length > 0);
    return found?.length === 1 ? found[0] : undefined;
  }

  private hasNewerModuleFile({ folder, installedAt }: PackageLocation): boolean {
    const file = path.join(folder, 'go.mod');
    return installedAt === undefined && !!statOf(file) && !isOlderThanBuild(file, this.build.facts);
  }

  private *candidates(importPath: string): Generator<PackageLocation> {
    const root = isStandard(importPath) && this.goRoot();
    if (root && importPath)
      yield {
        folder: path.join(root, 'src', importPath),
        goMinor: this.build.goMinor,
        installedAt: statOf(root, 'VERSION')?.ctimeMs,
        isStandard: true,
      };
    for (const modulePath of prefixesOf(importPath)) {
      const module = this.modules.locate(modulePath);
      const folder = module && path.join(module.folder, importPath.slice(modulePath.length));
      // A folder with a go.mod of its own is another module, of which the build may have had a version.
      const owner = folder && folderAbove(folder, 'go.mod');
      if (module && folder && !(owner && owner.length > path.resolve(module.folder).length))
        yield { ...module, folder, hasNewerModuleFile: this.hasNewerModuleFile(module) };
    }
  }
}

/** Gives `a/b/c`, `a/b` and `a`. */
function prefixesOf(importPath: string): string[] {
  const parts = importPath.split('/').filter(Boolean);
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('/'));
}
