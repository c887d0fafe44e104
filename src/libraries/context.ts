import type { Value } from '../snapshot/values/values';
import { field } from './toolkit/fields';
import { call, isLeftOut, partly } from '../go/code/code';
import type { Code } from '../go/code/code';
import type { RecipeContext, Recipe, Recipes } from '../render/literal/recipes/recipe';

function context(name: string): Recipe {
  return { value: (_, { scope }) => call(scope.global('context', name)) };
}

/** A context that cannot be rebuilt still has its parent's values. */
function parentContext(...fields: string[]): Recipe {
  return {
    pointer: (value, builder) =>
      partly(
        contextCode(field(value, ...fields), builder),
        'the cancellation and deadline of a context',
      ),
  };
}

/** Nil is no context, so one that is left out becomes the empty one. */
export function contextCode(context: Value, { scope, code }: RecipeContext): Code {
  const made = code(context, 'typed');
  return isLeftOut(made) ? partly(call(scope.global('context', 'Background')), made.what) : made;
}

export const CONTEXT_RECIPES: Recipes = {
  'context.backgroundCtx': context('Background'),
  'context.todoCtx': context('TODO'),
  'context.cancelCtx': parentContext('Context'),
  'context.timerCtx': parentContext('cancelCtx', 'Context'),
  'context.valueCtx': {
    pointer(value, builder) {
      const parent = contextCode(field(value, 'Context'), builder);
      const [key, held] = ['key', 'val'].map((name) => builder.code(field(value, name), 'typed'));
      if (isLeftOut(key)) return partly(parent, `a context's value, as its key is ${key.what}`);
      return call(builder.scope.global('context', 'WithValue'), parent, key, held);
    },
  },
};
