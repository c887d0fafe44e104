import { getOrMake } from '../../base/collections';
import { splitSymbol } from '../../go/symbols';
import { soundsLikeError } from '../../libraries/errors/sentinels';
import { libraryType } from '../../libraries/registry';
import type { SeenValues } from '../../libraries/toolkit/program';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, FuncValue, Integer, InterfaceValue } from '../../snapshot/values/values';

/** A type with more distinct values than this is taken to hold plain numbers, not constants. */
const MAX_CONSTANTS = 64;
const MAX_CELLS = 10_000;

/** Collects the values of a capture that the program may have names for. */
export class NameCandidates {
  readonly byType = new Map<GoType, SeenValues>();
  private readonly boxes: InterfaceValue[] = [];
  private readonly errorCells: { pointer: GoType; cell: Cell }[] = [];
  private readonly funcs: FuncValue[] = [];
  private readonly errorTypes = new Map<GoType, boolean>();

  integer(type: GoType, value: Integer): void {
    if (type.syntax.form !== 'named' || !type.syntax.path) return;
    const { integers } = this.of(type);
    if (integers.size < MAX_CONSTANTS) integers.add(value);
  }

  wantsCellsOf(type: GoType): boolean {
    return this.soundsLikeError(type) || libraryType(type)?.findNames !== undefined;
  }

  /** `pointer` is the type of the pointer that leads to the cell. */
  cell(pointer: GoType, cell: Cell): void {
    const { type } = cell.value;
    if (this.soundsLikeError(type)) this.errorCells.push({ pointer, cell });
    if (!libraryType(type)?.findNames) return;
    const { cells } = this.of(type);
    if (cells.length < MAX_CELLS) cells.push(cell);
  }

  box(box: InterfaceValue): void {
    this.boxes.push(box);
  }

  func(func: FuncValue): void {
    this.funcs.push(func);
  }

  functionPaths(): string[] {
    return this.funcs.map(({ name = '' }) => splitSymbol(name).path).filter(Boolean);
  }

  /** Returns the types of the errors that were met, by their data words in an interface. */
  async errorWords(
    hasErrorMethod: (type: GoType) => Promise<boolean>,
  ): Promise<Map<Integer, Set<GoType>>> {
    const words = new Map<Integer, Set<GoType>>();
    const add = (word: Integer | undefined, type: GoType): void => {
      if (word) getOrMake(words, word, () => new Set()).add(type);
    };
    for (const { pointer, cell } of this.errorCells) add(cell.address, pointer);
    const isError = new Map<GoType, boolean>();
    for (const { type, value, words: own } of this.boxes) {
      // Equal small integers in interfaces share one address, and are named by constants instead.
      if (value.kind === 'int') continue;
      const base = value.kind === 'pointer' ? value.target.value.type : value.type;
      if (type.name === 'error') isError.set(base, true);
      else if (!isError.has(base)) isError.set(base, isNamed(base) && (await hasErrorMethod(base)));
      if (isError.get(base)) add(own?.[1], value.type);
    }
    return words;
  }

  private soundsLikeError(type: GoType): boolean {
    return getOrMake(this.errorTypes, type, () => soundsLikeError(type));
  }

  private of(type: GoType): SeenValues {
    let seen = this.byType.get(type);
    if (!seen) this.byType.set(type, (seen = { type, cells: [], integers: new Set() }));
    return seen;
  }
}
