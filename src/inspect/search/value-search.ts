// Searches all of a value's text in some style, of which the panel has only a part. The text is written
// a piece at a time and thrown away. Each piece has markers for what it leaves out, and those are
// searched where they stand, so the matches come in the order of the whole text. For a style that cannot
// be written in pieces, the text has only the value's names and values.

import type { Skipped } from '../../meaning/marks';
import { positionsOf, treeForSearch, WindowTree } from '../../meaning/windows';
import type { Route, Stretch } from '../../meaning/windows';
import { lastNodeBy, skippedIn } from '../../render/document/document';
import { Routes } from '../../render/document/routes';
import { takesWindows } from '../../render/render';
import { withDefaults } from '../../settings/definitions';
import type { Settings } from '../../settings/definitions';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { InspectedValue, WrittenText } from '../inspection';
import { PatternWorker } from './pattern-worker';

export const MAX_MATCHES = 100_000;
/** One piece is cut at this size, as it may be in a string or in the indents of a very deep value. */
const MAX_PIECE_BYTES = 32 << 20;

/** A match starts this many characters after the member that the route leads to. */
export interface Match {
  route: Route | undefined;
  distance: number;
}

interface SearchOptions {
  signal: AbortSignal;
  /** The search pauses once it has looked at this many values. */
  maxValues?: number;
  onProgress?: () => void;
}

/** Tells whether a match lies before a member. Within a short map, it goes by the order of memory. */
export function isBefore(match: Match, member: Pick<Match, 'route'>): boolean {
  if (!member.route) return false;
  const [own, others] = [match, member].map(({ route }) => positionsOf(route));
  const differing = others.findIndex((position, depth) => position !== own[depth]);
  return differing >= 0 && (own[differing] ?? -Infinity) < others[differing];
}

export class ValueSearch {
  readonly matches: Match[] = [];
  /** This counts the values that have been searched. */
  values = 0;
  /** Some of the value was not read, or could not be written. */
  hasGaps = false;
  /** What comes next in the text is last here. */
  private readonly pending: (Match | Stretch | 'root')[] = ['root'];
  /** The whole text has each thing within contents only once, and so must its pieces. */
  private readonly shown = new WeakMap<object, ValuePath>();

  constructor(
    private readonly value: InspectedValue,
    private readonly settings: Settings,
    readonly pattern: RegExp,
    /** The text is to be of the snapshot with no pages, as the panel's is. */
    private readonly needsWhole = false,
  ) {}

  get isDone(): boolean {
    return this.pending.length === 0;
  }

  /** Goes on from where the search has paused. */
  async run({ signal, maxValues = Infinity, onProgress }: SearchOptions): Promise<void> {
    const { pending, matches } = this;
    const worker = new PatternWorker(this.pattern);
    try {
      for (let next; (next = pending.at(-1)) && matches.length < MAX_MATCHES;) {
        if (next !== 'root' && 'distance' in next) {
          matches.push(pending.pop() as Match);
          continue;
        }
        onProgress?.();
        if (this.values >= maxValues) return;
        const stretch = next === 'root' ? undefined : next;
        const piece = await this.writePiece(stretch, signal, this.shown);
        const found = await this.searchPiece(piece, stretch, worker, signal);
        signal.throwIfAborted();
        for (const [identity, path] of piece.shown ?? []) this.shown.set(identity, path);
        pending.pop();
        for (const each of found.reverse()) pending.push(each);
      }
    } finally {
      worker.end();
    }
  }

  /** Writes a stretch and the way there, or else the start of the value. */
  writePiece(
    stretch: Stretch | undefined,
    signal?: AbortSignal,
    shownEarlier?: WindowTree['shownEarlier'],
  ): Promise<WrittenText> {
    const { value, settings, needsWhole } = this;
    const isBare = !takesWindows(settings);
    const windows = stretch ? treeForSearch(stretch) : new WindowTree();
    windows.shownEarlier = shownEarlier;
    return value.render(
      { ...(isBare ? forBareText(settings) : settings), maxSize: MAX_PIECE_BYTES },
      { windows, isForSearch: true, isBare, hints: true, needsWhole, signal },
    );
  }

  private async searchPiece(
    document: WrittenText,
    stretch: Stretch | undefined,
    worker: PatternWorker,
    signal: AbortSignal,
  ): Promise<(Match | Stretch)[]> {
    const { text, nodes, searched } = document;
    this.values += nodes.containers.length;
    this.hasGaps ||= !document.complete || (!!stretch && !searched);
    if (stretch && !searched) return [];
    const { from = 0, to = text.length, reached = 0 } = searched ?? {};
    const routes = new Routes(document);
    const skips = skippedIn(document).filter(({ start }) => start >= from && start < to);
    const firstNode = stretch ? lastNodeBy(nodes, from - 1) + 1 : -1;
    const found: (Match | Stretch)[] = [];
    let [nextSkip, skipEnd] = [0, 0];
    const addSkipsBy = (offset: number): void => {
      for (let skip: Skipped; (skip = skips[nextSkip])?.start <= offset; nextSkip++) {
        found.push({ route: routes.to(skip.node), from: skip.from, to: skip.to });
        skipEnd = skip.end;
      }
    };
    for (const within of await worker.offsetsIn(text.slice(from, to), signal)) {
      const offset = from + within;
      addSkipsBy(offset);
      if (offset < skipEnd) continue;
      const node = Math.min(
        Math.max(lastNodeBy(nodes, offset), firstNode),
        nodes.containers.length - 1,
      );
      found.push({ route: routes.to(node), distance: offset - routes.startOf(node) });
      if (found.length > MAX_MATCHES + skips.length) break;
    }
    addSkipsBy(Infinity);
    if (stretch && reached < stretch.to) found.push({ ...stretch, from: reached });
    return found;
  }
}

function forBareText(settings: Settings): Settings {
  const { style, sharedPointers, sliceAliases, maxDepth } = withDefaults({ style: 'spew' });
  return { ...settings, style, sharedPointers, sliceAliases, maxDepth };
}
