// Decides which members the object for a struct or a map has, and in what order.

import { isNilPointer } from '../../../meaning/field-filter';
import { inside, mapKey, member, unbox } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { textOrder } from '../../../snapshot/values/key-order';
import { isNamed } from '../../../snapshot/values/types';
import { unboxed } from '../../../snapshot/values/values';
import type { MapValue, Value } from '../../../snapshot/values/values';
import { isZero } from '../../../snapshot/values/zero';
import { wireFields } from './fields';
import type { Marshalers, Obstacle } from './marshalers';

const FIRST_WITH_OMITZERO = 24;

/** A member of an object. `obstacle` is set if it is unknown whether or how the member is written. */
interface Entry {
  name: string;
  path: ValuePath;
  isQuoted?: boolean;
  obstacle?: Obstacle;
}

export function fieldEntries(struct: ValuePath, marshalers: Marshalers, goMinor: number): Entry[] {
  return wireFields(struct.value.type, goMinor).flatMap((field): Entry[] => {
    const { name, slots, omitsEmpty, omitsZero, isQuoted, unknownOption } = field;
    let path = struct;
    for (const [index, slot] of slots.entries()) {
      if (index > 0) path = inside(path);
      // A nil embedded pointer has no fields, and what was not read stands for all of its own.
      if (path.value.kind !== 'struct') return path.value.kind === 'nil' ? [] : [{ name, path }];
      path = member(path, slot);
    }
    if (unknownOption)
      return [
        { name, path, obstacle: { unknown: `Spew does not follow the option ${unknownOption}` } },
      ];
    if (omitsEmpty && isEmpty(path.value)) return [];
    const zero = omitsZero && goMinor >= FIRST_WITH_OMITZERO && isZeroByMethod(path, marshalers);
    return zero === true ? [] : [{ name, path, isQuoted, obstacle: zero || undefined }];
  });
}

function isEmpty(value: Value): boolean {
  if (value.kind === 'list' || value.kind === 'bytes' || value.kind === 'map')
    return value.length === 0 && !value.gap;
  return (
    value.kind !== 'struct' &&
    !/^(chan|func|complex|unsafe)/.test(value.type.kind) &&
    isZero(value, true)
  );
}

function isZeroByMethod(path: ValuePath, marshalers: Marshalers): boolean | Obstacle {
  const { value } = path;
  const asksHeld = value.kind === 'interface' && marshalers.has(value.type, 'IsZero');
  const held = asksHeld ? inside(path) : path;
  if (isNilPointer(held.value)) return true;
  const hasNoMethods =
    held.value.kind === 'interface' || (held.value.kind === 'pointer' && isNamed(held.value.type));
  const answer = hasNoMethods ? undefined : marshalers.textOf(inside(held), 'IsZero');
  if (answer === undefined) return isZero(value, true);
  return typeof answer === 'object' ? answer : answer === 'true';
}

export function mapEntries(
  path: ValuePath,
  map: MapValue,
  marshalers: Marshalers,
): Entry[] | Obstacle {
  const names: string[] = [];
  for (const slot of map.keys.keys()) {
    const name = keyName(mapKey(path, slot), marshalers);
    if (typeof name !== 'string') return name;
    names.push(name);
  }
  return textOrder(map, (slot) => names[slot]).map((slot) => ({
    name: names[slot],
    path: member(path, slot),
  }));
}

function keyName(key: ValuePath, marshalers: Marshalers): string | Obstacle {
  const { value } = key;
  if (!marshalers.isKeyType(value.type))
    return { unknown: `Spew does not follow the rules for keys of the type ${value.type.name}` };
  if (isNilPointer(unboxed(value))) return '';
  const text =
    value.kind === 'string'
      ? undefined
      : marshalers.firstOf(inside(unbox(key)), marshalers.forText)?.result;
  if (text !== undefined) return text;
  if (value.kind === 'string' && !value.gap) return value.text;
  return value.kind === 'int' ? String(value.value) : { unknown: 'a key was not read' };
}
