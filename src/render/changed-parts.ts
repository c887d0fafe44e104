import { getOrMake } from '../base/collections';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';

/** Records which members differ from another value, by container and slot, whatever path leads to them. */
export class ChangedParts {
  /** A slot maps to true if all of the member is changed, and to false if something within it is. */
  private readonly slots = new Map<Value | string, Map<number, boolean>>();

  add(path: ValuePath, isWhole: boolean): void {
    for (let step = path; step.parent; step = step.parent, isWhole = false) {
      const [container, slot] = this.placeOf(step.parent, step.slot);
      const slots = getOrMake(this.slots, container, () => new Map<number, boolean>());
      const known = slots.get(slot);
      slots.set(slot, known || isWhole);
      if (known !== undefined) return;
    }
  }

  isReplaced(path: ValuePath): boolean {
    return this.markOf(path) === true;
  }

  /** Tells whether a member has a change in it, or lies in a changed one below `top`. */
  has(path: ValuePath, top: Value | undefined): boolean {
    for (let step = path; step.parent; step = step.parent) {
      const isWhole = this.markOf(step);
      if (isWhole || (isWhole === false && step === path)) return true;
      if (step.parent.value === top) break;
    }
    return false;
  }

  protected placeOf(container: ValuePath, slot: number): [Value | string, number] {
    return [container.value, slot];
  }

  private markOf({ parent, slot }: ValuePath): boolean | undefined {
    const place = parent && this.placeOf(parent, slot);
    return place && this.slots.get(place[0])?.get(place[1]);
  }
}
