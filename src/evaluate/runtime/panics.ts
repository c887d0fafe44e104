import { decline, unsupported } from '../declined';
import { pointerTo, Type } from '../types/types';
import { Boxed, markUnread, Ref, refTo } from './data';
import type { Aggregate, Datum } from './data';
import { contentOf } from './imported-memory';
import { currentRun, step } from './run';

const STEPS_FOR_THROWING = 20;

/** A Go panic, thrown as a JavaScript exception. It needs no stack trace, so it does not extend `Error`. */
export class GoPanic {
  constructor(readonly value: Boxed) {
    step(STEPS_FOR_THROWING);
  }
}

/** Panics with the runtime's own error, whose text starts with `runtime error: `. */
export function runtimePanic(message: string): never {
  throw new GoPanic(new Boxed(currentRun().program.namedType('runtime', 'errorString'), message));
}

/** Panics with one of the runtime's errors that have no such prefix. */
export function plainPanic(message: string): never {
  throw new GoPanic(new Boxed(currentRun().program.namedType('runtime', 'plainError'), message));
}

/** The text of each `opaqueError`. The key is the getter of its fields, which a copy of the error keeps. */
const messages = new WeakMap<object, string>();
/** `runtime.boundsError` and `runtime.TypeAssertionError` both have this many fields. */
const ERROR_FIELDS = 4;

/** Makes the struct of one of those errors. It has the right text, but its fields cannot be read. */
function opaqueError(message: string): Aggregate {
  const fail = (): never => unsupported('the insides of a runtime error');
  const fields: Aggregate = [];
  for (let at = 0; at < ERROR_FIELDS; at++) markUnread(fields, at, fail);
  messages.set(fail, message);
  return fields;
}

/** Gives the text of an `opaqueError`, or nothing for any other value. */
export function messageOf(error: Datum): string | undefined {
  const fields = error instanceof Ref ? contentOf(error.holder, error.index) : error;
  return Array.isArray(fields) ? messages.get(contentOf(fields, 0) as object) : undefined;
}

export function boundsPanic(message: string): never {
  const type = currentRun().program.namedType('runtime', 'boundsError');
  throw new GoPanic(new Boxed(type, opaqueError(`runtime error: ${message}`)));
}

export function assertionPanic(complaint: string): never {
  const type = pointerTo(currentRun().program.namedType('runtime', 'TypeAssertionError'));
  throw new GoPanic(new Boxed(type, refTo(opaqueError(`interface conversion: ${complaint}`))));
}

const UNCERTAIN = new Type(undefined, () =>
  decline('its panic depends on how the compiler calls a method'),
);

/** Panics with a value that can be recovered, and declines if it is looked at. */
export function uncertainPanic(): never {
  throw new GoPanic(new Boxed(UNCERTAIN, null));
}

export function nilPanic(): never {
  return runtimePanic('invalid memory address or nil pointer dereference');
}

export function checkedIndex(index: Datum, length: number): number {
  if ((index as number) >= 0 && (index as number) < length) return index as number;
  return boundsPanic(
    `index out of range [${index}]${(index as number) < 0 ? '' : ` with length ${length}`}`,
  );
}
