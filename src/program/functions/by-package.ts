import { getOrMake } from '../../base/collections';
import { escapePath, splitSymbol } from '../../go/symbols';
import type { FunctionTable } from './table';

export interface LinkedFunction {
  /** This is the linker's name after the package, as in `(*Order).Total`. */
  name: string;
  /** Go records the line of the keyword `func` since 1.20. */
  startLine?: number;
  /** The function has code from these lines of these files, its own and those that it inlines. */
  lines: ReadonlyMap<string, number[]>;
}

/** The functions that the linker kept, by package. Only those of the packages asked for are decoded. */
export class FunctionsByPackage {
  private names?: Buffer;
  private paths?: Set<string>;
  private recordsByName?: Map<number, number>;
  private readonly decoded = new Map<string, LinkedFunction[]>();

  constructor(private readonly table: FunctionTable) {}

  packagePaths(): Iterable<string> {
    return (this.paths ??= new Set(
      this.allRecords().map((record) => splitSymbol(this.table.nameOf(record)).path),
    ));
  }

  inPackage(path: string): LinkedFunction[] {
    const { table } = this;
    return getOrMake(this.decoded, path, () =>
      this.namesStartingWith(`${escapePath(path)}.`)
        .flatMap((offset) => this.recordNamed(offset) ?? [])
        .sort((a, b) => a - b)
        .map((record) => ({ record, symbol: splitSymbol(table.nameOf(record)) }))
        .filter(({ symbol }) => symbol.path === path)
        .map(({ record, symbol }) => ({
          name: symbol.name,
          startLine: table.startLineOf(record),
          lines: table.linesOf(record),
        })),
    );
  }

  /** A generic function lies with any package that uses it, so all names are searched. */
  private namesStartingWith(prefix: string): number[] {
    const names = (this.names ??= this.table.allNames());
    const offsets: number[] = [];
    for (let at = names.indexOf(prefix); at >= 0; at = names.indexOf(prefix, at + 1))
      if (at === 0 || names[at - 1] === 0) offsets.push(at);
    return offsets;
  }

  /**
   * The names are in the order of the rows, so a binary search finds most. A function that is inlined
   * has its name where that first happens, and may have no row at all.
   */
  private recordNamed(offset: number): number | undefined {
    const { table } = this;
    for (let low = 0, high = table.count; low < high && !this.recordsByName;) {
      const middle = Math.floor((low + high) / 2);
      const record = table.recordOf(middle);
      const found = table.nameOffsetOf(record);
      if (found === offset) return record;
      if (found < offset) low = middle + 1;
      else high = middle;
    }
    this.recordsByName ??= new Map(
      this.allRecords().map((record) => [table.nameOffsetOf(record), record]),
    );
    return this.recordsByName.get(offset);
  }

  private allRecords(): number[] {
    return Array.from({ length: this.table.count }, (_, row) => this.table.recordOf(row));
  }
}
