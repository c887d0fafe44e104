// Applies a table's filters. One that is not understood keeps all rows, and says why.

import { commentText } from '../../go/quote';
import type { Column } from '../../render/table/columns';
import { parseFilter } from '../../render/table/filter';
import type { Filter } from '../../render/table/filter';
import type { TableChoices } from './table-choices';
import type { TableData } from './table-data';

/** A column's own filter is Go too, if it selects from the row. */
const USES_ROW = /(?<![\p{L}\p{N}_."])row(\.[\p{L}_(]|\[|\)| *[<>=!%])/u;

interface Filtered {
  rows: number[];
  /** The sentences for the user, by the id of the column. That of the filter in Go is under `undefined`. */
  problems: Map<string | undefined, string>;
}

export async function filteredRows(
  data: TableData,
  choices: TableChoices,
  signal?: AbortSignal,
): Promise<Filtered> {
  const result: Filtered = {
    rows: Array.from({ length: data.count }, (_, row) => row),
    problems: new Map(),
  };
  const apply = ({ passes, problem }: Filter, column?: Column): void => {
    const name = column ? `The filter of ${commentText(column.label)}` : 'The filter in Go';
    if (passes) result.rows = result.rows.filter(passes);
    if (problem)
      result.problems.set(column?.id, `${name}${passes ? '' : ' is not applied'}: ${problem}`);
  };
  if (choices.where) apply(await filterInGo(choices.where, data, signal));
  for (const [id, source] of choices.filters) {
    const column = choices.known.get(id);
    if (!column || !source.trim()) continue;
    const cells = await data.cellsOf(column, true);
    const isGo =
      USES_ROW.test(source) &&
      !cells.cells.some(
        (cell) => cell?.whole.includes(source.trim()) || cell?.text === source.trim(),
      );
    const filter = isGo ? await filterInGo(source, data, signal) : parseFilter(source, cells);
    const cut = isGo ? 0 : cells.cells.filter((cell) => cell?.isCut).length;
    if (cut > 0) filter.problem ??= `it sees only the start of ${counted(cut, 'long cell')}.`;
    apply(filter, column);
  }
  return result;
}

async function filterInGo(code: string, data: TableData, signal?: AbortSignal): Promise<Filter> {
  const results = await data.resultsOf(code, signal);
  if (typeof results === 'string') return { problem: `${results}.` };
  const values = results.filter((result) => typeof result !== 'string');
  const other = values.find(({ kind }) => kind !== 'bool');
  if (other?.kind === 'missing') return { problem: 'its result is redacted, or was not read.' };
  if (other)
    return {
      problem: `its result is of the type ${other.type.name}, not bool. Add it as a column to see that.`,
    };
  const cause = results.find((result) => typeof result === 'string');
  return {
    passes: (row) => {
      const result = results[row];
      return typeof result !== 'string' && result.kind === 'bool' && result.value;
    },
    problem:
      cause &&
      `it leaves out ${counted(results.length - values.length, 'row')} for which it has no value, as ${cause}.`,
  };
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
