import { GROUP } from '../snapshot/values/goroutines';
import { qualifiedName } from '../snapshot/values/types';
import type { Library } from './toolkit/entry';
import { field, number, string } from './toolkit/fields';

/** These are the types of Spew's own answer for all goroutines, which no program has. */
export const GOROUTINES: Library = {
  types: {
    [qualifiedName(GROUP)]: {
      equality: {
        by: 'its size and its holder, whichever goroutines are in it',
        facts: (group) => ({
          goroutines: String(number(field(group, 'Count'))),
          holder: string(field(group, 'Holder')),
        }),
      },
    },
  },
};
