// The reader's folds, cursor and scroll position pass from one text to the next by path.
//
// A page lists where each member starts, with a key made from its path. A fold takes the state of
// the old fold with the same key. An offset moves to the same line of the same member in the new
// text. If that member is gone, it moves to the nearest earlier one that is left, and failing that
// it keeps its line number. If a closed fold hides the result, it moves to that fold's first line.

import type { EditorState, Text, TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Page } from '../../protocol/messages';
import { foldsAround } from './folds/fold-tree';
import { foldState, setFoldAnchor, setFolded } from './folds/folding';
import { firstFrom, pageFacet } from './page';

/** At most this many earlier members are tried instead of one that is gone. */
const MAX_FALLBACKS = 50;

interface ReaderPosition {
  state: EditorState;
  /** The first line on screen starts at this offset. */
  top: number;
}

export function positionIn(view: EditorView): ReaderPosition {
  // The height is taken half a line down, so that a line that barely shows does not count.
  const height = view.scrollDOM.scrollTop + view.defaultLineHeight / 2 - view.documentPadding.top;
  return { state: view.state, top: view.lineBlockAtHeight(height).from };
}

/**
 * Gives the transaction that restores a position in a new text. `folded` comes with the flags for
 * folds that the earlier text did not have, and the others are filled in.
 */
export function returnTo(
  { state: before, top }: ReaderPosition,
  after: EditorState,
  folded: Uint8Array,
): TransactionSpec {
  const [old, page] = [before, after].map((state) => state.facet(pageFacet));
  const oldFlags = before.field(foldState).folded;
  const flags = new Map(foldKeys(old).map((key, fold) => [key, oldFlags[fold]]));
  foldKeys(page).forEach((key, fold) => (folded[fold] = flags.get(key) ?? folded[fold]));
  const moved = (offset: number): number => {
    const target = sameLine(offset, old, before.doc, page, after.doc);
    const hidingFold = foldsAround(page.folds, target).find((fold) => folded[fold]);
    return hidingFold === undefined ? target : after.doc.lineAt(page.folds[hidingFold * 2]).from;
  };
  return {
    selection: { anchor: moved(before.selection.main.head) },
    effects: [
      setFolded.of(folded),
      setFoldAnchor.of(moved(top)),
      EditorView.scrollIntoView(moved(top), { y: 'start', yMargin: top === 0 ? 20 : 0 }),
    ],
  };
}

/** Keys each fold by the member that began last before it, and its rank among that one's folds. */
function foldKeys({ folds, starts, keys }: Page): number[] {
  let [node, rank] = [-1, 0];
  return Array.from({ length: folds.length / 2 }, (_, fold) => {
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
