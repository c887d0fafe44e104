import type { Row } from '../session/stop';
import type { Lister } from './lister';

/** A row, and an expression that leads to its very value and runs none of the program's code. */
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

/** What a value holds. There may be fewer members than `length`. */
export type Listing = { length: number } & (
  | { form: 'list' | 'set' | 'bytes'; members: (LocatedRow | undefined)[] }
  | { form: 'record'; members: LocatedRow[]; names: string[] }
  | { form: 'map'; members: LocatedRow[]; keys: LocatedRow[] }
);

/** How one debugger shows values. */
export interface Dialect {
  /** The debug types that it is for. */
  types: RegExp;
  /** For the user, with every value. */
  caveat?: string;
  /** The debugger may cut a text in every context, so getting it twice does not show that it is whole. */
  mayAlwaysCut?: boolean;
  /** Nothing, for a value that has to be listed. */
  leaf(row: Row): Leaf | undefined;
  /** If a leaf's text may lack a part: how much of its start is sure, and what to evaluate for all. */
  doubt(row: Row, expression: string): { sure: number; whole: string } | undefined;
  /** Nothing, if the row's text is all that there is. `most` is what the budget has left. */
  list(lister: Lister, source: LocatedRow, most: number): Promise<Listing | undefined>;
  /** A key that two rows share if, and only if, they show the same object. */
  identity?(row: Row): string | undefined;
  /** An expression for a text: for each given expression the index of the first with the same object, or -1. */
  sameObjects?(expressions: string[]): string;
  /** Whether a row of a scope, or of an object, is the debugger's own and no data. */
  isSynthetic(row: Row): boolean;
  /** Whether a path's step into a map can be written as `[key]`. */
  indexesMaps?: boolean;
}
