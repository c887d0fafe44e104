// Finds the lists and trees in a graph. The nodes of a linked list make one row, and any other box
// is a row by itself.

import { appendTo } from '../../base/collections';
import type { GoType } from '../../snapshot/values/types';
import { isRecursive } from './boxes';
import type { Arrow, Box, Graph } from './boxes';

const BACK_NAME = /^(prev|pred|parent|back|up$|outer|father|owner)/i;

/** The fields by which a struct points forward to others of its type. */
interface ForwardFields {
  /** The field that leads along a row. */
  next?: string;
  /** The fields that lead down, such as `left` and `right`. */
  branches: string[];
}

export class Skeleton {
  readonly rows: Box[][] = [];
  private readonly fields = new Map<GoType, ForwardFields>();
  private readonly rowsByBox = new Map<Box, Box[]>();
  private readonly rank: Map<Box, number>;

  constructor(readonly graph: Graph) {
    this.rank = new Map(graph.boxes.map((box, index) => [box, index]));
    const recursive = new Map<GoType, Arrow[]>();
    for (const arrow of graph.arrows.filter(isRecursive))
      appendTo(recursive, arrow.from.path.value.type, arrow);
    for (const [type, arrows] of recursive) {
      const names = this.forwardNames(type, arrows);
      const isTree = names.some((name) => /^left/i.test(name));
      const next = names.find((name) => names.length === 1 || (!isTree && /^next/i.test(name)));
      this.fields.set(type, { next, branches: names.filter((name) => name !== next) });
    }
    this.findRows();
  }

  rowOf(box: Box): Box[] {
    return this.rowsByBox.get(box) as Box[];
  }

  branchesOf(box: Box): string[] {
    return this.fieldsOf(box).branches;
  }

  isBranch(arrow: Arrow): boolean {
    return isRecursive(arrow) && this.branchesOf(arrow.from).includes(arrow.part.name);
  }

  /** Tells whether an arrow is a field such as `prev` or `parent`. */
  isBackPointer(arrow: Arrow): boolean {
    return isRecursive(arrow) && !this.isBranch(arrow) && !this.isNext(arrow);
  }

  leadsNearerRoot({ from, to }: Arrow): boolean {
    return Number(this.rank.get(to)) < Number(this.rank.get(from));
  }

  private fieldsOf(box: Box): ForwardFields {
    return (box.shape !== 'stub' && this.fields.get(box.path.value.type)) || { branches: [] };
  }

  private isNext(arrow: Arrow): boolean {
    return isRecursive(arrow) && this.fieldsOf(arrow.from).next === arrow.part.name;
  }

  /** Unless a name such as `prev` says so, a field leads back if its pointers mostly go nearer the root. */
  private forwardNames(type: GoType, arrows: Arrow[]): string[] {
    const names = type.fields
      .filter((field) => field.type.kind === 'pointer' && field.type.elem === type)
      .map(({ name }) => name);
    if (names.some((name) => BACK_NAME.test(name)))
      return names.filter((name) => !BACK_NAME.test(name));
    const shares = names.map((name) => {
      const own = arrows.filter(({ part }) => part.name === name);
      return own.filter((arrow) => this.leadsNearerRoot(arrow)).length / Math.max(1, own.length);
    });
    const back = shares.lastIndexOf(Math.max(...shares));
    return names.filter(
      (_, index) => index !== back || shares[back] < (names.length > 1 ? 0.45 : 0.9),
    );
  }

  private findRows(): void {
    const { boxes, arrows } = this.graph;
    const next = new Map<Box, Box>();
    const followers = new Set<Box>();
    for (const arrow of arrows) {
      const { from, to } = arrow;
      if (!this.isNext(arrow) || followers.has(to)) continue;
      next.set(from, to);
      followers.add(to);
    }
    // If a list was entered from its end, the stub for its earlier nodes goes on the left.
    for (const arrow of arrows) {
      const { from, to } = arrow;
      const isUnseen = to.shape === 'stub' && this.isBackPointer(arrow);
      if (!isUnseen || !this.fieldsOf(from).next || followers.has(from)) continue;
      next.set(to, from);
      followers.add(from);
    }
    // A ring starts at its sentinel, which lies within the list's header, or else nearest the root.
    const sentinels = arrows.filter(({ kind }) => kind === 'within').map(({ to }) => to);
    for (const first of [...boxes.filter((box) => !followers.has(box)), ...sentinels, ...boxes]) {
      const row: Box[] = [];
      for (let box: Box | undefined = first; box && !this.rowsByBox.has(box); box = next.get(box)) {
        row.push(box);
        this.rowsByBox.set(box, row);
      }
      if (row.length > 0) this.rows.push(row);
    }
  }
}
