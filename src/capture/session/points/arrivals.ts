// Several goroutines can reach breakpoints at the same instant. Delve then names only one of them, and
// steps the others over their breakpoints when it resumes. This module finds them all.
//
// Delve's count of each breakpoint's hits says how many there are. Mostly that is the one named, and
// no more is asked. Otherwise they are looked for among the goroutines that have a thread.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Position, StopQuestions } from './questions';
import type { Station } from './stations';

export type StopBody = DebugProtocol.StoppedEvent['body'];

/** What has happened at one breakpoint since the stop before. */
export interface Arrivals {
  station: Station;
  found: Position[];
  /** Delve has counted so many more hits, whose goroutines were not found. */
  missed: number;
}

const hitCount = ({ id }: Station): string => `delve.bphitcount[${id}]`;

export class ArrivalFinder {
  /** A breakpoint that is not in here is new, and so has had no hit. */
  private counts = new Map<number, number | undefined>();
  /** Hits have been seen at these instructions. */
  private readonly addresses = new Set<string | undefined>();
  /** So many of these goroutines were taken to have arrived, while they were only about to. */
  private readonly early = new Map<number, { count: number; variables: Map<number, string> }>();

  constructor(private readonly questions: StopQuestions) {}

  /** A stop has gone by unasked, so the counts of these breakpoints are unknown. */
  skip(stations: Station[]): void {
    this.counts = new Map(stations.map(({ id }) => [id, undefined]));
  }

  /** The program has been started again, and Delve counts from 0. */
  restart(): void {
    for (const known of [this.counts, this.addresses, this.early]) known.clear();
  }

  /** Also gives the position of the goroutine that Delve has named. */
  async at(stop: StopBody, stations: Station[]): Promise<{ named?: Position; all: Arrivals[] }> {
    const station = stations.find(({ id }) => stop.hitBreakpointIds?.includes(id));
    const [named, hits] = await Promise.all([
      this.questions.position(stop.threadId ?? 0),
      this.newHits(stations, station),
    ]);
    if (named && station) this.addresses.add(named.frame.instructionPointerReference);
    let running: Promise<Position[]> | undefined;
    const all: Arrivals[] = [];
    for (const [each, count] of hits) {
      // Delve names a hit once more if it is halted before the program has moved.
      if (count === 0) continue;
      const sure = named && each === station ? [named] : [];
      const others =
        count !== undefined && count <= sure.length
          ? []
          : (await (running ??= this.questions.running())).filter(
              ({ goroutine }) => goroutine !== sure[0]?.goroutine,
            );
      all.push(await this.arrivalsAt(each, count, sure, others));
    }
    return { named, all };
  }

  /** Gives each breakpoint's hits since the stop before. An old Delve does not tell. */
  private async newHits(
    stations: Station[],
    named: Station | undefined,
  ): Promise<Map<Station, number | undefined>> {
    const before = stations.map(({ id }) => (this.counts.has(id) ? this.counts.get(id) : 0));
    const expected = before.map((count = NaN, at) => count + Number(stations[at] === named));
    const total = await this.questions.number(stations.map(hitCount).join(' + '));
    const now =
      total === expected.reduce((sum, count) => sum + count, 0)
        ? expected
        : await Promise.all(
            stations.map((each) =>
              stations.length === 1 ? total : this.questions.number(hitCount(each)),
            ),
          );
    this.counts = new Map(stations.map(({ id }, at) => [id, now[at]]));
    const gained = (at: number): number => (now[at] ?? NaN) - (before[at] ?? NaN);
    return new Map(stations.map((each, at) => [each, gained(at) >= 0 ? gained(at) : undefined]));
  }

  private async arrivalsAt(
    station: Station,
    count: number | undefined,
    sure: Position[],
    others: Position[],
  ): Promise<Arrivals> {
    const { place, condition, point } = station;
    const onLine: Position[] = [];
    for (const each of others) {
      const { id, line, source } = each.frame;
      const isThere = line === place?.line && isSameFile(source?.path ?? '', place.file);
      // Delve takes a condition that fails for one that holds.
      if (isThere && (await this.questions.holds(condition, id).catch(() => true)))
        onLine.push(each);
    }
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

/** The editor and Delve may spell a path of Windows differently. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) => file.replaceAll('\\', '/').toLowerCase());
  return first === second;
}
