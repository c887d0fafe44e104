import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker, WidgetType } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { element, icon } from '../../shell/dom';
import { firstFrom, pageFacet, remarkAt } from '../page';
import { filterState } from '../search/filter';
import { previewOf, sizeOf } from './fold-summary';
import { foldAfter, foldBelow, foldsAround } from './fold-tree';
import { windowAround } from './fold-window';
import type { Stretch } from './fold-window';

/** Sets one flag for each of the page's folds, so a change of any number of them is one update. */
export const setFolded = StateEffect.define<Uint8Array>();

/** Sets the offset where the reader is, or is about to be. */
export const setFoldAnchor = StateEffect.define<number>();

/** Sets how many levels the user has last asked to see, which holds for members that come later too. */
export const setDepth = StateEffect.define<number | undefined>();

interface Folds {
  depth?: number;
  folded: Uint8Array;
  hidden: DecorationSet;
  anchor: number;
  safe: Stretch[];
}

function isWithin(safe: Stretch[], offset: number): boolean {
  return safe.some(({ from, to }) => offset >= from && offset <= to);
}

export const foldState = StateField.define<Folds>({
  create: (state) => ({
    folded: new Uint8Array(foldsOf(state).length / 2),
    hidden: Decoration.none,
    anchor: 0,
    safe: [{ from: 0, to: Infinity }],
  }),
  update(value, { effects, startState, newSelection }) {
    const folded = effects.findLast((effect) => effect.is(setFolded))?.value ?? value.folded;
    const anchor = effects.findLast((effect) => effect.is(setFoldAnchor))?.value ?? value.anchor;
    const { head } = newSelection.main;
    const depth = effects.findLast((effect) => effect.is(setDepth))?.value ?? value.depth;
    if (folded === value.folded && anchor === value.anchor && isWithin(value.safe, head))
      return depth === value.depth ? value : { ...value, depth };
    const folds = foldsOf(startState);
    const { applied, safe } = windowAround(folds, folded, [anchor, head]);
    return { folded, anchor, safe, depth, hidden: hiddenRanges(folds, applied) };
  },
});

/** Returns the effects that move the window of applied folds to the screen, and keep the scroll position. */
function recentreEffects(view: EditorView): StateEffect<unknown>[] {
  return [setFoldAnchor.of(topOf(view)), view.scrollSnapshot()];
}

function topOf(view: EditorView): number {
  return view.lineBlockAtHeight(view.scrollDOM.scrollTop).from;
}

const followReader = EditorView.domEventObservers({
  scroll(_, view) {
    const { safe } = view.state.field(foldState);
    // Only the anchor's stretch, the first, counts. The cursor's stretch changes whenever the cursor
    // moves.
    if (!isWithin(safe.slice(0, 1), topOf(view))) view.dispatch({ effects: recentreEffects(view) });
  },
});

/** A filter replaces the folds, which come back when it ends. */
function hiddenIn(state: EditorState): DecorationSet {
  return state.field(filterState) ?? state.field(foldState).hidden;
}

function foldsOf(state: EditorState): Int32Array {
  return state.facet(pageFacet).folds;
}

class Ellipsis extends WidgetType {
  constructor(private readonly fold: number) {
    super();
  }

  override eq(other: Ellipsis): boolean {
    return other.fold === this.fold;
  }

  toDOM(view: EditorView): HTMLElement {
    const page = view.state.facet(pageFacet);
    const summary = remarkAt(page.closedFolds, page.folds[this.fold * 2]);
    const preview = element(
      'span',
      { class: 'preview' },
      summary || previewOf(page, this.fold) || '…',
    );
    const size = element('span', { class: 'size' }, summary ? '' : sizeOf(page, this.fold));
    const dots = element('span', { class: 'ellipsis', title: 'Unfold' }, preview, size);
    dots.addEventListener('click', () => change(view, (folded) => (folded[this.fold] = 0)));
    return dots;
  }
}

function hiddenRanges(folds: Int32Array, applied: number[]): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const fold of applied) {
    builder.add(
      folds[fold * 2],
      folds[fold * 2 + 1],
      Decoration.replace({ widget: new Ellipsis(fold) }),
    );
  }
  return builder.finish();
}

/** Returns the fold that starts on the line at an offset. */
function foldOnLine(state: EditorState, offset: number): number | undefined {
  const folds = foldsOf(state);
  const line = state.doc.lineAt(offset);
  const fold = firstFrom(folds, 2, line.from);
  return folds[fold * 2] <= line.to && !state.field(filterState) ? fold : undefined;
}

function change(view: EditorView, edit: (folded: Uint8Array) => void): void {
  const folds = foldsOf(view.state);
  const folded = view.state.field(foldState).folded.slice();
  edit(folded);
  // The cursor must not vanish into a fold.
  const hidingFold = foldsAround(folds, view.state.selection.main.head).find(
    (fold) => folded[fold],
  );
  const selection = hidingFold === undefined ? undefined : { anchor: folds[hidingFold * 2] };
  view.dispatch({ effects: [setFolded.of(folded), ...recentreEffects(view)], selection });
}

export function reveal(view: EditorView, offset: number): void {
  const { folded } = view.state.field(foldState);
  const hidingFolds = foldsAround(foldsOf(view.state), offset).filter((fold) => folded[fold]);
  if (hidingFolds.length > 0)
    change(view, (flags) => hidingFolds.forEach((fold) => (flags[fold] = 0)));
}

function toggleAt(view: EditorView, offset: number): boolean {
  const fold = foldOnLine(view.state, offset);
  if (fold !== undefined) change(view, (folded) => (folded[fold] ^= 1));
  return true;
}

function cursorLine(view: EditorView): number {
  return view.lineBlockAt(view.state.selection.main.head).from;
}

export function toggleFold(view: EditorView): boolean {
  return toggleAt(view, cursorLine(view));
}

/** Folds what starts on the cursor's line, or else what holds that line. */
export function fold(view: EditorView): boolean {
  const { state } = view;
  const foldHere = foldOnLine(state, cursorLine(view));
  const isOpen = foldHere !== undefined && !state.field(foldState).folded[foldHere];
  const target = isOpen ? foldHere : foldsAround(foldsOf(state), cursorLine(view)).at(-1);
  if (target !== undefined) change(view, (folded) => (folded[target] = 1));
  return true;
}

export function unfold(view: EditorView): boolean {
  const foldHere = foldOnLine(view.state, cursorLine(view));
  if (foldHere !== undefined) change(view, (folded) => (folded[foldHere] = 0));
  return true;
}

export function foldToDepth(view: EditorView, depth: number): boolean {
  change(view, (folded) => foldBelow(foldsOf(view.state), depth, folded));
  view.dispatch({ effects: setDepth.of(depth) });
  return true;
}

/** A lone outermost level stays open: folded, it would show nothing. */
export function foldAll(view: EditorView): boolean {
  const folds = foldsOf(view.state);
  return foldToDepth(view, foldAfter(folds, 0) === folds.length / 2 ? 1 : 0);
}

export function unfoldAll(view: EditorView): boolean {
  return foldToDepth(view, Infinity);
}

class Chevron extends GutterMarker {
  constructor(private readonly direction: string) {
    super();
  }

  override toDOM(): Node {
    return icon(`chevron-${this.direction}`);
  }
}

const CHEVRONS = [new Chevron('down'), new Chevron('right')];

export const folding: Extension = [
  foldState,
  followReader,
  filterState,
  EditorView.decorations.compute([foldState, filterState], hiddenIn),
  EditorView.atomicRanges.of(({ state }) => hiddenIn(state)),
  gutter({
    class: 'fold-gutter',
    lineMarker({ state }, line) {
      const foldHere = foldOnLine(state, line.from);
      return foldHere === undefined ? null : CHEVRONS[state.field(foldState).folded[foldHere]];
    },
    lineMarkerChange: ({ startState, state }) => hiddenIn(startState) !== hiddenIn(state),
    domEventHandlers: { click: (view, line) => toggleAt(view, line.from) },
  }),
];
