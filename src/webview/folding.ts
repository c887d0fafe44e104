import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker, WidgetType } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { element, icon } from './dom';
import { firstFrom, pageFacet } from './page';

/** One flag for each of the page's folds. A change of any number of them is one update. */
export const setFolded = StateEffect.define<Uint8Array>();

export const foldState = StateField.define<{ folded: Uint8Array; hidden: DecorationSet }>({
  create: (state) => ({
    folded: new Uint8Array(foldsOf(state).length / 2),
    hidden: Decoration.none,
  }),
  update(value, { effects, startState }) {
    const folded = effects.findLast((effect) => effect.is(setFolded))?.value;
    return folded ? { folded, hidden: hiddenRanges(foldsOf(startState), folded) } : value;
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ hidden }) => hidden),
    EditorView.atomicRanges.from(
      field,
      ({ hidden }) =>
        () =>
          hidden,
    ),
  ],
});

function foldsOf(state: EditorState): Int32Array {
  return state.facet(pageFacet).folds;
}

class Ellipsis extends WidgetType {
  toDOM(view: EditorView): HTMLElement {
    const dots = element(
      'span',
      { class: 'ellipsis', title: 'Unfold', 'aria-label': 'folded' },
      '…',
    );
    dots.addEventListener('click', () => reveal(view, view.posAtDOM(dots) + 1));
    return dots;
  }
}

const HIDDEN = Decoration.replace({ widget: new Ellipsis() });

function hiddenRanges(folds: Int32Array, folded: Uint8Array): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let fold = folded.indexOf(1); fold >= 0;) {
    const end = folds[fold * 2 + 1];
    builder.add(folds[fold * 2], end, HIDDEN);
    fold = folded.indexOf(1, Math.max(fold + 1, firstFrom(folds, 2, end)));
  }
  return builder.finish();
}

/** The fold that starts on the line at an offset. */
function foldOnLine(state: EditorState, offset: number): number | undefined {
  const folds = foldsOf(state);
  const line = state.doc.lineAt(offset);
  const fold = firstFrom(folds, 2, line.from);
  return folds[fold * 2] <= line.to ? fold : undefined;
}

/** The folds that hold an offset, outermost first. */
function foldsAround(state: EditorState, offset: number): number[] {
  const folds = foldsOf(state);
  const around: number[] = [];
  for (let fold = 0; folds[fold * 2] < offset;) {
    if (offset < folds[fold * 2 + 1]) around.push(fold++);
    else fold = Math.max(fold + 1, firstFrom(folds, 2, folds[fold * 2 + 1]));
  }
  return around;
}

function change(view: EditorView, edit: (folded: Uint8Array) => void): void {
  const folded = view.state.field(foldState).folded.slice();
  edit(folded);
  // The cursor must not vanish into a fold.
  const hider = foldsAround(view.state, view.state.selection.main.head).find(
    (fold) => folded[fold],
  );
  const selection = hider === undefined ? undefined : { anchor: foldsOf(view.state)[hider * 2] };
  view.dispatch({ effects: setFolded.of(folded), selection });
}

export function reveal(view: EditorView, offset: number): void {
  change(view, (folded) => foldsAround(view.state, offset).forEach((fold) => (folded[fold] = 0)));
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
  const own = foldOnLine(state, cursorLine(view));
  const isOpen = own !== undefined && !state.field(foldState).folded[own];
  const target = isOpen ? own : foldsAround(state, cursorLine(view)).at(-1);
  if (target !== undefined) change(view, (folded) => (folded[target] = 1));
  return true;
}

export function unfold(view: EditorView): boolean {
  const own = foldOnLine(view.state, cursorLine(view));
  if (own !== undefined) change(view, (folded) => (folded[own] = 0));
  return true;
}

/** The outermost level stays open: folded, it would show nothing. */
export function foldAll(view: EditorView): void {
  const folds = foldsOf(view.state);
  const hasOneRoot = firstFrom(folds, 2, folds[1]) === folds.length / 2;
  change(view, (folded) => folded.fill(1).fill(0, 0, hasOneRoot ? 1 : 0));
}

export function unfoldAll(view: EditorView): void {
  change(view, (folded) => folded.fill(0));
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
  gutter({
    class: 'fold-gutter',
    lineMarker({ state }, line) {
      const own = foldOnLine(state, line.from);
      return own === undefined ? null : CHEVRONS[state.field(foldState).folded[own]];
    },
    lineMarkerChange: (update) =>
      update.startState.field(foldState) !== update.state.field(foldState),
    domEventHandlers: { click: (view, line) => toggleAt(view, line.from) },
  }),
];
