// In the panel, the first screen goes to the user's own data. So a library's internals and runs of
// equal elements are in folds that start closed.

import { hex } from '../../go/quote';
import { isLibraryInternals } from '../../libraries/summaries';
import { RAW } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { runLength } from '../../snapshot/values/runs';
import type { ListValue, Value } from '../../snapshot/values/values';
import type { Writer } from '../document/writer';
import { ROW_BYTES } from '../styles/spew/hexdump';
import type { RenderContext } from './context';

/** A shorter run of equal elements is not worth a fold. */
const MIN_RUN = 6;

/** Returns the summary of a container's fold if that starts closed. An empty one leaves it to the page. */
export function closedSummary(
  { value, parent, flags }: ValuePath,
  { hints, snapshot, settings }: RenderContext,
): string | undefined {
  if (!hints || !parent || flags & RAW) return undefined;
  // Whoever turns methods off wants the fields of a time or an error.
  if (value.kind === 'struct')
    return settings.methods !== 'off' && isLibraryInternals(value, snapshot.site.home)
      ? '…'
      : undefined;
  const isOneRun =
    value.kind === 'bytes' && value.length > 4 * ROW_BYTES && runLength(value, 0) === value.length;
  return isOneRun ? `${value.length.toLocaleString('en')} × 0x${hex(value.data[0], 2)}` : undefined;
}

/** Folds each run of equal elements of one list behind its first. */
export class RunFolds {
  /** The open fold ends after the element with this index. */
  private last = -1;

  private constructor(
    private readonly out: Writer,
    private readonly list: ListValue,
  ) {}

  /** `shown` counts the members that are written, which in a hexdump are rows and not elements. */
  static of(value: Value, shown: number, { hints, out }: RenderContext): RunFolds | undefined {
    const mayHaveRuns = value.kind === 'list' && shown === value.items.length && shown >= MIN_RUN;
    return hints && mayHaveRuns ? new RunFolds(out, value) : undefined;
  }

  afterElement(index: number): void {
    if (index === this.last) this.end();
    else if (index > this.last) {
      const length = runLength(this.list, index);
      if (length < MIN_RUN) return;
      this.out.openFold(`× ${length.toLocaleString('en')}`);
      this.last = index + length - 1;
    }
  }

  end(): void {
    if (this.last >= 0) this.out.closeFold();
    this.last = -1;
  }
}
