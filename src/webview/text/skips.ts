// A marker for members that the text leaves out has an empty space below it, so that the scroll bar
// stands for the whole collection. When the reader comes near that space, or into it, the host is asked
// for the members that belong there.

import { RangeSetBuilder } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import type { DecorationSet, ViewUpdate } from '@codemirror/view';
import type { Skip, ToHost } from '../../protocol/messages';
import { element } from '../shell/dom';
import { host } from '../shell/host';
import { foldsAround } from './folds/fold-tree';
import { foldState } from './folds/folding';
import { pageFacet, pageIdFacet } from './page';
import { filterState } from './search/filter';

/** A member that is left out takes this many pixels, and all of a collection's at most `MAX_PIXELS`. */
const [MEMBER_PIXELS, MAX_PIXELS] = [19, 200_000];
/** Within this many pixels of a space's edges, members keep their full height. */
const EDGE_PIXELS = 2000;
/** The members are asked for once the screen is this near. */
const NEAR_PIXELS = 1000;
/** While the scroll bar is dragged, a new text would move it from under the pointer. */
const SETTLES_MS = 80;

function heightOf({ from, to, count }: Skip): number {
  const full = (to - from) * MEMBER_PIXELS;
  return Math.round(Math.min(full, 2 * EDGE_PIXELS + ((to - from) / count) * MAX_PIXELS));
}

/** Gives the member that belongs some pixels down in a marker's space. */
function indexAt(skip: Skip, pixels: number): number {
  const height = heightOf(skip);
  const edge = Math.min(EDGE_PIXELS, height / 2);
  const [first, last] = [skip.from + edge / MEMBER_PIXELS, skip.to - edge / MEMBER_PIXELS];
  const index =
    pixels <= edge
      ? skip.from + pixels / MEMBER_PIXELS
      : pixels >= height - edge
        ? skip.to - (height - pixels) / MEMBER_PIXELS
        : first + ((last - first) * (pixels - edge)) / (height - 2 * edge);
  return Math.max(skip.from, Math.min(skip.to - 1, Math.floor(index)));
}

class Space extends WidgetType {
  constructor(private readonly height: number) {
    super();
  }

  override get estimatedHeight(): number {
    return this.height;
  }

  override eq(other: Space): boolean {
    return other.height === this.height;
  }

  toDOM(): HTMLElement {
    const space = element('div', { class: 'skipped' });
    space.style.height = `${this.height}px`;
    return space;
  }
}

/** A marker that shares its line with members, or that is hidden, has no space and opens by a click. */
function spacedSkips(state: EditorState): Skip[] {
  const { skips, folds } = state.facet(pageFacet);
  const { folded } = state.field(foldState);
  return (state.field(filterState) ? [] : skips).filter(({ start, end }) => {
    const line = state.doc.lineAt(start);
    const isAlone = line.to - end < 2 && state.sliceDoc(line.from, start).trim() === '';
    return isAlone && !foldsAround(folds, start).some((fold) => folded[fold]);
  });
}

function spacesIn(state: EditorState): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const skip of spacedSkips(state)) {
    const { to } = state.doc.lineAt(skip.start);
    builder.add(
      to,
      to,
      Decoration.widget({ widget: new Space(heightOf(skip)), block: true, side: 1 }),
    );
  }
  return builder.finish();
}

function requestFor(view: EditorView): (ToHost & { type: 'near' }) | undefined {
  const { scrollTop, clientHeight } = view.scrollDOM;
  const top = scrollTop - view.documentPadding.top;
  const requests = spacedSkips(view.state).flatMap((skip) => {
    const height = heightOf(skip);
    const { bottom } = view.lineBlockAt(skip.start);
    const pixels = top - (bottom - height);
    const distance = Math.max(0, -pixels - clientHeight, pixels - height);
    // With the top of the screen in the space, no line of the text can keep the reader's position.
    const isAt = pixels > -view.defaultLineHeight && pixels < height;
    const request = { target: skip.target, index: indexAt(skip, pixels), isAt };
    return distance < NEAR_PIXELS ? { request, distance: isAt ? -1 : distance } : [];
  });
  const [nearest] = requests.sort((a, b) => a.distance - b.distance);
  return nearest && { type: 'near', pageId: view.state.facet(pageIdFacet), ...nearest.request };
}

/** One move of the reader opens no more markers than this, as their members may all fold into one line. */
const MAX_IN_A_ROW = 3;

/** Whoever selects all means the members that are left out too, which only the host has. */
function copyAll(_: ClipboardEvent, { state }: EditorView): boolean {
  const { from, to } = state.selection.main;
  const isAll = to - from === state.doc.length && state.facet(pageFacet).skips.length > 0;
  if (isAll) host.postMessage({ type: 'action', action: 'copyText' });
  return isAll;
}

export function skips(): Extension {
  let inARow = 0;
  const follower = ViewPlugin.define((view) => {
    let timer: number | undefined;
    const ask = (): void => {
      const request = view.scrollDOM.clientHeight > 0 && requestFor(view);
      if (!request) inARow = 0;
      else if (request.isAt || inARow++ < MAX_IN_A_ROW) host.postMessage(request);
    };
    const schedule = (): void => {
      clearTimeout(timer);
      if (view.state.facet(pageFacet).skips.length > 0) timer = setTimeout(ask, SETTLES_MS);
    };
    view.scrollDOM.addEventListener('scroll', schedule);
    schedule();
    return {
      update: ({ geometryChanged }: ViewUpdate) => geometryChanged && schedule(),
      destroy() {
        clearTimeout(timer);
        view.scrollDOM.removeEventListener('scroll', schedule);
      },
    };
  });
  const onMove = (): void => void (inARow = 0);
  return [
    follower,
    EditorView.domEventHandlers({ copy: copyAll }),
    EditorView.decorations.compute([foldState, filterState], spacesIn),
    EditorView.domEventObservers({ wheel: onMove, keydown: onMove, pointerdown: onMove }),
  ];
}
