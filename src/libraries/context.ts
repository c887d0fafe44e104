import { addIfNew } from '../base/collections';
import { isLeftOut, partly } from '../go/code/code';
import type { Code } from '../go/code/code';
import { quote } from '../go/quote';
import {
  ANY_TYPE,
  assembledMap,
  assembledStruct,
  plainField,
  structWithFields,
} from '../snapshot/values/assembled';
import { qualifiedName } from '../snapshot/values/types';
import { unboxed } from '../snapshot/values/values';
import type { StructValue, Value } from '../snapshot/values/values';
import { libraryType } from './registry';
import type { Library, LibraryType } from './toolkit/entry';
import { field, giveUp, optionalField, string, target, unlessNil } from './toolkit/fields';
import { byCall, byVariable } from './toolkit/recipe';
import type { Recipe, RecipeContext } from './toolkit/recipe';

/** The fields by which each kind of context leads to its parent. */
const PARENT_FIELDS = new Map([
  ['context.valueCtx', ['Context']],
  ['context.cancelCtx', ['Context']],
  ['context.stopCtx', ['Context']],
  ['context.timerCtx', ['cancelCtx', 'Context']],
  ['context.afterFuncCtx', ['cancelCtx', 'Context']],
  ['context.withoutCancelCtx', ['c']],
  ['os/signal.signalCtx', ['Context']],
]);
const ROOT = /^context\.(background|todo|empty)Ctx$/;

/** What a context's methods would return. `parent` is the first context in the chain whose type is unknown. */
interface ContextFacts {
  keys: Value[];
  values: Value[];
  deadline?: Value;
  err?: Value;
  cause?: Value;
  parent?: Value;
}

/** Walks from a context to the root. The nearest one that has a deadline or can be cancelled decides that fact. */
function factsOf(context: Value): ContextFacts {
  const facts: ContextFacts = { keys: [], values: [] };
  const seen = new Set<Value>();
  let [knowsError, knowsDeadline] = [false, false];
  for (let held = context; ;) {
    const layer = target(unboxed(held));
    const name = qualifiedName(layer.type);
    const toParent = layer.kind === 'struct' && PARENT_FIELDS.get(name);
    if (!toParent) return ROOT.test(name) ? facts : { ...facts, parent: held };
    if (!addIfNew(seen, layer)) giveUp();
    if (name === 'context.valueCtx') {
      facts.keys.push(field(layer, 'key'));
      facts.values.push(field(layer, 'val'));
    }
    if (name === 'context.withoutCancelCtx') knowsError = knowsDeadline = true;
    if (name === 'context.timerCtx' && !knowsDeadline)
      [facts.deadline, knowsDeadline] = [field(layer, 'deadline'), true];
    const canceller = name === 'context.cancelCtx' ? layer : optionalField(layer, 'cancelCtx');
    if (canceller && !knowsError) {
      // From Go 1.25 on, the error is in an `atomic.Value`.
      facts.err = unlessNil(optionalField(canceller, 'err', 'v') ?? field(canceller, 'err'));
      facts.cause = facts.err && optionalField(canceller, 'cause');
      knowsError = true;
    }
    held = field(layer, ...toParent);
  }
}

function contextContents(context: Value): StructValue {
  const { keys, values, deadline, err, cause, parent } = factsOf(context);
  const isOwnCause =
    cause && err && target(unboxed(cause)) !== target(unboxed(err)) && unboxed(cause).type.size > 0;
  return assembledStruct({
    deadline,
    err,
    cause: isOwnCause ? cause : undefined,
    values: keys.length > 0 ? assembledMap(keys, values) : undefined,
    parent,
  });
}

/** Names a key, which is usually an empty struct that is known by its type, or a pointer to a name. */
function contextKeyName(key: Value): string {
  const held = target(unboxed(key));
  const name = optionalField(held, 'name') ?? held;
  if (name.kind === 'string') return quote(string(name));
  const typeName = held.type.name.replace(/^main\./, '');
  return held.kind === 'int' ? `${typeName}(${held.value})` : typeName;
}

function contextSummary(context: Value): Value {
  const { keys, values } = factsOf(context);
  const { type, fields } = contextContents(context);
  const others = type.fields.flatMap((own, slot) => (own.name === 'values' ? [] : [slot]));
  return structWithFields(
    [
      ...others.map((slot) => type.fields[slot]),
      ...keys.map((key) => plainField(contextKeyName(key), ANY_TYPE)),
    ],
    [...others.map((slot) => fields[slot]), ...values],
  );
}

function contextHint(context: Value, summarise: (part: Value) => string): string {
  const { keys, values, deadline } = factsOf(context);
  const entries = keys.map((key, index) => `${summarise(key)}: ${summarise(values[index])}`);
  return [
    ...entries,
    ...(deadline ? [`deadline ${summarise(deadline).replace(/ m=\S+/, '')}`] : []),
  ].join(', ');
}

/** Tells whether a context has any value whose key's type can be named in the literal's package. */
export function hasCopyableValues(context: Value, { types }: RecipeContext): boolean {
  return factsOf(context).keys.some((key) => types.of(unboxed(key).type));
}

/** Writes a context. One that is left out becomes `context.Background()`, as nil is not a valid context. */
export function contextCode(context: Value, { scope, code }: RecipeContext): Code {
  const made = code(context, 'typed');
  return isLeftOut(made) ? partly(scope.call('context', 'Background'), made.what) : made;
}

/**
 * A context that cannot be rebuilt is written as its parent, so that it keeps the parent's values.
 */
function byParent(typeName: string): Recipe {
  return {
    uses: [],
    pointer: (value, builder) =>
      partly(
        contextCode(field(value, ...(PARENT_FIELDS.get(typeName) ?? [])), builder),
        'the cancellation and deadline of a context',
      ),
  };
}

function withValueCode(context: Value, builder: RecipeContext): Code {
  const { scope, types, code } = builder;
  const [key, value] = [field(context, 'key'), field(context, 'val')];
  const parent = contextCode(field(context, 'Context'), builder);
  const maker = libraryType(unboxed(key).type)?.contextMaker;
  if (maker) return scope.call(maker.path, maker.name, parent, code(unboxed(value), 'typed'));
  if (!types.of(unboxed(key).type))
    return partly(parent, "a context's values whose keys cannot be named here");
  const keyCode = code(key, 'typed');
  if (isLeftOut(keyCode)) return partly(parent, `a context's value, as its key is ${keyCode.what}`);
  return scope.call('context', 'WithValue', parent, keyCode, code(value, 'typed'));
}

const DERIVED_CONTEXT: LibraryType = {
  knownAs: 'Context',
  summary: contextSummary,
  hint: { shows: 'its keys, values and deadline', of: contextHint },
  contents: { are: 'its deadline, error, cause and values', of: contextContents },
};

function cancelling(...typeNames: string[]): Library['types'] {
  return Object.fromEntries(
    typeNames.map((name) => [name, { ...DERIVED_CONTEXT, literal: byParent(name) }]),
  );
}

export const CONTEXT: Library = {
  variableNames: { context: 'ctx' },
  returnedInterfaces: ['context.Context'],
  types: {
    'context.Context': {
      testArgument: {
        uses: ['Background', 'WithValue'],
        setUp: (context, builder, name) => ({
          statements: [[name, ' := ', contextCode(context, builder)]],
        }),
      },
    },
    'context.backgroundCtx': { literal: byCall('value', 'context', 'Background') },
    'context.todoCtx': { literal: byCall('value', 'context', 'TODO') },
    ...cancelling('context.cancelCtx', 'context.timerCtx', 'os/signal.signalCtx'),
    'context.withoutCancelCtx': {
      ...DERIVED_CONTEXT,
      literal: byCall('value', 'context', 'WithoutCancel', (context, builder) => [
        contextCode(field(context, 'c'), builder),
      ]),
    },
    'context.valueCtx': {
      ...DERIVED_CONTEXT,
      entryFields: { key: 'key', values: ['val'] },
      literal: { uses: ['WithValue'], pointer: withValueCode },
    },
    'context.deadlineExceededError': {
      methods: { Error: () => 'context deadline exceeded' },
      literal: byVariable('context', 'DeadlineExceeded'),
    },
  },
};
