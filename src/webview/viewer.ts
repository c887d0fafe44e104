import { standardKeymap } from '@codemirror/commands';
import { EditorState, Text } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
} from '@codemirror/view';
import type { KeyBinding } from '@codemirror/view';
import type { NodeContext, Page } from '../protocol/messages';
import { colours } from './colours';
import { fold, folding, foldState, setFolded, toggleFold, unfold } from './folding';
import { hints } from './hints';
import { followLinkOnLine, links } from './links';
import { EMPTY_PAGE, pageFacet } from './page';

const KEYS: KeyBinding[] = [
  { key: 'Enter', run: (view) => followLinkOnLine(view) || toggleFold(view) },
  { key: 'Space', run: toggleFold },
  { key: 'Ctrl-Shift-[', mac: 'Cmd-Alt-[', run: fold },
  { key: 'Ctrl-Shift-]', mac: 'Cmd-Alt-]', run: unfold },
  ...standardKeymap,
];

/** The text of a value. CodeMirror draws only the lines that are on screen. */
export class Viewer {
  readonly view: EditorView;
  private readonly extensions: Extension;
  private pageId = 0;

  constructor(parent: HTMLElement, nonce: string) {
    this.extensions = [
      EditorView.cspNonce.of(nonce),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Value' }),
      // VS Code would act on a key as well, even after preventDefault.
      keymap.of(KEYS.map((binding) => ({ ...binding, stopPropagation: true }))),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      colours,
      hints,
      folding,
      links,
    ];
    this.view = new EditorView({ parent, state: this.stateFor(EMPTY_PAGE) });
    parent.addEventListener('contextmenu', (event) => this.describeMenuTarget(parent, event));
  }

  show(page: Page, pageId: number, sameValue: boolean): void {
    const { view } = this;
    const { folded } = view.state.field(foldState);
    const top = view.state.doc.lineAt(view.lineBlockAtHeight(view.scrollDOM.scrollTop).from).number;
    this.pageId = pageId;
    view.setState(this.stateFor(page));
    // With as many folds as before, the new text has the old one's shape.
    const keepsPlace = sameValue && folded.length === page.folds.length / 2;
    const { from } = view.state.doc.line(keepsPlace ? Math.min(top, view.state.doc.lines) : 1);
    const scroll = EditorView.scrollIntoView(from, { y: 'start' });
    view.dispatch({ effects: keepsPlace ? [setFolded.of(folded), scroll] : scroll });
  }

  private stateFor(page: Page): EditorState {
    // Given a string, CodeMirror would also break lines at a carriage return, and shift offsets.
    const doc = Text.of(page.text.split('\n'));
    return EditorState.create({ doc, extensions: [pageFacet.of(page), this.extensions] });
  }

  /** VS Code builds the context menu from this attribute, and passes it to the command. */
  private describeMenuTarget(parent: HTMLElement, event: MouseEvent): void {
    const { view, pageId } = this;
    const fromKeyboard = event.button !== 2;
    const offset = fromKeyboard ? view.state.selection.main.head : view.posAtCoords(event, false);
    const context: NodeContext = { webviewSection: 'value', pageId, offset };
    parent.dataset.vscodeContext = JSON.stringify({
      ...context,
      preventDefaultContextMenuItems: view.state.selection.main.empty,
    });
  }
}
