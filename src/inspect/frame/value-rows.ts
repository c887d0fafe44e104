// The rows of a view of values. A row is a variable or an expression, or a member that some slots lead to.
// Opening one reads its variable further, if its members need that.

import type { Body } from '../../meaning/outline/nodes';
import { partFor } from '../../render/document/parts';
import { CaptureError, Interruption } from '../../session/adapter';
import { innermost, mapKey, member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { gapOf } from '../../snapshot/values/values';
import type { LiveInspection } from '../live-inspection';
import type { FrameEntry, FrameValues } from './frame-values';
import { rowMembers } from './row-members';
import type { SkimmedValue, ValueView } from './skimmed-value';

/** About this many characters of members fit beside a name. VS Code itself cuts a longer text. */
const ROW_ROOM = 44;
const KEY_ROOM = 32;

/** This says where a row's value is. It holds only at one stop. */
interface RowSource {
  values: FrameValues;
  entry: FrameEntry;
  slots: number[];
}

export interface ValueRow extends RowSource {
  name: string;
  text: string;
  typeName?: string;
  /** This warns of what may have been read wrongly. */
  caveat?: string;
  isChanged: boolean;
  isError: boolean;
  /** The text says why there is no value. */
  isFailure?: boolean;
  canOpen: boolean;
}

interface RowMembers {
  rows: ValueRow[];
  /** This says what is not among the rows. With `canShowMore`, a larger count would list more. */
  rest?: { text: string; canShowMore: boolean };
}

/** A pass over a row's value, which has no `path` if the read has not come that far. */
type Pass<T> = (
  view: ValueView,
  path: ValuePath | undefined,
  value: SkimmedValue,
) => { result: T; needsMore: boolean };

export async function entryRow(values: FrameValues, entry: FrameEntry): Promise<ValueRow> {
  const source = { values, entry, slots: [] };
  const plain = { name: entry.label, isChanged: false, isError: false, canOpen: false };
  if (entry.isUnset) return { ...source, ...plain, text: 'not set yet', isFailure: true };
  try {
    const value = await values.valueOf(entry);
    const row = await value.view((view) => rowOf(view, view.root, source, entry.label));
    return { ...row, caveat: value.inspection.snapshot.caveats.join(' ') };
  } catch (error) {
    if (!(error instanceof CaptureError) || error instanceof Interruption) throw error;
    const lead = `${entry.name}: `;
    const at = error.message.indexOf(lead);
    const text = error.message
      .slice(at < 0 ? 0 : at + lead.length)
      .replace(/\s+/g, ' ')
      .replace(/^could not find symbol value for (\S+?)\.?$/, 'there is no $1 here.');
    return { ...source, ...plain, text, isFailure: true };
  }
}

/** Lists at most `count` members of a row. Only with `showsAll` are a library's internals among them. */
export function membersOf(row: RowSource, count: number, showsAll: boolean): Promise<RowMembers> {
  return readingEnough<RowMembers>(row, (view, path) => {
    const body = path && bodyOf(view, path);
    if (!path || !body) return { result: { rows: [] }, needsMore: !path || isUnread(path) };
    const { members, hidden, unread } = rowMembers(body, view.words.context, showsAll);
    const paths = Array.from({ length: Math.min(count, members.count) }, (_, at) => members.at(at));
    const rows = paths.map((each) =>
      rowOf(view, each, { ...row, slots: [...row.slots, each.slot] }, nameOf(view, each)),
    );
    const left = members.count - rows.length + unread;
    const gap = gapOf(body.path.value);
    const needsMore = (unread > 0 && rows.length < count) || paths.some(isUnread);
    const isAtEnd = gap && rows.length === members.count && rows.length < count;
    const rest = isAtEnd
      ? { text: `<${view.words.context.out.noteGap(gap, `${left} more`)}>`, canShowMore: false }
      : { text: `… ${left || hidden} ${left ? 'more' : 'zero or internal'}`, canShowMore: true };
    return { result: { rows, rest: isAtEnd || left + hidden > 0 ? rest : undefined }, needsMore };
  });
}

/** Gives a row's value by itself. Only with `isWhole` is all of it read. */
export async function valueOfRow(row: RowSource, isWhole: boolean): Promise<LiveInspection> {
  const first = await (await row.values.valueOf(row.entry)).readFor(isWhole ? 'all' : 'text');
  const pass: Pass<LiveInspection | undefined> = (view, path, { inspection }) => {
    const part = path?.parent && partFor(view.words.context.snapshot, path);
    const result = part ? inspection.narrowedTo(part) : path && inspection;
    return { result, needsMore: !path || isUnread(path) };
  };
  const value = await readingEnough(row, pass, first);
  if (!value) throw new CaptureError('This value lies beyond maxNodes.');
  return value;
}

async function readingEnough<T>(
  { values, entry, slots }: RowSource,
  pass: Pass<T>,
  first?: SkimmedValue,
): Promise<T> {
  for (let next = first ?? (await values.valueOf(entry)); ;) {
    const value = next;
    const { result, needsMore } = await value.view((view) =>
      pass(view, pathAt(view, slots), value),
    );
    const further = needsMore && value.readFurther();
    if (!further) return result;
    next = await further;
  }
}

function pathAt(view: ValueView, slots: number[]): ValuePath | undefined {
  let path: ValuePath | undefined = view.root;
  for (const slot of slots) {
    const holder: ValuePath | undefined = path && bodyOf(view, path)?.path;
    path = holder && member(holder, slot);
    if (!path?.value) return undefined;
  }
  return path;
}

function bodyOf({ words }: ValueView, path: ValuePath): Body | undefined {
  return words.outliner.of(path, true).body;
}

function rowOf(view: ValueView, path: ValuePath, source: RowSource, name: string): ValueRow {
  const { value } = bodyOf(view, path)?.path ?? {};
  const size =
    value?.kind === 'struct' ? value.fields.length : value && 'length' in value && value.length;
  const [{ values, entry, slots }, { words }] = [source, view];
  return {
    ...{ values, entry, slots, name },
    text: words.of(path, words.outliner.of(path, false).body ? ROW_ROOM : Infinity, {
      isUntyped: true,
    }),
    typeName: words.outliner.typeName(path.value.type),
    isChanged: view.isChanged(path),
    isError: words.isError(path),
    canOpen: !!size || isUnread(path),
  };
}

function nameOf({ words }: ValueView, { field, parent, slot }: ValuePath): string {
  if (field) return field.name;
  return parent?.value.kind === 'map' ? words.of(mapKey(parent, slot), KEY_ROOM) : `[${slot}]`;
}

/** Tells whether a larger read would bring a value of which there is nothing yet. */
function isUnread(path: ValuePath): boolean {
  const { value } = innermost(path);
  const isEmpty = value.kind === 'missing' || (value.kind === 'string' && value.text === '');
  return isEmpty && gapOf(value)?.reason === 'budget';
}
