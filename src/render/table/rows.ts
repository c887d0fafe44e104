import { asText } from '../../go/code/string-code';
import { commentText } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { isNothing } from '../../libraries/summaries';
import { NO_LOCAL_ZONE } from '../../libraries/time/format';
import { Glances } from '../../meaning/glances';
import type { Glance, GlanceLimits } from '../../meaning/glances';
import { hasPages, NeedsWholeValue } from '../../snapshot/pages/page-source';
import { arePaged, NeedsPage } from '../../snapshot/pages/visible-pages';
import {
  CONTENTS_SLOT,
  innermost,
  keyOf,
  mapKey,
  member,
  rootPath,
} from '../../snapshot/paths/value-path';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import { ANY_TYPE, assembledList } from '../../snapshot/values/assembled';
import { fieldIndex } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { elementCount, gapOf, missing, unboxed, unreadable } from '../../snapshot/values/values';
import type { Gap, MapValue, Value } from '../../snapshot/values/values';
import type { Column } from './columns';

/** One step from a container to a member: a field's name, a key or an index. */
export interface ColumnStep {
  id: string;
  name: string;
  index?: number;
}

const slotsByKey = new WeakMap<MapValue, Map<string, number> | undefined>();

/** Returns the slot of each key's step, unless some key is no string, integer or bool. */
function keySlots(map: MapValue): Map<string, number> | undefined {
  if (!slotsByKey.has(map)) {
    const ids = map.keys.map((key) => keyStep(key)?.id ?? '');
    const slots = new Map(ids.map((id, slot) => [id, slot]));
    slotsByKey.set(map, slots.size < ids.length || slots.has('') ? undefined : slots);
  }
  return slotsByKey.get(map);
}

function keyStep(boxed: Value): ColumnStep | undefined {
  const key = unboxed(boxed);
  if (key.kind === 'string')
    return key.gap ? undefined : { id: `[${JSON.stringify(key.text)}]`, name: key.text };
  return key.kind === 'int' || key.kind === 'bool'
    ? { id: `[${key.value}]`, name: String(key.value) }
    : undefined;
}

/** A struct such as `slog.Attr` stands for a map of one entry, whose key and value are its columns. */
const ENTRY_STEPS: ColumnStep[] = ['key', 'value'].map((name) => ({ id: `<${name}>`, name }));

function isEntry({ value, parent, slot }: ValuePath): boolean {
  const holder = slot === CONTENTS_SLOT ? parent?.value : undefined;
  return (
    value.kind === 'map' &&
    value.keys.length === 1 &&
    !!holder &&
    !!libraryType(holder.type)?.entryFields
  );
}

/** Tells whether a container is one row: a struct, or bytes of a named type such as an id. */
function isSingleRow(value: Value): boolean {
  return value.kind === 'struct' || (value.kind === 'bytes' && value.type.syntax.form === 'named');
}

export function isNilOrMissing(path: ValuePath): boolean {
  const { value } = innermost(path);
  return value.kind === 'missing' || isNothing(value);
}

/** Tells whether a value has rows: it is a slice, an array, a map or a list. */
export function hasRows(glances: Glances, path: ValuePath): boolean {
  const container = glances.containerOf(path);
  return !!container && !isSingleRow(container.value);
}

/** The rows of a table. A value that has none is one row itself. */
export class Rows {
  readonly container?: ValuePath;
  private readonly members: Members;

  constructor(
    readonly glances: Glances,
    private readonly root: ValuePath,
  ) {
    const container = glances.containerOf(root);
    if (container && !isSingleRow(container.value)) {
      this.container = container;
      this.members =
        glances.context.snapshot.pages?.membersOf(container) ?? glances.membersOf(container);
    } else {
      const { kind, type } = innermost(root).value;
      const isEmpty = kind === 'nil' && (type.kind === 'slice' || type.kind === 'map');
      this.members = { count: isEmpty ? 0 : 1, at: () => root };
    }
  }

  /** Tells whether the rows are lists, and so have their elements for columns. */
  private get isMatrix(): boolean {
    const list = this.container?.value;
    const first = list?.kind === 'list' ? list.items[0] : undefined;
    return !!first && /^(slice|array)$/.test(innermost(rootPath(first)).value.type.kind);
  }

  /** For an empty table, one row of zero values from which its type's columns can be found. */
  get placeholderRow(): Rows | undefined {
    const { elem } = innermost(this.container ?? this.root).value.type;
    const type = elem?.kind === 'pointer' ? elem.elem : elem;
    if (this.count > 0 || type?.kind !== 'struct') return undefined;
    const { context } = this.glances;
    const glances = new Glances({ ...context, meaning: context.meaning.withoutRunning() });
    return new Rows(glances, rootPath(assembledList(type, [blankOf(type)])));
  }

  get count(): number {
    return this.members.count;
  }

  /** Returns the words that say how many rows were not read, if any. */
  get unread(): string | undefined {
    return this.container && this.glances.unreadMembers(this.container.value);
  }

  get arePaged(): boolean {
    return arePaged(this.members);
  }

  /** Throws `NeedsPage` if the row is not decoded. Old pages then make room for it. */
  at(row: number): ValuePath {
    try {
      return this.members.at(row);
    } catch (error) {
      if (error instanceof NeedsPage) this.glances.context.snapshot.pages?.trim();
      throw error;
    }
  }

  /** Decodes a row, and gives nothing if it is there already. */
  load(row: number): Promise<unknown> | undefined {
    const loading = arePaged(this.members) ? this.members.load(row) : undefined;
    if (loading) this.glances.context.snapshot.pages?.trim();
    return loading;
  }

  /** Gives the reason why a row's page lacks it. */
  gapAt(row: number): Gap | undefined {
    return arePaged(this.members) ? this.members.gapAt(row) : undefined;
  }

  /**
   * Returns a cell's path, or undefined if the row has no such member. It stops early at a nil or
   * unread value.
   */
  pathAt(
    row: number,
    column: Pick<Column, 'steps' | 'isKey' | 'isRemainder' | 'results'>,
  ): ValuePath | undefined {
    const result = column.results?.[row];
    if (result !== undefined) return typeof result === 'string' ? undefined : rootPath(result);
    let path = this.at(row);
    if (column.isKey) return this.container && keyOf(path);
    for (const step of column.steps) {
      const container = this.glances.containerOf(path);
      if (!container) return isNilOrMissing(path) ? path : undefined;
      const { value } = container;
      if (isEntry(container) && ENTRY_STEPS.includes(step)) {
        path = (step.name === 'key' ? mapKey : member)(container, 0);
        continue;
      }
      this.refusePagedMap(value);
      const slot = slotOf(value, step);
      const gap = gapOf(value);
      if (slot < 0) return gap && { ...path, value: missing(value.type, gap) };
      path = member(container, slot);
    }
    return column.isRemainder && this.openedAt(path, column) ? undefined : path;
  }

  cellAt(row: number, column: Column, limits: GlanceLimits): Glance | undefined {
    const [path, result] = [this.pathAt(row, column), column.results?.[row]];
    if (path) return this.withoutZoneRemark(this.glances.of(path, limits));
    if (typeof result !== 'string') return undefined;
    this.glances.context.out.markIncomplete(`${column.label} has no value for some rows.`);
    const text = `<${commentText(result)}>`;
    const value = missing(ANY_TYPE, unreadable(result));
    return { kind: 'unread', text, whole: text, token: 'gap', value };
  }

  /** One note takes the place of the remark after each time. */
  private withoutZoneRemark(cell: Glance): Glance {
    if (cell.value.kind === 'string' || !cell.whole.includes(NO_LOCAL_ZONE)) return cell;
    this.glances.context.out.note(
      'Local times are in UTC, as the program has not loaded its zone yet.',
    );
    const [text, whole] = [cell.text, cell.whole].map((each) => each.replaceAll(NO_LOCAL_ZONE, ''));
    return { ...cell, text, whole };
  }

  /**
   * Returns the container of a cell's members, if those can be columns. A list's elements can be
   * columns only in a matrix.
   */
  openedAt(path: ValuePath, { steps }: Pick<Column, 'steps'>): ValuePath | undefined {
    const container = this.glances.containerOf(path);
    if (!container) return undefined;
    const { value } = container;
    if (value.kind === 'struct') return container;
    if (value.kind === 'map') return keySlots(value) && container;
    if (steps.length > 0 || !this.isMatrix || isSingleRow(value)) return undefined;
    const isText = value.kind === 'bytes' ? asText(value.data) : this.glances.hasText(container);
    return isText ? undefined : container;
  }

  *stepsInto(container: ValuePath): Generator<ColumnStep> {
    if (isEntry(container)) return yield* ENTRY_STEPS;
    const members = this.glances.membersOf(container);
    const { value } = container;
    this.refusePagedMap(value);
    for (let index = 0; index < members.count; index++) {
      const { field, slot } = members.at(index);
      if (field) yield { id: `.${field.name}`, name: field.name };
      else if (value.kind === 'map') yield keyStep(value.keys[slot]) as ColumnStep;
      else yield { id: `[${index}]`, name: String(index), index };
    }
  }

  /** A map's keys can be columns only if all of them are at hand. */
  private refusePagedMap(value: Value): void {
    if (value.kind === 'map' && hasPages(value) && this.glances.context.snapshot.pages)
      throw new NeedsWholeValue();
  }
}

/** The recursion goes no deeper than the type does. */
function blankOf(type: GoType): Value {
  return type.kind === 'struct'
    ? { kind: 'struct', type, fields: type.fields.map((field) => blankOf(field.type)) }
    : { kind: 'nil', type };
}

function slotOf(container: Value, { id, name, index = Infinity }: ColumnStep): number {
  if (container.kind === 'struct')
    return id.startsWith('.') ? fieldIndex(container.type, name) : -1;
  if (container.kind === 'map') return keySlots(container)?.get(id) ?? -1;
  const isList = container.kind === 'list' || container.kind === 'bytes';
  return isList && index < elementCount(container) ? index : -1;
}
