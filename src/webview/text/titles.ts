import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import { element } from '../shell/dom';
import { pageFacet } from './page';

class Title extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  toDOM(): HTMLElement {
    return element('div', { class: 'value-title' }, this.text);
  }
}

/** Puts the expression above each of several values. It is no part of the text, so it is never copied. */
export const titles = EditorView.decorations.compute([pageFacet], (state) => {
  const { offsets, texts } = state.facet(pageFacet).titles;
  return Decoration.set(
    Array.from(offsets, (offset, index) =>
      Decoration.widget({ widget: new Title(texts[index]), block: true, side: -1 }).range(offset),
    ),
  );
});
