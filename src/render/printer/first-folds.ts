// In the panel, the first screen goes to the program's data. So a library's bookkeeping, its zero
// fields and runs of equal elements are in folds that start closed.

import { getOrMake } from '../../base/collections';
import { hex } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { isExportedField, isLibraryInternals } from '../../libraries/summaries';
import { DataFields } from '../../meaning/outline/data-fields';
import { libraryOf } from '../../meaning/outline/data-ranks';
import { isBackLink } from '../../meaning/outline/links';
import { NeedsWholeValue, PAGE_MEMBERS } from '../../snapshot/pages/page-source';
import { arePaged } from '../../snapshot/pages/visible-pages';
import { CONTENTS_SLOT, RAW } from '../../snapshot/paths/value-path';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import { runLength } from '../../snapshot/values/runs';
import type { GoType } from '../../snapshot/values/types';
import type { ListValue, StructValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Writer } from '../document/writer';
import { ROW_BYTES } from '../styles/spew/hexdump';
import type { RenderContext } from './context';

/** A shorter run of equal elements is not worth a fold. */
const MIN_RUN = 6;
/** A slice that starts with a page of equal elements is decoded whole to count them, up to this length. */
const MAX_COUNTED_RUN = 200_000;
/** A struct with fewer fields shows them all. In a larger one, a run of this many can be folded. */
const [MIN_FIELDS, MIN_FIELD_RUN] = [8, 2];

/** The members that are folded behind the one before them. */
interface Run {
  length: number;
  summary: string;
}

/** Says which parts of one root are in folds that start closed. */
export class FirstFolds {
  private data?: DataFields;
  /** For a library's struct, this tells of each field whether it is bookkeeping. Other types have none. */
  private readonly bookkeeping = new Map<GoType, boolean[]>();

  constructor(
    private readonly root: Value,
    private readonly context: RenderContext,
  ) {}

  /** Returns the summary of a container's fold if that starts closed. An empty one leaves it to the page. */
  closedSummary({ value, parent, flags, slot }: ValuePath): string | undefined {
    const { hints, snapshot } = this.context;
    if (!hints || !parent || flags & RAW) return undefined;
    if (
      value.kind === 'bytes' &&
      value.length > 4 * ROW_BYTES &&
      runLength(value, 0) === value.length
    )
      return `${value.length.toLocaleString('en')} × 0x${hex(value.data[0], 2)}`;
    const fields = this.bookkeepingOf(value.type);
    if (fields.length > 0 && isLibraryInternals(value, snapshot.site.home)) {
      const entry = libraryType(value.type);
      if (entry?.isInternals ?? entry?.isResource ?? fields.every(Boolean)) return '…';
    }
    const isBookkeeping = slot !== CONTENTS_SLOT && this.bookkeepingOf(parent.value.type)[slot];
    return isBookkeeping || (fields.length > 0 && isZero(value)) ? '' : undefined;
  }

  runsIn({ value, flags }: ValuePath, members: Members): RunFolds | undefined {
    const { hints, out } = this.context;
    // In a hexdump, the members are rows and not elements.
    const shown = members.count;
    if (!hints || out.windows?.isForSearch || out.windows?.isNarrow) return undefined;
    if (value.kind === 'list' && arePaged(members)) {
      const startsWithRun = value.type.kind === 'slice' && runLength(value, 0) === PAGE_MEMBERS;
      if (startsWithRun && shown <= MAX_COUNTED_RUN) throw new NeedsWholeValue();
      return new RunFolds(out, (index) => equalElementsInPage(members.at(index)));
    }
    if (value.kind === 'list' && shown === value.items.length && shown >= MIN_RUN)
      return new RunFolds(out, (index) => equalElementsAfter(value, index));
    if (
      value.kind !== 'struct' ||
      shown !== value.fields.length ||
      shown < MIN_FIELDS ||
      flags & RAW
    )
      return undefined;
    const isDull = this.bookkeepingOf(value.type).map(
      (is, slot) => is || isZero(value.fields[slot]),
    );
    // Whoever opens a struct with nothing else in it wants these fields.
    if (isDull.every(Boolean)) return undefined;
    return new RunFolds(out, (index) => dullFieldsAfter(value, isDull, index));
  }

  /** A field is bookkeeping if it leads back to a parent, or is unexported and leads to no data. */
  private bookkeepingOf(type: GoType): boolean[] {
    return getOrMake(this.bookkeeping, type, () => {
      const { snapshot, settings } = this.context;
      // Whoever turns methods off wants the fields of a time or an error.
      if (settings.methods === 'off' || !libraryOf(type, snapshot.site.home)) return [];
      return type.fields.map(
        (field) =>
          isBackLink(type, field) ||
          (!isExportedField(field) &&
            !(this.data ??= DataFields.of(this.root, snapshot)).has(field)),
      );
    });
  }
}

function equalElementsAfter(list: ListValue, index: number): Run | undefined {
  const count = runLength(list, index);
  if (count < MIN_RUN) return undefined;
  return { length: count - 1, summary: `× ${count.toLocaleString('en')}` };
}

/** A run that touches an end of its page may go on beyond it, so its count is not known. */
function equalElementsInPage({ parent, slot }: ValuePath): Run | undefined {
  const page = parent?.value as ListValue;
  const run = slot > 0 || !page.first ? equalElementsAfter(page, slot) : undefined;
  const isEnclosed = run && slot + run.length < PAGE_MEMBERS - 1;
  return isEnclosed && (slot === 0 || runLength(page, slot - 1) === 1) ? run : undefined;
}

function dullFieldsAfter(struct: StructValue, isDull: boolean[], index: number): Run | undefined {
  let length = 0;
  while (isDull[index + 1 + length]) length++;
  if (length < MIN_FIELD_RUN) return undefined;
  const areZero = struct.fields.slice(index + 1, index + 1 + length).every((each) => isZero(each));
  return { length, summary: `+ ${length} ${areZero ? 'zero' : 'more'} fields` };
}

/** Folds each run of one container's members. */
export class RunFolds {
  /** The run that was found last ends with the member at this index. */
  private last = -1;
  private isOpen = false;

  constructor(
    private readonly out: Writer,
    private readonly runAfter: (index: number) => Run | undefined,
  ) {}

  /** The open fold ends with the member at this index, which therefore has to be written. */
  get openUntil(): number {
    return this.isOpen ? this.last : -1;
  }

  /** The members from `rangeEnd` on are left out, and only a long run is followed into those. */
  afterMember(index: number, rangeEnd: number): void {
    if (index === this.last) this.end();
    else if (index > this.last) {
      const run = this.runAfter(index);
      if (!run) return;
      this.last = index + run.length;
      this.isOpen = this.last < rangeEnd || run.length >= PAGE_MEMBERS;
      if (this.isOpen) this.out.openFold(run.summary);
    }
  }

  end(): void {
    if (this.isOpen) this.out.closeFold();
    this.isOpen = false;
  }
}
