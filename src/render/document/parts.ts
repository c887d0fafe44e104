import { appendTo } from '../../base/collections';
import { contentsPath } from '../../libraries/contents';
import { entryFieldsOf } from '../../libraries/registry';
import { canBeRead, expressionFor } from '../../snapshot/paths/expression';
import { codeLeadingTo } from '../../snapshot/paths/leading-code';
import { CONTENTS_SLOT, innermost, member, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import { partOf } from '../../snapshot/secrets/names';
import type { Value } from '../../snapshot/values/values';
import { ROW_BYTES } from '../styles/spew/hexdump';
import { isHexdumpRow, lastNodeBy, NODE_FIELDS } from './document';
import type { Document } from './document';

export interface Part {
  valuePath: ValuePath;
  /** The same value as a snapshot of its own. */
  snapshot: RedactedSnapshot;
  /** The members that lead to the value, each with its offset in the text. */
  trail: { valuePath: ValuePath; offset: number }[];
  rootName: string;
  /** The snapshot's expression is only a label, as no expression leads to the value. */
  isNameless: boolean;
}

/** Finds the innermost member that the text shows at an offset. */
export function partAt(snapshot: RedactedSnapshot, document: Document, offset: number): Part {
  const { nodes, text } = document;
  const { spans, containers, labels } = nodes;
  const field = (node: number, index: number): number => spans[node * NODE_FIELDS + index];
  // A click in the indentation or past the comma means the line's own member.
  let at = offset;
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  if (before < 0 || text[before] === '\n') while (text[at] === ' ' || text[at] === '\t') at++;
  else if (text[at - 1] === ',') at--;

  let node = lastNodeBy(nodes, at);
  while (node >= 0 && field(node, 1) < at) node = field(node, 2);

  const steps: number[] = [];
  for (; node >= 0 && !labels.has(node); node = field(node, 2)) steps.push(node);
  // A row of a hexdump stands for the bytes as a whole.
  if (isHexdumpRow(document, steps[0])) steps.shift();
  let valuePath = node < 0 ? rootPath(snapshot.root, snapshot.address) : rootPath(containers[node]);
  const trail = steps.reverse().map((step) => {
    // A literal may skip a level, such as a key or a constructor's argument.
    const reached = innermost(valuePath);
    const container =
      reached.value === containers[step]
        ? reached
        : { ...reached, value: containers[step], address: undefined };
    const slot = field(step, 3);
    valuePath =
      slot === CONTENTS_SLOT ? (contentsPath(container) ?? container) : member(container, slot);
    return { valuePath, offset: field(step, 0) };
  });
  const rootName = labels.get(node) ?? snapshot.expression;
  if (node < 0 && steps.length === 0)
    return { valuePath, snapshot, trail, rootName, isNameless: false };
  return { ...partFor(snapshot, valuePath, rootName), trail };
}

/** Gives a member as a value of its own, with the expression that leads to it. */
export function partFor(
  snapshot: RedactedSnapshot,
  valuePath: ValuePath,
  rootName = snapshot.expression,
): Omit<Part, 'trail'> {
  const { leads, isForeign } = snapshot;
  const lead = leads?.has(rootName) ? leads.get(rootName) : rootName;
  const expression =
    lead === undefined
      ? expressionFor(rootName, valuePath)
      : codeLeadingTo(lead, valuePath, !isForeign);
  return {
    valuePath,
    snapshot: partOf(snapshot, valuePath, expression, entryFieldsOf),
    rootName,
    isNameless: lead === undefined || !canBeRead(expression, valuePath),
  };
}

export interface MemberText {
  from: number;
  text: string;
  /** The text is of the member alone, and has no marker in it. */
  isWhole: boolean;
}

/** Gives the text of a member. One that is written with no members, as a row of CSV is, stands for those. */
export function memberText(path: ValuePath, document: Document): MemberText | undefined {
  const { text, links, nodes } = document;
  const { spans, containers, labels } = nodes;
  const nodeOf = ({ parent, slot, held }: ValuePath): number =>
    containers.findIndex((container, node) =>
      parent
        ? container === parent.value && spans[node * NODE_FIELDS + 3] === slot
        : container === held && labels.has(node),
    );
  let node = nodeOf(path);
  const isOwn = node >= 0 || !path.parent;
  if (!isOwn && path.parent) {
    node = nodeOf(path.parent);
    const hasMembers = spans[(node + 1) * NODE_FIELDS + 2] === node;
    const isRootStruct = !path.parent.parent && path.parent.value.kind === 'struct';
    if ((node < 0 && !isRootStruct) || hasMembers) return undefined;
  }
  const [from, to] = node < 0 ? [0, text.length] : spans.subarray(node * NODE_FIELDS);
  const hasMarker = links.some((start, at) => at % 3 === 0 && start >= from && start <= to + 1);
  // A member's comma is part of its line.
  return {
    from,
    text: text.slice(from, to + Number(text[to] === ',')),
    isWhole: isOwn && !hasMarker,
  };
}

/** Returns the offsets at which the text shows each value, or else its nearest shown container. */
export function offsetsOf(
  paths: ValuePath[],
  { nodes: { spans, containers, labels } }: Document,
): number[][] {
  const wanted = new Map<Value, Map<number, number[]>>();
  for (let valuePath of paths) {
    for (; valuePath.parent && !wanted.has(valuePath.parent.value); valuePath = valuePath.parent)
      wanted.set(valuePath.parent.value, new Map());
  }
  containers.forEach((container, node) => {
    const slots = wanted.get(container);
    const [from, slot] = [spans[node * NODE_FIELDS], spans[node * NODE_FIELDS + 3]];
    if (slots) appendTo(slots, slot, from);
  });
  const roots = new Map([...labels].map(([node, label]) => [label, [spans[node * NODE_FIELDS]]]));
  return paths.map((valuePath) => {
    for (; valuePath.parent; valuePath = valuePath.parent) {
      const slots = wanted.get(valuePath.parent.value);
      const row =
        valuePath.parent.value.kind === 'bytes'
          ? valuePath.slot - (valuePath.slot % ROW_BYTES)
          : valuePath.slot;
      const asRoot = valuePath.parent.parent ? undefined : roots.get(valuePath.field?.name ?? '');
      const offsets = asRoot ?? slots?.get(valuePath.slot) ?? slots?.get(row);
      if (offsets) return offsets;
    }
    return [0];
  });
}
