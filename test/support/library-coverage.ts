// Holds that no entry of a library goes without a case.

import assert from 'node:assert/strict';
import { builtinText } from '../../src/libraries/methods';
import { LIBRARIES } from '../../src/libraries/registry';
import { PRINTER_METHODS } from '../../src/snapshot/calls';
import { qualifiedName } from '../../src/snapshot/values/types';

const ENTRIES = LIBRARIES.flatMap(({ types }) => Object.entries(types));
const ADVICE = 'Add a case to test/go/known, or for another module to test/go/services.';

/** Tells whether a type's cases are in test/go/real, as its module is too large for the others. */
export const isOfLargeModule = (name) => name.startsWith('k8s.io/');
/** Tells whether a type's cases are in test/go/services, which has the modules that test/go lacks. */
export const isOfService = (name) =>
  /^(log[./]|reflect\.|weak\.|sync\.Map|sync\/atomic\.Pointer|[^/]*\.[^/]*\/)/.test(name) &&
  !/^github\.com\/(google|gofrs)\/uuid\.UUID/.test(name) &&
  !isOfLargeModule(name);

function valuesIn({ root }) {
  const values = new Set([root]);
  for (const value of values) {
    const { fields = [], items = [], keys = [], values: held = [] } = value;
    for (const part of [fields, items, keys, held].flat()) values.add(part);
    if (value.hidden) values.add(value.hidden);
    if (value.kind === 'pointer') values.add(value.target.value);
    if (value.kind === 'interface') values.add(value.value);
  }
  return [...values];
}

/** Fails unless each known method gives a text for some value in the snapshots. */
export function assertMethodsAreMet(snapshots) {
  const met = new Set();
  for (const snapshot of snapshots)
    for (const value of valuesIn(snapshot))
      for (const method of PRINTER_METHODS)
        if (builtinText(value, method, snapshot.names) !== undefined)
          met.add(`${qualifiedName(value.type)}.${method}`);
  const unmet = ENTRIES.flatMap(([name, { methods = {} }]) =>
    PRINTER_METHODS.filter((method) => method in methods).map((method) => `${name}.${method}`),
  ).filter((method) => !met.has(method));
  assert.ok(unmet.length === 0, `No case has the text of ${unmet.join(', ')}. ${ADVICE}`);
}

/** Fails unless each wanted type with a literal is in a case whose text has a name that it uses. */
export function assertLiteralsAreMet(cases, isWanted) {
  const copies = cases.map(({ snapshot, literal }) => ({
    types: new Set(valuesIn(snapshot).map(({ type }) => qualifiedName(type))),
    text: literal.text,
  }));
  const isMet = (name, uses = []) =>
    copies.some(
      ({ types, text }) =>
        types.has(name) &&
        (uses.length === 0 || uses.some((used) => text.includes(`.${used.split('.').at(-1)}`))),
    );
  const unmet = ENTRIES.filter(
    ([name, { literal, integerLiteral }]) =>
      (literal || integerLiteral) && isWanted(name) && !isMet(name, literal?.uses),
  ).map(([name]) => name);
  assert.ok(unmet.length === 0, `No case has the literal of ${unmet.join(', ')}. ${ADVICE}`);
}
