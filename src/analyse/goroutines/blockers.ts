// Says who holds each lock that a goroutine waits for, and who is still to call a `WaitGroup`'s `Done`. A
// mutex records no owner, so a claim counts only if the lock's own state and all other claims agree with it.

import { appendTo } from '../../base/collections';
import { frameCodeAt } from '../../program/functions/frames';
import { idsText, lineText } from './goroutine';
import type { Blockers, Goroutine } from './goroutine';
import { ClaimFinder } from './locks/claims';
import type { Claim, Surroundings } from './locks/claims';

const LOCKED = 1;
const MAX_EVIDENCE = 4;
/** In an `RWMutex`, `readerWait` counts the readers that a writer waits for, and lies at this offset. */
const READERS_OFFSET = 20;

/** Sets `blockers` on each goroutine that waits for a lock, a `Once` or a `WaitGroup`. */
export async function findBlockers(goroutines: Goroutine[], around: Surroundings): Promise<void> {
  const [locks, groups] = [new Map<number, Goroutine[]>(), new Map<number, Goroutine[]>()];
  for (const each of goroutines) {
    const { kind = '', address } = each.wait ?? {};
    if (address) appendTo(kind === 'WaitGroup' ? groups : locks, address, each);
    else if (/^(R?Lock|readers|Once)$/.test(kind)) each.blockers = NOT_FOUND;
  }
  if (groups.size > 0) await findWorkers(goroutines, groups, around);
  if (locks.size === 0) return;
  const { memory } = around.program;
  const finder = new ClaimFinder(around);
  const claims = new Map<number, Claim[]>();
  for (const claim of await finder.find(goroutines, [...locks.values()].flat()))
    appendTo(claims, claim.address, claim);
  await memory.load(Array.from(locks.keys(), (address) => ({ address, size: READERS_OFFSET + 4 })));
  for (const [address, waiters] of locks) {
    const claimed = (mode: string): Claim[] =>
      (claims.get(address) ?? []).filter((claim) => claim.mode === mode);
    const writer = waiters.find(({ wait }) => wait?.kind === 'readers');
    const unknown = (): string[] => whyUnknown(waiters[0], finder, around);
    const isLocked = (memory.number(address, 4) & LOCKED) !== 0;
    const verb = waiters[0].wait?.kind === 'Once' ? 'run' : 'held';
    const others = writer
      ? behind(writer)
      : isLocked
        ? holders(claimed('Lock'), 1, verb, unknown)
        : NOT_LOCKED;
    for (const each of waiters) each.blockers = others;
    if (writer)
      writer.blockers = holders(
        claimed('RLock'),
        memory.number(address + READERS_OFFSET, 4),
        'read-locked',
        unknown,
      );
  }
}

const NOT_LOCKED: Blockers = {
  goroutines: [],
  proven: [],
  verdict: 'just unlocked',
  evidence: ['The mutex is not locked, so a waiter is about to get it.'],
};

const NOT_FOUND: Blockers = {
  goroutines: [],
  proven: [],
  verdict: 'holder not known',
  evidence: ["Spew cannot find the lock in the runtime's table of semaphores."],
};

function behind(writer: Goroutine): Blockers {
  const { id } = writer.record;
  const evidence = [`${id} is waiting to write, and the RWMutex lets no one in before it.`];
  return { goroutines: [writer], proven: [writer], verdict: `behind the writer ${id}`, evidence };
}

/** `count` is how many hold the lock, by its own state. */
function holders(all: Claim[], count: number, verb: string, unknown: () => string[]): Blockers {
  const rank = ({ doubt, isWeak }: Claim): number => Number(!!doubt) + Number(!!isWeak);
  const best = new Map(
    all.toSorted((a, b) => rank(b) - rank(a)).map((claim) => [claim.goroutine, claim]),
  );
  const firm = [...best.values()].filter(({ isWeak }) => !isWeak);
  const claims = (firm.length >= count ? firm : [...best.values()]).sort(
    (a, b) => a.goroutine.record.id - b.goroutine.record.id,
  );
  const sentence = ({ goroutine, evidence, doubt }: Claim): string =>
    `${goroutine.record.id} ${evidence}${doubt ? `, but ${doubt}` : ''}.`;
  // More claims than holders show that some are wrong.
  const credible = claims.length <= count ? claims : firm.length <= count ? firm : [];
  if (credible.length === 0) {
    const evidence =
      claims.length > 0
        ? [
            `${idsText(claims.map(({ goroutine }) => goroutine))} may each hold it.`,
            ...claims.slice(0, 2).map(sentence),
          ]
        : [];
    return {
      goroutines: [],
      proven: [],
      verdict: count > 1 ? `${count} readers, not known` : 'holder not known',
      evidence: [...evidence, ...unknown()],
    };
  }
  const [proven, probable] = [true, false].map((isProven) =>
    credible.filter(({ doubt }) => !doubt === isProven).map(({ goroutine }) => goroutine),
  );
  const parts = [
    ...(proven.length > 0 ? [`${verb} by ${idsText(proven)}`] : []),
    ...(probable.length > 0
      ? [`probably ${proven.length > 0 ? '' : `${verb} `}by ${idsText(probable)}`]
      : []),
    ...(credible.length < count ? [`${count - credible.length} more not known`] : []),
  ];
  return {
    goroutines: [...proven, ...probable],
    proven,
    verdict: parts.join(', '),
    evidence: credible.slice(0, MAX_EVIDENCE).map(sentence),
  };
}

function whyUnknown(
  { wait, stack }: Goroutine,
  { packages }: ClaimFinder,
  { places, sources }: Surroundings,
): string[] {
  const source = wait?.name ? sources.of(stack.frames[wait.frame]) : undefined;
  const locks = source && packages.get(source.package);
  const wanted = source && locks?.identities.spelledAt(wait?.name ?? '', source);
  const leaks = (wanted && locks?.leaksOf(wanted)) ?? [];
  const reasons = leaks
    .slice(0, 2)
    .map(
      ({ name, lock, at }) =>
        `${name} locks ${lock.expression} at ${at}, and may return without unlocking it.`,
    );
  if (places.isCut) reasons.push('There are too many goroutines with locks to look into them all.');
  if (sources.obstacles.size > 0) reasons.push('Some of the source is missing.');
  return reasons.length > 0
    ? reasons
    : [
        "No goroutine's frames show that it holds the lock. Whoever locked it may have returned or ended.",
      ];
}

/** Finds the goroutines that have deferred a group's `Done`, or that its `Go` has started. */
async function findWorkers(
  goroutines: Goroutine[],
  groups: Map<number, Goroutine[]>,
  { program, sources, places, defers }: Surroundings,
): Promise<void> {
  const workers = new Map<number, Goroutine[]>();
  const lines = new Map<number, string>();
  for (const [goroutine, pending] of defers)
    for (const { code, receiver } of pending.filter((each) => groups.has(each.receiver))) {
      const wrapper = (await frameCodeAt(program, code, false))?.frames.at(-1);
      const text =
        wrapper?.isWrapper &&
        sources.of(wrapper)?.parsed.file.text.split('\n', wrapper.line).at(-1);
      if (!wrapper || !/^\s*defer [^;]*\.Done\(\)\s*(\/\/.*)?$/.test(text || '')) continue;
      appendTo(workers, receiver, goroutine);
      lines.set(receiver, `deferred its Done at ${lineText(wrapper)}`);
    }
  const started = goroutines.flatMap((goroutine) => {
    const index = goroutine.stack.frames.findIndex(
      ({ name }) => name === 'sync.(*WaitGroup).Go.func1',
    );
    return index > 0 && !/^(runtime|sync)\./.test(goroutine.stack.frames[index - 1].name)
      ? { goroutine, index }
      : [];
  });
  (await places.targets(await places.of('wg', started))).forEach(
    (place, at) => place && appendTo(workers, place.address, started[at].goroutine),
  );
  for (const [address, waiters] of groups) {
    const found = [...new Set(workers.get(address))];
    // A counter below their number shows that some of them have not been counted.
    if (found.length === 0 || found.length > (waiters[0].wait?.count ?? 0)) continue;
    const evidence = [
      `${idsText(found)} ${found.length > 1 ? 'have' : 'has'} ${lines.get(address) ?? 'been started by its Go'}.`,
    ];
    const blockers = {
      goroutines: found,
      proven: found,
      verdict: `to be done by ${idsText(found)}`,
      evidence,
    };
    for (const each of waiters) each.blockers = blockers;
  }
}
