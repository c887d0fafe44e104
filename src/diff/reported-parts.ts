import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';
import type { Change } from './changes';

/** The parts for which kr/pretty's diff has written a line. */
export class ReportedParts {
  private readonly parts = new Set<Value>();
  /** The values that contain a part with a line. */
  private readonly holders = new Set<Value>();

  add(path: ValuePath): void {
    this.parts.add(path.held).add(path.value);
    for (let at = path.parent; at && !this.holders.has(at.value); at = at.parent)
      this.holders.add(at.value).add(at.held);
  }

  /** Tells whether a line stands for a change: one for the part, for a part of it or for a holder. */
  covers({ kind, before, after }: Change): boolean {
    if (this.holders.has(after.value) || this.holders.has(before.value)) return true;
    let a: ValuePath | undefined = kind === 'removed' ? before.parent : before;
    let b: ValuePath | undefined = kind === 'added' ? after.parent : after;
    for (; a && b; a = a.parent, b = b.parent) {
      if ([a.value, b.value, a.held, b.held].some((value) => this.parts.has(value))) return true;
      // kr/pretty compares by position, so it reports elements that have moved in other places.
      const list = b.parent?.value;
      if (a.slot !== b.slot && list?.kind === 'list' && this.holders.has(list)) return true;
    }
    const container = kind === 'added' ? after.parent : kind === 'removed' && before.parent;
    return !!container && this.holders.has(container.value);
  }
}
