// Some values, such as an `atomic.Int64` or a `list.List`, are made by calling methods on their zero
// value. If the value is addressable, those calls are statements on the variable that holds it.
// Anywhere else, as in a map, a function literal makes the value and the result is copied.

import { composite, is, partly, returningAfter } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { FILLED } from '../../libraries/toolkit/recipe';
import type { Value } from '../../snapshot/values/values';
import type { Builder } from './builder';
import type { Storage } from './storage';
import { newCode } from './zeros';

/** Writes a function literal that makes the value. `hoistSteps` may later move the calls out of it. */
export function filledCopy(builder: Builder, value: Value, type: Code, steps: Code[]): Code {
  const start = [FILLED, ' := ', newCode(builder, type)];
  const calls = steps.map((step) => callOn(FILLED, step));
  const copy = ['*', returningAfter(['*', type], [start, ...calls], FILLED)];
  const code = builder.scope.recipeFor(value.type)?.isUncopyable
    ? partly(copy, `the address of a ${value.type.name}, whose copy can be read but not changed`)
    : copy;
  builder.fillingSteps.set(code, steps);
  return code;
}

/** Writes a method call. A step may instead be an omission, which only gets a comment. */
export function callOn(receiver: Code, step: Code): Code {
  return is(step, 'omission') ? { ...step, code: ['_ = &', receiver] } : [receiver, '.', step];
}

/** Moves the calls for the fields and elements within a storage's literal to the storage itself. */
export function hoistSteps(builder: Builder, storage: Storage): void {
  if ((storage.kind !== 'cell' && storage.kind !== 'slice') || storage.constructed) return;
  const hoist = (code: Code | undefined, selector: string): void => {
    if (is(code, 'omission')) return hoist(code.code, selector);
    if (!is(code, 'composite')) return;
    code.items = code.items.flatMap((item) => {
      const { container, slot = 0, value } = item;
      if (container?.kind !== 'struct' && container?.kind !== 'list') return [item];
      const own =
        selector +
        (container.kind === 'list' ? `[${slot}]` : `.${container.type.fields[slot].name}`);
      const steps = typeof value === 'object' && builder.fillingSteps.get(value);
      if (!steps) return (hoist(value, own), [item]);
      (storage.fillings ??= []).push({ selector: own, steps });
      return container.kind === 'list' ? [{ ...item, value: composite('') }] : [];
    });
  };
  hoist(storage.content, '');
}
