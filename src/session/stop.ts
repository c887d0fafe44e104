import type { DebugProtocol } from '@vscode/debugprotocol';

export type Row = DebugProtocol.Variable;

/** A row that the editor showed, with where it came from. */
export interface ShownRow {
  row: Row;
  frameId?: number;
  /** The `variablesReference` that listed the row. A watch's own row has none. */
  container?: number;
  /** These rows were listed together, and include the row itself. */
  siblings: Row[];
  parent?: ShownRow;
  /** The name of the scope that lists a variable. */
  scope?: string;
  /** If the siblings are a page of the parent's members, the index of the first. */
  start?: number;
  /** The editor itself makes rows such as `[0..99]`, each for a range of the parent's members. */
  range?: Page;
}

export interface Page {
  start: number;
  count: number;
}

/** What a menu click tells about a variable. */
export interface Click {
  variable: Partial<Row> & { name: string };
  container?: number;
}

/**
 * What the editor has been told during one stop. Its `variablesReference` handles mean nothing at
 * any other stop.
 */
export class Stop {
  /** The editor has not been told of this stop, as the program may go on from it by itself. */
  isHeld = false;
  readonly frames = new Map<number, DebugProtocol.StackFrame>();
  /** The depth of each frame, by its id. The top frame has 0. */
  readonly frameDepths = new Map<number, number>();
  /** The goroutine or thread of each frame, by its id. */
  readonly frameThreads = new Map<number, number | undefined>();
  private readonly scopes = new Map<number, { frameId: number; name: string }>();
  private readonly owners = new Map<number, ShownRow>();
  private readonly shown: ShownRow[] = [];

  constructor(
    /** The stops of a session are numbered from 1. */
    readonly number: number,
    readonly threadId: number | undefined,
  ) {}

  frame(id: number): DebugProtocol.StackFrame {
    return this.frames.get(id) ?? { id, name: '', line: 0, column: 0 };
  }

  /** Names a frame's instruction and function. At one site, the same variables are in scope at any stop. */
  siteOf(id: number): string {
    const {
      name,
      line,
      instructionPointerReference = `frame ${id} of stop ${this.number}`,
    } = this.frame(id);
    return `in ${name} at line ${line}, ${instructionPointerReference}`;
  }

  noteFrames(firstDepth: number, frames: DebugProtocol.StackFrame[], threadId?: number): void {
    frames.forEach((frame, index) => {
      this.frames.set(frame.id, frame);
      this.frameDepths.set(frame.id, firstDepth + index);
      this.frameThreads.set(frame.id, threadId);
    });
  }

  noteScopes(frameId: number, scopes: DebugProtocol.Scope[]): void {
    for (const { variablesReference, name } of scopes)
      this.scopes.set(variablesReference, { frameId, name });
  }

  noteChildren(container: number, rows: Row[], start?: number): void {
    const parent = this.owners.get(container);
    const scope = this.scopes.get(container);
    const frameId = parent?.frameId ?? scope?.frameId;
    const listing = { frameId, container, siblings: rows, parent, scope: scope?.name, start };
    for (const row of rows) this.note({ row, ...listing });
  }

  noteResult(frameId: number | undefined, row: Row): void {
    this.note({ row, frameId, siblings: [row] });
  }

  /** Finds the row that was clicked, unless it was shown at an earlier stop. */
  find({ variable, container }: Click): ShownRow | undefined {
    const matches = this.shown.filter(
      ({ row }) =>
        row.name === variable.name &&
        row.value === variable.value &&
        row.variablesReference === (variable.variablesReference ?? 0) &&
        agree(row.evaluateName, variable.evaluateName) &&
        agree(row.type, variable.type) &&
        agree(row.memoryReference, variable.memoryReference),
    );
    return (
      matches.findLast((shown) => shown.container === container) ??
      matches.at(-1) ??
      this.group(variable)
    );
  }

  /** Finds a row such as `[0..99]`, which has the `variablesReference` of its parent. */
  private group({ name, variablesReference = 0 }: Click['variable']): ShownRow | undefined {
    const [first, last] = /^\[(\d+)\.\.(\d+)\]$/.exec(name)?.slice(1).map(Number) ?? [];
    const parent = this.owners.get(variablesReference);
    if (!parent || !(first <= last && last < (parent.row.indexedVariables ?? 0))) return undefined;
    const range = { start: first, count: last - first + 1 };
    const row = { name, value: '', variablesReference, indexedVariables: range.count };
    const listed = this.shown.filter((shown) => shown.parent === parent);
    const siblings = [...listed.map((shown) => shown.row), row];
    return { row, frameId: parent.frameId, container: variablesReference, siblings, parent, range };
  }

  private note(shown: ShownRow): void {
    this.shown.push(shown);
    if (shown.row.variablesReference > 0) this.owners.set(shown.row.variablesReference, shown);
  }
}

function agree(shown: string | undefined, clicked: string | undefined): boolean {
  return !shown || !clicked || shown === clicked;
}

export function resultAsRow(expression: string, body: DebugProtocol.EvaluateResponse['body']): Row {
  const { result, ...rest } = body;
  return { ...rest, name: expression, evaluateName: expression, value: String(result) };
}
