// Finds a table's columns. They come from the rows and not from their type, as a row may be a map or
// an interface. A column whose cells have members can be opened, and its members' columns then take
// its place.

import type { Task } from '../../base/task';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isNilOrMissing } from './rows';
import type { ColumnStep, Rows } from './rows';

/** Nested structs start open down to `MAX_OPEN_LEVEL`, until there are `MAX_OPEN_COLUMNS` columns. */
const [MAX_OPEN_LEVEL, MAX_OPEN_COLUMNS] = [4, 100];
/** This many rows are searched for a cell that tells what a column holds. */
export const SAMPLE_ROWS = 1000;
const NEVER_OPENED = new Set(['bool', 'int', 'float', 'complex', 'string']);

/** An expression has a value for a row, or else a cause why not. */
export type RowResult = Value | string;

export interface Column {
  /** The id is the same at every stop. */
  id: string;
  label: string;
  steps: ColumnStep[];
  /** The column has the keys of a map. */
  isKey?: boolean;
  /** The column is open, and this holds only those of its cells that have no members. */
  isRemainder?: boolean;
  /** The user has added the column as an expression, which has these results, by row. */
  results?: Record<number, RowResult>;
  canOpen?: boolean;
  /** The open column that this one is a member of. */
  parent?: Column;
}

export class Columns {
  readonly all: Column[] = [];
  /** Some columns were dropped, as there were more than `limit`. */
  hasMore = false;
  /** The rows after `rowLimit` may have further members. */
  isOfSomeRows = false;

  constructor(
    private rows: Rows,
    private readonly limit: number,
    /** The user has opened or closed the columns with these ids. */
    private readonly isOpen: ReadonlyMap<string, boolean> = new Map(),
    private readonly rowLimit = Infinity,
  ) {}

  *find(): Task {
    const { rows } = this;
    if (rows.container?.value.kind === 'map')
      this.add({ id: 'key', label: 'key', steps: [], isKey: true });
    this.rows = rows.placeholderRow ?? rows;
    // The types that contain the rows start closed, as a pointer back to one would repeat it in each row.
    const outer: GoType[] = [];
    for (
      let path = rows.container?.parent;
      path && outer.length < MAX_OPEN_LEVEL;
      path = path.parent
    )
      outer.push(path.value.type);
    yield this.open({ id: '', label: 'value', steps: [] }, outer, true);
    // A field may be called `key` or `value`, like the columns for a map's keys and for whole rows.
    for (const column of this.all.filter(({ steps }) => steps.length === 0))
      if (this.all.some((other) => other !== column && other.label === column.label))
        column.label = `<${column.label}>`;
  }

  private add(column: Column): void {
    if (this.all.length < this.limit) this.all.push(column);
    else this.hasMore = true;
  }

  /** `isUniform` says that all of the column's cells must have one type, so one sample is enough. */
  private *open(column: Column, outer: GoType[], isUniform: boolean): Task {
    const { rows } = this;
    const steps = new Map<string, ColumnStep>();
    const types = new Set<GoType>();
    let hasRemainder = false;
    for (let row = 0; row < rows.count; row++) {
      if (row === this.rowLimit) {
        this.isOfSomeRows ||= steps.size > 0;
        break;
      }
      yield rows.load(row);
      const path = rows.pathAt(row, column);
      if (!path) continue;
      const container = rows.openedAt(path, column);
      if (!container) {
        hasRemainder ||= !isNilOrMissing(path);
        if (isUniform && NEVER_OPENED.has(path.held.kind)) break;
        continue;
      }
      const { kind, type } = container.value;
      if (kind === 'struct' && types.has(type)) continue;
      types.add(type);
      for (const step of rows.stepsInto(container)) {
        if (steps.size > this.limit) break;
        steps.set(step.id, step);
      }
      const held = path.held.type;
      isUniform &&= kind === 'struct' && (held === type || held.elem === type);
      if (isUniform) break;
    }
    const isRow = column.steps.length === 0;
    const parent = isRow ? undefined : column;
    if (steps.size === 0) this.add(column);
    else if (hasRemainder)
      this.add({ ...column, id: `${column.id}<rest>`, isRemainder: true, parent });
    for (const step of steps.values()) {
      const label = isRow ? step.name : `${column.label}.${step.name}`;
      const member = {
        id: column.id + step.id,
        label,
        steps: [...column.steps, step],
        parent,
      };
      yield this.addOrOpen(member, [...outer, ...types], isUniform);
    }
  }

  private *addOrOpen(column: Column, outer: GoType[], isUniform: boolean): Task {
    const { rows } = this;
    let sample: ValuePath | undefined;
    for (let row = 0; !sample && row < Math.min(rows.count, SAMPLE_ROWS); row++) {
      yield rows.load(row);
      const path = rows.pathAt(row, column);
      if (!path || isNilOrMissing(path)) continue;
      sample = rows.openedAt(path, column);
      if (isUniform && path.held.kind !== 'interface') break;
    }
    const startsOpen =
      sample?.value.kind === 'struct' &&
      column.steps.length < MAX_OPEN_LEVEL &&
      this.all.length < MAX_OPEN_COLUMNS &&
      !outer.includes(sample.value.type) &&
      !rows.glances.isInternals(sample.value) &&
      !rows.glances.hasText(sample);
    if (sample && !this.hasMore && (this.isOpen.get(column.id) ?? startsOpen))
      yield this.open(column, outer, isUniform);
    else this.add({ ...column, canOpen: sample !== undefined });
  }
}
