import type { Task } from '../../../base/task';
import { commentText } from '../../../go/quote';
import { bracketsOf } from '../../../meaning/outline/nodes';
import type { Body, BriefNode, Piece } from '../../../meaning/outline/nodes';
import { CONTENTS_SLOT } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Writer } from '../../document/writer';
import type { RenderContext, Style } from '../../printer/context';
import { indented, writeGap } from '../../printer/spelling';
import { asLongLeaf, writeLongLeaf } from './long-leaves';
import { marksOf } from './marks';
import { BriefPlan } from './plan';
import { stepsBetween } from './tree';

/** Writes the least text that tells what a value is. */
export const briefStyle: Style = (context, root) => new Brief(context).whole(root);

/** A cycle to the root is written with the root's expression, if that is no longer than this. */
const MAX_ROOT_NAME = 24;

class Brief {
  private readonly out: Writer;
  private readonly labels = new Map<
    BriefNode,
    { number?: number; offset?: number; waiting: ((target: number) => void)[] }
  >();
  private lastLabel = 0;
  private rootOffset = 0;

  constructor(private readonly context: RenderContext) {
    this.out = context.out;
  }

  *whole(path: ValuePath): Task {
    const plan = new BriefPlan(this.context, path);
    yield plan.make();
    const { tree } = plan;
    const nodes = [tree.root];
    for (const { body, sameAs } of nodes) {
      if (sameAs && (sameAs.parent || !this.rootName)) this.labels.set(sameAs, { waiting: [] });
      for (const member of body?.shown ?? []) nodes.push(member);
    }
    this.rootOffset = this.out.offset;
    const longLeaf = asLongLeaf(tree.root, this.context);
    if (longLeaf)
      writeLongLeaf(tree.root, longLeaf, this.context, (pieces) => this.pieces(pieces, tree.root));
    else yield this.value(tree.root);
    this.out.newline();
  }

  private get rootName(): string {
    const { expression } = this.context.snapshot;
    return expression.length <= MAX_ROOT_NAME ? commentText(expression) : '';
  }

  private *value(node: BriefNode): Task {
    const { out } = this;
    const { body, sameAs, holders } = node;
    if (sameAs) return this.reference(sameAs);
    const label = this.labels.get(node);
    if (label) {
      label.offset = out.offset;
      for (const resolve of label.waiting) resolve(out.offset);
      out.ascii(`#${(label.number ??= ++this.lastLabel)} `, 'note');
    }
    this.pieces(node.head, node);
    if (!body) return;
    for (const holder of holders) out.enter(holder, CONTENTS_SLOT);
    yield this.body(node, body);
    holders.forEach(() => out.leave());
  }

  private reference(node: BriefNode): void {
    const label = this.labels.get(node);
    if (!label) return this.out.link(`↑${this.rootName}`, this.rootOffset);
    const text = `see #${(label.number ??= ++this.lastLabel)}`;
    if (label.offset === undefined) label.waiting.push(this.out.linkAhead(text));
    else this.out.link(text, label.offset);
  }

  private *body(node: BriefNode, body: Body): Task {
    const { out } = this;
    const { shown, isMultiline, depth } = body;
    const [open, close] = bracketsOf(body);
    const lead = (index: number, continuesRow = false): void => {
      if (isMultiline && !continuesRow) out.newline(this.context.settings.indent, depth + 1);
      else if (index > 0) out.ascii(' ');
    };
    const marks = marksOf(node, body, this.context);
    out.ascii(open);
    // A body that is written around its one long member leaves the fold to that.
    const hasFold = isMultiline || !shown.some((member) => member.body);
    if (hasFold) out.openFold();
    let entered = 0;
    for (const [index, member] of shown.entries()) {
      lead(index, member.continuesRow);
      // Each node of a chain lies within the one before.
      const outer = body.chain && index > 0 ? shown[index - 1].path : body.path;
      for (const { parent, slot } of stepsBetween(outer, member.path)) {
        out.enter((parent as ValuePath).value, slot);
        entered++;
      }
      this.pieces(member.lead, member);
      yield this.value(member);
      if (member.count > 1) out.text(` × ${member.count}`, 'note');
      if (!body.chain || index === shown.length - 1) for (; entered > 0; entered--) out.leave();
      if (isMultiline || index < shown.length + marks.length - 1) out.ascii(',');
    }
    for (const [index, mark] of marks.entries()) {
      if (index > 0 && (!isMultiline || body.marksContinueRow)) out.ascii(',');
      lead(shown.length + index, body.marksContinueRow);
      this.pieces([mark], node);
    }
    if (isMultiline) out.newline(this.context.settings.indent, depth);
    if (hasFold) out.closeFold();
    out.ascii(close);
  }

  private pieces(pieces: Piece[], { parent }: BriefNode): void {
    const { out } = this;
    const depth = (parent?.body?.depth ?? -1) + 1;
    for (const { text, token, action, gap, isCut } of pieces) {
      if (isCut) out.markIncomplete('Some parts are left out to save room: see maxLines.');
      if (gap) writeGap(out, gap.gap, gap.amount);
      else if (action) out.actionLink(text, action);
      else if (!text.includes('\n')) out.text(text, token);
      else out.text(indented(text, this.context.settings.indent, depth), token);
    }
  }
}
