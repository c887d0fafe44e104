// Shows the nodes of a library's linked list side by side, and not each within the one before.

import { addIfNew } from '../../../base/collections';
import { commentText } from '../../../go/quote';
import { pathsOf } from '../../../meaning/field-filter';
import { nextLinkOf } from '../../../meaning/outline/links';
import type { BriefNode } from '../../../meaning/outline/nodes';
import { innermost } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { isZero } from '../../../snapshot/values/zero';

/** A list is followed this far at once. Its last node then shows the rest as a field. */
const MAX_NODES = 250;

/** Turns a node into the list that starts at it. It stays as it is if it lists no link to another. */
export function asChain(node: BriefNode): BriefNode {
  const { path, body, holders } = node;
  if (!body?.isLibrarys || body.isCollapsed || holders.length > 0) return node;
  let link = nextLinkOf(path);
  const field = link?.field;
  const members = field ? pathsOf(body.members) : [];
  if (!field || !members.some((each) => each.field === field)) return node;
  // A ring's sentinel is a field of its list, and has nothing but links.
  const isSentinel =
    path.value.kind === 'struct' &&
    members.every((each) => each.field === field || isZero(each.value));
  const paths: ValuePath[] = isSentinel ? [] : [path];
  const seen = new Set([body.path.value]);
  let end: 'last' | 'loop' | 'more' = 'last';
  for (; link?.field === field && link.value.kind !== 'nil'; link = nextLinkOf(link)) {
    const { value, address } = innermost(link);
    const isFirst = value === body.path.value || (!!address && address === body.path.address);
    if (isFirst && isSentinel) break;
    if (isFirst || !addIfNew(seen, value)) end = 'loop';
    else if (paths.length === MAX_NODES) end = 'more';
    if (end !== 'last') break;
    paths.push(link);
  }
  if (paths.length < (isSentinel ? 1 : 2)) return node;
  return {
    ...node,
    head: [{ text: `by ${commentText(field.name)} `, token: 'note' }],
    body: {
      ...body,
      identities: [],
      members: { count: paths.length, at: (index) => paths[index] },
      zeroFields: 0,
      privateFields: 0,
      links: 0,
      chain: { link: field, end },
    },
  };
}
