// In the panel, the first screen goes to the user's own data. So a library's bookkeeping and runs of
// equal elements are in folds that start closed.

import { hex } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { isExportedField, isLibraryInternals } from '../../libraries/summaries';
import { DataFields } from '../../meaning/outline/data-fields';
import { libraryOf } from '../../meaning/outline/data-ranks';
import { isBackLink } from '../../meaning/outline/links';
import { CONTENTS_SLOT, RAW } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { runLength } from '../../snapshot/values/runs';
import type { Field } from '../../snapshot/values/types';
import type { ListValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Writer } from '../document/writer';
import { ROW_BYTES } from '../styles/spew/hexdump';
import type { RenderContext } from './context';

/** A shorter run of equal elements is not worth a fold. */
const MIN_RUN = 6;

/** Says which containers of one root have folds that start closed. */
export class FirstFolds {
  private data?: DataFields;

  constructor(
    private readonly root: Value,
    private readonly context: RenderContext,
  ) {}

  /** Returns the summary of a container's fold if that starts closed. An empty one leaves it to the page. */
  closedSummary(path: ValuePath): string | undefined {
    const { value, parent, flags } = path;
    const { hints, snapshot, settings } = this.context;
    if (!hints || !parent || flags & RAW) return undefined;
    if (
      value.kind === 'bytes' &&
      value.length > 4 * ROW_BYTES &&
      runLength(value, 0) === value.length
    )
      return `${value.length.toLocaleString('en')} × 0x${hex(value.data[0], 2)}`;
    // Whoever turns methods off wants the fields of a time or an error.
    if (settings.methods === 'off') return undefined;
    if (isLibraryInternals(value, snapshot.site.home) && !this.hasData(value)) return '…';
    const isUnused = libraryOf(value.type, snapshot.site.home) !== undefined && isZero(value);
    return isUnused || this.isBookkeeping(path) ? '' : undefined;
  }

  private hasData({ type }: Value): boolean {
    const entry = libraryType(type);
    return (
      !(entry?.isInternals ?? entry?.isResource) && type.fields.some((field) => this.isData(field))
    );
  }

  /** Tells whether a library's field leads back to a parent, or is unexported and leads to no data. */
  private isBookkeeping({ parent, field, slot }: ValuePath): boolean {
    const { type } = (parent as ValuePath).value;
    if (!field || slot === CONTENTS_SLOT) return false;
    if (!libraryOf(type, this.context.snapshot.site.home)) return false;
    return isBackLink(type, field) || (!isExportedField(field) && !this.isData(field));
  }

  private isData(field: Field): boolean {
    return (this.data ??= DataFields.of(this.root, this.context.snapshot)).has(field);
  }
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
