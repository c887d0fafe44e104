import type { Row } from '../../session/stop';
import type { Lister } from './lister';

/** A row, with an expression that leads to that same value and runs none of the program's code. */
export interface LocatedRow {
  row: Row;
  expression?: string;
}

/** A value that is all in its row's text. */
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

/** The way in which one debugger shows values. */
export interface Dialect {
  /** This matches the debug types that the dialect is for. */
  types: RegExp;
  /** The user is told this with every value. */
  caveat?: string;
  /** The debugger may cut a text in every context, so the same text twice may still be cut. */
  mayAlwaysCut?: boolean;
  /** Gives the value that is in a row's text, or nothing if the value has to be listed. */
  leaf(row: Row): Leaf | undefined;
  /**
   * Gives a result if a leaf's text may be cut. `sure` is the length of the start that can be
   * trusted, and `whole` is an expression for the full text.
   */
  possibleCut(row: Row, expression: string): { sure: number; whole: string } | undefined;
  /**
   * Lists a value's members, or gives nothing if the row's text is all that there is. `maxMembers`
   * is what the budget has left.
   */
  list(lister: Lister, source: LocatedRow, maxMembers: number): Promise<Listing | undefined>;
  /** Gives a key that two rows share if, and only if, they show the same object. */
  identity?(row: Row): string | undefined;
  /**
   * Gives an expression whose value is a text of indexes between commas. For each of the given
   * expressions it has the index of the first with the same object, or -1.
   */
  sameObjects?(expressions: string[]): string;
  /** Tells whether a row of a scope or of an object is the debugger's own, and not data. */
  isSynthetic(row: Row): boolean;
  /** This is true if a path's step into a map can be written as `[key]`. */
  indexesMaps?: boolean;
}
