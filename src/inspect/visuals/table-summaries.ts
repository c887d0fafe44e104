// Summarises and plots a column over the rows that pass the filters.

import { ColumnCells } from '../../render/table/cells';
import { ColumnMeaning } from '../../render/table/column-meaning';
import type { Column } from '../../render/table/columns';
import { isPlottable, plotOf } from '../../render/table/plots';
import { Statistics } from '../../render/table/statistics';
import type { ColumnSummary, Plot } from '../../render/table/view-model';
import { range } from './row-order';
import type { Arranged } from './table-order';
import { counted, MAX_HELD_ROWS } from './table-scan';
import type { TableScan } from './table-scan';

/** Of more rows than can be held, this many are summarised unasked. */
const FIRST_ROWS = 10_000;

export interface Description {
  summary: ColumnSummary;
  plot?: Plot;
}

export interface SummaryOptions {
  /** All rows are wanted, however many there are. */
  isOfAll?: boolean;
  signal?: AbortSignal;
  onProgress?(soFar: Description): void;
}

/** A summary, with the cells that a plot is made of. */
export interface Summarised {
  summary: ColumnSummary;
  cells: ColumnCells;
  rows: number[];
  /** The cells are those of one row in this many. */
  stride?: number;
}

export async function summarised(
  scan: TableScan,
  column: Column,
  { rows: passing, order }: Arranged,
  options: SummaryOptions,
): Promise<Summarised> {
  const [{ data }, { signal, isOfAll }] = [scan, options];
  const isPartial = data.isLong && passing.length > MAX_HELD_ROWS;
  if (isPartial && isOfAll) return inBatches(scan, column, passing, options);
  const indexes = isPartial ? passing.slice(0, FIRST_ROWS) : order.slice();
  let cells = data.isLong
    ? (await scan.cellsAt(indexes, [column], false, signal))[0]
    : await data.cellsOf(column, false, signal);
  if (data.isLong && cells.meaning.isEmpty)
    cells = await data.keyed(cells.cells, new ColumnMeaning(cells.cells), signal);
  const rows = data.isLong ? range(0, indexes.length) : indexes;
  const statistics = new Statistics(cells.meaning);
  const add = (at: number): void => statistics.add(cells.keys[rows[at]], cells.cells[rows[at]]);
  await data.subject.paced(rows.length, add, signal);
  const { summary } = statistics;
  return { summary: isPartial ? { ...summary, outOf: passing.length } : summary, cells, rows };
}

async function inBatches(
  scan: TableScan,
  column: Column,
  passing: Arranged['rows'],
  { signal, onProgress }: SummaryOptions,
): Promise<Summarised> {
  const purpose = { doing: 'Summarising', undo: { sort: null } };
  const meaning = await scan.meaningOf(column, { signal }, purpose);
  const statistics = new Statistics(meaning, MAX_HELD_ROWS);
  const stride = Math.ceil(passing.length / MAX_HELD_ROWS);
  const plotted = new ColumnCells([], meaning, []);
  const report = (): void =>
    onProgress?.({ summary: { ...statistics.summary, outOf: passing.length } });
  for (const batch of scan.batches(passing, { signal, onProgress: report }, purpose)) {
    const [{ cells, keys }] = await scan.cellsAt(batch, [column], false, signal);
    for (const [at, key] of keys.entries()) {
      if (statistics.count % stride === 0) {
        plotted.cells.push(cells[at]?.kind === 'scalar' ? cells[at] : undefined);
        plotted.keys.push(key);
      }
      statistics.add(key, cells[at]);
    }
  }
  const rows = range(0, plotted.keys.length);
  return { summary: statistics.summary, cells: plotted, rows, stride };
}

export async function described(
  { summary, cells, rows, stride = 1 }: Summarised,
  kind?: Plot['kind'],
): Promise<Description> {
  const canPlot = rows.some((row) => isPlottable(cells.keys[row], cells.meaning));
  const plot = kind && canPlot ? await plotOf(kind, cells, rows) : undefined;
  if (plot && summary.outOf) plot.scope = `the first ${counted(rows.length, 'row')}, unsorted`;
  if (plot && stride > 1) plot.scope = `one row in ${stride.toLocaleString('en')}, unsorted`;
  if (plot?.kind === 'line') plot.x = plot.x.map((at) => at * stride);
  return { summary, plot };
}
