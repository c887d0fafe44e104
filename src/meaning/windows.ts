// Of a long collection, the panel's text has only the first members and those that the reader has come
// to. Each other stretch is one marker. A window says which members are wanted, by a route of
// positions, which holds in any style and at a later stop.

import { getOrMake } from '../base/collections';
import { positionOf } from '../snapshot/paths/positions';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Snapshot } from '../snapshot/snapshot';

/** The way from the root to a member. The root's own route is undefined. */
export interface Route {
  outer: Route | undefined;
  position: number;
}

/** Some members of the container that a route leads to, counted in the order of the text. */
export interface Stretch {
  route: Route | undefined;
  from: number;
  to: number;
}

/** The windows of one container, and of those within it. */
export class WindowTree {
  /** The page of members around each of these indexes is written. */
  readonly indexes: number[] = [];
  /** These are by a member's position. */
  readonly inner = new Map<number, WindowTree>();
  /** The members around this one are written with it. */
  hasNeighbours = false;
  /** Only the members that are asked for are written, however few the container has. */
  isNarrow = false;
  /** A search wants these members, or as many of them as make one piece of text. */
  searched?: Pick<Stretch, 'from' | 'to'>;
  /** The root of a search's piece has what the earlier pieces have shown within contents, and where. */
  shownEarlier?: WeakMap<object, ValuePath>;

  /** Gives the tree at the end of a route, and passes each one on the way there to `change`. */
  at(route: Route | undefined, change: (outer: WindowTree, inner: WindowTree) => void): WindowTree {
    return positionsOf(route).reduce((outer: WindowTree, position) => {
      const inner = getOrMake(outer.inner, position, () => new WindowTree());
      change(outer, inner);
      return inner;
    }, this);
  }
}

/** Older windows close again, so that the text stays short however far the reader scrolls. */
const MAX_WINDOWS = 8;
/** Far more folds stay written, as the reader has opened those and may have many on one screen. */
const MAX_UNFOLDED = 200;

export class Windows {
  /** The members with these routes are written, as the matches are that a filter leaves. */
  pinned: (Route | undefined)[] = [];
  /** The text was cut before this member, so all that comes before it is left out. */
  narrowedTo?: Route;
  private opened: { route: Route | undefined; index?: number }[] = [];
  private unfolded: (Route | undefined)[] = [];

  /** Has a member written, or else the one at an index in the container that the route leads to. */
  open(route: Route | undefined, index?: number): void {
    this.opened = [...this.opened, { route, index }].slice(-MAX_WINDOWS);
  }

  /** Has the rest written of each closed fold that the route leads through. */
  unfold(route: Route | undefined): void {
    this.unfolded = [...this.unfolded, route].slice(-MAX_UNFOLDED);
  }

  get tree(): WindowTree {
    const tree = new WindowTree();
    for (const route of [...this.pinned, ...this.unfolded]) tree.at(route, () => {});
    for (const { route, index } of this.opened) {
      const last = tree.at(route, (_, inner) => (inner.hasNeighbours = true));
      if (index !== undefined) last.indexes.push(index);
    }
    tree.at(this.narrowedTo, (outer) => (outer.isNarrow = true));
    return tree;
  }
}

/** Gives the windows of a text that has one stretch, and nothing but the way there. */
export function treeForSearch({ route, from, to }: Stretch): WindowTree {
  const tree = new WindowTree();
  const last = tree.at(route, (outer) => (outer.isNarrow = true));
  Object.assign(last, { isNarrow: true, searched: { from, to } });
  return tree;
}

export function positionsOf(route: Route | undefined): number[] {
  const positions: number[] = [];
  for (; route; route = route.outer) positions.push(route.position);
  return positions.reverse();
}

export function routeTo(path: ValuePath, { root, several }: Snapshot): Route | undefined {
  const positions: number[] = [];
  for (; path.parent; path = path.parent) positions.push(positionOf(path));
  // A path may start at one of several values.
  if (several && root.kind === 'struct' && path.held !== root)
    positions.push(root.fields.indexOf(path.held));
  return positions.reduceRight<Route | undefined>(
    (outer, position) => ({ outer, position }),
    undefined,
  );
}
