import { StateEffect, StateField } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { reveal } from './folding';
import { firstFrom, pageFacet } from './page';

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

/** Jumps from the marker at an offset to what it stands for. Tells whether there was one. */
export function followLink(view: EditorView, offset = view.state.selection.main.head): boolean {
  const { links } = view.state.facet(pageFacet);
  const at = (firstFrom(links, 3, offset + 1) - 1) * 3;
  if (at < 0 || offset > links[at + 1]) return false;
  const target = links[at + 2];
  reveal(view, target);
  view.dispatch({
    selection: { anchor: target },
    effects: [landOn.of(target), EditorView.scrollIntoView(target, { y: 'center' })],
  });
  return true;
}

/** From the keyboard, the line's marker will do wherever the cursor is on it. */
export function followLinkOnLine(view: EditorView): boolean {
  const { links } = view.state.facet(pageFacet);
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const first = links[firstFrom(links, 3, line.from) * 3];
  return followLink(view) || (first <= line.to && followLink(view, first));
}

export const links: Extension = [
  landing,
  EditorView.domEventHandlers({
    click({ target }, view) {
      const marker = target instanceof Element && target.closest('.token-marker');
      return !!marker && view.state.selection.main.empty && followLink(view, view.posAtDOM(marker));
    },
  }),
];
