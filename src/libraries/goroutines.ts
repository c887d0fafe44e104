import { DEADLOCK, GOROUTINE, GROUP } from '../snapshot/values/goroutines';
import { qualifiedName } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';
import type { Library, LibraryType } from './toolkit/entry';
import { boolean, field, items, number, string } from './toolkit/fields';

const idOf = (goroutine: Value): string => String(number(field(goroutine, 'ID')));

const GROUP_ENTRY: LibraryType = {
  equality: {
    by: 'its size and its holder, whichever goroutines are in it',
    facts: (group) => ({
      goroutines: String(number(field(group, 'Count'))),
      holder: string(field(group, 'Holder')),
    }),
  },
};

const GOROUTINE_ENTRY: LibraryType = {
  equality: {
    by: 'its id, its line and its wait, whatever its arguments hold',
    facts: (goroutine) => ({
      goroutine: idOf(goroutine),
      at: string(field(goroutine, 'At')),
      wait: string(field(goroutine, 'Wait')),
      holder: string(field(goroutine, 'Holder')),
    }),
  },
};

const DEADLOCK_ENTRY: LibraryType = {
  equality: {
    by: 'its goroutines',
    facts: (deadlock) => ({
      goroutines: items(field(deadlock, 'Goroutines')).map(idOf).join(', '),
      proven: String(boolean(field(deadlock, 'IsProven'))),
    }),
  },
};

/** These are the types of Spew's own answer for all goroutines, which no program has. */
export const GOROUTINES: Library = {
  types: {
    [qualifiedName(GROUP)]: GROUP_ENTRY,
    [qualifiedName(GOROUTINE)]: GOROUTINE_ENTRY,
    [qualifiedName(DEADLOCK)]: DEADLOCK_ENTRY,
  },
};
