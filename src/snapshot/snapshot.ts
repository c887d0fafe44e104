import type { Value } from './values';

/** A graph of typed values from one stop. Nothing changes it once capture has ended. */
export interface Snapshot {
  expression: string;
  root: Value;
  site: Site;
  /** Package names by import path, for the packages whose name is known for sure. */
  packageNames: ReadonlyMap<string, string>;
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

/** The package of the stopped function. */
export interface HomePackage {
  path: string;
  name: string;
}
