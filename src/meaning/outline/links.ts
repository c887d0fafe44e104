// A node of a list or a tree points at its neighbours as well as at its data. A child and its parent
// point at each other alike, so only the names that Go programmers give such fields tell which is which.

import { innermost, member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { isInterfaceWithMethods } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';

const FORWARD = /^(next|first|head|front|left|child|kids)/i;
const BACKWARD = /^(parent|prev|owner|last|tail|back|newest)/i;
const TO_OWNER = /^(parent|owner)/;

/** Tells whether a field leads back to a node that holds this one, or that comes before it. */
export function isBackLink(struct: GoType, field: Field): boolean {
  if (!isReference(field.type) || !BACKWARD.test(field.name)) return false;
  return (
    TO_OWNER.test(field.name) ||
    struct.fields.some(
      ({ name, type }) => FORWARD.test(name) && (type === field.type || type.elem === field.type),
    )
  );
}

/** Tells whether a field leads to the following node of a list. */
export function isNextLink(struct: GoType, { name, type }: Field): boolean {
  return /^next/i.test(name) && (type.elem === struct || isNodeInterface(struct, type));
}

/** Tells whether a field of a linked node leads to its children, or to the nodes that follow it. */
export function isForwardLink(struct: GoType, { name, type }: Field): boolean {
  return isReference(type) && FORWARD.test(name) && hasBackLink(struct);
}

export function hasBackLink(struct: GoType): boolean {
  return struct.fields.some((field) => isBackLink(struct, field));
}

/** Steps to a node's link to the following one, which may be in a struct that the node embeds. */
export function nextLinkOf(node: ValuePath): ValuePath | undefined {
  const structs = [innermost(node)];
  for (const struct of structs) {
    const { kind, type } = struct.value;
    if (kind !== 'struct') continue;
    for (const [slot, field] of type.fields.entries()) {
      if (isNextLink(type, field)) return member(struct, slot);
      if (field.embedded) structs.push(member(struct, slot));
    }
  }
  return undefined;
}

function isReference(type: GoType): boolean {
  return type.kind === 'pointer' ? type.elem?.kind === 'struct' : isInterfaceWithMethods(type);
}

/** A lone `next` of an interface type is more often a handler or a writer than a node. */
function isNodeInterface(struct: GoType, type: GoType): boolean {
  return (
    type.kind === 'interface' &&
    struct.fields.some((field) => field.type === type && BACKWARD.test(field.name))
  );
}
