// Picks the files in a package's folder that were built, and checks that they have not changed since.

import { headerFitsBuild, nameFitsBuild } from '../../go/source/constraints';
import { goFilesIn } from '../../go/workspace/disk';
import { once } from '../declined';
import type { Build } from './build';
import { judgeTimes } from './file-times';
import { fileWithOtherLines } from './line-check';
import { readSourceFile } from './source-file';
import type { SourceFile } from './source-file';

/** Where a package's files are on this machine. */
export interface PackageLocation {
  folder: string;
  /** The `26` of its module's `go 1.26`. */
  goMinor: number;
  /** That line may have changed since the build. */
  hasNewerModuleFile?: boolean;
  /** When it was unpacked. Only a module in the cache and a release of Go have this time. */
  installedAt?: number;
  isStandard?: boolean;
  /** The go command was given files, and not a package, so the folder may hold other programs. */
  isFileList?: boolean;
}

/** What the program records of a package. */
export interface PackageRecord {
  folder?: string;
  /** The program has code from the files with these names. */
  linked: ReadonlySet<string>;
  /** The program was built from the very folder that was found, and not from a copy. */
  isInPlace: boolean;
}

export interface BuiltFiles {
  files: SourceFile[];
  /** These files may not have been built. */
  doubtful: ReadonlySet<SourceFile>;
  isUndated: boolean;
  mismatch(): string | undefined;
}

/** With these tags the standard library has Go in place of assembly, with the same results. */
const PURE_GO_TAGS = ['math_big_pure_go', 'purego'];
/** After such a directive the program records other files and lines than the real ones. */
const LINE_DIRECTIVE = /^\/\/line |\/\*line /m;

export function builtFiles(
  importPath: string,
  location: PackageLocation,
  record: PackageRecord,
  build: Build,
): BuiltFiles {
  const { folder, isFileList, isStandard, installedAt } = location;
  const { linked } = record;
  const hasTests =
    build.mainPath === `${importPath}.test` || [...linked].some((name) => isTest(name));
  const names = goFilesIn(folder).filter(
    (name) =>
      (linked.has(name) && !isStandard) ||
      (nameFitsBuild(name, build.tags) && (hasTests || !isTest(name))),
  );
  const read = names.flatMap((name) => readSourceFile(folder, name) ?? []);
  const tags = isStandard ? standardTags(read, linked, build) : build.tags;
  // A file that has code in the program is part of the build, whatever tags we know of.
  const fitting = read.filter((file) => (linked.has(file.name) && !isStandard) || fits(file, tags));
  const packageName = packageNameAmong(fitting, importPath, linked);
  const files = fitting.filter((file) => file.packageName === packageName);
  // Check times after reading, so that no edit slips between. Check excluded files too, as an edit
  // may be what excludes them.
  const { newerFile, isUndated } = judgeTimes(location, names, build.facts, record.isInPlace);

  const mismatch = once(() => {
    if (newerFile) return `${newerFile} is newer than the build`;
    if (build.hasOverlay && !isStandard && installedAt === undefined)
      return 'the program was built with -overlay, so the files on disk may not be its source';
    if (isStandard || read.some(({ text }) => LINE_DIRECTIVE.test(text))) return undefined;
    const lost = [...linked].find((name) => !read.some((file) => file.name === name));
    if (lost) return `${lost} was built, and is not in ${importPath} now`;
    if (record.folder === undefined || (installedAt !== undefined && !isUndated)) return undefined;
    const functions = build.facts.functions?.inPackage(importPath) ?? [];
    const other = fileWithOtherLines(files, record.folder, functions, build.facts.mayHaveLiteral);
    return other && `${other} is not the file that was built`;
  });
  const doubtful = new Set(isFileList ? files.filter(({ name }) => !linked.has(name)) : []);
  return { files, doubtful, isUndated, mismatch };
}

function isTest(name: string): boolean {
  return name.endsWith('_test.go');
}

function fits(file: SourceFile, tags: ReadonlySet<string>): boolean {
  return headerFitsBuild(file.header, tags) && (tags.has('cgo') || !file.usesCgo);
}

/** A binary does not record its release's default `GOEXPERIMENT`s, so they are inferred from the linked files. */
function standardTags(files: SourceFile[], linked: ReadonlySet<string>, build: Build): Set<string> {
  const experiments = files
    .filter(({ name, header }) => linked.has(name) && !headerFitsBuild(header, build.tags))
    .flatMap(({ header }) =>
      (header.match(/goexperiment\.\w+/g) ?? []).filter((tag) =>
        headerFitsBuild(header, new Set([...build.tags, tag])),
      ),
    );
  return new Set([...build.tags, ...experiments, ...PURE_GO_TAGS]);
}

/** A folder may also hold the package's external tests, and programs that generate its files. */
function packageNameAmong(
  files: SourceFile[],
  importPath: string,
  linked: ReadonlySet<string>,
): string | undefined {
  if (importPath === 'main') return importPath;
  const isExternal = ({ name, packageName }: SourceFile): boolean =>
    isTest(name) && packageName.endsWith('_test');
  const external = importPath.endsWith('_test') ? files.filter(isExternal) : [];
  const wanted = external.length > 0 ? external : files.filter((file) => !isExternal(file));
  return (wanted.find(({ name }) => linked.has(name)) ?? wanted[0])?.packageName;
}
