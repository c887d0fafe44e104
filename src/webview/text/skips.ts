// A marker for members that the text leaves out has an empty space below it, so that the scroll bar
// stands for the whole collection. When the reader comes near that space, or into it, the host is asked
// for the members that belong there.

import { RangeSetBuilder } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import type { DecorationSet, ViewUpdate } from '@codemirror/view';
import type { Skip } from '../../protocol/messages';
import { element } from '../shell/dom';
import { host } from '../shell/host';
import { foldsAround } from './folds/fold-tree';
import { foldState, setFoldAnchor } from './folds/folding';
import { pageFacet, pageIdFacet } from './page';
import { filterState } from './search/filter';

/** A member that is left out takes this many pixels, and all of a collection's at most `MAX_PIXELS`. */
const [MEMBER_PIXELS, MAX_PIXELS] = [19, 200_000];
/** Within this many pixels of a space's edges, members keep their full height. */
const EDGE_PIXELS = 5000;
/** The members are asked for once the screen is this near. */
const NEAR_PIXELS = 1000;
/** While the scroll bar is dragged, a new text would move it from under the pointer. */
const SETTLES_MS = 80;
/** A request that has brought no new text in this time is made again. */
const ANSWER_MS = 2000;

function heightOf({ from, to, count }: Skip): number {
  const full = (to - from) * MEMBER_PIXELS;
  return Math.round(Math.min(full, 2 * EDGE_PIXELS + ((to - from) / count) * MAX_PIXELS));
}

/** Gives the pixels and the members at a space's top, at the ends of its middle, and at its bottom. */
function scaleOf(skip: Skip): { pixels: number[]; indexes: number[] } {
  const [{ from, to }, height] = [skip, heightOf(skip)];
  const edge = Math.min(EDGE_PIXELS, height / 2);
  const members = edge / MEMBER_PIXELS;
  return {
    pixels: [0, edge, height - edge, height],
    indexes: [from, from + members, to - members, to],
  };
}

function interpolated(value: number, from: number[], to: number[]): number {
  const end = from.findIndex((point) => point > value);
  if (end <= 0) return to[end === 0 ? 0 : to.length - 1];
  const share = (value - from[end - 1]) / (from[end] - from[end - 1]);
  return to[end - 1] + share * (to[end] - to[end - 1]);
}

/** Gives the member that belongs some pixels down in a marker's space. */
function indexAt(skip: Skip, at: number): number {
  const { pixels, indexes } = scaleOf(skip);
  return Math.min(skip.to - 1, Math.floor(interpolated(at, pixels, indexes)));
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

/** Measures from the top of a marker's space down to the top of the screen. */
function pixelsInto(view: EditorView, skip: Skip): number {
  const top = view.scrollDOM.scrollTop - view.documentPadding.top;
  return top - (view.lineBlockAt(skip.start).bottom - heightOf(skip));
}

/** Gives the nearest marker whose members are wanted, with the member that is to be written. */
function nearestSkip(view: EditorView): { skip: Skip; index: number } | undefined {
  const near = spacedSkips(view.state).flatMap((skip) => {
    const pixels = pixelsInto(view, skip);
    const distance = Math.max(0, -pixels - view.scrollDOM.clientHeight, pixels - heightOf(skip));
    return distance < NEAR_PIXELS ? { skip, index: indexAt(skip, pixels), distance } : [];
  });
  return near.sort((a, b) => a.distance - b.distance)[0];
}

/** A member that the text may not have, by the key of its container. */
interface Place {
  key: number;
  index: number;
}

/** Gives the member at the top of the screen if that is in a space, where no line can keep the position. */
export function placeInSpace(view: EditorView): Place | undefined {
  const { keys } = view.state.facet(pageFacet);
  for (const skip of spacedSkips(view.state)) {
    const pixels = pixelsInto(view, skip);
    if (pixels > -view.defaultLineHeight && pixels < heightOf(skip))
      return { key: keys[skip.node] ?? 0, index: indexAt(skip, pixels) };
  }
  return undefined;
}

export function returnToPlace(view: EditorView, { key, index }: Place): void {
  const { keys, skips, longContainers } = view.state.facet(pageFacet);
  const container = longContainers.find(({ node }) => (keys[node] ?? 0) === key);
  const skip = skips.find(
    ({ node, from, to }) => node === container?.node && from <= index && index < to,
  );
  const written = container?.starts[container.indexes.findLastIndex((each) => each <= index)];
  const offset = skip?.start ?? written;
  if (offset === undefined) return;
  view.dispatch({ effects: setFoldAnchor.of(offset) });
  if (!skip)
    return view.dispatch({
      effects: EditorView.scrollIntoView(offset, { y: 'start', yMargin: 0 }),
    });
  const { pixels, indexes } = scaleOf(skip);
  view.scrollDOM.scrollTop += interpolated(index, indexes, pixels) - pixelsInto(view, skip);
  view.dispatch({ effects: view.scrollSnapshot() });
}

/** One move of the reader opens no more markers of long collections than this, as their members may all fold into one line. */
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
  /** The reader last moved by the wheel or a key, so the members should come while that goes on. */
  let isGradual = false;
  const follower = ViewPlugin.define((view) => {
    let timer: number | undefined;
    let askedAt = -Infinity;
    const ask = (): void => {
      timer = undefined;
      // A second request would end the drawing that answers the first.
      if (performance.now() - askedAt < ANSWER_MS) return schedule();
      const near = view.scrollDOM.clientHeight > 0 && nearestSkip(view);
      if (!near) inARow = 0;
      else if (near.skip.isInClosedFold || placeInSpace(view) || inARow++ < MAX_IN_A_ROW) {
        askedAt = performance.now();
        const pageId = view.state.facet(pageIdFacet);
        host.postMessage({ type: 'near', pageId, target: near.skip.target, index: near.index });
      }
    };
    const schedule = (): void => {
      if (timer !== undefined && isGradual) return;
      clearTimeout(timer);
      if (view.state.facet(pageFacet).skips.length > 0) timer = setTimeout(ask, SETTLES_MS);
    };
    const onMove = ({ type }: Event): void =>
      void ([inARow, isGradual] = [0, type !== 'pointerdown']);
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: true, capture: true };
    view.scrollDOM.addEventListener('scroll', schedule, options);
    for (const type of ['wheel', 'keydown', 'pointerdown'])
      view.scrollDOM.addEventListener(type, onMove, options);
    schedule();
    return {
      update: ({ geometryChanged }: ViewUpdate) => geometryChanged && schedule(),
      destroy() {
        clearTimeout(timer);
        listening.abort();
      },
    };
  });
  return [
    follower,
    EditorView.domEventHandlers({ copy: copyAll }),
    EditorView.decorations.compute([foldState, filterState], spacesIn),
  ];
}
