// A long slice, array or map is kept as bytes, and decoded a page at a time. A page is a list or a map
// of its own. It never changes, and shares with the value that holds it whatever both refer to.

import type { Names, Snapshot } from '../snapshot';
import type { Collection, Gap, Value } from '../values/values';

export const PAGE_MEMBERS = 256;
/** A collection with no more members than this never has pages. */
export const SHORT_COLLECTION = 2 * PAGE_MEMBERS;
/** A collection with more members than this has pages, and the panel writes only some of them. */
export const LONG_COLLECTION = 1000;
/** In a sorted map's pages, keys that agree on this many bytes may be in either order. */
export const SORTED_KEY_BYTES = 1024;

/** Code that knows nothing of pages sees this gap after a long collection's first members, and within a library's internals. */
export const IN_PAGES: Gap = { reason: 'budget', detail: 'not decoded yet' };
/** It sees this one if the collection is longer than `maxNodes`, and so would be cut even without pages. */
export const ONLY_IN_PAGES: Gap = { reason: 'budget', detail: 'more members than maxNodes' };

/** The evaluator declines with this reason when it meets `IN_PAGES`. */
export const READS_PAGES = 'it reads a long collection that is not decoded yet';

/** A page as it was read. Only `VisiblePages` may look at one, as it has not passed redaction. */
export interface RawPage extends Pick<Snapshot, 'size' | 'caveats'> {
  members: Collection;
  names: Names;
}

/** The bytes of a collection's members. They have not passed redaction, and so would tell whether a secret has changed. */
export interface ComparableBytes {
  /** Counts members from `from` on that are sure to equal those of `other` from `otherFrom` on. It may stop early. */
  countEqual(
    from: number,
    other: ComparableBytes,
    otherFrom: number,
    most: number,
  ): Promise<number>;
}

export interface PageSource {
  readonly bytes: ComparableBytes;
  /** The pages are a map's, and have its entries in the natural order of their keys. */
  readonly isSorted: boolean;
  /** A page whose bytes can no longer be had comes with a gap. */
  read(number: number): Promise<RawPage>;
}

/** A value is being decoded whole. If that is cancelled, it has a gap for the rest and is not kept. */
export interface Decoding {
  readonly values: number;
  cancel(): void;
}

/** The bytes behind a snapshot that has pages. */
export interface KeptBytes {
  readonly size: number;
  readonly decodings: ReadonlySet<Decoding>;
  /** Fetches the bytes of the pages, so that those can still be decoded once the program has resumed. */
  fetchAll(isCompared?: boolean): Promise<void>;
  /** Decodes a snapshot or a part of it with no pages, as far as `maxNodes` goes. */
  whole(snapshot: Snapshot): Promise<Snapshot>;
}

export type PagedCollection = Collection & { pages: PageSource };

export function hasPages(value: Value): value is PagedCollection {
  return (value.kind === 'list' || value.kind === 'map') && value.pages !== undefined;
}

/** A text cannot be written from pages, as it depends on all of a collection's members at once. */
export class NeedsWholeValue extends Error {
  constructor(
    message = 'This needs all of a long collection at once. Make it the root, and try again.',
  ) {
    super(message);
  }
}

/** Throws `NeedsWholeValue` if a field was passed over. The recursion goes no deeper than the value's type does. */
export function requireFields(value: Value): void {
  if (value.kind === 'missing' && value.gap === IN_PAGES) throw new NeedsWholeValue();
  if (value.hidden?.kind === 'missing') requireFields(value.hidden);
  if (value.kind === 'struct') value.fields.forEach(requireFields);
  else if (value.kind === 'list' && value.type.kind === 'array') value.items.forEach(requireFields);
}
