// Evaluated code pays for what it touches. A variable is first read only a little way. Where the code
// goes beyond that, the part that it wants is read by its address, and the code is run again. Code that
// keeps doing so is in a loop, so the reads then grow, and a loop over N values takes about log N of them.

import type { MemoryPart } from '../program/memory/parts';
import { IN_PAGES, READS_PAGES } from '../snapshot/pages/page-source';
import { READS_SECRET } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { GoType } from '../snapshot/values/types';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Gap, ListValue, Value } from '../snapshot/values/values';
import { decline, Declined } from './declined';
import type { MemoryReads, MemoryRequest } from './memory-reads';

/** A read that follows on from the end of another is this many times as large. */
const GROWTH_ONWARD = 4;
/** A read that the code has often gone beyond is made again, this many times as large. */
const GROWTH_IN_PLACE = 8;
/** A miss at the edge of what was read counts for this much, and a jump to an index or a key for one. */
const EDGE_MISS = 8;
const MISSES_BEFORE_GROWTH = 3 * EDGE_MISS;

/** A value, and the read that has it. */
interface ReadValue {
  read: Read;
  value: Value;
}

/** One request to the debugger's side, and what has come of it so far. */
export class Read {
  snapshot?: RedactedSnapshot;
  failure?: Declined;
  /** The read could take this many values. It is 0 until the read has been made. */
  size = 0;
  /** Only the address was wanted, so the snapshot's caveats say nothing of any result. */
  isOnlyForAddress = false;
  private misses = 0;

  constructor(
    private readonly reads: MemoryReads,
    readonly request: MemoryRequest,
  ) {}

  /** Gives the value of a read that has been made, and notes that the code has looked at it. */
  get loaded(): ReadValue | undefined {
    const { snapshot } = this;
    if (snapshot) this.reads.used?.add(snapshot);
    return snapshot && { read: this, value: snapshot.root };
  }

  /** Tells whether the read has left something out that a larger one would have. */
  get isCut(): boolean {
    return this.size < this.reads.limits.max && (this.snapshot?.size ?? 0) >= this.size;
  }

  /** Gives the read of a value that this one has left out, whether or not that has been made. */
  part(part: MemoryPart): Read | undefined {
    return this.reads.limits.readsParts
      ? this.reads.of({ kind: 'parts', parts: [part] })
      : undefined;
  }

  /** Throws `Waiting` for a part that this read has left out, or for all of it with a larger budget. */
  wait(part?: Read, isAtEdge = true, atLeast = 0): never {
    if (part?.failure) throw part.failure;
    // A part that is there has been cut short itself.
    if (!part || part.size > 0) return (part ?? this).grow();
    const { first, max } = this.reads.limits;
    this.misses += isAtEdge ? EDGE_MISS : 1;
    if (this.misses >= MISSES_BEFORE_GROWTH && this.size < max) this.grow();
    return this.reads.load(part, Math.max(atLeast, isAtEdge ? this.size * GROWTH_ONWARD : first));
  }

  /** Gives an element that was left out of a list at this address, or throws `Waiting` for it and those after it. */
  element(list: ListValue, address: number, index: number): ReadValue {
    const { size } = list.type.elem as GoType;
    const pages = this.reads.pagesOf(list.type.elem as GoType);
    const wanted = address + index * size;
    let before: Read | undefined = index === list.items.length ? this : undefined;
    let isBackwards = false;
    for (const [page, start] of pages) {
      const { root } = page.snapshot ?? {};
      const at = size > 0 ? (wanted - start) / size : 0;
      const items = root?.kind === 'list' ? root.items : [];
      if (items[at]) return { ...(page.loaded as ReadValue), value: items[at] };
      if (at === items.length && at > 0) before = page;
      isBackwards ||= at === -1;
    }
    const count = list.length - index;
    const page = this.part({
      type: this.reads.sliceType(list.type),
      words: [wanted, count, count],
    });
    if (page) pages.set(page, wanted);
    // Going backwards, each page has only one new element, so this read had better grow.
    return (before ?? this).wait(page, before !== undefined || isBackwards);
  }

  /** Throws `Waiting` for the same request with a larger budget, or declines if it has had the largest. */
  grow(): never {
    const { root } = this.snapshot ?? {};
    if (root && 'gap' in root && root.gap && root.gap.reason !== 'budget') declineGap(root.gap);
    if (this.size >= this.reads.limits.max) this.reads.declineAsTooMuch();
    this.misses = 0;
    return this.reads.load(this, this.size * GROWTH_IN_PLACE);
  }
}

/** Declines for a part of a snapshot that no further read can bring. */
export function declineGap(gap: Gap): never {
  const { reason, detail } = gap;
  if (reason === 'loading') decline(STILL_LOADING);
  if (reason === 'unreadable') decline(`it reads a part that is unreadable (${detail})`);
  if (reason === 'masked') decline(READS_SECRET);
  if (gap === IN_PAGES) throw new Declined(READS_PAGES, { cause: gap });
  throw new Declined('it reads a part that was not read', { cause: gap });
}
