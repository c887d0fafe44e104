import type { Row } from '../../session/stop';
import type { Lister } from './lister';

/** A row, with an expression that leads to that same value and runs none of the program's code. */
export interface LocatedRow {
  row: Row;
  expression?: string;
}

/** A value that can be parsed from its row's text, with no need to list children. */
export type Leaf =
  | { form: 'nil' }
  | { form: 'bool'; value: boolean }
  | { form: 'int'; value: bigint }
  | { form: 'float'; value: number }
  /** `data` and `code` stand for a value of which the debugger gives only a description. */
  | { form: 'string' | 'bytes' | 'data' | 'code'; text: string };

/** The members of a value. There may be fewer of them than `length`. */
export type Listing = { length: number } & (
  | { form: 'list' | 'set' | 'bytes'; members: (LocatedRow | undefined)[] }
  | { form: 'record'; members: LocatedRow[]; names: string[] }
  | { form: 'map'; members: LocatedRow[]; keys: LocatedRow[] }
);

/** How one debugger shows values. */
export interface Dialect {
  /** Matches the debug types (`type` in launch.json) that the dialect is for. */
  types: RegExp;
  /** A warning that is shown with every value. */
  caveat?: string;
  /**
   * The debugger may truncate in every `evaluate` context, so a text that comes twice may still be
   * truncated.
   */
  mayAlwaysTruncate?: boolean;
  /** Returns the value that is in a row's text, or undefined if the value has to be listed. */
  leaf(row: Row): Leaf | undefined;
  /**
   * Returns undefined unless a leaf's text may be truncated. `trustedLength` is the length of the
   * prefix that is surely the value's, and `whole` is an expression for the full text.
   */
  possibleTruncation(
    row: Row,
    expression: string,
  ): { trustedLength: number; whole: string } | undefined;
  /**
   * Lists a value's members, or returns undefined if the row's text is all that there is. `maxMembers`
   * is what the budget has left.
   */
  list(lister: Lister, source: LocatedRow, maxMembers: number): Promise<Listing | undefined>;
  /** Returns a key that two rows share if, and only if, they show the same object. */
  identity?(row: Row): string | undefined;
  /**
   * Returns an expression that evaluates to a string of comma-separated indexes. For each of
   * `expressions`, that has the index of the first one with the same object, or -1 for a non-object.
   */
  sameObjects?(expressions: string[]): string;
  /** Tells whether a row of a scope or of an object is the debugger's own, and not data. */
  isSynthetic(row: Row): boolean;
  /** Whether the language can index a map as `m[key]`. */
  indexesMaps?: boolean;
}
