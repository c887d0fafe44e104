import type { DebugProtocol } from '@vscode/debugprotocol';

export type Row = DebugProtocol.Variable;

/** A row that the editor showed, with where it came from. */
export interface ShownRow {
  row: Row;
  frameId?: number;
  /** The row was listed among this handle's children. A watch's own row has no container. */
  container?: number;
  /** These rows were listed together, and include the row itself. */
  siblings: Row[];
  parent?: ShownRow;
}

/** What a menu click tells about a variable. */
export interface Click {
  variable: Partial<Row> & { name: string };
  container?: number;
}

/** What the editor has been told during one stop. Its handles mean nothing at any other stop. */
export class Stop {
  readonly frames = new Map<number, DebugProtocol.StackFrame>();
  /** These count the frames above each frame, so that the top one has 0. */
  readonly frameDepths = new Map<number, number>();
  private readonly scopeFrames = new Map<number, number>();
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

  noteFrames(firstDepth: number, frames: DebugProtocol.StackFrame[]): void {
    frames.forEach((frame, index) => {
      this.frames.set(frame.id, frame);
      this.frameDepths.set(frame.id, firstDepth + index);
    });
  }

  noteScopes(frameId: number, scopes: DebugProtocol.Scope[]): void {
    for (const scope of scopes) this.scopeFrames.set(scope.variablesReference, frameId);
  }

  noteChildren(container: number, rows: Row[]): void {
    const parent = this.owners.get(container);
    const frameId = parent?.frameId ?? this.scopeFrames.get(container);
    for (const row of rows) this.note({ row, frameId, container, siblings: rows, parent });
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
        (!row.evaluateName || !variable.evaluateName || row.evaluateName === variable.evaluateName),
    );
    return matches.findLast((shown) => shown.container === container) ?? matches.at(-1);
  }

  private note(shown: ShownRow): void {
    this.shown.push(shown);
    if (shown.row.variablesReference > 0) this.owners.set(shown.row.variablesReference, shown);
  }
}

export function resultAsRow(expression: string, body: DebugProtocol.EvaluateResponse['body']): Row {
  const { result, ...rest } = body;
  return { ...rest, name: expression, evaluateName: expression, value: String(result) };
}
