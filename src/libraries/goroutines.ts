// How the parts of Spew's own answer for all goroutines are compared. No program has these types.

import { DEADLOCK, GOROUTINE, GROUP, RUNTIME_GROUPS } from '../snapshot/values/goroutines';
import { qualifiedName } from '../snapshot/values/types';
import { heldValues } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import type { Facts, Library, LibraryType } from './toolkit/entry';
import { boolean, field, items, number, string } from './toolkit/fields';

const idOf = (goroutine: Value): string => String(number(field(goroutine, 'ID')));
const sizeOf = (group: Value): number => number(field(group, 'Count'));

function comparedBy(by: string, facts: (value: Value) => Facts): LibraryType {
  return { equality: { by, facts, isToldByFacts: true } };
}

export const GOROUTINES: Library = {
  types: {
    [qualifiedName(GROUP)]: comparedBy('its size and its holder', (group) => ({
      count: String(sizeOf(group)),
      holder: string(field(group, 'Holder')),
    })),
    [qualifiedName(RUNTIME_GROUPS)]: comparedBy('the number of its goroutines', (groups) => ({
      count: String(heldValues(groups).reduce((sum, group) => sum + sizeOf(group), 0)),
    })),
    [qualifiedName(GOROUTINE)]: comparedBy('its id, its line and its wait', (goroutine) => ({
      goroutine: idOf(goroutine),
      at: string(field(goroutine, 'At')),
      wait: string(field(goroutine, 'Wait')),
      holder: string(field(goroutine, 'Holder')),
    })),
    [qualifiedName(DEADLOCK)]: comparedBy('its goroutines', (deadlock) => ({
      goroutines: items(field(deadlock, 'Goroutines')).map(idOf).join(', '),
      proven: String(boolean(field(deadlock, 'IsProven'))),
    })),
  },
};
