import { Decoration, EditorView } from '@codemirror/view';
import type { Extension } from '@codemirror/state';
import { whileVisible } from './page';

/** The wrapped rows of a line are indented this many columns more than its first row. */
const HANGING_COLUMNS = 4;
const TAB_COLUMNS = 4;
const HEXDUMP_ROW = /^\s*[\da-f]{8} {2}[\da-f]{2} .*\|$/;
const UNBROKEN = Decoration.line({ class: 'unbroken' });

const hangingIndent = whileVisible(({ state, viewportLineBlocks }) =>
  Decoration.set(
    viewportLineBlocks.map(({ from, to }) => {
      const start = state.sliceDoc(from, Math.min(to, from + 400));
      if (HEXDUMP_ROW.test(start)) return UNBROKEN.range(from);
      const indent = start.replaceAll('\t', ' '.repeat(TAB_COLUMNS)).search(/\S|$/);
      return Decoration.line({
        attributes: { style: `--hang: ${indent + HANGING_COLUMNS}ch` },
      }).range(from);
    }),
  ),
);

export const wrapping: Extension = [EditorView.lineWrapping, hangingIndent];
