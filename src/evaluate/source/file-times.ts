// Tells from their timestamps whether files can be the ones that the program was built from.

import { statOf } from '../../go/workspace/disk';
import type { BuildFacts } from './build';
import type { PackageLocation } from './package-files';

/** The go command unpacks a module or a release within this time. */
const UNPACKING_MS = 60_000;

interface TimeVerdict {
  /** This file has changed since the build. */
  newerFile?: string;
  /** The times do not rule out such a change. */
  isUndated: boolean;
}

export function isOlderThanBuild(file: string, facts: BuildFacts): boolean {
  return (statOf(file)?.mtimeMs ?? Infinity) <= (facts.builtAt ?? facts.knownToExistAt);
}

/** `isInPlace` says that the program was built from this very folder, and not from a copy of it. */
export function judgeTimes(
  { folder, installedAt }: PackageLocation,
  names: string[],
  { builtAt, knownToExistAt, startedAt }: BuildFacts,
  isInPlace: boolean,
): TimeVerdict {
  const latest = builtAt ?? knownToExistAt;
  const files = names.map((name) => {
    const { mtimeMs = Infinity, ctimeMs = Infinity } = statOf(folder, name) ?? {};
    return { name, written: mtimeMs, placed: ctimeMs };
  });
  if (installedAt !== undefined) {
    // A version is the same whenever it was installed, unless someone has edited it afterwards.
    const edited = files.filter(({ written }) => written > installedAt + UNPACKING_MS);
    const newerFile = edited.find(({ written }) => written > latest)?.name;
    return { newerFile, isUndated: edited.length > 0 && !(isInPlace && builtAt !== undefined) };
  }
  // A file that is moved or unpacked over another keeps the time at which it was written.
  const newer = files.find(({ written, placed }) => written > latest || placed > startedAt);
  const isDated =
    isInPlace && builtAt !== undefined && files.every(({ placed }) => placed <= builtAt);
  return { newerFile: newer?.name, isUndated: !isDated };
}
