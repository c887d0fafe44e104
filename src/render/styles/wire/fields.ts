// encoding/json takes a struct's fields as Go's selectors do, breadth first through embedded structs,
// but by the names that their tags give. Of several fields with one name the shallowest wins, and at
// equal depth the only one with a tag. If there is no such one, all of them are dropped.

import { addIfNew, getOrMake } from '../../../base/collections';
import { lookUpTag } from '../../../go/struct-tag';
import { FIRST_ON_VERSION_2 } from '../../../snapshot/calls';
import { isNamed } from '../../../snapshot/values/types';
import type { GoType } from '../../../snapshot/values/types';

interface WireField {
  name: string;
  /** The indexes of the fields that lead to it. */
  slots: number[];
  isTagged: boolean;
  omitsEmpty: boolean;
  omitsZero: boolean;
  /** The value is written within a string. */
  isQuoted: boolean;
  /** Its tag has this option, which Spew does not follow. */
  unknownOption?: string;
}

const VALID_NAME = /^[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]+$/u;
const NAME_IN_VERSION_2 = /^[^\\'"`]+$|^[\p{L}_][\p{L}\p{N}_]*/u;
const QUOTABLE = /^(bool|string|u?int(\d*|ptr)|float\d+)$/;
/** The fields depend on the version of encoding/json too, which one snapshot may know and another not. */
const [knownInVersion1, knownInVersion2] = [1, 2].map(() => new WeakMap<GoType, WireField[]>());

export function wireFields(struct: GoType, goMinor: number): WireField[] {
  const isVersion2 = goMinor >= FIRST_ON_VERSION_2;
  const known = isVersion2 ? knownInVersion2 : knownInVersion1;
  return getOrMake(known, struct, () => winners(candidates(struct, isVersion2)));
}

function winners(all: WireField[]): WireField[] {
  const rank = ({ slots, isTagged }: WireField): number => 2 * slots.length - Number(isTagged);
  const wins = (field: WireField): boolean =>
    all.every((other) => other === field || other.name !== field.name || rank(other) > rank(field));
  return all
    .filter(wins)
    .sort((a, b) => a.slots.map((slot, at) => slot - b.slots[at]).find(Boolean) ?? 0);
}

function candidates(root: GoType, isVersion2: boolean): WireField[] {
  const found: WireField[] = [];
  const visited = new Set<GoType>();
  for (let level = new Map([[root, { slots: [] as number[], embeddings: 1 }]]); level.size > 0;) {
    const next: typeof level = new Map();
    for (const [struct, { slots: outer, embeddings }] of level) {
      if (!addIfNew(visited, struct)) continue;
      for (const [slot, { name, type, path, embedded, tag }] of struct.fields.entries()) {
        const base = type.kind === 'pointer' && !isNamed(type) ? (type.elem ?? type) : type;
        const isEmbeddedStruct = embedded && base.kind === 'struct';
        const text = lookUpTag(tag, 'json') ?? '';
        if ((path && !isEmbeddedStruct) || text === '-') continue;
        const [first, ...options] = text.split(',');
        const given = (isVersion2 ? NAME_IN_VERSION_2 : VALID_NAME).exec(first)?.[0];
        const [isTagged, slots] = [given !== undefined, [...outer, slot]];
        if (isEmbeddedStruct && !isTagged) {
          const earlier = next.get(base);
          next.set(base, { slots: earlier?.slots ?? slots, embeddings: earlier ? 2 : 1 });
          continue;
        }
        const field = {
          name: given ?? name,
          unknownOption: isVersion2
            ? options.find((option) => /^(embed$|format:)/.test(option))
            : undefined,
          slots,
          isTagged,
          omitsEmpty: options.includes('omitempty'),
          omitsZero: options.includes('omitzero'),
          isQuoted: options.includes('string') && QUOTABLE.test(base.kind),
        };
        // A struct that is embedded twice at one depth has each of its fields twice.
        found.push(...(embeddings > 1 ? [field, { ...field }] : [field]));
      }
    }
    level = next;
  }
  return found;
}
