// Notes the step at which each error is first seen, and which earlier error it was made from.

import { Boxed, Ref, Slice } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { contentOf } from '../runtime/imported-memory';
import { ImportedBox, ImportedSlice } from '../runtime/importer';
import { PREDECLARED_TYPES } from '../types/types';
import type { Type } from '../types/types';

/** An error is searched this far for one that it wraps. */
const MAX_SEARCHED = 48;

export interface ErrorOrigin<Step> {
  step: Step;
  /** The error is one that the program has made before, such as `io.EOF`. */
  isOfProgram: boolean;
  wrapped?: ErrorOrigin<Step>;
}

export class ErrorOrigins<Step> {
  private readonly origins = new WeakMap<object, ErrorOrigin<Step>>();

  of(error: Datum): ErrorOrigin<Step> | undefined {
    const isError = error instanceof Boxed || isMadePointer(error);
    return isError ? this.origins.get(identityOf(error)) : undefined;
  }

  /**
   * `sources` are the arguments of the call that has given the error. `isPickedUp` says that it does not come
   * from a local variable or a traced call. An error of the program's then starts anew, as it may be returned often.
   */
  note(error: Boxed | Ref, step: Step, sources: Datum[], isPickedUp: boolean): void {
    const [identity, isOfProgram] = [identityOf(error), error instanceof ImportedBox];
    if (this.origins.has(identity) && !(isOfProgram && isPickedUp)) return;
    if (error instanceof Ref && !isMadePointer(error)) return;
    const content = (): Datum => (error instanceof Boxed ? error.value : error);
    const wrapped = isOfProgram ? undefined : this.knownWithin([content(), ...sources]);
    this.origins.set(identity, { step, isOfProgram, wrapped });
  }

  /** What lies in the program's memory is left alone, as looking at it would read it. */
  private knownWithin(data: Datum[]): ErrorOrigin<Step> | undefined {
    for (let at = 0; at < data.length && at < MAX_SEARCHED; at++) {
      const datum = data[at];
      const known = this.of(datum);
      if (known) return known;
      const add = (holder: Datum[], from: number, count: number): void => {
        for (let index = from; index < from + Math.min(count, MAX_SEARCHED); index++)
          data.push(contentOf(holder, index));
      };
      if (Array.isArray(datum)) add(datum, 0, datum.length);
      else if (datum instanceof Slice && !(datum instanceof ImportedSlice))
        add(datum.array, datum.offset, datum.length);
      else if (isMadePointer(datum)) add(datum.holder, datum.index, 1);
    }
    return undefined;
  }
}

function isMadePointer(datum: Datum): datum is Ref {
  return datum instanceof Ref && datum.constructor === Ref;
}

/** A pointer is the same error in whichever interface it is put. */
function identityOf(error: Boxed | Ref): object {
  const isMadeBox = error instanceof Boxed && !(error instanceof ImportedBox);
  return isMadeBox && isMadePointer(error.value) ? error.value : error;
}

const ERROR = PREDECLARED_TYPES.get('error');

/** Looking up the methods of every type would parse much source, so a pointer's type goes by its name. */
export function mayBeError(type: Type): boolean {
  return (
    type === ERROR ||
    (!type.name && type.kind === 'pointer' && /err/i.test(type.elem.name?.name ?? ''))
  );
}
