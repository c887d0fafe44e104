// Makes the nodes of a text one by one, and decides which of them shows a value that is shared.

import { commentText } from '../../../go/quote';
import { isExportedField } from '../../../libraries/summaries';
import type { DataFields } from '../../../meaning/outline/data-fields';
import { bracketsOf, kindOf, widthOf } from '../../../meaning/outline/nodes';
import type { Body, BriefNode, Piece, Surroundings } from '../../../meaning/outline/nodes';
import type { Outliner } from '../../../meaning/outline/outliner';
import { hasPages, NeedsWholeValue, PAGE_MEMBERS } from '../../../snapshot/pages/page-source';
import { keyOf } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Identity } from '../../../snapshot/sharing/analysis';
import { runLength } from '../../../snapshot/values/runs';
import type { Field } from '../../../snapshot/values/types';
import type { ListValue } from '../../../snapshot/values/values';
import type { RenderContext } from '../../printer/context';
import { asChain } from './chains';
import { marksOf } from './marks';

/** A shorter run of equal elements is listed. */
const MIN_RUN = 4;
/** A line holds no more levels than this, whatever the width. */
const MAX_FLAT_DEPTH = 12;
/** About how many columns `#12 ` and `see #12` take. */
const [LABEL_WIDTH, REFERENCE_WIDTH] = [4, 8];

/** Lists the steps from a value down to one that lies within it. */
export function stepsBetween(outer: ValuePath, inner: ValuePath): ValuePath[] {
  const steps: ValuePath[] = [];
  for (let step = inner; step.parent !== outer.parent; step = step.parent as ValuePath)
    steps.push(step);
  return steps.reverse();
}

/** Counts a run of equal elements. One that goes on beyond the next page needs the whole list. */
function equalElementsFrom({ parent, slot }: ValuePath, { path, members, next }: Body): number {
  const page = parent?.value as ListValue;
  const run = runLength(page, slot);
  if (!hasPages(path.value) || slot + run < PAGE_MEMBERS || next + run === members.count)
    return run;
  const following = members.at(next + run).parent?.value as ListValue;
  const more = runLength({ ...page, items: [page.items[slot], ...following.items] }, 0) - 1;
  if (more === PAGE_MEMBERS) throw new NeedsWholeValue();
  return run + more;
}

export class BriefTree {
  /** Other nodes refer to the ones with these identities. */
  readonly shared = new Set<Identity>();
  readonly root: BriefNode;
  hasLibraryStructs = false;
  private readonly owners = new Map<Identity, BriefNode>();
  /** The keys of `owners` in the order added, so that a failed attempt to fit on one line can be undone. */
  private readonly claims: Identity[] = [];

  /** `labelled` has the identities that an earlier plan found to be shared. */
  constructor(
    private readonly context: RenderContext,
    private readonly outliner: Outliner,
    root: ValuePath,
    private readonly labelled: ReadonlySet<Identity>,
    private readonly data: () => DataFields,
  ) {
    this.root = this.claim(
      this.node(root, undefined, [], { data, isInText: true, standsAlone: true }),
    );
  }

  /** Whether some members have found no room. */
  get isCut(): boolean {
    const nodes = [this.root];
    for (const { body } of nodes) {
      if (body && !body.isCollapsed && body.next < body.members.count) return true;
      for (const member of body?.shown ?? []) nodes.push(member);
    }
    return false;
  }

  /** Adds the next member to a body, with the equal ones that follow it. */
  addMember(parent: BriefNode, body: Body): BriefNode {
    const path = body.members.at(body.next);
    const { value } = body.path;
    const steps = kindOf(body) === 'struct' ? stepsBetween(body.path, path) : [];
    const fields = steps.map(({ field }) => field as Field);
    const name = this.namePieces(body, path, fields);
    const lead = name.length > 0 ? [...name, { text: ': ' }] : [];
    let node = this.node(path, parent, lead, this.surroundingsOf(path, parent, fields));
    // The pointers of the wrappers on the way have no nodes, so a cycle could pass through them unseen.
    if (steps.some((step) => step !== path && step.held.kind === 'pointer'))
      node.body?.identities.push(node.body.path.value);
    if (fields.length > 0 && !this.claimedIdentityOf(node)) node = asChain(node);
    node = this.claim(node);
    const run = value.kind === 'list' ? equalElementsFrom(path, body) : 1;
    if (run >= MIN_RUN) node.count = run;
    if (node.body) node.body.depth = body.depth + 1;
    body.next += node.count;
    body.shown.push(node);
    return node;
  }

  /** Puts all of a node on one line if it fits in `columns`, and tells whether it does. */
  flatten(node: BriefNode, columns: number): boolean {
    const claimed = this.claims.length;
    if (this.flatWidth(node, columns, 0) <= columns) return true;
    for (const identity of this.claims.splice(claimed)) this.owners.delete(identity);
    if (node.body) Object.assign(node.body, { shown: [], next: 0 });
    return false;
  }

  /** Measures a node without its members. */
  ownWidth({ lead, head, body, sameAs, count }: BriefNode): number {
    const label = body?.identities.some((identity) => this.labelled.has(identity))
      ? LABEL_WIDTH
      : 0;
    return (
      widthOf(lead) +
      (sameAs ? REFERENCE_WIDTH : widthOf(head) + label + (body ? 2 : 0)) +
      (count > 1 ? ` × ${count}`.length : 0)
    );
  }

  private flatWidth(node: BriefNode, columns: number, depth: number): number {
    const { body } = node;
    let width = this.ownWidth(node);
    if (!body) return width;
    if (depth > MAX_FLAT_DEPTH) return Infinity;
    // The members come first, so that one of them shows a value that a deeper one shares.
    let least = width;
    while (!body.isCollapsed && body.next < body.members.count && least <= columns)
      least += this.ownWidth(this.addMember(node, body)) + 2;
    if (body.next < body.members.count && !body.isCollapsed) return Infinity;
    const marks = marksOf(node, body, this.context);
    width += widthOf(marks) + 2 * Math.max(0, body.shown.length + marks.length - 1);
    for (const member of body.shown)
      if (width <= columns) width += this.flatWidth(member, columns - width, depth + 1);
    return width;
  }

  /** Go promotes the fields of an embedded struct, so its name is left out of the way to one. */
  private namePieces(body: Body, path: ValuePath, fields: Field[]): Piece[] {
    if (kindOf(body) === 'map') return this.keyPieces(keyOf(path), body.isInternal);
    const names = fields.filter((field) => !field.embedded || field === path.field);
    const text = commentText(names.map(({ name }) => name).join('.'));
    return names.length > 0 ? [{ text, token: 'name' }] : [];
  }

  /** `fields` lead from the parent's struct to the member. An element has none. */
  private surroundingsOf({ value }: ValuePath, parent: BriefNode, fields: Field[]): Surroundings {
    const { path, chain, next, members, isInternal, isLibrarys, isOfError } = parent.body as Body;
    const isElement = fields.length === 0;
    const isOfSameType = value.kind === 'pointer' && value.type.elem === path.value.type;
    return {
      data: this.data,
      isInText: true,
      isInternal: isInternal || (isLibrarys && !fields.every(isExportedField)),
      isTypeImplied: isElement ? parent.parent?.body?.isLibrarys : isLibrarys && isOfSameType,
      opensErrors: isOfError || parent === this.root,
      isWrapped: isOfError,
      standsAlone: isElement && !chain,
      chainedBy: chain?.end === 'last' || next < members.count - 1 ? chain?.link : undefined,
    };
  }

  private node(
    path: ValuePath,
    parent: BriefNode | undefined,
    lead: Piece[],
    surroundings: Surroundings,
  ): BriefNode {
    const { head, holders, body } = this.outliner.of(path, !parent, surroundings);
    this.hasLibraryStructs ||= body?.isLibrarys === true;
    return { path, parent, lead, count: 1, head, holders, body };
  }

  /** Returns the identity by which an earlier node shows the same value, if one does. */
  private claimedIdentityOf({ body }: BriefNode): Identity | undefined {
    return body?.identities.find((each) => this.owners.has(each));
  }

  /** Lets a node show its value, or else turns it into a reference to the node that does. */
  private claim(node: BriefNode): BriefNode {
    const { body, parent } = node;
    if (!body || body.isCollapsed || body.members.count === 0) return node;
    const identity = this.claimedIdentityOf(node);
    const sameAs = identity
      ? this.owners.get(identity)
      : parent && this.isRootItself(body)
        ? this.root
        : undefined;
    if (identity) this.shared.add(identity);
    if (sameAs) return { ...node, body: undefined, holders: [], sameAs };
    for (const each of body.identities) {
      this.owners.set(each, node);
      this.claims.push(each);
    }
    return node;
  }

  /** A pointer may lead back to a root that is no pointer itself. */
  private isRootItself({ path: { address, value } }: Body): boolean {
    const own = this.root.body?.path;
    return !!address && address === own?.address && value.type === own.value.type;
  }

  /** A key is always on one line, and has no nodes of its own. */
  private keyPieces(key: ValuePath, isInternal: boolean, depth = 0): Piece[] {
    const { head, body } = this.outliner.of(key, false, { data: this.data, isInternal });
    if (!body) return head;
    const [open, close] = bracketsOf(body);
    const count = body.isCollapsed || depth > 1 ? 0 : Math.min(body.members.count, MAX_FLAT_DEPTH);
    const parts = Array.from({ length: count }, (_, index): Piece[] => {
      const path = body.members.at(index);
      const name =
        body.path.value.kind === 'map'
          ? this.keyPieces(keyOf(path), isInternal, depth + 1)
          : path.field && [{ text: commentText(path.field.name) }];
      return [
        ...(name ? [...name, { text: ': ' }] : []),
        ...this.keyPieces(path, isInternal, depth + 1),
      ];
    });
    if (count < body.members.count + body.zeroFields + body.privateFields)
      parts.push([{ text: '…', token: 'note' }]);
    return [
      ...head,
      { text: open },
      ...parts.flatMap((part, index) => (index > 0 ? [{ text: ', ' }, ...part] : part)),
      { text: close },
    ];
  }
}
