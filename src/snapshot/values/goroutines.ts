// The types of the value that describes a program's goroutines. Their fields' names are public, as they
// stand in paths, in the style `json` and in saved files.

import {
  ANY_TYPE,
  assembledMap,
  INT64_TYPE,
  namedType,
  pointerType,
  STRING_TYPE,
} from './assembled';
import { BOOL_TYPE, listOf, ownStruct } from './own-types';
import { OWN_TYPES_PATH } from './types';
import type { GoType } from './types';

/** This stands for the answer's expression. */
export const ALL_GOROUTINES = 'goroutines';

/** A group's title is no name of the program's, so redaction does not go by it. */
export const TITLE = namedType('string', OWN_TYPES_PATH, 'Title');
export const LABELS = assembledMap([], [], STRING_TYPE, STRING_TYPE).type;
export const FRAME = ownStruct('Frame', {
  Function: STRING_TYPE,
  At: STRING_TYPE,
  IsOwn: BOOL_TYPE,
});
export const GOROUTINE = ownStruct('Goroutine', {});
export const GOROUTINE_POINTER = pointerType(GOROUTINE);
GOROUTINE.fields = ownStruct('', {
  ID: INT64_TYPE,
  Function: STRING_TYPE,
  At: STRING_TYPE,
  Wait: STRING_TYPE,
  Holder: STRING_TYPE,
  WaitsFor: listOf(GOROUTINE_POINTER),
  Blocks: INT64_TYPE,
  MayBlock: INT64_TYPE,
  Parent: INT64_TYPE,
  Labels: LABELS,
  Evidence: listOf(STRING_TYPE),
  Arguments: ANY_TYPE,
  Stack: listOf(FRAME),
}).fields;
export const GROUP = ownStruct('Group', {
  Count: INT64_TYPE,
  State: STRING_TYPE,
  Wait: STRING_TYPE,
  Holder: STRING_TYPE,
  At: STRING_TYPE,
  StartedBy: STRING_TYPE,
  Stack: listOf(FRAME),
  Goroutines: listOf(GOROUTINE_POINTER),
});
export const GROUPS = assembledMap([], [], TITLE, GROUP).type;
export const RUNTIME_GROUPS = {
  ...namedType('map', OWN_TYPES_PATH, 'RuntimeGroups'),
  key: TITLE,
  elem: GROUP,
};
/** A graph shows a deadlock by these. `WaitsFor` holds a pointer to another, or a list of such. */
export const WAITER = ownStruct('Waiter', {
  ID: INT64_TYPE,
  At: STRING_TYPE,
  Wait: STRING_TYPE,
  WaitsFor: ANY_TYPE,
});
export const DEADLOCK = ownStruct('Deadlock', {
  IsProven: BOOL_TYPE,
  Goroutines: listOf(GOROUTINE_POINTER),
  Cycle: ANY_TYPE,
});
export const GOROUTINES = ownStruct('Goroutines', {
  Count: INT64_TYPE,
  Deadlocks: listOf(DEADLOCK),
  Holders: listOf(GOROUTINE_POINTER),
  Groups: GROUPS,
  Runtime: RUNTIME_GROUPS,
});

/** Gives the type of one goroutine's result, when an expression is read across a group. */
export function rowType(value: GoType): GoType {
  return ownStruct('Row', { Goroutine: INT64_TYPE, Value: value });
}

export const ROW = rowType(ANY_TYPE);
