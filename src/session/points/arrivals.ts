// Several goroutines can reach breakpoints at the same instant. Delve then names only one of them,
// and steps the others over their breakpoints when it resumes. This module finds them all.
//
// Delve's hit count for each breakpoint says how many there are. Usually it is just the named one,
// and no further request is needed. Otherwise they are looked for among the goroutines that have a
// thread.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Position, StopQuestions } from './questions';
import type { DelveBreakpoint } from './breakpoint-lists';
import { hitTestOf, isConditionFailure } from './users-breakpoint';

export type StopBody = DebugProtocol.StoppedEvent['body'];

/** What has happened at one breakpoint since the stop before. */
export interface Arrivals {
  breakpoint: DelveBreakpoint;
  found: Position[];
  /** Delve has counted this many more hits, whose goroutines were not found. */
  missed: number;
  /** Delve's total hit count for the breakpoint. */
  count?: number;
}

/** Delve's hit count for a breakpoint, and how many of those hits may belong to this stop. */
interface HitCounts {
  count?: number;
  stops?: number;
}

export class ArrivalFinder {
  /** A breakpoint that is not in here is new, and so has had no hit. */
  private readonly counts = new Map<number, number | undefined>();
  /** Hits have been seen at these instructions. */
  private readonly addresses = new Set<string | undefined>();
  /**
   * By breakpoint id: `count` goroutines were reported as hits while they were only about to hit it.
   * `variables` has the locals of each candidate, by goroutine.
   */
  private readonly reportedEarly = new Map<
    number,
    { count: number; variables: Map<number, string> }
  >();

  constructor(private readonly questions: StopQuestions) {}

  countOf(id: number): number | undefined {
    return this.counts.has(id) ? this.counts.get(id) : 0;
  }

  /** The breakpoint may have had hits that were not seen here. */
  forgetCount(id: number): void {
    this.counts.set(id, undefined);
  }

  /** Asks for the counts that are unknown. An answer holds only if the program has not run meanwhile. */
  learnCounts(breakpoints: DelveBreakpoint[], isStillStopped: () => boolean): void {
    for (const { id } of breakpoints.filter((each) => this.countOf(each.id) === undefined))
      void this.questions
        .hitCount(id)
        .then((count) => isStillStopped() && this.counts.set(id, count));
  }

  /** The program has been started again, and Delve counts from 0. */
  restart(): void {
    for (const known of [this.counts, this.addresses, this.reportedEarly]) known.clear();
  }

  /** Finds the hits at a stop, and the position of the goroutine that Delve has named. */
  async at(
    stop: StopBody,
    breakpoints: DelveBreakpoint[],
  ): Promise<{ named?: Position; all: Arrivals[] }> {
    let breakpoint = breakpoints.find(({ id }) => stop.hitBreakpointIds?.includes(id));
    const [named, hitCounts] = await Promise.all([
      this.questions.position(stop.threadId ?? 0),
      this.hitCounts(breakpoints, breakpoint),
    ]);
    // Delve names no breakpoint for a condition that has failed.
    if (named && isConditionFailure(stop))
      breakpoint = breakpoints.find((each) => each.condition && isOnLineOf(each, named));
    if (named && breakpoint) this.addresses.add(named.frame.instructionPointerReference);
    let running: Promise<Position[]> | undefined;
    const all: Arrivals[] = [];
    for (const [each, { count, stops }] of hitCounts) {
      // Delve reports the same hit again if it is halted before the program has moved.
      if (stops === 0) continue;
      const certain = named && each === breakpoint ? [named] : [];
      const others =
        stops !== undefined && stops <= certain.length
          ? []
          : (await (running ??= this.questions.running())).filter(
              ({ goroutine }) => goroutine !== certain[0]?.goroutine,
            );
      all.push({ ...(await this.arrivalsAt(each, stops, certain, others)), count });
    }
    return { named, all };
  }

  private async hitCounts(
    breakpoints: DelveBreakpoint[],
    named: DelveBreakpoint | undefined,
  ): Promise<Map<DelveBreakpoint, HitCounts>> {
    const before = breakpoints.map(({ id }) => this.countOf(id));
    const expected = before.map((count = NaN, at) => count + Number(breakpoints[at] === named));
    const total = await this.questions.hitCount(...breakpoints.map(({ id }) => id));
    const now =
      total === expected.reduce((sum, count) => sum + count, 0)
        ? expected
        : await Promise.all(
            breakpoints.map(({ id }) =>
              breakpoints.length === 1 ? total : this.questions.hitCount(id),
            ),
          );
    breakpoints.forEach(({ id }, at) => this.counts.set(id, now[at]));
    return new Map(
      breakpoints.map((each, at) => [
        each,
        { count: now[at], stops: stopsBetween(each, before[at], now[at]) },
      ]),
    );
  }

  private async arrivalsAt(
    breakpoint: DelveBreakpoint,
    count: number | undefined,
    certain: Position[],
    others: Position[],
  ): Promise<Arrivals> {
    const { condition, point } = breakpoint;
    const onLine: Position[] = [];
    // Delve also stops if a condition cannot be evaluated, so an error counts as true here.
    for (const each of others)
      if (
        isOnLineOf(breakpoint, each) &&
        (await this.questions.testCondition(condition, each.frame.id))
      )
        onLine.push(each);
    // A goroutine may be elsewhere on the line, such as just past the breakpoint.
    const isAtStart = ({ frame }: Position): boolean =>
      this.addresses.has(frame.instructionPointerReference);
    const atStart = [...certain, ...onLine.filter(isAtStart)];
    const unaccounted = count === undefined ? (point ? 0 : Infinity) : count - atStart.length;
    const byAddress = ({ frame }: Position): number => Number(frame.instructionPointerReference);
    const rest = onLine
      .filter((each) => !isAtStart(each))
      .sort((a, b) => byAddress(a) - byAddress(b));
    const found = [...atStart, ...rest.slice(0, Math.max(0, unaccounted))];
    const surplus = found.length - (count ?? found.length);
    return {
      breakpoint,
      found: await this.withoutRepeats(breakpoint.id, found, certain, surplus),
      missed: Math.max(0, -surplus),
    };
  }

  /**
   * A goroutine that was halted just before a breakpoint looks like one that has hit it. It is
   * reported as a hit at once, and is skipped when it really arrives with the same variables.
   */
  private async withoutRepeats(
    id: number,
    found: Position[],
    certain: Position[],
    surplus: number,
  ): Promise<Position[]> {
    const reportedEarly = this.reportedEarly.get(id) ?? {
      count: 0,
      variables: new Map<number, string>(),
    };
    const fresh: Position[] = [];
    for (const each of found) {
      const before = reportedEarly.variables.get(each.goroutine);
      const isInDoubt = surplus > 0 && !certain.includes(each);
      const now = (before || isInDoubt) && (await this.questions.variablesText(each.frame.id));
      if (before && before === now && reportedEarly.count > 0) reportedEarly.count--;
      else fresh.push(each);
      if (isInDoubt && now) reportedEarly.variables.set(each.goroutine, now);
      else reportedEarly.variables.delete(each.goroutine);
    }
    reportedEarly.count += Math.max(0, surplus);
    if (reportedEarly.count > 0) this.reportedEarly.set(id, reportedEarly);
    else this.reportedEarly.delete(id);
    return fresh;
  }
}

/** Counts the hits between two of Delve's counts, without those that a hit count condition skips. */
function stopsBetween(
  { user, isTakenOver }: DelveBreakpoint,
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

/** The editor and Delve may spell a Windows path differently. */
function isOnLineOf({ location }: DelveBreakpoint, { frame }: Position): boolean {
  const normalized = (file = ''): string => file.replaceAll('\\', '/').toLowerCase();
  return (
    frame.line === location?.line && normalized(frame.source?.path) === normalized(location.file)
  );
}
