// Finds the fields and the values of maps whose names are those of secrets.

import { getOrMake } from '../../base/collections';
import type { SecretNames } from '../../settings/secret-patterns';
import type { Field, GoType } from '../values/types';
import { heldValues } from '../values/values';
import type { Value } from '../values/values';
import { isText } from './echoes';
import type { TextValue } from './echoes';
import { fieldName, isCalled, isSecretName, memberNames, typeNameOf } from './names';
import type { EntryFields, ValueName } from './names';

/** Says which values are masked. */
export interface RedactionRules {
  names: SecretNames;
  entryFields: EntryFields;
}

export function membersOf(value: Value): Value[] {
  return value.kind === 'struct' ? value.fields : value.kind === 'map' ? value.values : [];
}

export class SecretSlots {
  readonly found = new Map<Value, Set<number>>();
  private readonly byType = new Map<GoType, number[]>();

  constructor(private readonly rules: RedactionRules) {}

  /** Looks at the members of one value. */
  search(container: Value): void {
    const { names, entryFields } = this.rules;
    const { kind, type } = container;
    if (kind !== 'struct' && kind !== 'map') return;
    if (kind === 'struct' && !entryFields(type) && names.paths.length === 0) {
      for (const slot of this.secretFieldsOf(type)) this.add(container, slot);
      return;
    }
    this.followPaths([{ text: typeNameOf(type) ?? '', isHarmless: false }], container);
    membersOf(container).forEach((value, slot) => {
      const own = memberNames(container, slot, entryFields);
      if (own.some((name) => isSecretName(name, names))) this.add(container, slot);
      this.followPaths(own, value);
    });
  }

  /** For a pattern such as `DB.Password`, finds `Password` within a value that goes by the name `DB`. */
  followPaths(own: ValueName[], value: Value): void {
    const { names, entryFields } = this.rules;
    for (const { holder, member } of names.paths) {
      if (!own.some((name) => isCalled(name, holder))) continue;
      const within = new Set([value]);
      for (const each of within) {
        if (each.kind === 'pointer') within.add(each.target.value);
        else if (each.kind === 'interface') within.add(each.value);
        else if (each.kind === 'list') for (const item of each.items) within.add(item);
        membersOf(each).forEach((part, slot) => {
          if (memberNames(each, slot, entryFields).some((name) => isCalled(name, member)))
            this.add(each, slot);
          else if (each.kind === 'map' || each.type.fields[slot].embedded) within.add(part);
        });
      }
    }
  }

  private add(container: Value, slot: number): void {
    getOrMake(this.found, container, () => new Set<number>()).add(slot);
  }

  private secretFieldsOf(type: GoType): number[] {
    const isSecret = (field: Field): boolean =>
      isSecretName(fieldName(field, type), this.rules.names);
    return getOrMake(this.byType, type, () =>
      type.fields.flatMap((field, slot) => (isSecret(field) ? [slot] : [])),
    );
  }
}

/**
 * Lists the strings and byte slices that belong to a secret. It stops at a second pointer, which
 * usually leads to the rest of the program, such as the user whom a token belongs to.
 */
export function* textsWithin(secret: Value): Generator<TextValue> {
  const pointersBefore = new Map([[secret, 0]]);
  for (const [value, pointers] of pointersBefore) {
    const add = (part: Value, count = pointers): unknown =>
      pointersBefore.has(part) || pointersBefore.set(part, count);
    if (isText(value)) yield value;
    else if (value.kind === 'interface') add(value.value);
    else if (value.kind !== 'pointer') heldValues(value).forEach((member) => add(member));
    else if (pointers === 0 || isText(value.target.value)) add(value.target.value, 1);
    if (value.hidden) add(value.hidden);
  }
}
