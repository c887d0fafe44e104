// Lays out the structs of libraries more densely, so that more of a long text is on its first screen.
//
// Short members share rows. A struct with only one long member is written around that member's
// brackets. In a struct that is no plain record, short members come before long ones.

import { kindOf, widthOf } from '../../../meaning/outline/nodes';
import type { Body, BriefNode } from '../../../meaning/outline/nodes';
import type { RenderContext } from '../../printer/context';
import { marksOf } from './marks';
import type { BriefTree } from './tree';

/** Counts the lines that each node with rows of its own adds to the line that it starts on. */
function addedLines({ root }: BriefTree, context: RenderContext): Map<BriefNode, number> {
  const nodes = [root];
  for (const { body } of nodes) for (const member of body?.shown ?? []) nodes.push(member);
  const added = new Map<BriefNode, number>();
  for (const node of nodes.reverse()) {
    const { body } = node;
    if (!body) continue;
    let lines = body.shown.reduce((sum, member) => sum + (added.get(member) ?? 0), 0);
    if (body.isMultiline) {
      lines += 1 + body.shown.filter(({ continuesRow }) => !continuesRow).length;
      if (!body.marksContinueRow) lines += marksOf(node, body, context).length;
    }
    if (lines > 0) added.set(node, lines);
  }
  return added;
}

export function lineCount(tree: BriefTree, context: RenderContext): number {
  return 1 + (addedLines(tree, context).get(tree.root) ?? 0);
}

export class DenseRows {
  private readonly added: Map<BriefNode, number>;

  constructor(
    private readonly tree: BriefTree,
    private readonly context: RenderContext,
  ) {
    this.added = addedLines(tree, context);
  }

  layOut(): void {
    const { indent, width } = this.context.settings;
    // Each long node comes with the columns that are free on its first line and on its last.
    const pending = [{ node: this.tree.root, depth: 0, before: width, after: width }];
    for (const { node, depth, before, after } of pending) {
      const { body } = node;
      if (!body?.isMultiline) continue;
      body.depth = depth;
      const { type } = body.path.value;
      const isStruct = kindOf(body) === 'struct';
      const isDense = isStruct ? body.isLibrarys : body.isInternal || node.parent?.body?.isLibrarys;
      if (isDense && isStruct && (body.isInternal || type.fields.some(({ path }) => path)))
        body.shown.sort((a, b) => (this.added.get(a) ?? 0) - (this.added.get(b) ?? 0));
      const long = body.shown.filter((member) => this.added.has(member));
      if (isDense && long.length === 0 && this.widthOfAll([node]) - 1 <= Math.min(before, after)) {
        body.isMultiline = false;
        continue;
      }
      const mayEnclose = isStruct || body.shown.every((each) => !each.body || each === long[0]);
      if (isDense && long.length === 1 && mayEnclose && node.parent && !body.isOfError) {
        const at = body.shown.indexOf(long[0]);
        const first = before - this.tree.ownWidth(node) - this.widthOfAll(body.shown.slice(0, at));
        const last = after - this.widthOfAll(body.shown.slice(at + 1)) - this.marksWidth(node) - 1;
        if (first >= this.tree.ownWidth(long[0]) && last > 0) {
          body.isMultiline = false;
          pending.push({ node: long[0], depth, before: first, after: last });
          continue;
        }
      }
      const columns = width - (depth + 1) * indent.length;
      if (isDense && (isStruct || body.isInternal)) this.fillRows(node, body, columns);
      for (const member of long)
        pending.push({ node: member, depth: depth + 1, before: columns, after: columns - 2 });
    }
  }

  private fillRows(node: BriefNode, body: Body, columns: number): void {
    let row = Infinity;
    for (const member of body.shown) {
      const width = this.added.has(member) ? Infinity : this.widthOfAll([member]);
      member.continuesRow = row + width - 1 <= columns;
      row = member.continuesRow ? row + width : width;
    }
    body.marksContinueRow = row + this.marksWidth(node) - 2 <= columns;
  }

  /** Measures members that are each on one line, with their commas. Such a line has few levels. */
  private widthOfAll(members: BriefNode[]): number {
    return members.reduce((sum, member) => {
      const inner = this.widthOfAll(member.body?.shown ?? []) + this.marksWidth(member);
      return sum + this.tree.ownWidth(member) + Math.max(inner, 2);
    }, 0);
  }

  private marksWidth(node: BriefNode): number {
    const marks = node.body ? marksOf(node, node.body, this.context) : [];
    return widthOf(marks) + 2 * marks.length;
  }
}
