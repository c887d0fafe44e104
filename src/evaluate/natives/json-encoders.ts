// encoding/json builds an encoder for each type, which takes longer than most uses of it. So that is
// done once for a process, in a run of its own. That run gets nothing but the type, so an encoder holds
// no value, and the code that uses it can neither have shaped it nor reach into it.

import type { Datum, Func } from '../runtime/data';
import { METHOD_LIMITS } from '../runtime/limits';
import { currentRun, Run, step, withCurrentRun } from '../runtime/run';
import type { Type } from '../types/types';
import type { Natives } from './native';
import { toReflectType, typeIn } from './reflect/type-handles';

export class JsonEncoders {
  private readonly finished = new Map<Type, Datum>();
  private isBuilding = false;

  /** `build` is the Go body of `typeEncoder`. */
  of(type: Type, build: Func): Datum {
    const known = this.finished.get(type);
    if (known) return known;
    // The encoder of a part may refer to that of the whole, which may never be finished.
    if (this.isBuilding) return build([toReflectType(type)]);
    const { program, memory } = currentRun();
    const run = new Run(program, memory, {}, METHOD_LIMITS);
    this.isBuilding = true;
    try {
      const encoder = withCurrentRun(run, () => build([toReflectType(type)]));
      this.finished.set(type, encoder);
      return encoder;
    } finally {
      this.isBuilding = false;
      step(run.steps);
    }
  }
}

export const JSON_NATIVES: Natives = {
  'encoding/json.typeEncoder': ([type], { original }) =>
    currentRun().program.jsonEncoders.of(typeIn(type), original),
};
