// A value's contents are what it holds, as opposed to how it is built: the items of a `list.List`,
// the payload of a message, the variables of a closure. They are put together from the nodes of a
// redacted snapshot, so what is masked there is masked here.

import { toContents } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { plainField, structWithFields } from '../snapshot/values/assembled';
import type { ChanValue, Value } from '../snapshot/values/values';
import { libraryType } from './registry';
import { attempt } from './toolkit/fields';

const known = new WeakMap<Value, Value | undefined>();

/** Gives the same object each time, or nothing if the value has no contents or an unknown layout. */
export function contentsOf(value: Value): Value | undefined {
  if (value.kind === 'missing' || value.kind === 'nil') return undefined;
  const assemble = value.kind === 'chan' ? channelContents : libraryType(value.type)?.contents?.of;
  if (!assemble || value.hidden?.kind === 'missing') return value.hidden;
  if (!known.has(value))
    known.set(
      value,
      attempt(() => assemble(value)),
    );
  return known.get(value);
}

/** Steps to a value's contents, if it has any. */
export function contentsPath(holder: ValuePath): ValuePath | undefined {
  const { value } = holder;
  const contents = contentsOf(value);
  // Delve takes `f.x` for a variable that the closure `f` has captured.
  const selector =
    contents && (value.kind === 'func' ? '' : libraryType(value.type)?.contents?.selector);
  return contents && toContents(holder, contents, selector);
}

/** Tells whether a value's own text comes first, and its contents only add details. */
export function hasOnlyDetails({ kind, type }: Value): boolean {
  return kind === 'func' || libraryType(type)?.contents?.areDetails === true;
}

function channelContents(chan: Value): Value | undefined {
  const { queued, hidden: waiting } = chan as ChanValue;
  if (!queued || waiting?.kind !== 'struct') return queued ?? waiting;
  return structWithFields(
    [plainField('buffer', queued.type), ...waiting.type.fields],
    [queued, ...waiting.fields],
  );
}
