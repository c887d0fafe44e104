// The types of the value that holds a trace or a forecast. Their fields' names are public, as they stand in paths,
// in the style `json` and in saved files.

import { ANY_TYPE, INT64_TYPE, STRING_TYPE } from './assembled';
import { BOOL_TYPE, isOfType, listOf, ownStruct } from './own-types';
import type { GoType } from './types';

/** A value that has no name in the source is named by its position, as in `#1`. */
export const UNNAMED = '#';
/** What a call has printed or logged follows its results under this name. */
export const PRINTED = '<output>';

export const STEP = ownStruct('Step', {});
STEP.fields = ownStruct('', {
  Number: INT64_TYPE,
  Kind: STRING_TYPE,
  At: STRING_TYPE,
  Code: STRING_TYPE,
  Outcome: STRING_TYPE,
  Count: INT64_TYPE,
  IsResumed: BOOL_TYPE,
  IsOnWay: BOOL_TYPE,
  ClosedPackage: STRING_TYPE,
  Inputs: ANY_TYPE,
  Results: ANY_TYPE,
  Steps: listOf(STEP),
}).fields;
export const ERROR_STEP = ownStruct('ErrorStep', {
  How: STRING_TYPE,
  At: STRING_TYPE,
  Code: STRING_TYPE,
  By: STRING_TYPE,
});
export const LINES = ownStruct('Lines', { First: INT64_TYPE, Last: INT64_TYPE });
export const TRACE = ownStruct('Trace', {
  Kind: STRING_TYPE,
  Of: STRING_TYPE,
  From: STRING_TYPE,
  Ending: STRING_TYPE,
  At: STRING_TYPE,
  Reason: STRING_TYPE,
  Cause: STRING_TYPE,
  Results: ANY_TYPE,
  Errors: listOf(ERROR_STEP),
  Steps: listOf(STEP),
  Dropped: INT64_TYPE,
  Untaken: listOf(LINES),
});

/** One value of a trace. A step's inputs count before its results. */
export interface TraceMoment {
  step: number;
  value: number;
  /** A traced function notes its arguments again with their names, so this tells the two apart. */
  isNamed: boolean;
  /** This stands for the value's expression. */
  label: string;
}

export function isTraceType(type: GoType): boolean {
  return isOfType(type, TRACE) || isOfType(type, STEP);
}
