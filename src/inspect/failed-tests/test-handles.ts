// A `*testing.T` leads to hundreds of lines of package testing's state, which would bury a test's own locals.

import { structOf } from '../../capture/capture';
import type { GoType } from '../../snapshot/values/types';
import { LiveInspection } from '../live-inspection';

export function isTestHandle({ name }: GoType): boolean {
  return /^(\*testing\.[TBF]|testing\.TB)$/.test(name);
}

/** Gives a frame's locals without its `t`, `b` or `f`. */
export function withoutTestHandles(locals: LiveInspection): LiveInspection {
  const { snapshot } = locals;
  const { root } = snapshot;
  if (root.kind !== 'struct') return locals;
  const kept = root.type.fields
    .map(({ name, offset }, slot) => ({ name, address: offset, value: root.fields[slot] }))
    .filter(({ value }) => !isTestHandle(value.type));
  if (kept.length === root.fields.length) return locals;
  return new LiveInspection({ ...snapshot, root: structOf(kept) }, locals.read);
}
