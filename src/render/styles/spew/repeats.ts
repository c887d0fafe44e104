import { inside, unbox } from '../../../snapshot/spot';
import type { Spot } from '../../../snapshot/spot';
import type { GoType } from '../../../snapshot/types';
import type { Cell, Integer } from '../../../snapshot/values';
import { isNilInterface, isNilPointer } from '../../members';

/** A run of pointers, which go-spew prints as one. */
export interface Chain {
  addresses: (Integer | undefined)[];
  /** The type at the end, after so many stars. */
  type: GoType;
  stars: number;
  /** Absent if the chain ends in nil or in something already shown. */
  target?: Spot;
  /** Where that was shown. */
  shownAt?: number;
}

/**
 * Decides, as go-spew does, when a pointer is "already shown". Here a pointer is known by its type
 * as well as its address, and a loop of nothing but pointers ends.
 */
export class Repeats {
  private readonly shown = new Map<Cell, number>();
  private readonly trail: { cell: Cell; depth: number }[] = [];

  follow(pointer: Spot, depth: number, offset: number): Chain {
    for (let last; (last = this.trail.at(-1)) && last.depth >= depth; this.trail.pop()) {
      this.shown.delete(last.cell);
    }
    const addresses: Chain['addresses'] = [];
    let spot = pointer;
    for (; spot.value.kind === 'pointer'; spot = unbox(inside(spot))) {
      const cell = spot.value.target;
      const shownAt = this.shown.get(cell);
      addresses.push(cell.address);
      if (shownAt !== undefined)
        return { addresses, type: spot.value.type, stars: addresses.length - 1, shownAt };
      this.shown.set(cell, offset);
      this.trail.push({ cell, depth });
    }
    const endsInNil = isNilPointer(spot.value) || isNilInterface(spot.value);
    return {
      addresses,
      type: spot.value.type,
      stars: addresses.length,
      target: endsInNil ? undefined : spot,
    };
  }
}
