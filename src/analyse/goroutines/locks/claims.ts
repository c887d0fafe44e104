// Finds the locks that each goroutine has taken and not released, by the source of its frames.

import { appendTo, getOrMake } from '../../../base/collections';
import type { PackageSource } from '../../../evaluate/source/package-source';
import { frameCodeAt } from '../../../program/functions/frames';
import type { CodeFrame } from '../../../program/functions/frames';
import type { PendingDefer } from '../../../program/goroutines/queues';
import type { Stack } from '../../../program/goroutines/stacks';
import type { PausedProgram } from '../../../program/paused-program';
import { qualifiedName } from '../../../snapshot/values/types';
import type { GoType } from '../../../snapshot/values/types';
import { isOwnFrame, isPlumbing, lineText } from '../goroutine';
import type { FrameOf, Goroutine } from '../goroutine';
import type { FramePlaces } from '../places';
import { ownNodes } from '../sources';
import type { FrameSources } from '../sources';
import { PackageLocks } from './package-locks';
import type { LockName, Locks, Mode } from './state';

/** The evidence that a goroutine holds a lock. */
export interface Claim {
  goroutine: Goroutine;
  address: number;
  mode: Mode;
  /** This is a clause, such as `locked from.mu at bank.go:23`. */
  evidence: string;
  /** This clause says why the evidence is no proof. */
  doubt?: string;
  /** The lock is not even held on every path to where the goroutine is. */
  isWeak?: boolean;
}

/** A lock that one frame of a stack holds or has released, and that has yet to be found in memory. */
interface Mention extends Pick<Claim, 'evidence' | 'doubt' | 'isWeak'> {
  lock: LockName;
  index: number;
  isRelease?: boolean;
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
  private readonly states = new Map<CodeFrame, Locks | null>();

  constructor(private readonly around: Surroundings) {}

  /** Only the user's packages and those in which a goroutine waits for a lock are looked at. */
  async find(goroutines: Goroutine[], waiters: Goroutine[]): Promise<Claim[]> {
    const byStack = new Map<Stack, Goroutine[]>();
    for (const each of goroutines) appendTo(byStack, each.stack, each);
    const waiting = new Set(waiters.map(({ stack, wait }) => stack.frames[wait?.frame ?? -1]));
    for (const frame of [...byStack.keys()].flatMap(({ frames }) => frames)) {
      const source =
        (waiting.has(frame) || isOwnFrame(frame)) && this.around.sources.packageOf(frame);
      if (source && !this.packages.has(source))
        this.packages.set(source, await PackageLocks.of(source, this.around.sources));
    }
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
        getOrMake(proven, goroutine, () => new Set()).add(`${found.index} ${found.expression}`);
      }
    const mentions = stack.frames.flatMap((_, index) => this.mentionsAt(stack, index));
    const address = (goroutine: Goroutine, index: number): FrameOf => ({ goroutine, index });
    for (const { lock, index, isRelease, ...evidence } of mentions.sort(
      (a, b) => Number(!!a.isRelease) - Number(!!b.isRelease),
    )) {
      const some = members.filter((each) =>
        isRelease
          ? claims.get(each)?.length
          : !proven.get(each)?.has(`${index} ${lock.expression}`),
      );
      const found = lock.isStale
        ? []
        : await this.addressesOf(
            lock.expression,
            some.map((each) => address(each, index)),
          );
      some.forEach((goroutine, at) => {
        // A release that cannot be placed may be of any lock.
        if (isRelease)
          claims.set(
            goroutine,
            (claims.get(goroutine) ?? []).filter(
              (claim) => found[at] && claim.address !== found[at],
            ),
          );
        else if (found[at])
          appendTo(claims, goroutine, {
            goroutine,
            address: found[at],
            mode: lock.mode,
            ...evidence,
          });
      });
    }
    return [...claims.values()].flat();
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
      const guard =
        frame.file === wrapper.file &&
        !frame.isWrapper &&
        this.stateAt(frame)?.guards.find(({ line }) => line === wrapper.line);
      return guard ? { ...guard, index } : [];
    });
    if (
      guards.length === 0 ||
      guards.some(({ lockLine }) => !lockLine) ||
      this.hasTwoDefers(wrapper)
    )
      return undefined;
    const [{ expression, mode, lockLine = 0, index }] = guards;
    const evidence = `${locked(guards[0], { file: wrapper.file, line: lockLine })}, and its deferred ${mode.replace('L', 'Unl')} has not run`;
    const claim = {
      goroutine,
      address: receiver,
      mode,
      evidence,
      doubt: this.looseRelease(guards[0]),
    };
    return { claim, index: guards.length === 1 ? index : -1, expression };
  }

  /** A record of a deferred call tells only its line. */
  private hasTwoDefers(wrapper: CodeFrame): boolean {
    const source = this.around.sources.of(wrapper);
    const isHere = ({ kind, from }: { kind: string; from: number }): boolean =>
      kind === 'defer_statement' && source?.parsed.lineOf(from) === wrapper.line;
    return !source || [...source.parsed.root.descendants()].filter(isHere).length > 1;
  }

  private mentionsAt({ frames }: Stack, index: number): Mention[] {
    const [frame, callee] = [frames[index], frames[index - 1]];
    if (frame.name === 'sync.(*Cond).Wait')
      return [{ lock: { expression: 'c.L', mode: 'Lock' }, index, isRelease: true, evidence: '' }];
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
    const holds = state.held.filter(
      ({ isStale, isDeferred }) => !isStale && !(isDeferred && mayHaveRunDefers),
    );
    return [
      ...holds.map((hold): Mention => {
        const changeable = locks.changeableIn(hold.expression, source);
        const start = locked(hold, { file: frame.file, line: hold.line });
        const evidence = hold.isSure
          ? `${start}, and nothing on the way to line ${frame.line} unlocks it`
          : start;
        const doubt = hold.isSure
          ? (this.looseRelease(hold) ?? (changeable && `${changeable} may have changed since`))
          : `only some paths to line ${frame.line} leave it locked`;
        return { lock: hold, index, evidence, doubt, isWeak: !hold.isSure };
      }),
      ...state.released.map((lock) => ({ lock, index, isRelease: true, evidence: '' })),
    ];
  }

  private stateAt(frame: CodeFrame): Locks | undefined {
    const find = (): Locks | null => {
      const own =
        !isPlumbing(frame) &&
        [...this.packages.keys()].some(({ files }) =>
          files.some(({ name }) => frame.file.endsWith(name)),
        );
      const source = own ? this.around.sources.of(frame) : undefined;
      return (
        (source &&
          this.packages
            .get(source.package)
            ?.flowOf(source.function, source.parsed)
            .at(frame.line)) ??
        null
      );
    };
    return getOrMake(this.states, frame, find) ?? undefined;
  }

  private looseRelease(lock: LockName): string | undefined {
    for (const locks of this.packages.values()) {
      const loose = locks.looseReleases.find(
        (each) => each.lock.mode === lock.mode && locks.mayBeSame(each.lock, lock),
      );
      if (loose) return `the code at ${loose.at} may unlock it for another goroutine`;
    }
    return undefined;
  }

  /** An expression may be a pointer to the mutex, a `sync.Locker`, or a struct that embeds one. */
  private async addressesOf(
    expression: string,
    frames: FrameOf[],
  ): Promise<(number | undefined)[]> {
    const { places } = this.around;
    if (frames.length === 0) return [];
    const targets = await places.targets(await places.of(expression, frames));
    const embedded = await places.targets(
      await places.select(targets, ({ embedded, type }) => embedded && isMutex(type.elem ?? type)),
    );
    return targets.map(
      (place, at) => (place && isMutex(place.type) ? place : embedded[at])?.address,
    );
  }
}

function isMutex(type: GoType): boolean {
  return /^sync\.((RW)?Mutex|rlocker)$/.test(qualifiedName(type));
}

function locked({ expression, mode }: LockName, at: { file: string; line: number }): string {
  return `${mode === 'RLock' ? 'read-locked' : 'locked'} ${expression} at ${lineText(at)}`;
}
