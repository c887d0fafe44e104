// Picks the arrows that decide where boxes go. All others are drawn afterwards, and move nothing.
//
// The nodes of a linked list make one row, and any other box is a row by itself. Each row then hangs
// below one box. The branches of a tree are tried first, then the arrows to a row's first box, then
// any others, and pointers that lead back come last.

import { appendTo } from '../../base/collections';
import type { GoType } from '../../snapshot/values/types';
import { isRecursive } from './boxes';
import type { Arrow, Box, Graph } from './boxes';

const BACK_NAME = /^(prev|pred|parent|back|up$|outer|father|owner)/i;

export class Skeleton {
  readonly rows: Box[][] = [];
  /** For each row but the topmost, the arrow from its parent box. */
  readonly parentArrows = new Map<Box[], Arrow>();
  /** For each struct type, the fields that point forward to others of its type, such as `next` or `left`. */
  private readonly branches = new Map<GoType, string[]>();
  private readonly rowOf = new Map<Box, Box[]>();
  private readonly rank: Map<Box, number>;

  constructor(private readonly graph: Graph) {
    this.rank = new Map(graph.boxes.map((box, index) => [box, index]));
    const recursive = new Map<GoType, Arrow[]>();
    for (const arrow of graph.arrows.filter(isRecursive)) {
      const { type } = arrow.from.path.value;
      appendTo(recursive, type, arrow);
    }
    for (const [type, arrows] of recursive)
      this.branches.set(type, this.forwardFields(type, arrows));
    this.findRows();
    this.hangRows();
  }

  branchesOf(box: Box): string[] {
    return (box.shape !== 'stub' && this.branches.get(box.path.value.type)) || [];
  }

  /** Unless a name such as `prev` says so, a field leads back if its pointers mostly go nearer the root. */
  private forwardFields(type: GoType, arrows: Arrow[]): string[] {
    const names = type.fields
      .filter((field) => field.type.kind === 'pointer' && field.type.elem === type)
      .map(({ name }) => name);
    if (names.some((name) => BACK_NAME.test(name)))
      return names.filter((name) => !BACK_NAME.test(name));
    const shares = names.map((name) => {
      const own = arrows.filter(({ part }) => part.name === name);
      const backward = own.filter(
        ({ from, to }) => Number(this.rank.get(to)) < Number(this.rank.get(from)),
      );
      return backward.length / Math.max(1, own.length);
    });
    const back = shares.lastIndexOf(Math.max(...shares));
    return names.filter(
      (_, index) => index !== back || shares[back] < (names.length > 1 ? 0.45 : 0.9),
    );
  }

  private isBranch(arrow: Arrow): boolean {
    return isRecursive(arrow) && this.branchesOf(arrow.from).includes(arrow.part.name);
  }

  private findRows(): void {
    const { boxes, arrows } = this.graph;
    const next = new Map<Box, Box>();
    const followers = new Set<Box>();
    for (const arrow of arrows) {
      const { from, to } = arrow;
      if (!this.isBranch(arrow) || this.branchesOf(from).length > 1 || followers.has(to)) continue;
      next.set(from, to);
      followers.add(to);
    }
    // If a list was entered from its end, the stub for its earlier nodes goes on the left.
    for (const arrow of arrows) {
      const { from, to } = arrow;
      const isUnseen = to.shape === 'stub' && isRecursive(arrow) && !this.isBranch(arrow);
      if (!isUnseen || this.branchesOf(from).length !== 1 || followers.has(from)) continue;
      next.set(to, from);
      followers.add(from);
    }
    // A ring starts at its sentinel, which lies within the list's header, or else nearest the root.
    const sentinels = arrows.filter(({ kind }) => kind === 'within').map(({ to }) => to);
    for (const first of [...boxes.filter((box) => !followers.has(box)), ...sentinels, ...boxes]) {
      const row: Box[] = [];
      for (let box: Box | undefined = first; box && !this.rowOf.has(box); box = next.get(box)) {
        row.push(box);
        this.rowOf.set(box, row);
      }
      if (row.length > 0) this.rows.push(row);
    }
  }

  private hangRows(): void {
    const rowOf = (box: Box): Box[] => this.rowOf.get(box) as Box[];
    const priority = (arrow: Arrow): number => {
      if (isRecursive(arrow)) return this.isBranch(arrow) ? 0 : 4;
      if (arrow.to === this.graph.boxes[0]) return 5;
      if (arrow.kind === 'within') return 1;
      const isBackward = Number(this.rank.get(arrow.to)) < Number(this.rank.get(arrow.from));
      return rowOf(arrow.to)[0] === arrow.to && !isBackward ? 2 : 3;
    };
    /** A union-find of the rows that are joined so far. Following it leads to their top row. */
    const above = new Map<Box[], Box[]>();
    const topOf = (row: Box[]): Box[] => {
      let top = row;
      for (let higher; (higher = above.get(top));) top = higher;
      if (top !== row) above.set(row, top);
      return top;
    };
    const ranked = this.graph.arrows.map((arrow) => ({ arrow, priority: priority(arrow) }));
    for (const { arrow } of ranked.sort((a, b) => a.priority - b.priority)) {
      const [row, top] = [rowOf(arrow.to), topOf(rowOf(arrow.from))];
      if (this.parentArrows.has(row) || top === row) continue;
      this.parentArrows.set(row, arrow);
      above.set(row, top);
    }
  }
}
