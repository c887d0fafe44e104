// encoding/json takes a struct's fields as Go's selectors do, breadth first through embedded structs,
// but by the names that their tags give. Of several fields with one name the shallowest wins, and at
// equal depth the only one with a tag. If there is no such one, all of them are dropped.

import { lookUpTag } from '../../../go/struct-tag';
import { isNamed } from '../../../snapshot/values/types';
import type { GoType } from '../../../snapshot/values/types';

export interface WireField {
  name: string;
  /** These are the indexes of the fields that lead to it. */
  slots: number[];
  isTagged: boolean;
  omitsEmpty: boolean;
  omitsZero: boolean;
  /** The value is written within a string. */
  isQuoted: boolean;
}

const VALID_NAME = /^[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]+$/u;
const QUOTABLE = /^(bool|string|u?int(\d*|ptr)|float\d+)$/;
const known = new WeakMap<GoType, WireField[]>();

export function wireFields(struct: GoType): WireField[] {
  let fields = known.get(struct);
  if (fields) return fields;
  const all = candidates(struct);
  fields = all.filter((field) => {
    const rank = ({ slots, isTagged }: WireField): number => 2 * slots.length - Number(isTagged);
    return all.every(
      (other) => other === field || other.name !== field.name || rank(other) > rank(field),
    );
  });
  fields.sort((a, b) => a.slots.map((slot, at) => slot - b.slots[at]).find(Boolean) ?? 0);
  known.set(struct, fields);
  return fields;
}

function candidates(root: GoType): WireField[] {
  const found: WireField[] = [];
  const visited = new Set<GoType>();
  for (let level = new Map([[root, { slots: [] as number[], ways: 1 }]]); level.size > 0;) {
    const next: typeof level = new Map();
    for (const [struct, { slots: outer, ways }] of level) {
      if (visited.size === visited.add(struct).size) continue;
      for (const [slot, { name, type, path, embedded, tag }] of struct.fields.entries()) {
        const base = type.kind === 'pointer' && !isNamed(type) ? (type.elem ?? type) : type;
        const isEmbeddedStruct = embedded && base.kind === 'struct';
        const text = lookUpTag(tag, 'json') ?? '';
        if ((path && !isEmbeddedStruct) || text === '-') continue;
        const [given, ...options] = text.split(',');
        const [isTagged, slots] = [VALID_NAME.test(given), [...outer, slot]];
        if (isEmbeddedStruct && !isTagged) {
          const earlier = next.get(base);
          next.set(base, { slots: earlier?.slots ?? slots, ways: earlier ? 2 : 1 });
          continue;
        }
        const field = {
          name: isTagged ? given : name,
          slots,
          isTagged,
          omitsEmpty: options.includes('omitempty'),
          omitsZero: options.includes('omitzero'),
          isQuoted: options.includes('string') && QUOTABLE.test(base.kind),
        };
        // A struct that is embedded twice at one depth has each of its fields twice.
        found.push(...(ways > 1 ? [field, { ...field }] : [field]));
      }
    }
    level = next;
  }
  return found;
}
