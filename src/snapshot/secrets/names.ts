// The names that a value goes by. Redaction looks at those within a value, and at those that led to it.

import { unquoteAt } from '../../go/quote';
import { COMMENT_OR_LITERAL } from '../../go/source/scan';
import { lookUpTag } from '../../go/struct-tag';
import type { SecretNames } from '../../settings/secret-patterns';
import type { ValuePath } from '../paths/value-path';
import type { Snapshot } from '../snapshot';
import { TITLE } from '../values/goroutines';
import { isOfType } from '../values/own-types';
import { fieldIndex } from '../values/types';
import type { Field, GoType } from '../values/types';
import { unboxed } from '../values/values';
import type { Value } from '../values/values';
import { isHarmless } from './harmless';

/** The name of a variable, a field or a key. */
export interface ValueName {
  /** A key that could not be read has no text, and may be any name. */
  text?: string;
  jsonName?: string;
  /** The name of the struct type that has the field. */
  holder?: string;
  /** The named value is plainly not a secret, so Spew's default patterns skip it. */
  isHarmless: boolean;
}

/** Names the key and value fields of a struct that holds one entry, such as a context with a value. */
export type EntryFields = (type: GoType) => { key: string; values: string[] } | undefined;

const OPERAND = new RegExp(
  `(\\[\\s*)?(${COMMENT_OR_LITERAL.source})|(\\.\\s*)?([\\p{L}_$#][\\p{L}\\p{N}_$]*)(?=(\\s*\\()?)`,
  'gu',
);

export function typeNameOf({ syntax }: GoType): string | undefined {
  return syntax.form === 'named' ? syntax.name : undefined;
}

export function fieldName({ name, tag, type }: Field, struct: GoType): ValueName {
  const holder = typeNameOf(struct);
  const json = lookUpTag(tag, 'json')?.split(',')[0];
  const jsonName = json && json !== '-' && json !== name ? json : undefined;
  const spares = (text: string): boolean => isHarmless(text, type, holder);
  return { text: name, jsonName, holder, isHarmless: spares(name) && spares(jsonName ?? name) };
}

/** Gives a map's key as the name of its value. Only a string is a name, and not one that is already masked. */
export function keyName(key: Value, valueType: GoType | undefined): ValueName | undefined {
  const own = unboxed(key);
  const gap = own.kind === 'string' || own.kind === 'missing' ? own.gap : undefined;
  if (gap) return gap.reason === 'masked' ? undefined : { isHarmless: false };
  if (own.kind !== 'string' || isOfType(own.type, TITLE)) return undefined;
  return {
    text: own.text,
    // This is lazy, as few keys match a pattern and a map may have a million.
    get isHarmless() {
      return isHarmless(own.text, valueType);
    },
  };
}

/** Gives the names of a member of a struct or a map. */
export function memberNames(container: Value, slot: number, entryFields: EntryFields): ValueName[] {
  if (container.kind === 'map') {
    const name = keyName(container.keys[slot], unboxed(container.values[slot]).type);
    return name ? [name] : [];
  }
  const field = container.type.fields[slot];
  if (container.kind !== 'struct' || !field) return [];
  const entry = entryFields(container.type);
  const key =
    entry?.values.includes(field.name) && container.fields[fieldIndex(container.type, entry.key)];
  const byKey = key && keyName(key, unboxed(container.fields[slot]).type);
  return [fieldName(field, container.type), ...(byKey ? [byKey] : [])];
}

/** Reads the names out of an expression's text, which is all that can be done without its types. */
export function spelledNames(expression: string, withVariables = true): ValueName[] {
  return [...expression.matchAll(OPERAND)].flatMap(([, bracket, literal, dot, name, isCalled]) => {
    const key = bracket && (unquoteAt(literal, 0)?.text ?? literal.slice(1, -1));
    const text = key ?? (dot || (withVariables && !isCalled) ? name : undefined);
    return text ? [{ text, isHarmless: false }] : [];
  });
}

/** Gives the names that led to each of a snapshot's values. */
export function namesLeadingTo({ reachedBy, several, root, expression }: Snapshot): ValueName[][] {
  if (reachedBy) return several ? reachedBy : [reachedBy.flat()];
  return (several ? root.type.fields.map(({ name }) => name) : [expression]).map((text) =>
    spelledNames(text),
  );
}

/** Gives the snapshot of a part of a value, which remembers the names that led to it. */
export function partOf<Whole extends Snapshot>(
  whole: Whole,
  path: ValuePath,
  expression: string,
  entryFields: EntryFields,
): Whole {
  const steps: ValueName[][] = [];
  let top = path;
  for (; top.parent && !(whole.several && top.parent.value === whole.root); top = top.parent)
    steps.push(memberNames(top.parent.value, top.slot, entryFields));
  const { root, several } = whole;
  const index = several && root.kind === 'struct' ? root.fields.indexOf(top.held) : 0;
  const start = namesLeadingTo(whole)[index] ?? spelledNames(expression);
  const reachedBy = [[...start, ...steps.reverse().flat()]];
  return {
    ...whole,
    expression,
    root: path.value,
    address: path.address,
    several: undefined,
    reachedBy,
  };
}

export function isSecretName(name: ValueName, { matches }: SecretNames): boolean {
  const isMatch = (text: string | undefined): boolean =>
    text !== undefined && matches(text) && matches(text, name.isHarmless);
  return name.text === undefined || isMatch(name.text) || isMatch(name.jsonName);
}

export function isCalled({ text, jsonName }: ValueName, lowerCase: string): boolean {
  return text?.toLowerCase() === lowerCase || jsonName?.toLowerCase() === lowerCase;
}

/** Finds the name of a secret among the successive names of a path. */
export function secretAmong(names: ValueName[], secrets: SecretNames): ValueName | undefined {
  const endsPath = (name: ValueName, at: number): boolean =>
    secrets.paths.some(
      ({ holder, member }) =>
        isCalled(name, member) &&
        (name.holder?.toLowerCase() === holder ||
          names.slice(0, at).some((earlier) => isCalled(earlier, holder))),
    );
  return names.find((name, at) => isSecretName(name, secrets) || endsPath(name, at));
}
