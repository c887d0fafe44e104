import { Decoration, WidgetType } from '@codemirror/view';
import type { DecorationSet, EditorView } from '@codemirror/view';
import { element } from '../shell/dom';
import { firstFrom, pageFacet, whileVisible } from './page';

/** On a longer line, a hint at the end would be far from its value. */
const MAX_SHORT_LINE = 160;

class Hint extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return element('span', { class: 'hint' }, this.text);
  }
}

/** The constant `StatusShipped` adds nothing to a line that ends in `shipped`. */
function repeats(hint: string, line: string): boolean {
  const lastWord = / ([a-z]\w*),?$/i.exec(line.slice(-MAX_SHORT_LINE))?.[1];
  return !!lastWord && hint.toLowerCase().endsWith(lastWord.toLowerCase());
}

function visibleHints({ state, visibleRanges }: EditorView): DecorationSet {
  const { offsets, texts } = state.facet(pageFacet).hints;
  const widgets = visibleRanges.flatMap(({ from, to }) => {
    const [first, end] = [from, to + 1].map((offset) => firstFrom(offsets, 1, offset));
    return Array.from(offsets.subarray(first, end), (offset, index) => {
      const line = state.doc.lineAt(offset);
      if (repeats(texts[first + index], line.text)) return [];
      const atEnd = line.length <= MAX_SHORT_LINE;
      // The hint goes before a fold that starts at the line's end, so a folded value keeps it.
      return Decoration.widget({ widget: new Hint(texts[first + index]), side: -1 }).range(
        atEnd ? line.to : offset,
      );
    }).flat();
  });
  return Decoration.set(widgets, true);
}

/** Hints are drawn beside the text and are no part of it, so they are never copied. */
export const hints = whileVisible(visibleHints);
