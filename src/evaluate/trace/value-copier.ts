// Copies a value as it is at one step. That must not disturb the run, so the copy ends at a bound, and at
// whatever the program would have to be asked for.

import { ANY_TYPE } from '../../snapshot/values/assembled';
import { missing, unreadable } from '../../snapshot/values/values';
import type { Gap, Value } from '../../snapshot/values/values';
import { Declined, unlessDeclined, Waiting } from '../declined';
import type { Aggregate, Datum } from '../runtime/data';
import { Exporter } from '../runtime/exporter';
import { currentRun } from '../runtime/run';
import type { Type } from '../types/types';

const NOT_KEPT: Gap = { reason: 'budget', detail: 'not kept in the trace' };

export class ValueCopier extends Exporter {
  /** One address holds other values at other steps, so a copy must not be known by it. */
  protected override readonly keepsAddresses = false;

  /** The copy has about `room` values at most. */
  constructor(private readonly room: number) {
    super();
  }

  get size(): number {
    return this.count;
  }

  copy(datum: Datum, type: Type): Value {
    const run = currentRun();
    const { steps } = run;
    const value = this.export(datum, type);
    // The code gets as far with a trace as without one.
    run.steps = steps;
    return value;
  }

  protected override isUntouched(): boolean {
    return !currentRun().imported.hasWrites;
  }

  protected override charge(values: number): void {
    this.count += values;
  }

  protected override fitting(count: number, size = 1): { count: number; gap?: Gap } {
    const left = Math.max(0, Math.floor((this.room - this.count) / size));
    return count <= left ? { count } : { count: left, gap: NOT_KEPT };
  }

  protected override value(datum: Datum, type: Type): Value {
    return orGap(type, () => super.value(datum, type));
  }

  protected override part(read: () => Value, type: Type): Value {
    return this.count < this.room ? orGap(type, read) : gapOfType(type, NOT_KEPT);
  }

  protected override slot(holder: Aggregate, index: number, type: Type): Value {
    return orGap(type, () => super.slot(holder, index, type));
  }
}

function orGap(type: Type, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof Waiting) return gapOfType(type, NOT_KEPT);
    if (error instanceof Declined) return gapOfType(type, unreadable(error.message));
    throw error;
  }
}

function gapOfType(type: Type, gap: Gap): Value {
  return missing(
    unlessDeclined(() => currentRun().program.types.runtimeType(type)) ?? ANY_TYPE,
    gap,
  );
}
