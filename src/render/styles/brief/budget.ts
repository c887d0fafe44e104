// Spends the `maxLines` budget breadth first.
//
// Level by level, a value that fits on its line is put there, which costs nothing. The others share
// the lines that are left: a struct gets its fields, and a list or a map its first few members. When
// no level is left, the rest of the budget goes to the lists and maps that it can show whole, and
// then to the root's own members. A part that the user has opened has a budget of its own.

import type { Task } from '../../../base/task';
import { kindOf } from '../../../meaning/outline/nodes';
import type { Body, BriefNode } from '../../../meaning/outline/nodes';
import { hasPages } from '../../../snapshot/pages/page-source';
import { gapOf } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import type { RenderContext } from '../../printer/context';
import type { BriefTree } from './tree';

/** A list or a map starts with no more rows than this. */
const FIRST_ROWS = 10;
/** Each click on a mark multiplies the part's budget by this. */
export const CLICK_FACTOR = 4;
/** A multi-line body takes at least this many lines, with its closing bracket and a member or a mark. */
const LEAST_LINES = 3;

export interface BudgetRules {
  lines: number;
  /** This counts how often the user has asked for more of a value. */
  opened: ReadonlyMap<Value, number>;
  /** The plan is only to be measured, so each list and map keeps to its first rows. */
  isTrial?: boolean;
}

export class LineBudget {
  private linesLeft = 0;
  /** These bodies have some of their members shown, and not all. */
  private partial: BriefNode[] = [];
  private readonly openedLater: BriefNode[] = [];

  constructor(
    private readonly context: RenderContext,
    private readonly tree: BriefTree,
    private readonly rules: BudgetRules,
  ) {}

  *spend(): Task {
    const { opened, isTrial } = this.rules;
    // No more lines are planned than could be written.
    const lines = Math.min(this.rules.lines, this.context.out.remaining);
    this.openedLater.push(this.tree.root);
    for (const top of this.openedLater) {
      const clicks = (opened.get(top.path.value) ?? 0) - Number(top !== this.tree.root);
      this.linesLeft = lines * CLICK_FACTOR ** clicks - 1;
      this.partial = [];
      yield this.deepen([top], top);
      if (!isTrial) yield this.extend(top);
    }
  }

  private *deepen(first: BriefNode[], top: BriefNode): Task {
    for (let level = first; level.length > 0;) {
      const tall: BriefNode[] = [];
      for (const node of level) {
        if (node !== top && this.rules.opened.has(node.path.value)) this.openedLater.push(node);
        else if (
          node.body &&
          !node.body.isCollapsed &&
          node.body.members.count > 0 &&
          !this.tree.flatten(node, this.columnsFor(node.body))
        )
          tall.push(node);
        yield;
      }
      const next: BriefNode[] = [];
      for (const [index, node] of tall.entries()) {
        const isAboveOpened =
          !this.rules.isTrial && this.context.meaning.chosen.aboveOpened.has(node.path.value);
        const share = isAboveOpened
          ? Math.max(this.linesLeft, 2 * FIRST_ROWS)
          : Math.max(LEAST_LINES, Math.floor(this.linesLeft / (tall.length - index)));
        if (this.linesLeft >= LEAST_LINES || isAboveOpened)
          yield this.grow(node, Math.min(share, this.firstLines(node)), next);
      }
      // A struct's fields come before anything deeper.
      for (const node of tall)
        if (node.body?.isMultiline && kindOf(node.body) === 'struct')
          yield this.grow(node, this.linesLeft, next);
      for (const node of tall)
        if (node.body?.isMultiline && node.body.next < node.body.members.count)
          this.partial.push(node);
      level = next;
    }
  }

  private *extend(top: BriefNode): Task {
    for (const node of this.partial) {
      const { members, next, chain, isInternal } = node.body as Body;
      const canBeWhole = chain?.end !== 'more' && members.count - next <= this.linesLeft + 1;
      // What a library keeps may not push the program's own fields off the screen.
      const isWanted = !isInternal || top.body?.isLibrarys || top.body?.isInternal;
      if (node === top || !canBeWhole || !isWanted) continue;
      const added: BriefNode[] = [];
      yield this.grow(node, this.linesLeft, added);
      yield this.deepen(added, top);
    }
    for (let count = -1; top.body?.isMultiline && count < top.body.next;) {
      count = top.body.next;
      const added: BriefNode[] = [];
      yield this.grow(top, Math.min(this.linesLeft, FIRST_ROWS), added);
      yield this.deepen(added, top);
    }
  }

  private firstLines({ body }: BriefNode): number {
    return kindOf(body as Body) === 'struct' || this.context.settings.maxLines === 0
      ? Infinity
      : FIRST_ROWS + 2;
  }

  /** Shows more members of a node, in at most `lines` further lines, and appends them to `added`. */
  private *grow(node: BriefNode, lines: number, added: BriefNode[]): Task {
    const body = node.body as Body;
    const { value } = body.path;
    const otherMarks =
      Number(body.zeroFields + body.privateFields + body.links > 0) +
      Number(!!gapOf(value) && !hasPages(value));
    // The mark for the members that are left has a line, which the last of them can take.
    let spent = body.isMultiline ? 0 : 2 + otherMarks;
    if (
      body.next === body.members.count ||
      spent + Number(!body.isMultiline && body.members.count > 1) > lines
    )
      return;
    body.isMultiline = true;
    const packs =
      value.kind === 'list' && /^(u?int(ptr)?|float|bool)\d*$/.test(value.type.elem?.kind ?? '');
    let row = Infinity;
    while (body.next < body.members.count) {
      const isLast = body.next === body.members.count - 1;
      const mayStartRow = spent < lines || isLast;
      if (!mayStartRow && !(packs && row + 2 * widestNumber(value) <= this.columnsFor(body))) break;
      const member = this.tree.addMember(node, body);
      const width = this.tree.ownWidth(member) + 2;
      member.continuesRow =
        packs &&
        (!mayStartRow ||
          row + width <= this.columnsFor(body) - this.context.settings.indent.length + 2);
      row = member.continuesRow ? row + width : width;
      if (!member.continuesRow) spent++;
      added.push(member);
      yield;
    }
    this.linesLeft -= spent - Number(body.next === body.members.count);
  }

  private columnsFor({ depth }: Body): number {
    const { width, indent } = this.context.settings;
    return width - depth * indent.length - Math.min(depth, 1);
  }
}

/** Counts the digits of the longest number of a list's elements. */
function widestNumber({ type }: Value): number {
  return Math.ceil((type.elem?.size ?? 8) * 1.3) + 1;
}
