// Finds the one copy of a module that the program was built from. No other copy stands in for it.

import path from 'node:path';
import { readText, statOf } from '../../go/workspace/disk';
import {
  goMinorIn,
  moduleIn,
  modulesUsedBy,
  replacementIn,
  requiredVersion,
  vendorEntry,
  workspaceAround,
} from '../../go/workspace/module-files';
import type { LocalModule, ModuleFile, ModuleOrigin } from '../../go/workspace/module-files';
import { once } from '../declined';
import type { Build } from './build';
import { isOlderThanBuild } from './file-times';
import type { LocalModules } from './local-modules';
import type { PackageLocation } from './package-files';
import type { RecordedFiles } from './recorded-files';
import { moduleCaches } from './toolchain';

export class ModuleFinder {
  private readonly locations = new Map<string, PackageLocation | undefined>();

  /**
   * Gives the go.work that uses the main module, if any, and then that module. `vendor` and
   * replacements are relative to these.
   */
  private readonly roots = once((): ModuleFile[] => {
    const main = this.mainModule();
    if (!main) return [];
    const workspace = workspaceAround(main.folder);
    const isUsed = modulesUsedBy(workspace).some((used) => used.path === main.path);
    return workspace && isUsed ? [workspace, main] : [main];
  });

  constructor(
    private readonly build: Build,
    private readonly files: RecordedFiles,
    private readonly local: LocalModules,
    private readonly mainModule: () => LocalModule | undefined,
  ) {}

  locate(modulePath: string): PackageLocation | undefined {
    if (!this.locations.has(modulePath)) this.locations.set(modulePath, this.search(modulePath));
    return this.locations.get(modulePath);
  }

  private search(modulePath: string): PackageLocation | undefined {
    const { modules, listsAllModules } = this.build;
    const origin =
      modules.get(modulePath) ?? (listsAllModules ? undefined : this.unlistedOrigin(modulePath));
    if (!origin) return undefined;
    if (!origin.version && !origin.isReplacement) return inFolder(this.local.find(modulePath));
    if (this.isVendored(modulePath, origin)) return this.inVendor(modulePath, origin);
    return origin.version ? this.inCache(origin) : inFolder(this.replacement(modulePath, origin));
  }

  /** A test binary lists no dependencies, so the paths of its files and its go.mod have to tell. */
  private unlistedOrigin(modulePath: string): ModuleOrigin | undefined {
    const cached = this.versionAfter(
      (folder) => folder.split(`/${escapeCachePath(modulePath)}@`)[1],
    );
    if (cached && this.files.goRoot)
      return { path: modulePath, version: unescapeCachePath(cached) };
    const roots = this.roots();
    const members = roots.length > 1 ? modulesUsedBy(roots[0]) : roots;
    const isOwn = members.some((member) => 'path' in member && member.path === modulePath);
    if (isOwn) return { path: modulePath };
    const declarers = [...roots, ...members];
    if (!declarers.every(({ file }) => isOlderThanBuild(file, this.build.facts))) return undefined;
    // A trimmed path has the version that was required, even if that was then replaced.
    const trimmed = this.versionAfter((folder) =>
      folder.startsWith(`${modulePath}@`) ? folder.slice(modulePath.length + 1) : undefined,
    );
    const required = new Set(members.flatMap((each) => requiredVersion(each, modulePath) ?? []));
    const version = trimmed ?? (required.size === 1 ? [...required][0] : undefined);
    if (!version || !required.has(version)) return undefined;
    const replaced = declarers.map((each) => replacementIn(each, modulePath, version));
    return replaced.find(Boolean) ?? { path: modulePath, version };
  }

  /** `restOf` gives what follows a module's name and `@` in a recorded folder. */
  private versionAfter(restOf: (folder: string) => string | undefined): string | undefined {
    const rest = this.files.folders.map(restOf).find((each) => /^v\d/.test(each ?? ''));
    return rest?.split('/')[0];
  }

  private isVendored(modulePath: string, origin: ModuleOrigin): boolean {
    const { files, build } = this;
    const records = (part: string): boolean =>
      files.folders.some((folder) => !files.isStandard(folder) && `${folder}/`.includes(part));
    if (files.goRoot && origin.version && records(`/${cacheName(origin)}/`)) return false;
    if (files.goRoot && records(`/vendor/${modulePath}/`)) return true;
    const versioned = [...build.modules.values()].filter(({ version }) => version);
    if (versioned.length > 0) return versioned.every(({ sum }) => !sum);
    if (this.local.recorded().some((module) => module.path === modulePath)) return false;
    // The go command uses a `vendor` folder that is there, unless it is told not to.
    const [root] = this.roots();
    return !!root && !!vendorEntry(path.join(root.folder, 'vendor'), modulePath);
  }

  private inVendor(modulePath: string, { version }: ModuleOrigin): PackageLocation | undefined {
    const copies = this.roots().flatMap(({ folder }) => {
      const entry = vendorEntry(path.join(folder, 'vendor'), modulePath);
      return entry && entry.version === version
        ? [{ folder: path.join(folder, 'vendor', modulePath), goMinor: entry.goMinor }]
        : [];
    });
    return copies[0];
  }

  private inCache(origin: ModuleOrigin): PackageLocation | undefined {
    const name = cacheName(origin);
    const recorded = this.files.folders.flatMap((folder) => {
      const at = `${folder}/`.indexOf(`/${name}/`);
      return (at >= 0 && this.files.localFolder(folder.slice(0, at))) || [];
    });
    for (const cache of new Set([...recorded, ...moduleCaches()])) {
      const folder = path.join(cache, name);
      const installedAt = statOf(folder)?.ctimeMs;
      const sum = readText(cache, 'cache/download', `${name.replace('@', '/@v/')}.ziphash`)?.trim();
      if (installedAt !== undefined && (!sum || !origin.sum || sum === origin.sum))
        return { folder, goMinor: goMinorIn(folder), installedAt };
    }
    return undefined;
  }

  private replacement(modulePath: string, origin: ModuleOrigin): LocalModule | undefined {
    const recorded = this.local.recorded().find((module) => module.path === modulePath);
    if (recorded) return recorded;
    const target = origin.path.replaceAll('\\', '/');
    if (path.win32.isAbsolute(target)) return moduleIn(this.files.localFolder(target));
    // The program does not say whether go.work was switched off, so both must lead to one module.
    const folders = new Set(this.roots().map(({ folder }) => path.resolve(folder, target)));
    const found = [...folders].flatMap((folder) => moduleIn(folder) ?? []);
    return found.length === 1 ? found[0] : undefined;
  }
}

function inFolder(module: LocalModule | undefined): PackageLocation | undefined {
  return module && { folder: module.folder, goMinor: goMinorIn(module.folder) };
}

/** The module cache writes an upper-case letter as `!` and the lower-case one. */
function escapeCachePath(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}

export function unescapeCachePath(name: string): string {
  return name.replace(/!(.)/g, (_, letter: string) => letter.toUpperCase());
}

function cacheName({ path, version }: ModuleOrigin): string {
  return escapeCachePath(`${path}@${version}`);
}
