import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { LaunchError } from './errors';

/** The suffix of an executable's file name. */
export const EXE = process.platform === 'win32' ? '.exe' : '';
const EXECUTABLE = `dlv${EXE}`;

export function findDelve(given: string | undefined): string {
  if (given !== undefined) {
    // As in a Windows shell, the name may lack `.exe`.
    const folders = ['.', ...splitList(process.env.PATH)];
    const found = findIn(folders, given + EXE) ?? findIn(folders, given);
    if (!found) throw new LaunchError(`Delve was not found at ${given}.`);
    return found;
  }
  const found =
    findIn(splitList(process.env.PATH), EXECUTABLE) ?? findIn(goBinFolders(), EXECUTABLE);
  if (found) return found;
  throw new LaunchError(
    "Delve was not found on PATH or in Go's bin folder. Install it with " +
      '"go install github.com/go-delve/delve/cmd/dlv@latest", or name it with --dlv.',
  );
}

function goBinFolders(): string[] {
  const asked = spawnSync('go', ['env', 'GOBIN', 'GOPATH'], { encoding: 'utf8' });
  const [bin, roots] =
    asked.status === 0 ? asked.stdout.split(/\r?\n/) : [process.env.GOBIN, process.env.GOPATH];
  const defaults = splitList(roots || path.join(homedir(), 'go'));
  return [...splitList(bin), ...defaults.map((root) => path.join(root, 'bin'))];
}

function splitList(list: string | undefined): string[] {
  const folders = (list ?? '').split(path.delimiter).filter(Boolean);
  // On Windows a folder in such a list may be in quotes.
  return EXE ? folders.map((folder) => folder.replaceAll('"', '')) : folders;
}

function findIn(folders: string[], name: string): string | undefined {
  return folders.map((folder) => path.resolve(folder, name)).find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
