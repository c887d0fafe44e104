// Finds the user's own modules: where the program says that they are, or else near the user's folders.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { folderAbove, foldersIn } from '../../go/workspace/disk';
import { moduleIn, modulesUsedBy, workspaceAround } from '../../go/workspace/module-files';
import type { LocalModule } from '../../go/workspace/module-files';
import { once } from '../declined';
import type { RecordedFiles } from './recorded-files';

/** A module is looked for this far below a folder that the user has open. */
const MAX_SEARCH_DEPTH = 3;
const MAX_SEARCHED_FOLDERS = 2000;

export class LocalModules {
  /** Gives the modules that hold the folders which the program records. */
  readonly recorded = once(() => modulesAround(this.files.ownFolders()));
  /** The searches for modules, the likeliest first. */
  private readonly searches: (() => LocalModule[])[];

  constructor(
    private readonly files: RecordedFiles,
    nearby: string[][],
  ) {
    const withWorkspace = (around: () => LocalModule[]): (() => LocalModule[])[] => [
      around,
      once(() => around().flatMap(({ folder }) => modulesUsedBy(workspaceAround(folder)))),
    ];
    const elsewhere = [
      ...nearby.flatMap((folders) => withWorkspace(once(() => modulesAround(folders)))),
      ...withWorkspace(once(() => modulesBelow(nearby.at(-1) ?? []))),
    ];
    this.searches = [
      ...withWorkspace(this.recorded),
      ...elsewhere.map((search) => () => (this.files.isInPlace() ? [] : search())),
    ];
  }

  /** Gives nothing if two copies of the module are equally likely. */
  find(modulePath: string): LocalModule | undefined {
    for (const search of this.searches) {
      const copies = search().filter((module) => module.path === modulePath);
      if (copies.length > 0)
        return copies.every(({ folder }) => path.relative(folder, copies[0].folder) === '')
          ? copies[0]
          : undefined;
    }
    return undefined;
  }
}

function modulesAround(folders: string[]): LocalModule[] {
  const roots = new Set(folders.map((folder) => folderAbove(folder, 'go.mod')));
  return [...roots].flatMap((root) => moduleIn(root) ?? []);
}

function modulesBelow(folders: string[]): LocalModule[] {
  const pending = folders.map((folder) => ({ folder, depth: 0 }));
  for (const { folder, depth } of pending) {
    if (depth >= MAX_SEARCH_DEPTH || pending.length >= MAX_SEARCHED_FOLDERS) break;
    for (const next of foldersIn(folder))
      if (!/^([._]|vendor$|node_modules$|testdata$)/.test(path.basename(next)))
        pending.push({ folder: next, depth: depth + 1 });
  }
  return pending.flatMap(({ folder }) =>
    existsSync(path.join(folder, 'go.mod')) ? (moduleIn(folder) ?? []) : [],
  );
}
