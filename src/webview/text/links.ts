import { StateEffect, StateField } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { host } from '../shell/host';
import { reveal } from './folds/folding';
import { firstFrom, pageFacet, pageIdFacet } from './page';

const landOn = StateEffect.define<number>();
const LANDING = Decoration.line({ class: 'landing' });

/** Marks the line that a jump led to, until the cursor moves. */
const landing = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, selection, startState }) {
    const offset = effects.find((effect) => effect.is(landOn))?.value;
    if (offset !== undefined)
      return Decoration.set(LANDING.range(startState.doc.lineAt(offset).from));
    return selection ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Sets the offsets at which the jumps began, latest last. */
const setOrigins = StateEffect.define<number[]>();
const origins = StateField.define<number[]>({
  create: () => [],
  update: (value, { effects }) => effects.find((effect) => effect.is(setOrigins))?.value ?? value,
});

function land(view: EditorView, target: number, from: number[]): void {
  reveal(view, target);
  view.dispatch({
    selection: { anchor: target },
    effects: [
      landOn.of(target),
      setOrigins.of(from),
      EditorView.scrollIntoView(target, { y: 'center' }),
    ],
  });
}

export function jumpTo(
  view: EditorView,
  target: number,
  origin = view.state.selection.main.head,
): void {
  land(view, target, [...view.state.field(origins), origin]);
}

export function canJumpBack(view: EditorView): boolean {
  return view.state.field(origins).length > 0;
}

/** With no jump left to undo, this leaves a part that has been made the root. */
export function jumpBack(view: EditorView): boolean {
  const all = view.state.field(origins);
  if (all.length > 0) land(view, all[all.length - 1], all.slice(0, -1));
  else host.postMessage({ type: 'action', action: 'wholeValue' });
  view.focus();
  return true;
}

/**
 * Goes to what the marker at an offset stands for, or leaves the marker to the host. The result tells
 * whether there was a marker.
 */
export function followLink(view: EditorView, offset = view.state.selection.main.head): boolean {
  const { links } = view.state.facet(pageFacet);
  const at = (firstFrom(links, 3, offset + 1) - 1) * 3;
  if (at < 0 || offset > links[at + 1]) return false;
  const target = links[at + 2];
  if (target >= 0) jumpTo(view, target, links[at]);
  else host.postMessage({ type: 'marker', pageId: view.state.facet(pageIdFacet), target });
  return true;
}

/** Follows a link from the keyboard, for which the cursor may be anywhere on the marker's line. */
export function followLinkOnLine(view: EditorView): boolean {
  const { links } = view.state.facet(pageFacet);
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const first = links[firstFrom(links, 3, line.from) * 3];
  return followLink(view) || (first <= line.to && followLink(view, first));
}

export const links: Extension = [
  landing,
  origins,
  EditorView.domEventHandlers({
    click({ target }, view) {
      const marker = target instanceof Element && target.closest('.token-marker');
      return !!marker && view.state.selection.main.empty && followLink(view, view.posAtDOM(marker));
    },
  }),
];
