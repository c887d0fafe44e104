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
import type { NodeContext, Page, ToPanel } from '../../protocol/messages';
import { element } from '../shell/dom';
import { host } from '../shell/host';
import { DEPTHS } from '../shell/toolbar';
import { changedLines } from './changed-lines';
import { colours } from './colours';
import { foldedToFit } from './folds/first-view';
import {
  fold,
  folding,
  foldState,
  foldToDepth,
  reveal,
  setFolded,
  toggleFold,
  unfold,
  unfoldAll,
} from './folds/folding';
import { hints } from './hints';
import { followLink, followLinkOnLine, jumpBack, links } from './links';
import { EMPTY_PAGE, pageFacet, pageIdFacet } from './page';
import { keysOnScreen, positionIn, returnTo } from './reader-position';
import type { ReaderPosition } from './reader-position';
import { matches } from './search/matches';
import { placeInSpace, returnToPlace, skips } from './skips';
import { titles } from './titles';
import { wrapping } from './wrapping';

/** This many rows are assumed for a page that is hidden, and so has no height. */
const USUAL_ROWS = 40;

/** The width that the gutter, the padding and the scroll bar take. */
const MARGIN_PIXELS = 44;

const KEYS: KeyBinding[] = [
  { key: 'Space', run: toggleFold },
  { key: 'Ctrl-Shift-[', mac: 'Cmd-Alt-[', run: fold },
  { key: 'Ctrl-Shift-]', mac: 'Cmd-Alt-]', run: unfold },
  { key: 'Backspace', run: jumpBack },
  { win: 'Alt-ArrowLeft', linux: 'Alt-ArrowLeft', run: jumpBack },
  { key: '0', run: unfoldAll },
  ...DEPTHS.map((depth): KeyBinding => ({
    key: String(depth),
    run: (view) => foldToDepth(view, depth),
  })),
  ...standardKeymap,
];

/** The text of a value. CodeMirror draws only the lines that are on screen. */
export class Viewer {
  readonly view: EditorView;
  private readonly extensions: Extension;
  /** While drafts of a value are shown, this is the last whole text of it. */
  private beforeDraft?: EditorState;
  private isDraft = false;
  /** A value's first draft was shown with these folds. */
  private firstDraftFolds?: Uint8Array;
  private reportFrame?: number;
  private isTrace = false;
  private isReport = false;
  private root?: number;
  /** The reader has left each of these roots at this position, for a part of it. */
  private readonly left = new Map<number | undefined, ReaderPosition>();

  constructor(parent: HTMLElement, nonce: string, onMove: () => void) {
    // Each line of a trace starts with a link, which would leave Enter no way to unfold it.
    const enter: KeyBinding = {
      key: 'Enter',
      run: (view) =>
        this.isTrace
          ? followLink(view) || toggleFold(view)
          : followLinkOnLine(view) || toggleFold(view),
    };
    this.extensions = [
      EditorView.cspNonce.of(nonce),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Value', tabindex: '0' }),
      // VS Code would act on a key as well, even after preventDefault.
      keymap.of([enter, ...KEYS].map((binding) => ({ ...binding, stopPropagation: true }))),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      colours,
      hints,
      titles,
      folding,
      links,
      matches,
      changedLines,
      skips(),
      EditorView.updateListener.of(({ selectionSet, state }) => {
        this.reportScreen();
        if (!selectionSet) return;
        host.postMessage({
          type: 'cursor',
          pageId: this.pageId,
          offset: state.selection.main.head,
          hasFocus: document.hasFocus(),
        });
        onMove();
      }),
    ];
    this.view = new EditorView({ parent, state: this.stateFor(EMPTY_PAGE, 0, false) });
    this.view.scrollDOM.addEventListener('scroll', () => this.reportScreen());
    parent.addEventListener('contextmenu', (event) => this.describeMenuTarget(parent, event));
  }

  get pageId(): number {
    return this.view.state.facet(pageIdFacet);
  }

  /** Counts the characters that fit on a line if the viewer is `pixels` wide. */
  columnsIn(pixels: number): number {
    const context = element('canvas').getContext('2d');
    if (context) context.font = getComputedStyle(this.view.scrollDOM).font;
    return Math.floor(
      (pixels - MARGIN_PIXELS) /
        (context?.measureText('0').width ?? this.view.defaultCharacterWidth),
    );
  }

  show(page: Page, message: ToPanel & { type: 'show' }): void {
    const { pageId, keepsPosition, cursor, wraps, isDraft, isScrolled, roots = [] } = message;
    const { view } = this;
    this.isTrace = message.isTrace;
    this.isReport = message.isReport;
    const position = { ...positionIn(view), beforeDraft: this.beforeDraft };
    const cameBack = this.moveTo(roots, position);
    const place = isScrolled ? placeInSpace(view) : undefined;
    // A draft's folds suit only the part that it has, so they stay only if the user has begun to read it.
    const isUntouched =
      view.state.field(foldState).folded === this.firstDraftFolds &&
      view.state.selection.main.head === 0 &&
      position.top === 0;
    const startsAnew = !keepsPosition || isUntouched;
    const lastWhole = this.isDraft ? this.beforeDraft : view.state;
    [this.isDraft, this.beforeDraft] = [isDraft, isDraft && keepsPosition ? lastWhole : undefined];
    const { scrollLeft, clientHeight, offsetWidth } = view.scrollDOM;
    const rows = Math.floor(clientHeight / view.defaultLineHeight) || USUAL_ROWS;
    const state = this.stateFor(page, pageId, wraps);
    const folded = foldedToFit(page, state.doc, {
      rows,
      columns: wraps && offsetWidth ? this.columnsIn(offsetWidth) : Infinity,
    });
    const start = { selection: { anchor: 0 }, effects: setFolded.of(folded), scrollIntoView: true };

    this.firstDraftFolds = isDraft && startsAnew ? folded : undefined;

    view.setState(state);
    view.dispatch(
      cameBack || (!startsAnew && cursor === undefined)
        ? returnTo(cameBack ?? position, state, folded, isScrolled)
        : start,
    );
    if (place) returnToPlace(view, place);
    if (cursor !== undefined) {
      reveal(view, cursor);
      view.dispatch({
        selection: { anchor: cursor },
        effects: EditorView.scrollIntoView(cursor, { y: 'center' }),
      });
    }
    if (keepsPosition) requestAnimationFrame(() => (view.scrollDOM.scrollLeft = scrollLeft));
  }

  /** Gives the reader's old position, if they come back from a part to the last of `roots`. */
  private moveTo(roots: number[], position: ReaderPosition): ReaderPosition | undefined {
    const { left, root } = this;
    const old = left.get((this.root = roots.at(-1)));
    left.set(root, position);
    for (const each of left.keys())
      if (!each || !roots.slice(0, -1).includes(each)) left.delete(each);
    return old;
  }

  /**
   * Tells the host which members are on screen, once a frame is painted. The host uses that to
   * decide whether a draft of the next stop has enough to replace this text.
   */
  private reportScreen(): void {
    this.reportFrame ??= requestAnimationFrame(() =>
      setTimeout(() => {
        this.reportFrame = undefined;
        host.postMessage({ type: 'onScreen', pageId: this.pageId, keys: keysOnScreen(this.view) });
      }),
    );
  }

  private stateFor(page: Page, pageId: number, wraps: boolean): EditorState {
    // Given a string, CodeMirror would also break lines at a carriage return, and shift offsets.
    const doc = Text.of(page.text.split('\n'));
    return EditorState.create({
      doc,
      extensions: [
        pageFacet.of(page),
        pageIdFacet.of(pageId),
        this.extensions,
        wraps ? wrapping : [],
      ],
    });
  }

  /** VS Code builds the context menu from this attribute, and passes it to the command. */
  private describeMenuTarget(parent: HTMLElement, event: MouseEvent): void {
    const { view, pageId } = this;
    const fromKeyboard = event.button !== 2;
    const offset = fromKeyboard ? view.state.selection.main.head : view.posAtCoords(event, false);
    const context: NodeContext = { webviewSection: 'value', pageId, offset };
    parent.dataset.vscodeContext = JSON.stringify({
      ...context,
      spewIsTrace: this.isTrace,
      spewIsReport: this.isReport,
      preventDefaultContextMenuItems: view.state.selection.main.empty,
    });
  }
}
