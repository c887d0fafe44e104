import { appendTo, getOrMake } from '../../base/collections';
import { splitSymbol } from '../../go/symbols';
import type { FunctionTable } from './table';

export interface LinkedFunction {
  /** This is the linker's name after the package, as in `(*Order).Total`. */
  name: string;
  /** Go records the line of the keyword `func` since 1.20. */
  startLine?: number;
  /** The function has code from these lines of these files, its own and those that it inlines. */
  lines: ReadonlyMap<string, number[]>;
}

/** The functions that the linker kept, by package. The whole table has to be loaded. */
export class FunctionsByPackage {
  private index?: Map<string, { name: string; record: number }[]>;
  private readonly decoded = new Map<string, LinkedFunction[]>();

  constructor(private readonly table: FunctionTable) {}

  packagePaths(): Iterable<string> {
    return this.byPackage().keys();
  }

  inPackage(path: string): LinkedFunction[] {
    return getOrMake(this.decoded, path, () =>
      (this.byPackage().get(path) ?? []).map(({ name, record }) => ({
        name,
        startLine: this.table.startLineOf(record),
        lines: this.table.linesOf(record),
      })),
    );
  }

  private byPackage(): NonNullable<typeof this.index> {
    if (this.index) return this.index;
    this.index = new Map();
    for (let row = 0; row < this.table.count; row++) {
      const record = this.table.recordOf(row);
      const { path, name } = splitSymbol(this.table.nameOf(record));
      appendTo(this.index, path, { name, record });
    }
    return this.index;
  }
}
