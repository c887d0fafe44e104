// Shows the nodes of a library's linked list side by side, and not each within the one before.

import { commentText } from '../../../go/quote';
import { pathsOf } from '../../../meaning/field-filter';
import { nextLinkOf } from '../../../meaning/outline/links';
import type { BriefNode } from '../../../meaning/outline/nodes';
import { innermost } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Value } from '../../../snapshot/values/values';
import { isZero } from '../../../snapshot/values/zero';

/** A list is followed this far at once. Its last node then shows the rest as a field. */
const MAX_NODES = 1000;

/** Turns a node into the list that starts at it. It stays as it is if no other follows it. */
export function asChain(node: BriefNode, isFollowed: (link: ValuePath) => boolean): BriefNode {
  const { path, body, holders } = node;
  if (!body?.isLibrarys || holders.length > 0) return node;
  const paths = [path];
  // A ring's sentinel is a field of its list, so a pointer to it leads to another value with its address.
  const seen = new Set<Value | number | undefined>([body.path.value, body.path.address ?? NaN]);
  for (let link = nextLinkOf(path); link && paths.length < MAX_NODES; link = nextLinkOf(link)) {
    const { value, address } = innermost(link);
    if (value.kind === 'nil' || seen.has(value) || seen.has(address) || !isFollowed(link)) break;
    seen.add(value);
    paths.push(link);
  }
  if (paths.length === 1) return node;
  const last = nextLinkOf(paths[paths.length - 1]);
  const isEndless = paths.length === MAX_NODES && !!last && last.value.kind !== 'nil';
  const { field } = paths[1];
  const isSentinel =
    path.value.kind === 'struct' &&
    pathsOf(body.members).every((each) => each.field === field || isZero(each.value));
  if (isSentinel) paths.shift();
  return {
    ...node,
    head: [{ text: `by ${commentText(field?.name ?? '')} `, token: 'note' }],
    body: {
      ...body,
      identities: [],
      members: { count: paths.length, at: (index) => paths[index] },
      zeroFields: 0,
      privateFields: 0,
      links: 0,
      isCollapsed: false,
      chain: { isEndless },
    },
  };
}
