// The reader's folds, cursor and scroll position pass from one text to the next by path.
//
// A page lists where each member starts, with a key made from its path. A fold takes the state of
// the old fold with the same key. An offset moves to the same line of the same member in the new
// text. If that member is gone, it moves to the nearest earlier one that is left, and failing that
// it keeps its line number. If a closed fold hides the result, it moves to that fold's first line.

import type { EditorState, Text, TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Page } from '../../protocol/messages';
import { foldBelow, foldsAround } from './folds/fold-tree';
import { foldState, setDepth, setFoldAnchor, setFolded } from './folds/folding';
import { firstFrom, pageFacet } from './page';

/** At most this many earlier members are tried instead of one that is gone. */
const MAX_FALLBACKS = 50;

export interface ReaderPosition {
  state: EditorState;
  /** The first line on screen starts at this offset. */
  top: number;
  /** This many pixels of that line are above the screen. */
  hidden: number;
  /**
   * A draft, which is shown while the value is still loading, lacks some folds. Their flags come
   * from this, the last complete text.
   */
  beforeDraft?: EditorState;
}

/** Returns the keys of the members that start on screen, or that the top line or the cursor is in. */
export function keysOnScreen(view: EditorView): number[] {
  const { starts, keys } = view.state.facet(pageFacet);
  const { top } = positionIn(view);
  const bottom = view.lineBlockAtHeight(view.scrollDOM.scrollTop + view.scrollDOM.clientHeight).to;
  const lastBy = (offset: number): number => firstFrom(starts, 1, offset + 1) - 1;
  const lines = view.viewportLineBlocks.filter(({ from }) => from >= top && from <= bottom);
  const nodes = lines.map(({ from }) => {
    const line = view.state.doc.lineAt(from);
    const node = lastBy(line.to);
    return starts[node] >= line.from || from === top ? node : -1;
  });
  return [...nodes, lastBy(view.state.selection.main.head)].flatMap((node) => keys[node] ?? []);
}

export function positionIn(view: EditorView): ReaderPosition {
  // The height is taken half a line down, so that a line that barely shows does not count.
  const height = view.scrollDOM.scrollTop + view.defaultLineHeight / 2 - view.documentPadding.top;
  const line = view.lineBlockAtHeight(height);
  const hidden = Math.min(height - view.defaultLineHeight / 2 - line.top, view.defaultLineHeight);
  return { state: view.state, top: line.from, hidden };
}

/**
 * Returns the transaction that restores a position in a new text. `folded` has default flags, which
 * are overwritten for each fold that the earlier text had too.
 */
export function returnTo(
  { state: before, top, hidden, beforeDraft }: ReaderPosition,
  after: EditorState,
  folded: Uint8Array,
  isScrolled: boolean,
): TransactionSpec {
  const [old, page] = [before, after].map((state) => state.facet(pageFacet));
  const { depth } = before.field(foldState);
  if (isScrolled && depth !== undefined) foldBelow(page.folds, depth, folded);
  for (const earlier of beforeDraft ? [beforeDraft, before] : [before])
    copyFlags(earlier, page, folded);
  const moved = (offset: number): number => {
    const target = sameLine(offset, old, before.doc, page, after.doc);
    const hidingFold = foldsAround(page.folds, target).find((fold) => folded[fold]);
    return hidingFold === undefined ? target : after.doc.lineAt(page.folds[hidingFold * 2]).from;
  };
  return {
    selection: { anchor: moved(before.selection.main.head) },
    effects: [
      setFolded.of(folded),
      setDepth.of(depth),
      setFoldAnchor.of(moved(top)),
      EditorView.scrollIntoView(moved(top), {
        y: 'start',
        yMargin: top === 0 ? 20 : isScrolled ? -hidden : 0,
      }),
    ],
  };
}

/** Gives each fold the flag of the earlier text's fold that has the same key. */
function copyFlags(earlier: EditorState, page: Page, folded: Uint8Array): void {
  const oldFlags = earlier.field(foldState).folded;
  const [oldKeys, keys] = [earlier.facet(pageFacet), page].map(foldKeys);
  let byKey: Map<number, number> | undefined;
  // Most folds come in the same order as before, so the map by key is built only when needed.
  for (let [fold, old] = [0, 0]; fold < keys.length; fold++) {
    const found =
      oldKeys[old] === keys[fold]
        ? old
        : (byKey ??= new Map(Array.from(oldKeys, (key, at) => [key, at]))).get(keys[fold]);
    if (found !== undefined) [folded[fold], old] = [oldFlags[found], found + 1];
  }
}

/** Keys each fold by the member that began last before it, and its rank among that one's folds. */
function foldKeys({ folds, starts, keys }: Page): Float64Array {
  let [node, rank] = [-1, 0];
  return new Float64Array(folds.length / 2).map((_, fold) => {
    for (; starts[node + 1] < folds[fold * 2]; node++) rank = 0;
    return (keys[node] ?? 0) + rank++;
  });
}

function sameLine(offset: number, old: Page, oldDoc: Text, page: Page, doc: Text): number {
  const line = oldDoc.lineAt(offset);
  const last = firstFrom(old.starts, 1, line.to + 1) - 1;
  for (let node = last; node >= 0 && last - node < MAX_FALLBACKS; node--) {
    const now = page.keys.indexOf(old.keys[node]);
    if (now < 0) continue;
    const below = node === last ? line.number - oldDoc.lineAt(old.starts[node]).number : 0;
    return doc.line(Math.min(doc.lines, doc.lineAt(page.starts[now]).number + below)).from;
  }
  return doc.line(Math.min(doc.lines, line.number)).from;
}
