import type { Value } from '../../../snapshot/values/values';
import type { Code, Position } from '../../../go/code/code';
import type { PackageScope } from '../package-scope';
import type { TypeCode } from '../type-code';

/** What a recipe has to work with. */
export interface RecipeContext {
  scope: PackageScope;
  types: TypeCode;
  /** The code for a part of the value. */
  code(value: Value, position: Position): Code;
}

/**
 * How to build a type whose insides are hidden. Both kinds are given the value itself, and step
 * aside if it is not as expected. The code has the type by itself: the value's, or a pointer to it.
 */
export interface Recipe {
  value?(value: Value, builder: RecipeContext): Code;
  pointer?(value: Value, builder: RecipeContext): Code;
}

export type Recipes = Record<string, Recipe>;
