// The modules in the user's own folders, as their go.mod and go.work files describe them.

import { existsSync } from 'node:fs';
import path from 'node:path';
import type { ModuleVersion } from './build';
import { readIfThereNow } from './package-source';
import { foldersIn } from './toolchain';

export interface LocalModule {
  path: string;
  folder: string;
  goMinor: number;
  /** These are the modules that it requires, after its replacements. */
  requires: Map<string, ModuleVersion>;
}

/** A go.mod with no `go` line means this. */
const DEFAULT_GO_MINOR = 16;
/** A module is looked for this far below a folder that the user has open. */
const MAX_SEARCH_DEPTH = 3;
const MAX_SEARCHED_FOLDERS = 2000;

/** Gives the words of each directive with this verb, whether it stands alone or in a block. */
function directives(text: string, verb: string): string[][] {
  const found = text
    .replace(/\/\/.*/g, '')
    .matchAll(new RegExp(`^\\s*${verb}\\b\\s*(?:\\(([^)]*)\\)|(.*))`, 'gm'));
  const lines = Array.from(found, ([, block, line]) => (block ?? line).split('\n')).flat();
  return lines
    .map((line) => Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word))
    .filter((words) => words.length > 0);
}

/** A replacement by a folder has that folder, made absolute, as its path. */
function replacements(text: string, folder: string): [string, ModuleVersion][] {
  return directives(text, 'replace').map((words) => {
    const [target = '', version] = words.slice(words.indexOf('=>') + 1);
    return [words[0], { path: version ? target : path.resolve(folder, target), version }];
  });
}

export function goMinorIn(folder: string): number {
  return Number(
    /^\s*go\s+1\.(\d+)/m.exec(readIfThereNow(path.join(folder, 'go.mod')) ?? '')?.[1] ??
      DEFAULT_GO_MINOR,
  );
}

function moduleIn(folder: string): LocalModule | undefined {
  const text = readIfThereNow(path.join(folder, 'go.mod'))?.replace(/^\uFEFF/, '');
  const modulePath = text && directives(text, 'module')[0]?.[0];
  if (!text || !modulePath) return undefined;
  const required = directives(text, 'require').map(([name, version]): [string, ModuleVersion] => [
    name,
    { path: name, version },
  ]);
  return {
    path: modulePath,
    folder,
    goMinor: goMinorIn(folder),
    requires: new Map([...required, ...replacements(text, folder)]),
  };
}

export function folderAbove(start: string, fileName: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, fileName))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** Finds the modules that hold these folders, and those that their workspaces and replacements name. */
export function modulesAround(folders: Iterable<string>): LocalModule[] {
  const roots = new Set([...folders].flatMap((folder) => folderAbove(folder, 'go.mod') ?? []));
  const modules: LocalModule[] = [];
  const own = new Set(roots);
  for (const root of roots) {
    const module = moduleIn(root);
    if (module) modules.push(module);
    if (!module || !own.has(root)) continue;
    const workspace = folderAbove(root, 'go.work');
    const work = (workspace && readIfThereNow(path.join(workspace, 'go.work'))) ?? '';
    for (const [used] of directives(work, 'use')) own.add(path.resolve(workspace ?? '', used));
    for (const [name, target] of replacements(work, workspace ?? ''))
      module.requires.set(name, target);
    for (const folder of own) roots.add(folder);
    for (const { path: folder, version } of module.requires.values())
      if (!version && path.isAbsolute(folder)) roots.add(folder);
  }
  return modules;
}

/** Gives the folders that have a go.mod, at or a little below the given ones. */
export function moduleFoldersBelow(folders: string[]): string[] {
  const found: string[] = [];
  const pending = folders.map((folder) => ({ folder, depth: 0 }));
  for (const { folder, depth } of pending) {
    if (existsSync(path.join(folder, 'go.mod'))) found.push(folder);
    const below =
      depth < MAX_SEARCH_DEPTH && pending.length < MAX_SEARCHED_FOLDERS ? foldersIn(folder) : [];
    for (const next of below)
      if (!/^([._]|vendor$|node_modules$|testdata$)/.test(path.basename(next)))
        pending.push({ folder: next, depth: depth + 1 });
  }
  return found;
}
