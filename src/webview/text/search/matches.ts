import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { DecorationSet, EditorView } from '@codemirror/view';
import { firstFrom, whileVisible } from '../page';

export interface Matches {
  /** Each match is a pair of offsets, from and to. */
  ranges: Int32Array;
  current: number;
}

export const NO_MATCHES: Matches = { ranges: new Int32Array(), current: -1 };
export const setMatches = StateEffect.define<Matches>();

const MATCH = Decoration.mark({ class: 'match' });
const CURRENT = Decoration.mark({ class: 'match current' });

const matchState = StateField.define<Matches>({
  create: () => NO_MATCHES,
  update: (value, { effects }) =>
    effects.findLast((effect) => effect.is(setMatches))?.value ?? value,
});

function visibleMatches({ state, visibleRanges }: EditorView): DecorationSet {
  const { ranges, current } = state.field(matchState);
  const builder = new RangeSetBuilder<Decoration>();
  let next = 0;
  for (const { from, to } of visibleRanges) {
    for (next = Math.max(next, firstFrom(ranges, 2, from) - 1); ranges[next * 2] < to; next++) {
      builder.add(ranges[next * 2], ranges[next * 2 + 1], next === current ? CURRENT : MATCH);
    }
  }
  return builder.finish();
}

export const matches: Extension = [matchState, whileVisible(visibleMatches)];
