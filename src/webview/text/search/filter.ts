import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import type { EditorState } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { foldAfter } from '../folds/fold-tree';
import { firstFrom, pageFacet } from '../page';

export const MAX_FILTERED = 10_000;
const HIDDEN = Decoration.replace({ block: true });

/** Sets the matches to keep, as pairs of from and to. Without any, every line shows again. */
export const setFilter = StateEffect.define<Int32Array | undefined>();

/** The lines that the filter hides, or undefined if there is no filter. */
export const filterState = StateField.define<DecorationSet | undefined>({
  create: () => undefined,
  update(hidden, { effects, startState }) {
    const effect = effects.findLast((each) => each.is(setFilter));
    return effect
      ? effect.value && hiddenLines(startState, effect.value.subarray(0, MAX_FILTERED * 2))
      : hidden;
  },
});

/** Hides every line but those of the matches, and the first and last of each fold around one. */
function hiddenLines(state: EditorState, matches: Int32Array): DecorationSet {
  const { doc } = state;
  const { folds } = state.facet(pageFacet);
  const kept = new Uint8Array(doc.lines + 1);
  const lineOf = (offset: number): number => doc.lineAt(offset).number;
  for (let at = 0; at < matches.length; at += 2)
    kept.fill(1, lineOf(matches[at]), lineOf(matches[at + 1]) + 1);
  for (let fold = 0; fold * 2 < folds.length;) {
    const [from, to] = folds.subarray(fold * 2, fold * 2 + 2);
    const holdsMatch = matches[firstFrom(matches, 2, from) * 2] < to;
    if (holdsMatch) kept[lineOf(from)] = kept[lineOf(to)] = 1;
    fold = holdsMatch ? fold + 1 : foldAfter(folds, fold);
  }
  const builder = new RangeSetBuilder<Decoration>();
  for (let first = kept.indexOf(0, 1); first > 0;) {
    const next = kept.indexOf(1, first);
    builder.add(doc.line(first).from, next < 0 ? doc.length : doc.line(next - 1).to, HIDDEN);
    first = next < 0 ? -1 : kept.indexOf(0, next);
  }
  return builder.finish();
}
