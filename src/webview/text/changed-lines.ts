import { Decoration } from '@codemirror/view';
import { firstFrom, pageFacet, whileVisible } from './page';

const CHANGED = Decoration.line({
  class: 'changed',
  attributes: { 'aria-description': 'changed' },
});

/** A folded line is marked for a change inside it. */
export const changedLines = whileVisible(({ state, viewportLineBlocks }) => {
  const { changed } = state.facet(pageFacet);
  const marked = viewportLineBlocks.filter(
    ({ from, to }) => changed[firstFrom(changed, 1, from)] <= to,
  );
  return Decoration.set(marked.map(({ from }) => CHANGED.range(from)));
});
