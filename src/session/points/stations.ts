// Delve takes one list of breakpoints for each file, and one breakpoint for each instruction. So a Spew
// point is put into the editor's own list on its way to Delve, and taken out of the answer on its way back.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { isRefusedByDelve } from './users-breakpoint';
import type { UsersBreakpoint } from './users-breakpoint';

/** A line at which values are recorded. */
export interface Point {
  file: string;
  line: number;
  condition?: string;
}

/** One of Delve's breakpoints. It serves the user, a point, both, or a step that Spew is finishing. */
export interface Station {
  id: number;
  /** Delve gives this reason for a stop here. */
  reason: string;
  /** A breakpoint on data has no line. */
  place?: { file: string; line: number };
  /** Delve itself tests this condition. */
  condition?: string;
  user?: UsersBreakpoint;
  point?: Point;
  /** Delve stops at every pass, and Spew applies the settings of the user's breakpoint. */
  isTakenOver?: boolean;
}

/** A list of breakpoints, as the request that sets it. */
export interface BreakpointList {
  command: string;
  /** Only source breakpoints have a list for each file. */
  file?: string;
  breakpoints: Wanted[];
}

type Wanted = UsersBreakpoint & { line?: number; name?: string; instructionReference?: string };

/** The breakpoints that the step under way needs, by the command that sets them. */
export type StepTargets = Partial<Record<string, Wanted[]>>;

interface Entry extends Pick<Station, 'point' | 'isTakenOver'> {
  sent: Wanted;
  user?: Wanted;
}

interface StationOwner {
  pointsIn(file: string): Point[];
  stepTargets(): StepTargets;
  isMiscounted(id: number): boolean;
  /** Delve has taken a point, or has refused it for this reason. */
  onPlaced(point: Point, problem?: string): void;
  /** Delve has refused a breakpoint in this list of the user's, as a point has its instruction. */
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
/** Delve says this of a breakpoint whose hit count has gone by. A change brings it back at the next resume. */
const DORMANT = 'unable to set breakpoint';
const FIRST_COLUMN = 100_001;

export function setsBreakpoints(command: string): boolean {
  return Object.hasOwn(REASONS, command);
}

export class Stations {
  /** In these three, the key is a file, or the command that sets another kind of breakpoint. */
  private readonly lists = new Map<string, Station[]>();
  private readonly usersOwn = new Map<string, BreakpointList>();
  private readonly differing = new Set<string>();
  private readonly spewsOwnIds = new Set<number>();
  private readonly pending = new Map<number, { list: BreakpointList; entries: Entry[] }>();
  private readonly lastSent = new Map<number, string>();
  /**
   * Delve names a breakpoint by its line and column, and a condition that it cannot parse leaves that name
   * unusable. So each point gets a column that no other breakpoint has.
   */
  private readonly columns = new Map<Point, number>();

  constructor(private readonly owner: StationOwner) {}

  /** These breakpoints can stop the program, which a logpoint by itself never does. */
  get all(): Station[] {
    return [...this.lists.values()]
      .flat()
      .filter(({ user, isTakenOver }) => isTakenOver || !user?.logMessage);
  }

  /** Gives the user's own version of each list that Delve has, or is about to have, in another. */
  get changedLists(): BreakpointList[] {
    return [...this.differing].flatMap((key) => this.usersOwn.get(key) ?? []);
  }

  /** Tells whether a stop at a breakpoint may be Spew's doing. That holds after its removal too. */
  isSpews(id: number): boolean {
    return this.spewsOwnIds.has(id) || this.all.some((each) => each.id === id && each.isTakenOver);
  }

  /** Adds what Spew needs to a request that sets breakpoints. */
  rewriteRequest({ seq, command, arguments: args }: DebugProtocol.Request): void {
    if (!setsBreakpoints(command) || !args) return;
    const isOwn = args[FOR_POINTS];
    // The window of a remote workspace would take a path in `source` for one of its own machine.
    if (isOwn && args.file) args.source = { path: args.file };
    const file: string | undefined = args.source?.path;
    const key = file ?? command;
    const given: BreakpointList = {
      command,
      file,
      breakpoints: isOwn ? [] : (args.breakpoints ?? []),
    };
    const list = isOwn ? (this.usersOwn.get(key) ?? given) : given;
    this.usersOwn.set(key, list);
    const entries = list.breakpoints.map((user): Entry => ({ sent: user, user }));
    if (file) this.addPoints(file, entries);
    for (const sent of this.owner.stepTargets()[command] ?? []) entries.push({ sent });
    this.pending.set(seq, { list, entries });
    if (differs(entries)) this.differing.add(key);
    else if (!isOwn) return;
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
      entries.flatMap((entry, index) => this.stationOf(list, entry, answers[index]) ?? []),
    );
    const isChangingAgain = [...this.pending.values()].some(
      (other) => (other.list.file ?? other.list.command) === key,
    );
    if (!differs(entries) && !isChangingAgain) this.differing.delete(key);
    const usersAnswers = answers.filter((_, index) => entries[index]?.user);
    for (const answer of usersAnswers) this.settleClash(answer, list);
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
      const { line, condition } = point;
      if (!this.columns.has(point)) this.columns.set(point, FIRST_COLUMN + this.columns.size);
      const shared = shareable(line);
      // Both conditions are tested by Spew, so that a wrong one cannot disable the other.
      if (shared) takeOver(shared, point);
      else entries.push({ point, sent: { line, column: this.columns.get(point), condition } });
    }
    // A hit count goes on from the passes that the user's condition has let through.
    for (const { id, place } of this.lists.get(file) ?? []) {
      const entry = this.owner.isMiscounted(id) ? shareable(place?.line) : undefined;
      if (entry?.user?.hitCondition) takeOver(entry);
    }
  }

  private stationOf(
    list: BreakpointList,
    { sent, user, point, isTakenOver }: Entry,
    answer: DebugProtocol.Breakpoint | undefined,
  ): Station | undefined {
    const { id, verified, source, line = sent.line, message = 'Delve refused it' } = answer ?? {};
    const problem = EXISTS.test(message) ? CLASH : message;
    const isSet = verified || (message === DORMANT && !!source);
    if (point) this.owner.onPlaced(point, isSet ? undefined : problem);
    if (!id || !isSet) return undefined;
    if (!user) this.spewsOwnIds.add(id);
    const [before, now] = [this.lastSent.get(id), JSON.stringify(sent)];
    this.lastSent.set(id, now);
    if (before !== now) this.owner.onChanged(id, before === undefined);
    const [reason, file] = [REASONS[list.command], list.file ?? source?.path];
    const place = file && line ? { file, line } : undefined;
    return { id, reason, place, condition: sent.condition, user, point, isTakenOver };
  }

  /** A point gives way to the user's breakpoint, which is then sent again and so counts as set. */
  private settleClash(answer: DebugProtocol.Breakpoint, list: BreakpointList): void {
    const [, file, line] = EXISTS.exec(answer.message ?? '') ?? [];
    const { basename } = path.win32;
    const holder = this.all.find(
      ({ user, place }) =>
        !user && place?.line === Number(line) && basename(place.file) === basename(file),
    );
    if (!holder?.point) return;
    this.owner.onClash(holder.point, list);
    Object.assign(answer, { verified: true, message: undefined });
  }
}

function differs(entries: Entry[]): boolean {
  return entries.some(({ sent, user }) => sent !== user);
}
