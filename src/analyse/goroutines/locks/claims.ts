// Finds the locks that each goroutine has taken and not released, by the source of its frames.

import { posix } from 'node:path';
import { appendTo, getOrMake } from '../../../base/collections';
import type { PackageSource } from '../../../evaluate/source/package-source';
import { frameCodeAt } from '../../../program/functions/frames';
import type { CodeFrame } from '../../../program/functions/frames';
import type { PendingDefer } from '../../../program/goroutines/queues';
import type { Stack } from '../../../program/goroutines/stacks';
import type { PausedProgram } from '../../../program/paused-program';
import { isOwnFrame, isPlumbing, lineText } from '../goroutine';
import type { Goroutine } from '../goroutine';
import type { FramePlaces } from '../places';
import { ownNodes } from '../sources';
import type { FrameSource, FrameSources } from '../sources';
import { findLocks } from './addresses';
import { mayChange } from './changes';
import { PackageLocks } from './package-locks';
import { isSame, variablesIn } from './state';
import type { Hold, LockName, Locks, Mode } from './state';

/** The evidence that a goroutine holds a lock. */
export interface Claim {
  goroutine: Goroutine;
  address: number;
  mode: Mode;
  /** The source has this name for the lock. A `Once` has none. */
  lock?: LockName;
  /** This is a clause, such as `locked from.mu at bank.go:23`. */
  evidence: string;
  /** This clause says why the evidence is no proof. */
  doubt?: string;
  /** The lock is not even held on every path to where the goroutine is. */
  isWeak?: boolean;
}

/** A lock that one frame of a stack holds, and that has yet to be found in memory. */
interface Mention extends Pick<Claim, 'evidence' | 'doubt' | 'isWeak'> {
  lock: LockName;
  index: number;
  source: FrameSource;
}

/** A lock that one frame of a stack has released, though another may have taken it. */
interface Release {
  lock: LockName;
  index: number;
}

export interface Surroundings {
  program: PausedProgram;
  sources: FrameSources;
  places: FramePlaces;
  defers: Map<Goroutine, PendingDefer[]>;
}

const UNWINDING = /^runtime\.(gopanic|Goexit)$/;

export class ClaimFinder {
  readonly packages = new Map<PackageSource, PackageLocks>();
  /** These are the names of those packages' files. No other source is read. */
  private readonly files = new Set<string>();
  private readonly states = new Map<CodeFrame, Locks | null>();
  private readonly awaited = new Set<number | undefined>();

  constructor(private readonly around: Surroundings) {}

  /** Only the user's packages and those in which a goroutine waits for a lock are looked at. */
  async find(goroutines: Goroutine[], waiters: Goroutine[]): Promise<Claim[]> {
    const byStack = new Map<Stack, Goroutine[]>();
    for (const each of goroutines) appendTo(byStack, each.stack, each);
    for (const { wait } of waiters) this.awaited.add(wait?.address);
    const waiting = new Set(waiters.map(({ stack, wait }) => stack.frames[wait?.frame ?? -1]));
    for (const frame of [...byStack.keys()].flatMap(({ frames }) => frames)) {
      const source =
        (waiting.has(frame) || isOwnFrame(frame)) && this.around.sources.packageOf(frame);
      if (source && !this.packages.has(source))
        this.packages.set(source, await PackageLocks.of(source, this.around.sources));
    }
    for (const { files } of this.packages.keys())
      for (const { name } of files) this.files.add(name);
    const claims: Claim[] = [];
    // The rarest stacks come first, as Delve is asked about only so many goroutines.
    for (const [stack, members] of [...byStack].sort((a, b) => a[1].length - b[1].length))
      for (const claim of await this.claimsOf(stack, members)) claims.push(claim);
    return claims;
  }

  private async claimsOf(stack: Stack, members: Goroutine[]): Promise<Claim[]> {
    const claims = new Map<Goroutine, Claim[]>();
    const proven = new Map<Goroutine, Set<string>>();
    for (const goroutine of members)
      for (const pending of this.around.defers.get(goroutine) ?? []) {
        const found = await this.claimOfDefer(goroutine, pending);
        if (!found) continue;
        appendTo(claims, goroutine, found.claim);
        // The record of a call through an interface or a wrapper does not start with the lock's address.
        if (!found.claim.lock?.identity?.home && !this.awaited.has(pending.receiver)) continue;
        getOrMake(proven, goroutine, () => new Set()).add(`${found.index} ${found.expression}`);
      }
    const { places } = this.around;
    const mentions = stack.frames.flatMap((_, index) => this.holdsAt(stack, index));
    for (const { lock, index, source, doubt, ...evidence } of mentions) {
      const some = members.filter((each) => !proven.get(each)?.has(`${index} ${lock.expression}`));
      const found = await findLocks(
        places,
        lock,
        some.map((goroutine) => ({ goroutine, index })),
      );
      const mayHaveChanged =
        found.some((each) => each?.isIndirect) ||
        (found.some((each) => each?.isThroughPointer) &&
          variablesIn(lock.expression).some((name) => mayChange(name, source)));
      const change = mayHaveChanged
        ? `${lock.expression} may have been another lock then`
        : undefined;
      some.forEach((goroutine, at) => {
        const place = found[at];
        if (!place) return;
        const { address, mode } = place;
        appendTo(claims, goroutine, {
          goroutine,
          address,
          mode,
          lock,
          doubt: doubt ?? change,
          ...evidence,
        });
      });
    }
    for (const release of stack.frames.flatMap((_, index) => this.releasesAt(stack, index)))
      await this.withdraw(claims, release);
    return [...claims.values()].flat();
  }

  /** Takes back the claims on a lock that an inner frame has released. */
  private async withdraw(claims: Map<Goroutine, Claim[]>, { lock, index }: Release): Promise<void> {
    const frames = [...claims.keys()].map((goroutine) => ({ goroutine, index }));
    const found = await findLocks(this.around.places, lock, frames);
    const packages = [...this.packages.values()];
    frames.forEach(({ goroutine }, at) => {
      const place = found[at];
      const mayBeIt = ({ address, lock: held }: Claim): boolean =>
        place
          ? address === place.address
          : !!held && packages.some(({ identities }) => identities.mayRelease(lock, held));
      const all = claims.get(goroutine) ?? [];
      if (!lock.mayBeOwn)
        claims.set(
          goroutine,
          all.filter((claim) => !mayBeIt(claim)),
        );
      else for (const claim of all.filter(mayBeIt)) claim.doubt ??= 'it may have unlocked it since';
    });
  }

  /** A pending `defer mu.Unlock()` has the lock's address, whatever has become of the variable. */
  private async claimOfDefer(
    goroutine: Goroutine,
    { code, receiver }: PendingDefer,
  ): Promise<{ claim: Claim; index: number; expression: string } | undefined> {
    const wrapper = (await frameCodeAt(this.around.program, code, false))?.frames.at(-1);
    if (!wrapper?.isWrapper) return undefined;
    // A `Once` holds its mutex for as long as its function runs.
    if (wrapper.name.startsWith('sync.(*Once).doSlow.'))
      return {
        claim: { goroutine, address: receiver, mode: 'Lock', evidence: 'is running its function' },
        index: -1,
        expression: '',
      };
    const { frames } = goroutine.stack;
    const guards = frames.flatMap((frame, index) => {
      const state =
        frame.file === wrapper.file && !frame.isWrapper ? this.stateAt(frame) : undefined;
      const guard = state?.guards.find(({ line }) => Math.abs(line) === wrapper.line);
      const mayBeHeld = guard && state?.held.some((hold) => isSame(hold, guard));
      return guard ? { ...guard, index, mayBeHeld } : [];
    });
    const source = this.around.sources.of(wrapper);
    const [lock] = guards;
    if (!lock || !source || hasTwoDefers(source)) return undefined;
    const { expression, mode, lockLine = 0 } = lock;
    const unlock = mode === 'RLock' ? 'RUnlock' : 'Unlock';
    const claim = { goroutine, address: receiver, mode, lock };
    if (lock.line < 0 || guards.some((guard) => !guard.lockLine)) {
      // The receiver of a helper has the lock's address if the lock is its first field.
      const isLikely = guards.every(({ isGiven, mayBeHeld }) => isGiven || mayBeHeld);
      if (!isLikely || !this.awaited.has(receiver)) return undefined;
      const evidence = `has deferred the unlocking of ${expression} at ${lineText(wrapper)}`;
      const doubt = 'the source does not show for sure that it has locked it';
      return { claim: { ...claim, evidence, doubt, isWeak: !lock.isGiven }, index: -1, expression };
    }
    const evidence = `${locked(lock, { file: wrapper.file, line: lockLine })}, and its deferred ${unlock} has not run`;
    const index = guards.length === 1 ? lock.index : -1;
    return { claim: { ...claim, evidence, doubt: this.doubtOf(lock, source) }, index, expression };
  }

  private releasesAt({ frames }: Stack, index: number): Release[] {
    const frame = frames[index];
    if (frame.name === 'sync.(*Cond).Wait')
      return [{ lock: { expression: 'c.L', mode: 'Lock', identity: { isPointer: true } }, index }];
    const state = frame.isWrapper ? undefined : this.stateAt(frame);
    return state?.released.map((lock) => ({ lock, index })) ?? [];
  }

  private holdsAt({ frames }: Stack, index: number): Mention[] {
    const [frame, callee] = [frames[index], frames[index - 1]];
    const state = frame.isWrapper ? undefined : this.stateAt(frame);
    const source = state && this.around.sources.of(frame);
    const locks = source && this.packages.get(source.package);
    if (!state || !source || !locks) return [];
    const defers = ownNodes(source.function).filter(
      ({ kind }) => kind === 'defer_statement',
    ).length;
    const mayHaveRunDefers =
      frames.slice(0, index).some(({ name }) => UNWINDING.test(name)) ||
      (locks.flowOf(source.function, source.parsed).mayReturnAt(frame.line) &&
        (defers > 1 || !callee || callee.isWrapper || /^runtime\.defer|Unlock/.test(callee.name)));
    // After `if shared { mu.Lock(); defer mu.Unlock() }`, the pending calls tell which path was taken.
    const isLeftToDefer = (hold: Hold): boolean =>
      !hold.isSure &&
      !!hold.identity?.home &&
      state.guards.some((guard) => isSame(guard, hold) && guard.line > 0 && guard.lockLine);
    const holds = state.held.filter(
      (hold) => !hold.isStale && !(hold.isDeferred && mayHaveRunDefers) && !isLeftToDefer(hold),
    );
    return holds.map((lock): Mention => {
      const start = locked(lock, { file: frame.file, line: lock.line });
      if (!lock.isSure) {
        const doubt = `only some paths to line ${frame.line} leave it locked`;
        return { lock, index, source, evidence: start, doubt, isWeak: true };
      }
      const evidence = `${start}, and nothing on the way to line ${frame.line} unlocks it`;
      return { lock, index, source, evidence, doubt: this.doubtOf(lock, source) };
    });
  }

  private stateAt(frame: CodeFrame): Locks | undefined {
    const find = (): Locks | null => {
      const { sources } = this.around;
      const source =
        !isPlumbing(frame) && this.files.has(posix.basename(frame.file)) && sources.of(frame);
      if (!source) return null;
      const flow = this.packages.get(source.package)?.flowOf(source.function, source.parsed);
      return flow?.at(frame.line) ?? null;
    };
    return getOrMake(this.states, frame, find) ?? undefined;
  }

  /** Says how other code may have unlocked a lock that a frame has taken. */
  private doubtOf(lock: LockName, source: FrameSource): string | undefined {
    const own = this.packages.get(source.package);
    const doubt = own?.looseReleaseOf(lock);
    if (doubt) return doubt;
    if (!own || own.identities.isPublic(lock)) return 'other packages can unlock it';
    // A pointer may have come from another package, which may have kept it.
    if (!own.identities.mayBePointer(lock)) return undefined;
    return [...this.packages.values()].map((other) => other.looseReleaseOf(lock)).find(Boolean);
  }
}

/** A record of a deferred call tells only its line. */
function hasTwoDefers({ parsed, line }: FrameSource): boolean {
  const defers = [...parsed.root.descendants()].filter(({ kind }) => kind === 'defer_statement');
  return defers.filter(({ from }) => parsed.lineOf(from) === line).length > 1;
}

function locked({ expression, mode }: LockName, at: { file: string; line: number }): string {
  return `${mode === 'RLock' ? 'read-locked' : 'locked'} ${expression} at ${lineText(at)}`;
}
