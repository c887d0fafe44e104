import type { GoType } from '../../../snapshot/types';
import { unboxed } from '../../../snapshot/values';
import type { Cell, Integer, Value } from '../../../snapshot/values';

/** A run of pointers, which go-spew prints as one. */
export interface Chain {
  addresses: (Integer | undefined)[];
  /** The type at the end, after so many stars. */
  type: GoType;
  stars: number;
  /** Absent if the chain ends in nil or in something already shown. */
  target?: Value;
  /** Where that was shown. */
  shownAt?: number;
}

/**
 * Decides, as go-spew does, when a value is "already shown". Two things differ: a pointer is known
 * by its type as well as its address, and a loop that go-spew would follow for ever ends.
 */
export class Repeats {
  private readonly shown = new Map<Cell, number>();
  private readonly trail: { cell: Cell; depth: number }[] = [];
  /** The maps and slices entered since the last pointer, with their offsets. */
  private containers?: Map<Value, number>;

  follow(pointer: Value, depth: number, offset: number): Chain {
    for (let last; (last = this.trail.at(-1)) && last.depth >= depth; this.trail.pop()) {
      this.shown.delete(last.cell);
    }
    const addresses: Chain['addresses'] = [];
    let value = pointer;
    while (value.kind === 'pointer') {
      const cell = value.target;
      const shownAt = this.shown.get(cell);
      addresses.push(cell.address);
      if (shownAt !== undefined) {
        return { addresses, type: value.type, stars: addresses.length - 1, shownAt };
      }
      this.shown.set(cell, offset);
      this.trail.push({ cell, depth });
      value = unboxed(cell.value);
    }
    const endsInNil =
      isNilPointer(value) || (value.kind === 'nil' && value.type.kind === 'interface');
    return {
      addresses,
      type: value.type,
      stars: addresses.length,
      target: endsInNil ? undefined : value,
    };
  }

  /** A loop through a pointer ends at the pointer, so what lies behind one starts afresh. */
  enterPointer(): Map<Value, number> | undefined {
    const outer = this.containers;
    this.containers = undefined;
    return outer;
  }

  leavePointer(outer: Map<Value, number> | undefined): void {
    this.containers = outer;
  }

  /** Where the container began, if it is inside itself. Else it is open until `leave`. */
  enter(container: Value, offset: number): number | undefined {
    if (container.kind === 'struct') return undefined;
    const shownAt = (this.containers ??= new Map<Value, number>()).get(container);
    if (shownAt === undefined) this.containers.set(container, offset);
    return shownAt;
  }

  leave(container: Value): void {
    this.containers?.delete(container);
  }
}

export function isNilPointer(value: Value): boolean {
  return value.kind === 'nil' && value.type.kind === 'pointer';
}
