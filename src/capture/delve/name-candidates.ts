import { libraryType } from '../../libraries/registry';
import type { SeenValues } from '../../libraries/toolkit/program';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, Integer } from '../../snapshot/values/values';

/** A type with more distinct values than this is taken to hold plain numbers, not constants. */
const MAX_CONSTANTS = 64;
const MAX_CELLS = 10_000;

/** Collects the values of a capture that the program may have names for. */
export class NameCandidates {
  readonly byType = new Map<GoType, SeenValues>();

  integer(type: GoType, value: Integer): void {
    if (type.syntax.form !== 'named' || !type.syntax.path) return;
    const { integers } = this.of(type);
    if (integers.size < MAX_CONSTANTS) integers.add(value);
  }

  cell(type: GoType, cell: Cell): void {
    if (!libraryType(type)?.findNames) return;
    const { cells } = this.of(type);
    if (cells.length < MAX_CELLS) cells.push(cell);
  }

  private of(type: GoType): SeenValues {
    let seen = this.byType.get(type);
    if (!seen) this.byType.set(type, (seen = { type, cells: [], integers: new Set() }));
    return seen;
  }
}
