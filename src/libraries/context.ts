import { call, isLeftOut, partly } from '../go/code/code';
import type { Code } from '../go/code/code';
import { qualifiedName } from '../snapshot/values/types';
import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import type { Hint, Library } from './toolkit/entry';
import { attempt, field, target } from './toolkit/fields';
import { byVariable } from './toolkit/recipe';
import type { Recipe, RecipeContext } from './toolkit/recipe';

const MAX_CONTEXT_LAYERS = 100;

/** Lists the keys, their values and the deadline, from this layer of a context to its root. */
function contextHint(context: Value, summarise: (part: Value) => string): string {
  const facts: string[] = [];
  let hasDeadline = false;
  let layer: Value | undefined = context;
  for (let count = 0; layer && count < MAX_CONTEXT_LAYERS; count++) {
    const current: Value = layer;
    const name = qualifiedName(current.type);
    if (name === 'context.valueCtx')
      facts.push(`${summarise(field(current, 'key'))}: ${summarise(field(current, 'val'))}`);
    if (name === 'context.timerCtx' && !hasDeadline) {
      hasDeadline = true;
      facts.push(`deadline ${summarise(field(current, 'deadline')).replace(/ m=\S+/, '')}`);
    }
    const parent: Value | undefined = attempt(() =>
      field(current, name === 'context.timerCtx' ? 'cancelCtx' : 'Context'),
    );
    layer = parent && target(unboxed(parent));
  }
  return [...facts, ...(layer ? ['…'] : [])].join(', ');
}

/**
 * Writes a context. Nil is not a valid one, so a context that is left out becomes the empty one.
 */
function contextCode(context: Value, { scope, code }: RecipeContext): Code {
  const made = code(context, 'typed');
  return isLeftOut(made) ? partly(call(scope.global('context', 'Background')), made.what) : made;
}

function byConstructor(name: string): Recipe {
  return { uses: [name], value: (_, { scope }) => call(scope.global('context', name)) };
}

/**
 * A context that cannot be rebuilt is written as its parent, which `fields` lead to, so that it
 * keeps the parent's values.
 */
function byParent(...fields: string[]): Recipe {
  return {
    uses: [],
    pointer: (value, builder) =>
      partly(
        contextCode(field(value, ...fields), builder),
        'the cancellation and deadline of a context',
      ),
  };
}

function withValueCode(context: Value, builder: RecipeContext): Code {
  const parent = contextCode(field(context, 'Context'), builder);
  const [key, held] = ['key', 'val'].map((name) => builder.code(field(context, name), 'typed'));
  if (isLeftOut(key)) return partly(parent, `a context's value, as its key is ${key.what}`);
  return call(builder.scope.global('context', 'WithValue'), parent, key, held);
}

const hint: Hint = { shows: 'its keys, values and deadline', of: contextHint };

export const CONTEXT: Library = {
  variableNames: { context: 'ctx' },
  returnedInterfaces: ['context.Context'],
  types: {
    'context.Context': { testArgument: contextCode },
    'context.backgroundCtx': { literal: byConstructor('Background') },
    'context.todoCtx': { literal: byConstructor('TODO') },
    'context.cancelCtx': { hint, literal: byParent('Context') },
    'context.timerCtx': { hint, literal: byParent('cancelCtx', 'Context') },
    'context.valueCtx': {
      hint,
      entryFields: { key: 'key', value: 'val' },
      literal: { uses: ['WithValue'], pointer: withValueCode },
    },
    'context.deadlineExceededError': {
      methods: { Error: () => 'context deadline exceeded' },
      literal: byVariable('context', 'DeadlineExceeded'),
    },
  },
};
