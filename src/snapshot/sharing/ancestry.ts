import type { Task } from '../../base/task';

/**
 * The values that enclose the one being printed, each with its offset in the text. Meeting one
 * again is a cycle.
 */
export class Ancestry<Key> {
  private open?: Map<Key, number>;

  constructor(private readonly outer?: Ancestry<Key>) {}

  /**
   * Gives an ancestry that starts from this one, and can be abandoned midway without harming it.
   */
  branch(): Ancestry<Key> {
    return new Ancestry(this);
  }

  offsetOf(key: Key): number | undefined {
    return this.open?.get(key) ?? this.outer?.offsetOf(key);
  }

  *within(key: Key, offset: number, write: () => Task | void): Task {
    const open = (this.open ??= new Map<Key, number>());
    open.set(key, offset);
    yield write();
    open.delete(key);
  }

  /** Forgets the enclosing values until `restore`, for a style that has its own way to end a cycle. */
  setAside(): Map<Key, number> | undefined {
    const { open } = this;
    this.open = undefined;
    return open;
  }

  /** Runs `write` with the enclosing values set aside. */
  *afresh(write: () => Task | void): Task {
    const open = this.setAside();
    yield write();
    this.restore(open);
  }

  restore(open: Map<Key, number> | undefined): void {
    this.open = open;
  }
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Gives a key for an address as seen under a type. */
export function addressKey(type: object, address: unknown, more: unknown = ''): string {
  if (!ids.has(type)) ids.set(type, ++lastId);
  return `${ids.get(type)} ${address} ${more}`;
}
