import type { Value } from '../../../snapshot/values';
import { field } from '../../../snapshot/well-known/access';
import { call, isLeftOut, partly } from '../code';
import type { Code } from '../code';
import type { Kitchen, Recipe, Recipes } from './recipe';

function context(name: string): Recipe {
  return { value: (_, { scope }) => call(scope.global('context', name)) };
}

/** A context that cannot be rebuilt still has its parent's values. */
function parentContext(...fields: string[]): Recipe {
  return {
    pointer: (value, kitchen) =>
      partly(
        contextCode(field(value, ...fields), kitchen),
        'the cancellation and deadline of a context',
      ),
  };
}

/** Nil is no context, so one that is left out becomes the empty one. */
export function contextCode(context: Value, { scope, code }: Kitchen): Code {
  const made = code(context, 'typed');
  return isLeftOut(made) ? partly(call(scope.global('context', 'Background')), made.what) : made;
}

export const CONTEXT_RECIPES: Recipes = {
  'context.backgroundCtx': context('Background'),
  'context.todoCtx': context('TODO'),
  'context.cancelCtx': parentContext('Context'),
  'context.timerCtx': parentContext('cancelCtx', 'Context'),
  'context.valueCtx': {
    pointer(value, kitchen) {
      const parent = contextCode(field(value, 'Context'), kitchen);
      const [key, held] = ['key', 'val'].map((name) => kitchen.code(field(value, name), 'typed'));
      if (isLeftOut(key)) return partly(parent, `a context's value, as its key is ${key.what}`);
      return call(kitchen.scope.global('context', 'WithValue'), parent, key, held);
    },
  },
};
