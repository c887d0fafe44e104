// Ways in which people declare and use locks, for `random-locks.ts`.
//
// An idiom has two values `a` and `b` of the type `T`, each with a lock. It never gets past `REST`.
// `L(x)` locks, `U(x)` unlocks and `D(x)` defers the unlocking. `RL`, `RU` and `RD` are for readers.
// `P(x)` is the lock as a `sync.Locker`. A `#` makes a name unique, and declarations follow `||`.

/** `lock` is the lock of `x`, and `pointer` is that as a `sync.Locker`. An `@` is the scenario's number. */
export const KINDS = {
  field: { fields: 'mu sync.Mutex' },
  exported: { fields: 'Mu sync.Mutex', lock: 'x.Mu' },
  embedded: { fields: 'sync.Mutex', lock: 'x', pointer: 'x' },
  nested: { fields: 'state struct{ mu sync.Mutex }', lock: 'x.state.mu' },
  pointer: { fields: 'mu *sync.Mutex', make: 'x.mu = new(sync.Mutex)', pointer: 'x.mu' },
  locker: { fields: 'mu sync.Locker', make: 'x.mu = new(sync.Mutex)', pointer: 'x.mu' },
  generic: { fields: 'mu sync.Mutex; value V', isGeneric: true },
  readWrite: { fields: 'mu sync.RWMutex', hasReaders: true },
  embeddedReadWrite: { fields: 'sync.RWMutex', lock: 'x', pointer: 'x', hasReaders: true },
  wrapped: {
    fields: 'mu sync.Mutex',
    lock: 'x',
    pointer: 'x',
    declares: 'func (t *T) Lock() { t.mu.Lock(); }; func (t *T) Unlock() { t.mu.Unlock(); }',
  },
  array: { lock: 'stripes@[x.slot]', declares: 'var stripes@ [32]sync.Mutex' },
  map: {
    lock: 'byID@[x.id]',
    pointer: 'byID@[x.id]',
    make: 'byID@[x.id] = new(sync.Mutex)',
    declares: 'var byID@ = map[int]*sync.Mutex{}',
  },
  variable: { isVariable: true },
};

/** In these, the goroutine that locks also unlocks. */
export const ORDINARY = {
  deferred: 'L(a); D(a); REST',
  plain: 'L(a); a.count++; REST; U(a)',
  both: 'L(a); D(a); L(b); D(b); REST',
  unlocked: 'L(a); a.count++; U(a); REST',
  relocked: 'L(a); U(a); a.count++; L(a); REST; U(a)',
  gap: 'L(a); D(a); U(a); REST; L(a)',
  deferredClosure: 'L(a); defer func() { U(a); }(); REST',
  conditional: 'if MAYBE { L(a); D(a); }; REST',
  flagged: 'need# := MAYBE; if need# { L(a); }; REST; if need# { U(a); }',
  either: 'if MAYBE { L(a); D(a); } else { L(b); D(b); }; REST',
  earlyReturn: 'L(a); if truth.No { U(a); return; }; REST; U(a)',
  earlyBranch: 'L(a); if MAYBE { U(a); truth.Settle(); <-truth.Never; return; }; REST; U(a)',
  earlyUnlock: 'L(a); early# := MAYBE; if early# { U(a); }; REST; if !early# { U(a); }',
  all: 'all# := []*T{a, b}; for _, n := range all# { L(n); }; REST; for _, n := range all# { U(n); }',
  allDeferred: 'for _, n := range []*T{a, b} { L(n); D(n); }; REST',
  each: 'all# := []*T{a, b}; for i := range all# { L(all#[i]); if i == 1 { REST; }; U(all#[i]); }',
  continued: 'for _, n := range []*T{a, b} { L(n); if n == a { U(n); continue; }; REST; U(n); }',
  broken: 'for { L(a); if truth.Yes { break; }; U(a); }; REST; U(a)',
  labelled: 'out#:; for { L(a); for { if truth.Yes { U(a); break out#; }; }; }; REST',
  secondRound: 'L(a); for i := 0; i < 2; i++ { if i == 1 { REST; }; if i == 0 { U(a); }; }',
  handOverHand:
    'a.next = b; at# := a; L(at#); for at#.next != nil { next := at#.next; L(next); U(at#); at# = next; }; REST; U(at#)',
  ordered: 'if MAYBE { a, b = b, a; }; L(a); D(a); REST',
  swapped: 'L(a); D(a); a, b = b, a; REST',
  swappedByPointer: 'at# := a; to# := &at#; L(at#); D(at#); *to# = b; REST',
  swappedByClosure: 'at# := a; move# := func() { at# = b; }; L(at#); D(at#); move#(); REST',
  shadowed: 'L(a); D(a); if a := b; a != nil { a.count++; REST; }',
  shadowEnded: 'if a := b; a != nil { L(a); D(a); }; REST',
  alias: 'same# := a; L(a); U(same#); REST',
  aliasLocks: 'same# := a; L(same#); REST; U(a)',
  lockPointer:
    'l# := P(a); truth.Wants(a.id); l#.Lock(); truth.Took(a.id); defer l#.Unlock(); REST',
  pointerUnlocks: 'l# := P(a); L(a); truth.Gave(a.id); l#.Unlock(); REST',
  element: 'all# := []*T{a, b}; i# := 0; L(all#[i#]); D(all#[i#]); i#++; REST',
  elementSet: 'all# := []*T{a, b}; L(all#[0]); D(all#[0]); copy(all#, all#[1:]); REST',
  helpers:
    'a.enter#(); defer a.leave#(); REST || func (t *T) enter#() { L(t); }; func (t *T) leave#() { U(t); }',
  helperUnlocks: 'L(a); a.finish#(); REST || func (t *T) finish#() { t.count++; U(t); }',
  deepHelper:
    'L(a); outer#(a); REST || func outer#(t *T) { inner#(t); }; func inner#(t *T) { D(t); t.count++; }',
  helperGap:
    'L(a); D(a); a.without#(func() { REST; }) || func (t *T) without#(f func()) { U(t); f(); L(t); }',
  helperRelocks:
    'L(a); D(a); a.pause#(); REST || func (t *T) pause#() { U(t); truth.Settle(); L(t); }',
  withLock: 'a.with#(func() { REST; }) || func (t *T) with#(f func()) { L(t); D(t); f(); }',
  unlocker:
    'defer a.guard#()(); REST || func (t *T) guard#() func() { L(t); return func() { U(t); }; }',
  lockedAlready:
    'L(a); a.finish#(true); REST || func (t *T) finish#(locked bool) { if !locked { L(t); }; t.count++; U(t); }',
  lockedAlreadyDeferred:
    'L(a); a.finish#(true); REST || func (t *T) finish#(locked bool) { if !locked { L(t); }; D(t); }',
  switchedOff:
    'a.enter#(); a.leave#(); a.enter#(); defer a.leave#(); REST || func (t *T) enter#() { if truth.Yes { L(t); }; }; func (t *T) leave#() { if truth.Yes { U(t); }; }',
  shortCircuit: '_ = MAYBE && a.enter#(); REST || func (t *T) enter#() bool { L(t); return true; }',
  relockDeferred:
    'L(a); a.pause#(); REST; U(a) || func (t *T) pause#() { U(t); defer truth.Took(t.id); defer LOCK(t).Lock(); }',
  unlockedInPanic:
    'L(a); func() { defer func() { recover(); }(); a.fail#(); }(); REST || func (t *T) fail#() { if truth.Yes { U(t); panic(1); }; }',
  closure: 'func() { L(a); D(a); REST; }()',
  closureEnded: 'func() { L(a); D(a); }(); REST',
  closureUnlocks: 'L(a); done# := func() { U(a); }; done#(); REST',
  callbackUnlocks: 'L(a); truth.Call(func() { U(a); }); REST',
  methodValue: 'L(a); done# := LOCK(a).Unlock; truth.Gave(a.id); done#(); REST',
  throughInterface:
    'L(a); var c# interface{ close#() } = a; c#.close#(); REST || func (t *T) close#() { U(t); }',
  tried: 'if LOCK(a).TryLock() { truth.Took(a.id); D(a); REST; }',
  triedFirst: 'if !LOCK(a).TryLock() { return; }; truth.Took(a.id); D(a); REST',
  triedInVain: 'go truth.Leak(P(a), a.id); truth.Settle(); if LOCK(a).TryLock() { D(a); }; REST',
  recursive:
    'a.next = b; a.walk#(func() { REST; }) || func (t *T) walk#(f func()) { L(t); D(t); if t.next == nil { f(); return; }; t.next.walk#(f); }',
  recovered: 'func() { defer func() { recover(); }(); L(a); D(a); panic(1); }(); REST',
  panicking:
    'defer func() { recover(); REST; }(); L(a); D(a); if truth.Yes { panic(1); }; a.count++',
  panickingHeld: 'L(a); D(a); defer func() { recover(); REST; }(); panic(1)',
  faulting: 'defer func() { recover(); REST; }(); L(a); D(a); a.next.count++',
  exiting: 'defer func() { REST; }(); L(a); D(a); runtime.Goexit()',
  returning: 'func() { defer func() { REST; }(); L(a); D(a); a.count++; }()',
  returningEarly:
    'func() { defer func() { REST; }(); L(a); D(a); if truth.Yes { return; }; a.count++; }()',
  jumped: 'L(a); if MAYBE { goto on#; }; U(a); on#:; { REST; }',
  retried: 'again#:; L(a); if a.count++; a.count < 2 { U(a); goto again#; }; { REST; }; U(a)',
  switched:
    'L(a); switch { case MAYBE:; U(a); fallthrough; case truth.Yes:; REST; default:; U(a); }',
  selected: 'L(a); select { case <-truth.Never:; U(a); return; default:; }; REST; U(a)',
  iterated:
    'for range a.items# { REST; } || func (t *T) items#(yield func(int) bool) { L(t); D(t); yield(1); }',
  inIteration: 'for range slices.Values([]int{1}) { L(a); D(a); }; REST',
  iterationUnlocks: 'L(a); for range slices.Values([]int{1}) { U(a); }; REST',
  condition:
    'c# := sync.NewCond(P(a)); L(a); D(a); for truth.Yes { truth.Gave(a.id); c#.Wait(); }; REST',
  signalled:
    'c# := sync.NewCond(P(a)); L(a); D(a); go c#.Signal(); truth.Gave(a.id); c#.Wait(); truth.Took(a.id); REST',
  reader: 'RL(a); RD(a); REST',
  readerLeft: 'RL(a); RU(a); REST',
  upgraded: 'RL(a); RU(a); L(a); D(a); REST',
  twoReaders: 'go func() { RL(a); RD(a); <-truth.Never; }(); RL(a); REST; RU(a)',
  readLocker: 'r# := LOCK(a).RLocker(); r#.Lock(); truth.Took(a.id); defer r#.Unlock(); REST',
  readLockerLeft: 'RL(a); truth.Gave(a.id); LOCK(a).RLocker().Unlock(); REST',
  once: 'id# := truth.New(a.scenario); a.once.Do(func() { truth.Took(id#); go func() { truth.Wants(id#); a.once.Do(func() {}); }(); REST; })',
  group:
    'id# := truth.New(a.scenario); a.group.Add(1); defer a.group.Done(); truth.Took(id#); go func() { truth.Wants(id#); a.group.Wait(); }(); REST',
  groupDone:
    'id# := truth.New(a.scenario); a.group.Add(2); a.group.Done(); go func() { truth.Wants(id#); a.group.Wait(); }(); REST',
};

/** In these, another goroutine or another package has a part. */
export const HANDED_OVER = {
  handed: 'L(a); go func() { truth.Adopts(a.id); D(a); <-truth.Never; }(); REST',
  handedToMethod:
    'L(a); go a.finish#(); REST || func (t *T) finish#() { truth.Adopts(t.id); <-truth.Never; U(t); }',
  unlockedByOther: 'L(a); go func() { U(a); }(); truth.Settle(); REST',
  sent: 'to# := make(chan *T); go drain#(to#); L(a); to# <- a; truth.Settle(); REST || func drain#(from chan *T) { for t := range from { U(t); }; }',
  semaphore: 'L(a); go func() { U(a); }(); L(a); go func() { U(a); }(); truth.Settle(); REST',
  borrowed: 'L(a); D(a); go func() { U(a); }(); truth.Settle(); REST; L(a)',
  lent: 'L(a); D(a); go a.lend#(); truth.Settle(); REST || func (t *T) lend#() { U(t); <-truth.Never; L(t); }',
  ended: 'go func() { L(a); }(); truth.Settle(); REST',
  leaked: 'a.get#(); REST || func (t *T) get#() { L(t); if truth.Yes { return; }; U(t); }',
  fieldChanged:
    'a.next = a; L(a.next); D(a.next); go func() { a.next = b; }(); truth.Settle(); REST',
  fieldChangedAfar:
    'a.next = a; go a.move#(b); L(a.next); D(a.next); truth.Settle(); REST || func (t *T) move#(to *T) { t.next = to; }',
  variableChanged:
    'current# = a; L(current#); D(current#); go set#(b); truth.Settle(); REST || var current# *T; func set#(t *T) { current# = t; }',
  overwritten:
    'h# := &struct{ to *T }{a}; L(h#.to); D(h#.to); go func(h *struct{ to *T }) { *h = struct{ to *T }{b}; }(h#); truth.Settle(); REST',
  otherPackage: 'L(a); truth.Release(P(a), a.id); REST',
  otherPackageDeferred: 'L(a); D(a); truth.Release(P(a), a.id); REST; L(a)',
  sentForEver:
    'to# := make(chan *T); go drain#(to#); L(a); to# <- a; truth.Settle(); REST || func drain#(from chan *T) { for { t := <-from; U(t); }; }',
  sentAsLocker:
    'to# := make(chan sync.Locker); go drain#(to#); L(a); truth.Gave(a.id); to# <- P(a); truth.Settle(); REST || func drain#(from chan sync.Locker) { l := <-from; l.Unlock(); }',
  sharedVariable:
    'var at# *T; use# := func(to *T, locks bool) { at# = to; if !locks { return; }; L(at#); REST; U(at#); }; go use#(b, false); use#(a, true)',
  importer: 'L(a); Outside@(a); REST',
};
