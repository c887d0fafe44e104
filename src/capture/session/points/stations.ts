// Delve takes one list of breakpoints for each file, and one breakpoint for each line. So a Spew point
// is put into the editor's own list on its way to Delve, and taken out of the answer on its way back.

import type { DebugProtocol } from '@vscode/debugprotocol';

/** A line at which values are recorded. */
export interface Point {
  file: string;
  line: number;
  condition?: string;
}

/** One of Delve's breakpoints. It serves the user, a point, or both. */
export interface Station {
  id: number;
  /** A breakpoint on a function, an instruction or data has no line. */
  place?: { file: string; line: number };
  /** Delve itself tests this condition. On a shared line it tests none. */
  condition?: string;
  user?: Omit<DebugProtocol.SourceBreakpoint, 'line'>;
  point?: Point;
}

interface Entry {
  sent: DebugProtocol.SourceBreakpoint;
  user?: DebugProtocol.SourceBreakpoint;
  point?: Point;
}

/** This argument marks the requests that Spew makes for its points. */
export const FOR_POINTS = 'forSpewPoints';

const columns = new WeakMap<Point, number>();
let lastColumn = 100_000;

/**
 * Delve names a breakpoint by its line and column, and a condition that it cannot parse leaves that name
 * unusable. So each point gets a column that no other breakpoint has.
 */
function columnOf(point: Point): number | undefined {
  if (!columns.has(point)) columns.set(point, ++lastColumn);
  return columns.get(point);
}

export class Stations {
  /** The key is a file, or the command that sets another kind of breakpoint. */
  private readonly lists = new Map<string, Station[]>();
  private readonly usersOwn = new Map<string, DebugProtocol.SourceBreakpoint[]>();
  private readonly onlyForPoints = new Set<number>();
  private readonly sent = new Map<number, { file: string; entries: Entry[] }>();

  constructor(
    private readonly pointsIn: (file: string) => Point[],
    /** This is told whether Delve has taken a point, and if not, why. */
    private readonly onPlaced: (point: Point, problem?: string) => void,
  ) {}

  /** Tells whether a breakpoint has a point. One that was only a point's still counts after its removal. */
  isPoints(id: number): boolean {
    return this.onlyForPoints.has(id) || this.all.some((each) => each.id === id && each.point);
  }

  get all(): Station[] {
    return [...this.lists.values()].flat();
  }

  /** Adds a file's points to a request that sets its breakpoints. */
  rewriteRequest({ seq, command, arguments: args }: DebugProtocol.Request): void {
    if (command !== 'setBreakpoints' || !args) return;
    // The window of a remote workspace would take a path in `source` for one of its own machine.
    if (args[FOR_POINTS]) args.source = { path: args.file };
    const file = args.source?.path;
    if (!args[FOR_POINTS]) this.usersOwn.set(file, args.breakpoints ?? []);
    const entries = (this.usersOwn.get(file) ?? []).map((user): Entry => ({ sent: user, user }));
    const points = this.pointsIn(file);
    for (const point of points) {
      const { line, condition } = point;
      const shared = entries.find(({ user, point }) => user?.line === line && !point);
      // Both conditions are tested by Spew, so that a wrong one cannot disable the other.
      if (shared) Object.assign(shared, { point, sent: { line, column: shared.sent.column } });
      else entries.push({ point, sent: { line, column: columnOf(point), condition } });
    }
    this.sent.set(seq, { file, entries });
    if (points.length === 0 && !args[FOR_POINTS]) return;
    args.breakpoints = entries.map(({ sent }) => sent);
    args.lines = entries.map(({ sent }) => sent.line);
  }

  /** Learns Delve's ids from an answer, and leaves in it only what the editor has asked for. */
  rewriteResponse({ request_seq, command, success, body }: DebugProtocol.Response): void {
    const request = this.sent.get(request_seq);
    this.sent.delete(request_seq);
    const answers: DebugProtocol.Breakpoint[] = (success && body?.breakpoints) || [];
    if (success && /^set(Function|Instruction|Data)Breakpoints$/.test(command))
      this.lists.set(
        command,
        answers.flatMap(({ id, verified }) => (id && verified ? [{ id, user: {} }] : [])),
      );
    if (!request || !success) return;
    const { file, entries } = request;
    const stations = entries.flatMap(({ sent, user, point }, index): Station[] => {
      const { id, verified, line = sent.line, message = 'Delve refused it' } = answers[index] ?? {};
      if (point) this.onPlaced(point, verified ? undefined : message);
      // A logpoint never stops the program.
      if (!id || !verified || sent.logMessage) return [];
      if (!user) this.onlyForPoints.add(id);
      return [{ id, place: { file, line }, condition: sent.condition, user, point }];
    });
    this.lists.set(file, stations);
    if (body) body.breakpoints = answers.filter((_, index) => entries[index]?.user);
  }
}
