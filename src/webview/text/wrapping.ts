import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import type { Extension, Range } from '@codemirror/state';
import { element } from '../shell/dom';
import { whileVisible } from './page';

/** The wrapped rows of a line are indented this many columns more than its first row. */
const HANGING_COLUMNS = 4;
const TAB_COLUMNS = 4;
/** The widest indent that is shown whole is a multiple of this many columns. */
const INDENT_STEP = 8;
/** The mark of a hidden indent is this wide, as `viewer.css` has it. */
const MARK_COLUMNS = 6;
const HEXDUMP_ROW = /^\s*[\da-f]{8} {2}[\da-f]{2} .*\|$/;
const UNBROKEN = Decoration.line({ class: 'unbroken' });

/** Stands for the start of an indent that would leave a line too little room. */
class HiddenIndent extends WidgetType {
  constructor(private readonly columns: number) {
    super();
  }

  override eq(other: HiddenIndent): boolean {
    return other.columns === this.columns;
  }

  toDOM(): HTMLElement {
    const title = `Indented by ${this.columns} more columns`;
    return element('span', { class: 'hidden-indent', title }, `+${this.columns}`);
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** An indent that reaches `maxIndent` starts again at the left, behind a mark, and again at each half of that. */
function decorationsOf(text: string, from: number, maxIndent: number): Range<Decoration>[] {
  const length = text.search(/[^ \t]|$/);
  const widths = Array.from(text.slice(0, length), (char) => (char === '\t' ? TAB_COLUMNS : 1));
  const indent = widths.reduce((sum, width) => sum + width, 0);
  let [count, hidden] = [0, 0];
  const shown = indent < maxIndent ? indent : indent % (maxIndent / 2);
  while (hidden < indent - shown) hidden += widths[count++];
  const hang = indent - hidden + (hidden > 0 ? MARK_COLUMNS : 0) + HANGING_COLUMNS;
  const line = HEXDUMP_ROW.test(text)
    ? UNBROKEN
    : Decoration.line({ attributes: { style: `--hang: ${hang}ch` } });
  const mark = Decoration.replace({ widget: new HiddenIndent(hidden) });
  return [line.range(from), ...(hidden > 0 ? [mark.range(from, from + count)] : [])];
}

const indents = whileVisible(({ state, viewportLineBlocks, scrollDOM, defaultCharacterWidth }) => {
  const halfWidth = (scrollDOM.clientWidth || innerWidth) / defaultCharacterWidth / 2;
  const maxIndent = Math.max(2, Math.floor(halfWidth / INDENT_STEP)) * INDENT_STEP;
  return Decoration.set(
    viewportLineBlocks.flatMap(({ from }) =>
      decorationsOf(state.doc.lineAt(from).text, from, maxIndent),
    ),
    true,
  );
});

export const wrapping: Extension = [EditorView.lineWrapping, indents];
