import type { GlobalName } from '../go/symbols';
import type { GoType } from './values/types';
import type { Integer, Value } from './values/values';

/** A graph of typed values from one stop. Nothing changes it once capture has ended. */
export interface Snapshot {
  /** Empty if the root is a struct of all of a frame's variables. */
  expression: string;
  /** How many values were read. */
  size: number;
  root: Value;
  address?: number;
  /** Set if the root is a struct of several expressions' values: their addresses. */
  several?: (number | undefined)[];
  /** It is of another language than Go, and has no addresses. */
  isForeign?: boolean;
  site: Site;
  names: Names;
  /** What the reader could not vouch for, beyond the gaps marked in place. */
  caveats: string[];
}

/** Where the program stood. */
export interface Site {
  functionName: string;
  file?: string;
  line: number;
  home: HomePackage;
}

/** The package that source is written for. What its files would tell is absent without them. */
export interface HomePackage {
  /** As the linker knows it: `main` for a command. */
  path: string;
  name: string;
  /** As the go command knows it. */
  importPath?: string;
  /** The `26` of go.mod's `go 1.26`. */
  goMinor?: number;
  /** The names declared at the package's top level. */
  declared: ReadonlySet<string>;
  /** The packages that import this one, and so cannot be imported by it. */
  importers: ReadonlySet<string>;
}

/** What the program calls things. */
export interface Names {
  /** By import path, for the packages whose name is known for sure. */
  packages: ReadonlyMap<string, string>;
  /** The constant that equals a value, or the flags that add up to it. */
  constants: ReadonlyMap<GoType, ReadonlyMap<Integer, GlobalName[]>>;
  /** The variables, such as `io.EOF` and `time.Local`, that point at an address. */
  globals: ReadonlyMap<Integer, GlobalName>;
  /** The texts that the program's own tables have for integers, such as error numbers. */
  integerTexts: ReadonlyMap<GoType, ReadonlyMap<Integer, string>>;
  /** The home package's types that are declared inside functions. */
  localTypes: readonly GoType[];
}
