// What a function is known to have locked at one point of its code. A state is never changed.

export type Mode = 'Lock' | 'RLock';

/** What the declarations tell of a lock. It is empty if they tell nothing. */
export interface Identity {
  /** This names the field or the variable that is the mutex itself, as in `Account.mu`. */
  home?: string;
  /** The expression is a pointer to a mutex, or a `sync.Locker`. */
  isPointer?: boolean;
  isEmbedded?: boolean;
  isExported?: boolean;
}

/** A lock as the source spells it. */
export interface LockName {
  /** It has no spaces, and no `&` or `*` before it. */
  expression: string;
  mode: Mode;
  /** A variable in the expression has changed or left its scope, so the expression no longer leads to the lock. */
  isStale?: boolean;
  identity?: Identity;
  /** This release was most likely of a lock that the function had taken under the same condition. */
  mayBeOwn?: boolean;
}

export interface Hold extends LockName {
  /** The lock was taken at this line. */
  line: number;
  /** It is held on every path that leads here. */
  isSure: boolean;
  /** A deferred call will release it. */
  isDeferred?: boolean;
}

/** A statement such as `defer mu.Unlock()`. */
export interface Guard extends LockName {
  line: number;
  /** If the call is pending, the lock has been held since this line. Without it, the call proves nothing. */
  lockLine?: number;
  /** The function has neither locked nor unlocked it, so it was given the lock. */
  isGiven?: boolean;
}

export interface Locks {
  held: Hold[];
  /** The function has released these without having locked them. */
  released: LockName[];
  guards: Guard[];
}

export const NO_LOCKS: Locks = { held: [], released: [], guards: [] };

const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';
const VARIABLES = new RegExp(`(?<![.\\p{L}\\p{N}_])${NAME}`, 'gu');

export function spelling(text: string): string {
  const plain = text.replace(/\s+/g, '').replace(/^[&*]+/, '');
  return plain.replace(/^\([&*]*([^()]*)\)/, '$1');
}

/** Lists the names in an expression that are not fields. */
export function variablesIn(expression: string): string[] {
  return expression.match(VARIABLES) ?? [];
}

/** Gives the field or the variable that an expression ends in, as `locks` for `s.locks[i]`. */
export function lastName(expression: string): string {
  return expression.replace(/\[.*\]$/, '').replace(/^.*\./, '');
}

export function renamed(expression: string, rename: (name: string) => string): string {
  return expression.replace(VARIABLES, rename);
}

export function isSame(a: LockName, b: LockName): boolean {
  return a.expression === b.expression && a.mode === b.mode && !a.isStale === !b.isStale;
}

/** Stale names say nothing, so two locks that have one are told apart by their homes. */
export function includes(locks: LockName[], lock: LockName): boolean {
  return locks.some((each) => isSame(each, lock) && each.identity?.home === lock.identity?.home);
}

function without<Item>(items: Item[], index: number): Item[] {
  return items.filter((_, at) => at !== index);
}

export function acquired(locks: Locks, hold: Hold): Locks {
  const lockLine = hold.isSure ? hold.line : undefined;
  const guards = locks.guards.map((guard) =>
    isSame(guard, hold) && !guard.isStale ? { ...guard, lockLine, isGiven: false } : guard,
  );
  const restored = hold.isSure ? locks.released.findIndex((each) => isSame(each, hold)) : -1;
  if (restored >= 0) return { ...locks, guards, released: without(locks.released, restored) };
  const isDeferred = locks.guards.some((guard) => isSame(guard, hold));
  return { ...locks, guards, held: [...locks.held, { ...hold, isDeferred }] };
}

/** `mayRelease` tells whether a release may be of a lock with another name. */
export function released(
  locks: Locks,
  lock: LockName,
  mayRelease: (release: LockName, held: LockName) => boolean,
): Locks {
  const own = lock.isStale ? -1 : locks.held.findLastIndex((each) => isSame(each, lock));
  const isAffected = (other: LockName): boolean =>
    own >= 0
      ? other.mode === lock.mode && other.expression === lock.expression
      : mayRelease(lock, other);
  const guards = locks.guards.map((guard) =>
    isAffected(guard) ? { ...guard, lockLine: undefined, isGiven: false } : guard,
  );
  const added = own >= 0 ? { ...lock, mayBeOwn: true } : lock;
  const others = includes(locks.released, lock) ? locks.released : [...locks.released, added];
  // On a path on which the function has not locked it, this releases its caller's lock.
  if (own >= 0) {
    const isOwn = locks.held[own].isSure;
    return { guards, held: without(locks.held, own), released: isOwn ? locks.released : others };
  }
  // It may be any that the function holds under another name, and is taken for one whose name is stale.
  const stale = locks.held.findLastIndex((each) => each.isStale && isAffected(each));
  const held = without(locks.held, stale).map((each) =>
    isAffected(each) ? { ...each, isSure: false } : each,
  );
  return { guards, held, released: stale >= 0 ? locks.released : others };
}

export function deferred(locks: Locks, guard: Guard): Locks {
  const hold = locks.held.findLast((each) => isSame(each, guard));
  const now = { ...guard, lockLine: hold?.isSure ? hold.line : undefined, isGiven: !hold };
  return {
    ...locks,
    held: locks.held.map((each) => (each === hold ? { ...each, isDeferred: true } : each)),
    guards: joinedGuards(locks.guards, [now]),
  };
}

/** Notes that some variables get new values. `sources` has the variable that each is copied from, if any. */
export function assigned(locks: Locks, sources: Map<string, string | undefined>): Locks {
  const copies = new Map(
    [...sources].flatMap(([name, source]) => (source ? [[source, name]] : [])),
  );
  const changed = <Lock extends LockName>(lock: Lock, mayFollow: boolean): Lock => {
    const names = variablesIn(lock.expression);
    // After `cur = next`, the lock goes by the name that outlasts the other.
    const isCopied = mayFollow && !lock.isStale && names.length === 1 && copies.has(names[0]);
    if (isCopied)
      return { ...lock, expression: renamed(lock.expression, (name) => copies.get(name) ?? name) };
    return names.some((name) => sources.has(name)) ? { ...lock, isStale: true } : lock;
  };
  return {
    held: locks.held.map((each) => changed(each, true)),
    released: locks.released.map((each) => changed(each, false)),
    guards: locks.guards.map((each) => changed(each, false)),
  };
}

/** Gives what is known after either of two paths. A path that is never taken has no state. */
export function joined(a: Locks | undefined, b: Locks | undefined): Locks | undefined {
  if (!a || !b || a === b) return a ?? b;
  let others = b.held;
  const held = a.held.map((hold): Hold => {
    const index = others.findIndex((each) => isSame(each, hold));
    const other = others[index];
    others = without(others, index);
    return {
      ...hold,
      isSure: hold.isSure && other?.isSure === true,
      isDeferred: hold.isDeferred || other?.isDeferred,
    };
  });
  const unmatched = others.filter((other) => !held.some((hold) => isSame(hold, other)));
  return {
    held: [...held, ...unmatched.map((hold) => ({ ...hold, isSure: false }))],
    released: [...a.released, ...b.released.filter((lock) => !includes(a.released, lock))],
    guards: joinedGuards(a.guards, b.guards),
  };
}

/** Gives what holds in both of two states, for a point that lies anywhere between them. */
export function common(a: Locks, b: Locks): Locks {
  const both = joined(a, b) as Locks;
  const isIn = ({ held }: Locks, hold: Hold): boolean => held.some((each) => isSame(each, hold));
  return { ...both, held: both.held.filter((hold) => isIn(a, hold) && isIn(b, hold)) };
}

function joinedGuards(a: Guard[], b: Guard[]): Guard[] {
  const merged = a.map((guard) => {
    const other = b.find(({ line }) => line === guard.line) ?? guard;
    const isStale = guard.isStale || other.isStale || guard.expression !== other.expression;
    const isGiven = guard.isGiven && other.isGiven;
    return { ...guard, isStale, isGiven, lockLine: other.lockLine && guard.lockLine };
  });
  return [...merged, ...b.filter((guard) => !a.some(({ line }) => line === guard.line))];
}
