// A list of pointers is the commonest large value, so this allocates as little as it can per pointer.

import { libraryType } from '../../../libraries/registry';
import { isAddress } from '../../../program/memory/memory';
import type { Range } from '../../../program/memory/memory';
import type { GoType } from '../../../snapshot/values/types';
import { missing } from '../../../snapshot/values/values';
import type { Cell, Gap, Integer, Value } from '../../../snapshot/values/values';
import type { ValueReader } from './reader';
import { PENDING } from './schedule';
import type { Job } from './schedule';

/** The targets of the pointers to one type. Each address has one cell. */
export class Targets {
  private readonly cells = new Map<Integer, Cell>();
  private readonly pending: Value;
  private readonly mayHaveNames: boolean;
  private readonly isInternals: boolean;

  constructor(
    readonly reader: ValueReader,
    readonly type: GoType,
  ) {
    this.pending = missing(type, PENDING);
    this.mayHaveNames = reader.candidates.wantsCellsOf(type);
    this.isInternals = libraryType(type)?.isInternals === true;
  }

  known(address: Integer): Cell | undefined {
    return this.cells.get(address);
  }

  /** `pointer` is the type of the pointer that leads there. */
  cellAt(address: Integer, pointer: GoType): Cell {
    const known = this.cells.get(address);
    if (known) return known;
    const { reader, type } = this;
    const cell: Cell = { address, value: this.pending };
    this.cells.set(address, cell);
    if (isAddress(address) && !reader.isLarge(type))
      reader.schedule.add(new CellJob(this, cell, address));
    else reader.at(address, type, (value) => (cell.value = value));
    if (this.mayHaveNames) reader.candidates.cell(pointer, cell);
    return cell;
  }

  /** Decodes a target whose memory has been fetched. */
  loaded(address: number): Value {
    const { reader, type } = this;
    const { paging, hasMetStruct } = reader;
    if (!this.isInternals || !paging?.leavesInternals || !hasMetStruct)
      return reader.loaded(address, type);
    return reader.passingOver(paging.passOver, () => reader.loaded(address, type));
  }
}

class CellJob implements Job {
  constructor(
    private readonly targets: Targets,
    private readonly cell: Cell,
    private readonly address: number,
  ) {}

  get needs(): Range[] {
    return [{ address: this.address, size: this.targets.type.size }];
  }

  run(): void {
    const { targets } = this;
    const value = (this.cell.value = targets.loaded(this.address));
    // A C `char` is the start of a string only if it is reached through a pointer.
    if (value.kind === 'int') targets.reader.hidden.readByLibrary(value, this.address);
  }

  abandon(gap: Gap): void {
    this.cell.value = missing(this.targets.type, gap);
  }
}
