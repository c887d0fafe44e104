import type { Value } from '../../../snapshot/values';
import type { Code, Place } from '../code';
import type { Scope } from '../scope';
import type { TypeCode } from '../type-code';

/** What a recipe has to work with. */
export interface Kitchen {
  scope: Scope;
  types: TypeCode;
  /** The code for a part of the value. */
  code(value: Value, place: Place): Code;
}

/**
 * How to build a type whose insides are hidden. Both kinds are given the value itself, and step
 * aside if it is not as expected. The code has the type by itself: the value's, or a pointer to it.
 */
export interface Recipe {
  value?(value: Value, kitchen: Kitchen): Code;
  pointer?(value: Value, kitchen: Kitchen): Code;
}

export type Recipes = Record<string, Recipe>;
