// Delve takes one list of breakpoints for each file, and one breakpoint for each instruction. So a
// Spew point is put into the editor's own list on its way to Delve, and taken out of the response on
// its way back.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { conditionForDelve } from './delve-conditions';
import { isRefusedByDelve } from './users-breakpoint';
import type { UsersBreakpoint } from './users-breakpoint';

/** A line at which values are recorded. */
export interface Point {
  file: string;
  line: number;
  condition?: string;
  /** The program stays stopped at a hit. */
  stops?: boolean;
}

/**
 * A breakpoint as Delve has it. It stands for a user's breakpoint, a point, both, or the target of a
 * step that Spew is finishing.
 */
export interface DelveBreakpoint {
  id: number;
  /** The `reason` of Delve's `stopped` event for this breakpoint. */
  reason: string;
  /** A data breakpoint has no location. */
  location?: { file: string; line: number };
  /** Delve itself tests this condition. */
  condition?: string;
  user?: UsersBreakpoint;
  point?: Point;
  /** Delve stops here every time, and Spew applies the user's condition, hit count and log message. */
  isTakenOver?: boolean;
}

/** A list of breakpoints, with the DAP command that sets it. */
export interface BreakpointList {
  command: string;
  /** Only source breakpoints have a list for each file. */
  file?: string;
  breakpoints: RequestedBreakpoint[];
}

type RequestedBreakpoint = UsersBreakpoint & {
  line?: number;
  name?: string;
  instructionReference?: string;
};

/** The breakpoints that the step under way needs, by the command that sets them. */
export type StepTargets = Partial<Record<string, RequestedBreakpoint[]>>;

interface Entry extends Pick<DelveBreakpoint, 'point' | 'isTakenOver'> {
  sent: RequestedBreakpoint;
  user?: RequestedBreakpoint;
}

interface ListOwner {
  pointsIn(file: string): Point[];
  stepTargets(): StepTargets;
  isMiscounted(id: number): boolean;
  /** Delve has accepted a point, or has refused it because of `problem`. */
  onPlaced(point: Point, problem?: string): void;
  /** Delve has refused a breakpoint in this list of the user's, because a point is at the same instruction. */
  onClash(point: Point, list: BreakpointList): void;
  /** A breakpoint is new to this session, or Delve now treats it differently. */
  onChanged(id: number, isNew: boolean): void;
}

/** This argument marks the requests that Spew makes for its points. */
export const FOR_POINTS = 'forSpewPoints';
export const FUNCTION_LIST = 'setFunctionBreakpoints';
export const INSTRUCTION_LIST = 'setInstructionBreakpoints';
export const CLASH = 'one of your breakpoints stops at the same instruction';

const REASONS: Record<string, string> = {
  setBreakpoints: 'breakpoint',
  [FUNCTION_LIST]: 'function breakpoint',
  [INSTRUCTION_LIST]: 'instruction breakpoint',
  setDataBreakpoints: 'data breakpoint',
};
const EXISTS = /^Breakpoint exists at (.+):(\d+) at \w+$/;
/**
 * Delve's message for a breakpoint whose hit count condition can no longer be met. If the condition
 * is changed, the breakpoint works again at the next resume.
 */
const HIT_COUNT_EXHAUSTED = 'unable to set breakpoint';
const FIRST_COLUMN = 100_001;

export function setsBreakpoints(command: string): boolean {
  return Object.hasOwn(REASONS, command);
}

export class BreakpointLists {
  /**
   * These three are keyed by file, or by DAP command for the other kinds of breakpoint. They hold
   * what Delve has, what the user has set, and the keys at which the two differ.
   */
  private readonly lists = new Map<string, DelveBreakpoint[]>();
  private readonly usersLists = new Map<string, BreakpointList>();
  private readonly changedKeys = new Set<string>();
  private readonly spewsOwnIds = new Set<number>();
  private readonly pending = new Map<number, { list: BreakpointList; entries: Entry[] }>();
  private readonly lastSent = new Map<number, string>();
  /**
   * Delve names a breakpoint by its line and column, and a condition that it cannot parse leaves that name
   * unusable. So each point gets a column that no other breakpoint has.
   */
  private readonly columns = new Map<Point, number>();

  constructor(private readonly owner: ListOwner) {}

  /** These breakpoints can stop the program, which a logpoint by itself never does. */
  get all(): DelveBreakpoint[] {
    return [...this.lists.values()]
      .flat()
      .filter(({ user, isTakenOver }) => isTakenOver || !user?.logMessage);
  }

  /** The user's own version of each list that Spew has changed, or is about to change, in Delve. */
  get changedLists(): BreakpointList[] {
    return [...this.changedKeys].flatMap((key) => this.usersLists.get(key) ?? []);
  }

  /** Tells whether Spew has set or taken over a breakpoint. One that it set counts even after removal. */
  isManagedBySpew(id: number): boolean {
    return this.spewsOwnIds.has(id) || this.all.some((each) => each.id === id && each.isTakenOver);
  }

  /** Adds what Spew needs to a request that sets breakpoints. */
  rewriteRequest({ seq, command, arguments: args }: DebugProtocol.Request): void {
    if (!setsBreakpoints(command) || !args) return;
    const isFromSpew = args[FOR_POINTS];
    // Spew's requests pass the path as `file`, as a remote window would rewrite `source` as a local path.
    if (isFromSpew && args.file) args.source = { path: args.file };
    const file: string | undefined = args.source?.path;
    const key = file ?? command;
    const given: BreakpointList = {
      command,
      file,
      breakpoints: isFromSpew ? [] : (args.breakpoints ?? []),
    };
    const list = isFromSpew ? (this.usersLists.get(key) ?? given) : given;
    this.usersLists.set(key, list);
    const entries = list.breakpoints.map((user): Entry => ({ sent: user, user }));
    if (file) this.addPoints(file, entries);
    for (const sent of this.owner.stepTargets()[command] ?? []) entries.push({ sent });
    this.pending.set(seq, { list, entries });
    if (differs(entries)) this.changedKeys.add(key);
    else if (!isFromSpew) return;
    args.breakpoints = entries.map(({ sent }) => sent);
    if (file) args.lines = entries.map(({ sent }) => sent.line);
  }

  /** Learns Delve's ids from an answer, and leaves in it only what the editor has asked for. */
  rewriteResponse({ request_seq, success, body }: DebugProtocol.Response): void {
    const request = this.pending.get(request_seq);
    this.pending.delete(request_seq);
    if (!request || !success) return;
    const { list, entries } = request;
    const key = list.file ?? list.command;
    const answers: DebugProtocol.Breakpoint[] = body?.breakpoints ?? [];
    this.lists.set(
      key,
      entries.flatMap((entry, index) => this.breakpointFrom(list, entry, answers[index]) ?? []),
    );
    const isChangingAgain = [...this.pending.values()].some(
      (other) => (other.list.file ?? other.list.command) === key,
    );
    if (!differs(entries) && !isChangingAgain) this.changedKeys.delete(key);
    const usersAnswers = answers.filter((_, index) => entries[index]?.user);
    for (const answer of usersAnswers) this.resolveClash(answer, list);
    if (usersAnswers.length < answers.length) body.breakpoints = usersAnswers;
  }

  private addPoints(file: string, entries: Entry[]): void {
    const takeOver = (entry: Entry, point?: Point): void => {
      const { line, column } = entry.sent;
      Object.assign(entry, { point, isTakenOver: true, sent: { line, column } });
    };
    // Delve has to see a breakpoint that it refuses, so that it tells the user why.
    const shareable = (line: number | undefined): Entry | undefined =>
      entries.find(
        ({ user, point }) => user && user.line === line && !point && !isRefusedByDelve(user),
      );
    for (const point of this.owner.pointsIn(file)) {
      const { line } = point;
      if (!this.columns.has(point)) this.columns.set(point, FIRST_COLUMN + this.columns.size);
      const shared = shareable(line);
      // Both conditions are tested by Spew, so that a wrong one cannot disable the other.
      if (shared) takeOver(shared, point);
      else {
        const [column, condition] = [this.columns.get(point), conditionForDelve(point)];
        entries.push({ point, sent: { line, column, condition } });
      }
    }
    // Delve has counted hits at which the user's condition was false, so Spew keeps applying the hit
    // count even after the point is gone.
    for (const { id, location } of this.lists.get(file) ?? []) {
      const entry = this.owner.isMiscounted(id) ? shareable(location?.line) : undefined;
      if (entry?.user?.hitCondition) takeOver(entry);
    }
  }

  private breakpointFrom(
    list: BreakpointList,
    { sent, user, point, isTakenOver }: Entry,
    answer: DebugProtocol.Breakpoint | undefined,
  ): DelveBreakpoint | undefined {
    const { id, verified, source, line = sent.line, message = 'Delve refused it' } = answer ?? {};
    const problem = EXISTS.test(message) ? CLASH : message;
    const isSet = verified || (message === HIT_COUNT_EXHAUSTED && !!source);
    if (point) this.owner.onPlaced(point, isSet ? undefined : problem);
    if (!id || !isSet) return undefined;
    if (!user) this.spewsOwnIds.add(id);
    const [before, now] = [this.lastSent.get(id), JSON.stringify(sent)];
    this.lastSent.set(id, now);
    if (before !== now) this.owner.onChanged(id, before === undefined);
    const [reason, file] = [REASONS[list.command], list.file ?? source?.path];
    const location = file && line ? { file, line } : undefined;
    return { id, reason, location, condition: sent.condition, user, point, isTakenOver };
  }

  /** A point gives way to the user's breakpoint, which is then sent again and so counts as set. */
  private resolveClash(answer: DebugProtocol.Breakpoint, list: BreakpointList): void {
    const [, file, line] = EXISTS.exec(answer.message ?? '') ?? [];
    const { basename } = path.win32;
    const holder = this.all.find(
      ({ user, location }) =>
        !user && location?.line === Number(line) && basename(location.file) === basename(file),
    );
    if (!holder?.point) return;
    this.owner.onClash(holder.point, list);
    Object.assign(answer, { verified: true, message: undefined });
  }
}

function differs(entries: Entry[]): boolean {
  return entries.some(({ sent, user }) => sent !== user);
}
