import { Facet } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import type { DecorationSet, EditorView, ViewUpdate } from '@codemirror/view';
import type { Page, Remarks } from '../../protocol/messages';

const NO_REMARKS = { offsets: new Int32Array(), texts: [] };

export const EMPTY_PAGE: Page = {
  text: '',
  tokens: new Int32Array(),
  tokenNames: [],
  folds: new Int32Array(),
  closedFolds: NO_REMARKS,
  titles: NO_REMARKS,
  links: new Int32Array(),
  hints: NO_REMARKS,
  starts: new Int32Array(),
  keys: new Float64Array(),
  foldSizes: new Int32Array(),
  foldKinds: new Uint8Array(),
  changed: new Int32Array(),
  skips: [],
  longContainers: [],
};

/** The page's arrays of tokens, folds and links, which go with the editor's text. */
export const pageFacet = Facet.define<Page, Page>({ combine: (pages) => pages[0] ?? EMPTY_PAGE });

/** The host knows the text by this number. */
export const pageIdFacet = Facet.define<number, number>({ combine: (ids) => ids[0] ?? 0 });

/**
 * Returns the number of the first record that starts at or after `offset`. `records` is a flat array
 * with `width` numbers for each, sorted by the first of them, the record's start.
 */
export function firstFrom(records: Int32Array, width: number, offset: number): number {
  let low = 0;
  for (let high = records.length / width; low < high;) {
    const middle = (low + high) >> 1;
    if (records[middle * width] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns the text for exactly this offset, if there is one. */
export function remarkAt({ offsets, texts }: Remarks, offset: number): string | undefined {
  const index = firstFrom(offsets, 1, offset);
  return offsets[index] === offset ? texts[index] : undefined;
}

/** Makes a function that works on each of a page's arrays only once. */
export function oncePerArray<Result>(work: (array: Int32Array) => Result): typeof work {
  const results = new WeakMap<Int32Array, Result>();
  return (array) => {
    if (!results.has(array)) results.set(array, work(array));
    return results.get(array) as Result;
  };
}

/** Decorates the lines that are on screen, and no others. */
export function whileVisible(decorate: (view: EditorView) => DecorationSet): Extension {
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update: ViewUpdate) {
        if (update.viewportChanged || update.geometryChanged || update.transactions.length > 0)
          this.decorations = decorate(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
