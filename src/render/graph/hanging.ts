// Picks the arrows that decide where boxes go: each row hangs below one box. All other arrows are
// drawn afterwards, and move nothing.

import { appendTo } from '../../base/collections';
import { isRecursive } from './boxes';
import type { Arrow, Box } from './boxes';
import type { Skeleton } from './skeleton';

type Row = Box[];

interface Hanging {
  /** For each row but the topmost, the arrow from the box that it hangs below. */
  parentArrows: Map<Row, Arrow>;
  /** The topmost rows have level 0. A row is listed after the one that it hangs from. */
  levels: Map<Row, number>;
}

/** A row that several boxes lead to hangs below the lowest of them, unless it is on a cycle. */
export function hangRows(skeleton: Skeleton): Hanging {
  const parentArrows = spanningArrows(skeleton);
  const outgoing = new Map<Row, Arrow[]>();
  const awaited = new Map<Row, number>();
  for (const arrow of [...parentArrows.values(), ...sharingArrows(skeleton, parentArrows)]) {
    const row = skeleton.rowOf(arrow.to);
    appendTo(outgoing, skeleton.rowOf(arrow.from), arrow);
    awaited.set(row, (awaited.get(row) ?? 0) + 1);
  }
  const levels = new Map(skeleton.rows.filter((row) => !awaited.has(row)).map((row) => [row, 0]));
  for (const [upper, level] of levels) {
    for (const arrow of outgoing.get(upper) ?? []) {
      const row = skeleton.rowOf(arrow.to);
      awaited.set(row, Number(awaited.get(row)) - 1);
      if (awaited.get(row) !== 0) continue;
      const parent = skeleton.rowOf((parentArrows.get(row) as Arrow).from);
      if (levels.get(parent) !== level) parentArrows.set(row, arrow);
      levels.set(row, level + 1);
    }
  }
  return { parentArrows, levels };
}

/**
 * The branches of a tree are tried first, then the arrows to a row's first box, then any others.
 * Those to the root, and pointers that lead back, come last.
 */
function spanningArrows(skeleton: Skeleton): Map<Row, Arrow> {
  const { boxes, arrows } = skeleton.graph;
  const priority = (arrow: Arrow): number => {
    if (isRecursive(arrow)) return skeleton.isBackPointer(arrow) ? 5 : 0;
    if (arrow.to === boxes[0]) return 4;
    if (arrow.kind === 'within') return 1;
    return skeleton.rowOf(arrow.to)[0] === arrow.to && !skeleton.leadsNearerRoot(arrow) ? 2 : 3;
  };
  /** A union-find of the rows that are joined so far. Following it leads to their top row. */
  const above = new Map<Row, Row>();
  const topOf = (row: Row): Row => {
    let top = row;
    for (let higher; (higher = above.get(top));) top = higher;
    if (top !== row) above.set(row, top);
    return top;
  };
  const parentArrows = new Map<Row, Arrow>();
  const ranked = arrows.map((arrow) => ({ arrow, priority: priority(arrow) }));
  for (const { arrow } of ranked.sort((a, b) => a.priority - b.priority)) {
    const [row, top] = [skeleton.rowOf(arrow.to), topOf(skeleton.rowOf(arrow.from))];
    if (parentArrows.has(row) || top === row) continue;
    parentArrows.set(row, arrow);
    above.set(row, top);
  }
  return parentArrows;
}

/** Finds the further arrows that should lead down. None of them takes a node out of its tree. */
function sharingArrows(skeleton: Skeleton, parentArrows: Map<Row, Arrow>): Arrow[] {
  const spanning = new Set(parentArrows.values());
  const forward = skeleton.graph.arrows.filter(
    (arrow) => spanning.has(arrow) || !skeleton.isBackPointer(arrow),
  );
  const successors = new Map<Row, Row[]>();
  for (const { from, to } of forward)
    appendTo(successors, skeleton.rowOf(from), skeleton.rowOf(to));
  const isOnCycle = ({ from, to }: Arrow): boolean => {
    const [goal, reached] = [skeleton.rowOf(from), new Set([skeleton.rowOf(to)])];
    for (const row of reached) {
      if (row === goal) return true;
      for (const next of successors.get(row) ?? []) reached.add(next);
    }
    return false;
  };
  return forward.filter((arrow) => {
    const parent = parentArrows.get(skeleton.rowOf(arrow.to));
    if (!parent || parent === arrow || parent.kind === 'within') return false;
    const isPeer = isRecursive(parent)
      ? skeleton.isBranch(arrow) && skeleton.branchesOf(arrow.from).length === 2
      : true;
    return isPeer && !isOnCycle(arrow);
  });
}
