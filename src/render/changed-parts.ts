import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';

/** Records which members differ from another value, by container and slot, whatever path leads to them. */
export class ChangedParts {
  /** A slot maps to true if all of the member is changed, and to false if something within it is. */
  private readonly slots = new Map<Value, Map<number, boolean>>();

  add(path: ValuePath, isWhole: boolean): void {
    for (let step = path; step.parent; step = step.parent, isWhole = false) {
      const slots = this.slots.get(step.parent.value) ?? new Map<number, boolean>();
      const known = slots.get(step.slot);
      this.slots.set(step.parent.value, slots.set(step.slot, known || isWhole));
      if (known !== undefined) return;
    }
  }

  isReplaced({ parent, slot }: ValuePath): boolean {
    return parent !== undefined && this.slots.get(parent.value)?.get(slot) === true;
  }

  /** Tells whether a member has a change in it, or lies in a changed one below `top`. */
  has(path: ValuePath, top: Value | undefined): boolean {
    for (let step = path; step.parent; step = step.parent) {
      const isWhole = this.slots.get(step.parent.value)?.get(step.slot);
      if (isWhole || (isWhole === false && step === path)) return true;
      if (step.parent.value === top) break;
    }
    return false;
  }
}
