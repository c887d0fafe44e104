import type { GlobalName } from '../go/symbols';
import type { KeptBytes } from './pages/page-source';
import type { VisiblePages } from './pages/visible-pages';
import type { KnownSecrets } from './secrets/known-secrets';
import type { ValueName } from './secrets/names';
import type { GoType } from './values/types';
import type { Integer, Value } from './values/values';

/** A graph of typed values from one stop. Nothing changes it once it has been handed out. */
export interface Snapshot {
  /** The expression is empty if the root is a struct of all of a frame's variables. */
  expression: string;
  /** This many values were read. */
  size: number;
  root: Value;
  address?: number;
  /** If the root is a struct of several expressions' values, these are their addresses. */
  several?: (number | undefined)[];
  /**
   * The variables, fields and keys that led to the value, or to each of several, for redaction. If
   * this is absent, the names in the expression are used.
   */
  reachedBy?: ValueName[][];
  /** The value is of another language than Go, and has no addresses. */
  isForeign?: boolean;
  /** The value was computed by the evaluator, so some of its pointers may have no address. */
  isEvaluated?: boolean;
  /**
   * A result's name, such as `result1`, may be no expression. This has the code that gives it, if there is
   * any. It is not saved.
   */
  leads?: ReadonlyMap<string, string | undefined>;
  /** Spew has put the value together of ordinary ones, as it does a type's instances. This is not saved. */
  isAnswer?: boolean;
  /** The redaction patterns that applied to the values from which this one was computed. */
  hiddenFromEvaluation?: readonly string[];
  /** Some long collection of the value has pages, which are decoded from these bytes. */
  bytes?: KeptBytes;
  /** Redaction gives these to a snapshot that has `bytes`. */
  pages?: VisiblePages;
  /** The whole value has these secrets, which a part or a page of it may repeat. Redaction adds to them. */
  knownSecrets?: KnownSecrets;
  site: Site;
  moment?: Moment;
  names: Names;
  /** Warnings about what may have been read wrongly, beyond the gaps that are marked in the values. */
  caveats: string[];
}

/** When a snapshot was read. Within one moment, one address holds one value. */
export interface Moment {
  /** This object stands for the process. */
  process: object;
  /** How many times the process's memory may have changed before this moment. */
  writes: number;
}

/** One arrival of a goroutine at a line that is being recorded. */
export interface HitMark {
  /** The hits of a line are numbered from 1. */
  number: number;
  /** The time is in milliseconds since 1970. */
  time: number;
  goroutine: number;
}

/** The point in the source at which the program was stopped. */
export interface Site {
  functionName: string;
  file?: string;
  line: number;
  home: HomePackage;
}

/** The package that generated Go code is written for. Without its source files, some fields are unset. */
export interface HomePackage {
  /** The path as the linker knows it, which is `main` for a command. */
  path: string;
  name: string;
  /** The path as the go command knows it. */
  importPath?: string;
  modulePath?: string;
  /** The `26` of go.mod's `go 1.26`. */
  goMinor?: number;
  /** These names are declared at the package's top level. */
  declared: ReadonlySet<string>;
  /** These packages import this one, and so cannot be imported by it. */
  importers: ReadonlySet<string>;
}

/** Tells whether a package is part of the user's own module. Without go.mod, its path has to tell. */
export function isOwnPackage(path: string, { path: own, modulePath }: HomePackage): boolean {
  const root = modulePath ?? own.split('/', 3).join('/');
  return path === 'main' || path === own || `${path}/`.startsWith(`${root}/`);
}

/** The names that the program has for packages, values and types. */
export interface Names {
  /** This maps an import path to its package's name, where that is known for sure. */
  packages: ReadonlyMap<string, string>;
  /** This maps a value to the constant that equals it, or to the flags that add up to it. */
  constants: ReadonlyMap<GoType, ReadonlyMap<Integer, GlobalName[]>>;
  /** This maps an address to a variable that points at it, such as `io.EOF` or `time.Local`. */
  globals: ReadonlyMap<Integer, GlobalName>;
  /** The program's own tables have these texts for integers, such as error numbers. */
  integerTexts: ReadonlyMap<GoType, ReadonlyMap<Integer, string>>;
  /** The error numbers among the values are those of Windows. */
  isWindows?: boolean;
  /** The `26` of the Go 1.26 that built the program. */
  toolchainMinor?: number;
  /** These types of the home package are declared inside functions. */
  localTypes: readonly GoType[];
  /** These variables hold an error, by its type and its data word. The best name comes first. */
  sentinels?: ReadonlyMap<GoType, ReadonlyMap<Integer, Sentinel[]>>;
  /** These types of wrapped errors have a `Format` method, which `fmt` prefers to `Error`. */
  formatters?: ReadonlySet<GoType>;
  /** A literal may need to import these packages, whether or not their names are known. */
  paths?: ReadonlySet<string>;
}

/** Adds the names that a page has brought. A name holds for the whole process, so none is replaced. */
export function absorbNames(names: Names, more: Names): void {
  const add = <Key, Name>(to: ReadonlyMap<Key, Name>, from: ReadonlyMap<Key, Name>): void => {
    for (const [key, name] of from) if (!to.has(key)) (to as Map<Key, Name>).set(key, name);
  };
  const addByType = <Name>(
    to: ReadonlyMap<GoType, ReadonlyMap<Integer, Name>>,
    from: typeof to,
  ): void => {
    for (const [type, byValue] of from) add(to.get(type) ?? new Map(), byValue);
    add(to, from);
  };
  add(names.packages, more.packages);
  add(names.globals, more.globals);
  addByType(names.constants, more.constants);
  addByType(names.integerTexts, more.integerTexts);
  for (const type of more.formatters ?? [])
    (names.formatters as Set<GoType> | undefined)?.add(type);
  names.isWindows ??= more.isWindows;
}

/** A package's variable that holds an error for others to compare with. */
export interface Sentinel extends GlobalName {
  /** The variable's type is `error`, another interface, or the pointer that it holds. */
  declaredAs: 'error' | 'interface' | 'pointer';
}
