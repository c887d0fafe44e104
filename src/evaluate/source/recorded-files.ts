// The files that the program has code from, under the names that the compiler saw. After `-trimpath`
// such a name starts with an import path, and after a remote build it is another machine's.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { getOrMake } from '../../base/collections';
import type { LinkedFunction } from '../../program/functions/by-package';
import { once } from '../declined';
import type { BuildFacts } from './build';
import { declaredName } from './line-check';

const { posix } = path;

/** The folder of a module's version has this in its name. */
export const AT_VERSION = /@(v\d+\.\d+\.\d+[^/]*)/;

export class RecordedFiles {
  readonly folders: string[];
  /** The build's GOROOT, unless its paths were trimmed. */
  readonly goRoot?: string;
  private readonly names = new Map<string, Set<string>>();

  /** Gives the folders on this machine that hold the user's own packages, by the program's record. */
  readonly ownFolders = once(() => this.own().flatMap((folder) => this.localFolder(folder) ?? []));

  /** Tells whether the user's source still is where it was when the program was built. */
  readonly isInPlace = once(() =>
    this.own().some((folder) => this.localFolder(folder) === path.resolve(folder)),
  );

  constructor(private readonly facts: BuildFacts) {
    for (const file of facts.sourceFiles.filter(isWrittenGo)) {
      const folder = posix.dirname(file);
      getOrMake(this.names, folder, () => new Set()).add(posix.basename(file));
      this.goRoot ??= /^(.*)\/src\/runtime\/proc\.go$/.exec(file)?.[1];
    }
    this.folders = [...this.names.keys()];
  }

  namesIn(folder: string | undefined): ReadonlySet<string> {
    return this.names.get(folder ?? '') ?? new Set();
  }

  isStandard(folder: string): boolean {
    return this.goRoot !== undefined && folder.startsWith(`${this.goRoot}/src/`);
  }

  /** Gives the place of a recorded folder on this machine, after `substitutePath`, if it is there. */
  localFolder(recorded: string): string | undefined {
    const substituted = this.facts.substitutions.flatMap(({ from, to }) => {
      const rest = restAfter(to, recorded);
      return rest === undefined ? [] : [path.join(from, rest)];
    });
    const found = [...substituted, recorded].find(
      (folder) => path.isAbsolute(folder) && existsSync(folder),
    );
    return found && path.resolve(found);
  }

  /** Gives the recorded folder that most of a package's functions are in, if the table has any. */
  folderOfPackage(importPath: string): string | undefined {
    const votes = new Map<string, number>();
    for (const linked of this.facts.functions?.inPackage(importPath) ?? []) {
      const folder = declaredName(linked) && homeFolderOf(linked);
      if (folder) votes.set(folder, (votes.get(folder) ?? 0) + 1);
    }
    return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
  }

  private own(): string[] {
    return this.folders.filter((folder) => !AT_VERSION.test(folder) && !this.isStandard(folder));
  }
}

/** Leaves out the files that the go command generates. Their names start with `_`, which no source file's can. */
function isWrittenGo(file: string): boolean {
  return file.endsWith('.go') && !posix.basename(file).startsWith('_');
}

/** An empty prefix stands for every relative path, as in Delve. */
function restAfter(prefix: string, folder: string): string | undefined {
  if (!prefix) return path.win32.isAbsolute(folder) ? undefined : folder;
  const start = prefix.replaceAll('\\', '/').replace(/\/?$/, '/');
  const fold = (text: string): string => (/^\w:/.test(start) ? text.toLowerCase() : text);
  return fold(`${folder}/`).startsWith(fold(start)) ? folder.slice(start.length) : undefined;
}

/** A function also has code from what it inlines. Its own file has the line nearest to its start. */
function homeFolderOf({ startLine = 0, lines }: LinkedFunction): string | undefined {
  const distance = (numbers: number[]): number =>
    numbers.reduce((least, line) => (line < startLine ? least : Math.min(least, line)), 2 ** 31);
  const files = [...lines].map(([file, numbers]) => ({ file, distance: distance(numbers) }));
  const { file = '' } =
    (startLine ? files.sort((a, b) => a.distance - b.distance) : files)[0] ?? {};
  return isWrittenGo(file) ? posix.dirname(file) : undefined;
}
