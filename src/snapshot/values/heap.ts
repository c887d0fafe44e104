// The types of the values that say what is big, and who holds a value. Their fields' names are public, as they stand
// in paths, in the style `json` and in saved files.

import { assembledMap, INT64_TYPE, STRING_TYPE } from './assembled';
import { TITLE } from './goroutines';
import { listOf, ownStruct } from './own-types';

export const PART = ownStruct('Part', {});
/** The key is the step that leads to a part, or a type's name. */
export const PARTS = assembledMap([], [], TITLE, PART).type;
PART.fields = ownStruct('', {
  Bytes: INT64_TYPE,
  Objects: INT64_TYPE,
  Len: INT64_TYPE,
  In: STRING_TYPE,
  Remark: STRING_TYPE,
  Parts: PARTS,
}).fields;
export const HEAP = ownStruct('Heap', {
  Of: STRING_TYPE,
  Bytes: INT64_TYPE,
  Objects: INT64_TYPE,
  UnknownBytes: INT64_TYPE,
  Parts: PARTS,
  Types: PARTS,
});
export const HOLDER = ownStruct('Holder', {
  Path: STRING_TYPE,
  Expression: STRING_TYPE,
  Function: STRING_TYPE,
  At: STRING_TYPE,
  Goroutine: INT64_TYPE,
  Frame: INT64_TYPE,
  Others: INT64_TYPE,
});
export const HOLDERS = ownStruct('Holders', {
  Of: STRING_TYPE,
  Bytes: INT64_TYPE,
  Holders: listOf(HOLDER),
  More: INT64_TYPE,
});
