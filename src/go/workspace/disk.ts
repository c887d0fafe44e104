// Reads Go files and folders. The evaluator is synchronous, so these functions are too. A file that
// cannot be read counts as absent.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import path from 'node:path';

function unlessFailing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Reads a file without its byte order mark and carriage returns, which Go ignores even inside raw strings. */
export function readText(...parts: string[]): string | undefined {
  return unlessFailing(() => readFileSync(path.join(...parts), 'utf8'))
    ?.replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
}

export function statOf(...parts: string[]): Stats | undefined {
  return unlessFailing(() => statSync(path.join(...parts)));
}

function entriesOf(folder: string): Dirent[] {
  return unlessFailing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
}

export function goFilesIn(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => entry.name.endsWith('.go') && !entry.isDirectory())
    .map(({ name }) => name);
}

/** Gives the text of each Go file in a folder, whatever its build constraints. */
export function goTextsIn(folder: string, { withTests }: { withTests: boolean }): string[] {
  return goFilesIn(folder)
    .filter((name) => withTests || !name.endsWith('_test.go'))
    .map((name) => readText(folder, name) ?? '');
}

export function foldersIn(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(folder, name));
}

/** Gives the nearest folder, from `start` upwards, that has a file of this name. */
export function folderAbove(start: string, fileName: string): string | undefined {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, fileName))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}
