import { RangeSetBuilder } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { DecorationSet, EditorView } from '@codemirror/view';
import { firstFrom, pageFacet, whileVisible } from './page';
import { tokenRanges } from './tokens';

function visibleTokens(view: EditorView): DecorationSet {
  const page = view.state.facet(pageFacet);
  const [tokens, { tokenNames }] = [tokenRanges(page), page];
  const marks = tokenNames.map((token) => Decoration.mark({ class: `token-${token}` }));
  const builder = new RangeSetBuilder<Decoration>();
  let next = 0;
  for (const { from, to } of view.visibleRanges) {
    // The token before may reach into the range.
    next = Math.max(next, (firstFrom(tokens, 3, from) - 1) * 3);
    for (; next < tokens.length && tokens[next] < to; next += 3) {
      builder.add(tokens[next], tokens[next + 1], marks[tokens[next + 2]]);
    }
  }
  return builder.finish();
}

export const colours = whileVisible(visibleTokens);
