// This module decides which storages get a variable. All others are written in place.
//
// A storage gets one if it is referred to twice, if a reference leads into its middle, if calls fill
// it in, if a cycle through an immutable storage may have to be closed at it, or if it is nested too
// deeply. A depth-first walk then orders the variables, so that each comes after those that it needs.

import { appendTo } from '../../base/collections';
import { is, isLeftOut, visit } from '../../go/code/code';
import type { Code, ValueRef } from '../../go/code/code';
import { allCodeOf, isImmutable } from './storage';
import type { Storage } from './storage';

/** A value that is nested deeper than this is split, for the reader's sake and the compiler's. */
const MAX_DEPTH = 50;

interface Use {
  ref: ValueRef;
  /** The reference is written in terms of this storage. */
  owner: Storage;
  depth: number;
}

function usesIn(code: Code): Use[] {
  const uses: Use[] = [];
  visit(code, (ref, depth) => {
    if (is(ref, 'ref')) uses.push({ ref, owner: ref.storage.within?.owner ?? ref.storage, depth });
  });
  return uses;
}

export class Variables {
  /** Each variable comes after those that it needs, except those that a cycle leads back to. */
  readonly ordered: Storage[];
  /** The references to each channel, which may see it under different types. */
  readonly referrers = new Map<Storage, ValueRef[]>();
  private readonly uses = new Map<Storage, Use[]>();

  constructor(root: Code) {
    const rootUses = usesIn(root);
    this.findShared(rootUses);
    this.declareBehindImmutables();
    this.splitDeep(rootUses);
    this.ordered = postOrder(this.neededBy(root), (storage) => this.neededBy(allCodeOf(storage)));
  }

  /** Returns the variables that `code` names, directly or through storages that are written in place. */
  neededBy(code: Code): Storage[] {
    return this.reachedBy(code).filter(({ variable }) => variable);
  }

  /** Returns the storages that code names or writes in place. */
  reachedBy(code: Code): Storage[] {
    const reached: Storage[] = [];
    const pending = usesIn(code).reverse();
    for (let use; (use = pending.pop());) {
      reached.push(use.owner);
      if (!use.owner.variable)
        for (const inner of this.usesOf(use.owner).toReversed()) pending.push(inner);
    }
    return reached;
  }

  private usesOf(storage: Storage): Use[] {
    return this.uses.get(storage) ?? [];
  }

  private findShared(rootUses: Use[]): void {
    const pending = [...rootUses];
    for (const { ref, owner } of pending) {
      const isRepeat = this.uses.has(owner);
      if (!isRepeat) {
        this.uses.set(owner, usesIn(allCodeOf(owner)));
        for (const inner of this.usesOf(owner)) pending.push(inner);
      }
      if (owner.kind === 'chan') appendTo(this.referrers, owner, ref);
      if (isRepeat || ref.storage.within || owner.fillings) this.declare(owner);
    }
  }

  /**
   * A cycle is closed by filling something in afterwards, which an immutable value does not allow.
   * So the mutable storages that a shared one refers to get variables, where the cycle can be
   * closed.
   */
  private declareBehindImmutables(): void {
    const reached = new Set(
      [...this.uses.keys()].filter((storage) => storage.variable && isImmutable(storage)),
    );
    for (const storage of reached) {
      for (const { owner } of this.usesOf(storage)) {
        if (isImmutable(owner)) reached.add(owner);
        else if (this.usesOf(owner).length > 0) this.declare(owner);
      }
    }
  }

  private splitDeep(rootUses: Use[]): void {
    const pending = [
      rootUses,
      ...[...this.uses].filter(([storage]) => storage.variable).map(([, uses]) => uses),
    ];
    const depths = pending.map(() => 0);
    for (const [index, uses] of pending.entries()) {
      for (const { owner, depth } of uses) {
        if (owner.variable || this.usesOf(owner).length === 0) continue;
        const total = depths[index] + Math.max(depth, 1);
        if (total >= MAX_DEPTH) this.declare(owner);
        pending.push(this.usesOf(owner));
        depths.push(owner.variable ? 0 : total);
      }
    }
  }

  private declare(storage: Storage): void {
    // An interface has no identity, so one that refers to nothing is simply written again.
    if (storage.kind === 'box' && this.usesOf(storage).length === 0) return;
    if (isLeftOut(storage.content) && storage.constructed) return;
    storage.variable ??= { form: 'name', role: 'variable', text: '' };
  }
}

export function postOrder(roots: Storage[], next: (storage: Storage) => Storage[]): Storage[] {
  const order: Storage[] = [];
  const seen = new Set<Storage>();
  const stack: { storage?: Storage; rest: Storage[] }[] = [{ rest: roots.toReversed() }];
  for (let top; (top = stack.at(-1));) {
    const child = top.rest.pop();
    if (!child) {
      if (top.storage) order.push(top.storage);
      stack.pop();
    } else if (!seen.has(child)) {
      seen.add(child);
      stack.push({ storage: child, rest: next(child).toReversed() });
    }
  }
  return order;
}
