import { isNilInterface, isNilPointer } from '../../../meaning/field-filter';
import { inside, unbox } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { GoType } from '../../../snapshot/values/types';
import type { Cell, Integer } from '../../../snapshot/values/values';

/** A run of pointers, which go-spew prints as one. */
export interface Chain {
  addresses: (Integer | undefined)[];
  /** The chain ends in this type, after `stars` pointers. */
  type: GoType;
  stars: number;
  /** The target is absent if the chain ends in nil or in something already shown. */
  target?: ValuePath;
  /** If the chain ends in something already shown, this is its offset. */
  shownAt?: number;
}

/**
 * Decides, as go-spew does, when a pointer is "already shown". Here a pointer is known by its type
 * as well as its address, and a loop of nothing but pointers ends.
 */
export class Repeats {
  private readonly trail: { cell: Cell; depth: number; offset: number }[] = [];
  /**
   * Where each cell of the trail was shown. The last is left out, as most cells are dropped before
   * the next is added.
   */
  private readonly shown = new Map<Cell, number>();

  follow(pointer: ValuePath, depth: number, offset: number): Chain {
    const { trail, shown } = this;
    while (trail.length > 0 && trail[trail.length - 1].depth >= depth) {
      trail.pop();
      if (trail.length > 0) shown.delete(trail[trail.length - 1].cell);
    }
    const addresses: Chain['addresses'] = [];
    let path = pointer;
    for (; path.value.kind === 'pointer'; path = unbox(inside(path))) {
      const cell = path.value.target;
      const last = trail.length > 0 ? trail[trail.length - 1] : undefined;
      const shownAt = last && (last.cell === cell ? last.offset : shown.get(cell));
      addresses.push(cell.address);
      if (shownAt !== undefined)
        return { addresses, type: path.value.type, stars: addresses.length - 1, shownAt };
      if (last) shown.set(last.cell, last.offset);
      trail.push({ cell, depth, offset });
    }
    const endsInNil = isNilPointer(path.value) || isNilInterface(path.value);
    return {
      addresses,
      type: path.value.type,
      stars: addresses.length,
      target: endsInNil ? undefined : path,
    };
  }
}
