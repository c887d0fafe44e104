// Several goroutines can reach breakpoints at the same instant. Delve then names only one of them, and
// steps the others over their breakpoints when it resumes. This module finds them all.
//
// Delve's count of each breakpoint's hits says how many there are. Mostly that is the one named, and
// no more is asked. Otherwise they are looked for among the goroutines that have a thread.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Position, StopQuestions } from './questions';
import type { Station } from './stations';
import { hitTestOf, isConditionFailure } from './users-breakpoint';

export type StopBody = DebugProtocol.StoppedEvent['body'];

/** What has happened at one breakpoint since the stop before. */
export interface Arrivals {
  station: Station;
  found: Position[];
  /** Delve has counted this many more hits, whose goroutines were not found. */
  missed: number;
  /** This is Delve's count of all of the breakpoint's hits. */
  count?: number;
}

/** Delve's count of a breakpoint's hits, and how many of them may have stopped the program just now. */
interface Tally {
  count?: number;
  stops?: number;
}

export class ArrivalFinder {
  /** A breakpoint that is not in here is new, and so has had no hit. */
  private readonly counts = new Map<number, number | undefined>();
  /** Hits have been seen at these instructions. */
  private readonly addresses = new Set<string | undefined>();
  /** So many of these goroutines were taken to have arrived, while they were only about to. */
  private readonly early = new Map<number, { count: number; variables: Map<number, string> }>();

  constructor(private readonly questions: StopQuestions) {}

  countOf(id: number): number | undefined {
    return this.counts.has(id) ? this.counts.get(id) : 0;
  }

  /** The breakpoint may have had hits that were not seen here. */
  forgetCount(id: number): void {
    this.counts.set(id, undefined);
  }

  /** Asks for the counts that are unknown. An answer holds only if the program has not run meanwhile. */
  learnCounts(stations: Station[], isStillStopped: () => boolean): void {
    for (const { id } of stations.filter((each) => this.countOf(each.id) === undefined))
      void this.questions
        .hitCount(id)
        .then((count) => isStillStopped() && this.counts.set(id, count));
  }

  /** The program has been started again, and Delve counts from 0. */
  restart(): void {
    for (const known of [this.counts, this.addresses, this.early]) known.clear();
  }

  /** Also gives the position of the goroutine that Delve has named. */
  async at(stop: StopBody, stations: Station[]): Promise<{ named?: Position; all: Arrivals[] }> {
    let station = stations.find(({ id }) => stop.hitBreakpointIds?.includes(id));
    const [named, tallies] = await Promise.all([
      this.questions.position(stop.threadId ?? 0),
      this.tallies(stations, station),
    ]);
    // Delve names no breakpoint for a condition that has failed.
    if (named && isConditionFailure(stop))
      station = stations.find((each) => each.condition && isOnLineOf(each, named));
    if (named && station) this.addresses.add(named.frame.instructionPointerReference);
    let running: Promise<Position[]> | undefined;
    const all: Arrivals[] = [];
    for (const [each, { count, stops }] of tallies) {
      // Delve names a hit once more if it is halted before the program has moved.
      if (stops === 0) continue;
      const sure = named && each === station ? [named] : [];
      const others =
        stops !== undefined && stops <= sure.length
          ? []
          : (await (running ??= this.questions.running())).filter(
              ({ goroutine }) => goroutine !== sure[0]?.goroutine,
            );
      all.push({ ...(await this.arrivalsAt(each, stops, sure, others)), count });
    }
    return { named, all };
  }

  private async tallies(
    stations: Station[],
    named: Station | undefined,
  ): Promise<Map<Station, Tally>> {
    const before = stations.map(({ id }) => this.countOf(id));
    const expected = before.map((count = NaN, at) => count + Number(stations[at] === named));
    const total = await this.questions.hitCount(...stations.map(({ id }) => id));
    const now =
      total === expected.reduce((sum, count) => sum + count, 0)
        ? expected
        : await Promise.all(
            stations.map(({ id }) => (stations.length === 1 ? total : this.questions.hitCount(id))),
          );
    stations.forEach(({ id }, at) => this.counts.set(id, now[at]));
    return new Map(
      stations.map((each, at) => [
        each,
        { count: now[at], stops: stopsBetween(each, before[at], now[at]) },
      ]),
    );
  }

  private async arrivalsAt(
    station: Station,
    count: number | undefined,
    sure: Position[],
    others: Position[],
  ): Promise<Arrivals> {
    const { condition, point } = station;
    const onLine: Position[] = [];
    // Delve takes a condition that fails for one that holds.
    for (const each of others)
      if (isOnLineOf(station, each) && (await this.questions.verdict(condition, each.frame.id)))
        onLine.push(each);
    // A goroutine may be elsewhere on the line, such as just past the breakpoint.
    const isAtStart = ({ frame }: Position): boolean =>
      this.addresses.has(frame.instructionPointerReference);
    const atStart = [...sure, ...onLine.filter(isAtStart)];
    const room = count === undefined ? (point ? 0 : Infinity) : count - atStart.length;
    const byAddress = ({ frame }: Position): number => Number(frame.instructionPointerReference);
    const rest = onLine
      .filter((each) => !isAtStart(each))
      .sort((a, b) => byAddress(a) - byAddress(b));
    const found = [...atStart, ...rest.slice(0, Math.max(0, room))];
    const surplus = found.length - (count ?? found.length);
    return {
      station,
      found: await this.withoutRepeats(station.id, found, sure, surplus),
      missed: Math.max(0, -surplus),
    };
  }

  /**
   * A goroutine that was halted just before a breakpoint looks like one that has hit it. It is taken as
   * a hit at once, and when it really arrives, with the same variables, it is not taken again.
   */
  private async withoutRepeats(
    id: number,
    found: Position[],
    sure: Position[],
    surplus: number,
  ): Promise<Position[]> {
    const early = this.early.get(id) ?? { count: 0, variables: new Map<number, string>() };
    const fresh: Position[] = [];
    for (const each of found) {
      const before = early.variables.get(each.goroutine);
      const isInDoubt = surplus > 0 && !sure.includes(each);
      const now = (before || isInDoubt) && (await this.questions.variablesText(each.frame.id));
      if (before && before === now && early.count > 0) early.count--;
      else fresh.push(each);
      if (isInDoubt && now) early.variables.set(each.goroutine, now);
      else early.variables.delete(each.goroutine);
    }
    early.count += Math.max(0, surplus);
    if (early.count > 0) this.early.set(id, early);
    else this.early.delete(id);
    return fresh;
  }
}

/** Delve also counts the hits that a breakpoint's hit count lets pass, and those are left out. */
function stopsBetween(
  { user, isTakenOver }: Station,
  before: number | undefined,
  now: number | undefined,
): number | undefined {
  if (now === undefined) return undefined;
  const passes = user?.hitCondition && !isTakenOver ? hitTestOf(user) : undefined;
  if (before === undefined || before > now)
    return now === 0 || passes?.(now) === false ? 0 : undefined;
  if (!passes) return now - before;
  let stops = 0;
  for (let count = before + 1; count <= now; count++) stops += Number(passes(count));
  return stops;
}

/** The editor and Delve may spell a path of Windows differently. */
function isOnLineOf({ place }: Station, { frame }: Position): boolean {
  const spelled = (file = ''): string => file.replaceAll('\\', '/').toLowerCase();
  return frame.line === place?.line && spelled(frame.source?.path) === spelled(place.file);
}
