// Reads go.mod, go.work and vendor/modules.txt.

import path from 'node:path';
import { folderAbove, readText } from './disk';

/** A go.mod or a go.work file. */
export interface ModuleFile {
  file: string;
  folder: string;
  text: string;
}

export interface LocalModule extends ModuleFile {
  path: string;
}

/** Where a module's code came from. */
export interface ModuleOrigin {
  /** The module's path, or the folder that a `replace` directive puts in its place. */
  path: string;
  /** A module in one of the user's folders has no version. */
  version?: string;
  /** Only a module that came from the module cache has a checksum. */
  sum?: string;
  isReplacement?: boolean;
}

/** A go.mod with no `go` directive means this version. */
const DEFAULT_GO_MINOR = 16;
const WORD = /"((?:\\.|[^"\\])*)"|`([^`]*)`|\/\/.*|[()]|=>|[^\s()]+/g;

/** Gives the words of each directive with this verb, whether it stands alone or in a block. */
function directives(text: string, verb: string): string[][] {
  const found: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = [...line.matchAll(WORD)]
      .filter(([word]) => !word.startsWith('//'))
      .map(([word, quoted, raw]) => quoted?.replace(/\\(.)/g, '$1') ?? raw ?? word);
    if (words.at(-1) === ')') block = undefined;
    else if (words[1] === '(') block = words[0];
    else if (words.length > 0 && (block ?? words.shift()) === verb) found.push(words);
  }
  return found;
}

function fileIn(folder: string | undefined, name: string): ModuleFile | undefined {
  const text = folder && readText(folder, name);
  return folder && text ? { file: path.join(folder, name), folder, text } : undefined;
}

export function moduleIn(folder: string | undefined): LocalModule | undefined {
  const file = fileIn(folder, 'go.mod');
  const modulePath = file && directives(file.text, 'module')[0]?.[0];
  return modulePath ? { ...file, path: modulePath } : undefined;
}

/** Gives the module whose go.mod is nearest above a folder. */
export function moduleAround(folder: string): LocalModule | undefined {
  return moduleIn(folderAbove(folder, 'go.mod'));
}

/** Gives the folder of a package, if the package's import path is within the module. */
export function packageFolder(module: LocalModule, importPath: string): string | undefined {
  return `${importPath}/`.startsWith(`${module.path}/`)
    ? path.join(module.folder, importPath.slice(module.path.length))
    : undefined;
}

/** Gives the `26` of the `go 1.26` in a folder's go.mod. */
export function goMinorIn(folder: string): number {
  return Number(
    /^\s*go\s+1\.(\d+)/m.exec(readText(folder, 'go.mod') ?? '')?.[1] ?? DEFAULT_GO_MINOR,
  );
}

export function workspaceAround(folder: string): ModuleFile | undefined {
  return fileIn(folderAbove(folder, 'go.work'), 'go.work');
}

export function modulesUsedBy(workspace: ModuleFile | undefined): LocalModule[] {
  return directives(workspace?.text ?? '', 'use').flatMap(
    ([used]) => moduleIn(path.resolve(workspace?.folder ?? '', used)) ?? [],
  );
}

export function requiredVersion({ text }: ModuleFile, modulePath: string): string | undefined {
  return directives(text, 'require').find(([name]) => name === modulePath)?.[1];
}

/** A replacement of one version goes before one of all versions. A folder is made absolute. */
export function replacementIn(
  { text, folder }: ModuleFile,
  modulePath: string,
  required: string,
): ModuleOrigin | undefined {
  const rules = directives(text, 'replace').filter(([name]) => name === modulePath);
  const rule =
    rules.find((words) => words[1] === required) ?? rules.find((words) => words[1] === '=>');
  const [target, version] = rule?.slice(rule.indexOf('=>') + 1) ?? [];
  return target
    ? { path: version ? target : path.resolve(folder, target), version, isReplacement: true }
    : undefined;
}

/** Gives what vendor/modules.txt says of a module. For a replaced one, the version is the replacement's. */
export function vendorEntry(
  vendor: string,
  modulePath: string,
): { version?: string; goMinor: number } | undefined {
  const entry = readText(vendor, 'modules.txt')
    ?.split(/^# /m)
    .find((each) => each.startsWith(`${modulePath} `));
  if (!entry) return undefined;
  return {
    version: / (v\d\S*)$/.exec(entry.split('\n')[0])?.[1],
    goMinor: Number(/^##.* go 1\.(\d+)/m.exec(entry)?.[1] ?? DEFAULT_GO_MINOR),
  };
}
