// Applies a table's filters. One that is not understood keeps all rows, and says why.

import { commentText } from '../../go/quote';
import { ColumnCells } from '../../render/table/cells';
import type { Column, RowResult } from '../../render/table/columns';
import { parseFilter, rowThatDecides } from '../../render/table/filter';
import type { Filter } from '../../render/table/filter';
import { allRows, range, RowList } from './row-order';
import type { RowOrder } from './row-order';
import type { TableChoices } from './table-choices';
import { counted } from './table-scan';
import type { Purpose, TableScan, Work } from './table-scan';

/** A column's own filter is Go too, if it selects from the row. */
const USES_ROW = /(?<![\p{L}\p{N}_."])row(\.[\p{L}_(]|\[|\)| *[<>=!%])/u;
/** In a long table, this many rows tell whether such a filter is only the text of a cell. */
const SAMPLE_ROWS = 1000;

export interface Filtered {
  rows: RowOrder;
  /** The sentences for the user, by the id of the column. That of the filter in Go is under `undefined`. */
  problems: Map<string | undefined, string>;
}

/** A filter that is not applied has no rows. */
interface Outcome {
  rows?: RowOrder;
  problem?: string;
}

export async function filteredRows(
  scan: TableScan,
  choices: TableChoices,
  work: Work,
): Promise<Filtered> {
  const { data } = scan;
  const result: Filtered = {
    rows: data.isLong ? allRows(data.count) : range(0, data.count),
    problems: new Map(),
  };
  const apply = ({ rows, problem }: Outcome, column?: Column): void => {
    const name = column ? `The filter of ${commentText(column.label)}` : 'The filter in Go';
    result.rows = rows ?? result.rows;
    if (problem)
      result.problems.set(column?.id, `${name}${rows ? '' : ' is not applied'}: ${problem}`);
  };
  const filtering = (purpose: Purpose): Filtering =>
    new Filtering(scan, result.rows, work, purpose);
  if (choices.where)
    apply(await filtering({ doing: 'Filtering', undo: { where: '' } }).inGo(choices.where));
  for (const [id, source] of [...choices.filters]) {
    const column = choices.known.get(id);
    if (!column || !source.trim()) continue;
    const doing = `Filtering by ${commentText(column.label)}`;
    apply(await filtering({ doing, undo: { filter: id, text: '' } }).by(column, source), column);
  }
  return result;
}

/** Applies one filter to the rows that have passed those before it. */
class Filtering {
  constructor(
    private readonly scan: TableScan,
    private readonly rows: RowOrder,
    private readonly work: Work,
    private readonly purpose: Purpose,
  ) {}

  async by(column: Column, source: string): Promise<Outcome> {
    const [{ data }, { signal }] = [this.scan, this.work];
    const all = data.isLong ? undefined : await data.cellsOf(column, true, signal);
    if (USES_ROW.test(source)) {
      const first = range(0, Math.min(data.count, SAMPLE_ROWS));
      const cells = all?.cells ?? (await data.glancesAt(first, [column], true, signal))[0];
      const text = source.trim();
      if (!cells.some((cell) => cell?.whole.includes(text) || cell?.text === text))
        return this.inGo(source);
    }
    if (!all) return this.inBatches(column, source);
    const { passes, problem } = parseFilter(source, all);
    return { rows: passes && (await this.where(passes)), problem: problem ?? cutCells(cutIn(all)) };
  }

  async inGo(code: string): Promise<Outcome> {
    const [{ scan, work }, { data }] = [this, this.scan];
    const tally = new GoResults();
    if (!data.isLong) {
      const { passes, problem } = tally.filterOf(await data.resultsOf(code, work.signal));
      return { rows: passes && (await this.where(passes)), problem };
    }
    const rows = new RowList();
    let problem: string | undefined;
    for (const batch of scan.batches(this.rows, work, this.purpose)) {
      const filter = tally.filterOf(await data.resultsAt(code, batch, work.signal));
      if (!filter.passes) return filter;
      for (const [at, row] of batch.entries()) if (filter.passes(at)) rows.push(row);
      ({ problem } = filter);
    }
    return { rows, problem };
  }

  private async where(passes: (row: number) => boolean): Promise<number[]> {
    const [rows, { subject }] = [this.rows.slice(), this.scan.data];
    const verdicts = await subject.paced(rows.length, (at) => passes(rows[at]), this.work.signal);
    return rows.filter((_, at) => verdicts[at]);
  }

  /** A cell that decides how the filter is read is added to each batch, and the batches before it are tried again. */
  private async inBatches(column: Column, source: string): Promise<Outcome> {
    const { scan, work, purpose } = this;
    const meaning = await scan.meaningOf(column, work, purpose);
    const known = new ColumnCells([], meaning, []);
    const attempt = async (): Promise<Outcome | undefined> => {
      const [rows, { passes: isApplied, problem }] = [new RowList(), parseFilter(source, known)];
      let cut = 0;
      for (const batch of scan.batches(this.rows, work, purpose)) {
        const [own] = await scan.cellsAt(batch, [column], true, work.signal);
        const decider = rowThatDecides(source, own, known);
        if (decider !== undefined) {
          known.cells.push(own.cells[decider]);
          return void known.keys.push(own.keys[decider]);
        }
        // Only a name or a text among the later cells could still give the filter a sense.
        if (!isApplied && meaning.scale !== 'text' && !meaning.remark) break;
        cut += cutIn(own);
        own.cells.push(...known.cells);
        own.keys.push(...known.keys);
        const { passes } = parseFilter(source, own);
        for (const [at, row] of batch.entries()) if (passes?.(at)) rows.push(row);
      }
      return { rows: isApplied && rows, problem: problem ?? cutCells(cut) };
    };
    for (;;) {
      const outcome = await attempt();
      if (outcome) return outcome;
    }
  }
}

/** Reads the results of Go code as a filter, and counts the rows that have none. */
class GoResults {
  private leftOut = 0;
  private cause?: string;

  filterOf(results: RowResult[] | string): Filter {
    if (typeof results === 'string') return { problem: `${results}.` };
    const values = results.filter((result) => typeof result !== 'string');
    const other = values.find(({ kind }) => kind !== 'bool');
    if (other?.kind === 'missing') return { problem: 'its result is redacted, or was not read.' };
    if (other)
      return {
        problem: `its result is of the type ${other.type.name}, not bool. Add it as a column to see that.`,
      };
    this.cause ??= results.find((result) => typeof result === 'string');
    this.leftOut += results.length - values.length;
    return {
      passes: (at) => {
        const result = results[at];
        return typeof result !== 'string' && result.kind === 'bool' && result.value;
      },
      problem:
        this.cause &&
        `it leaves out ${counted(this.leftOut, 'row')} for which it has no value, as ${this.cause}.`,
    };
  }
}

function cutIn({ cells }: ColumnCells): number {
  return cells.filter((cell) => cell?.isCut).length;
}

function cutCells(count: number): string | undefined {
  return count > 0 ? `it sees only the start of ${counted(count, 'long cell')}.` : undefined;
}
