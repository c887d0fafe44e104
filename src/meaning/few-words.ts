// Says what a value is in a few words, for a line of source or a row of a side bar. Where a glance
// starts with the first members, this picks those that tell the most.

import { hasOnlyDetails } from '../libraries/contents';
import { libraryType } from '../libraries/registry';
import { innermost, mapKey } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { isZero } from '../snapshot/values/zero';
import type { ViewContext } from './context';
import { MethodTexts } from './method-texts';
import { bracketsOf } from './outline/nodes';
import type { Body, Piece } from './outline/nodes';
import { Outliner } from './outline/outliner';
import type { ValueOutline } from './outline/outliner';

/** A struct's fields are picked from among this many. */
const MAX_CANDIDATES = 40;
/** A text of up to this many characters is taken in at once, or `SHORT_MEANING` if a method gives it. */
const [SHORT, SHORT_MEANING] = [20, 32];
const MAX_LEVELS = 3;
/** What stands before the members, such as a channel's type and length, is cut only beyond this. */
const MAX_HEAD = 48;
/** A member is not cut to fewer characters than this. */
const LEAST_ROOM = 12;

/** The fields of a struct are picked in this order. */
const enum Rank {
  Changed,
  ChangedWithin,
  Short,
  Long,
  Collection,
  Struct,
  Zero,
}

export class FewWords {
  readonly outliner: Outliner;
  private readonly methods: MethodTexts;

  constructor(
    readonly context: ViewContext,
    private readonly isChanged: (path: ValuePath) => boolean,
    /** The states of locks are told elsewhere, so the room goes to other fields. */
    private readonly skipsLocks = false,
  ) {
    this.outliner = new Outliner({ ...context, hints: false });
    this.methods = new MethodTexts(context);
  }

  /**
   * Gives one line of about so many characters. A `…` stands wherever something is left out.
   * With `isUntyped`, the room goes to members before the name of their struct.
   */
  of(path: ValuePath, room: number, { isUntyped = false } = {}): string {
    const outline = this.outliner.of(path, false);
    const { body } = outline;
    // A library may keep its data in unexported fields, which are searched only if they are asked for.
    const isShut = body?.members.count === 0 && body.path.value.kind === 'struct';
    const mayOpen = isShut && !libraryType(body.path.value.type)?.isInternals;
    const asked = mayOpen ? this.outliner.of(path, true).body : undefined;
    const whole = { ...outline, body: asked ?? body };
    const outlines = isUntyped
      ? [withoutType(path, whole), whole]
      : [whole, withoutType(path, whole)];
    const first = this.text(outlines[0], room, MAX_LEVELS);
    if (!first.endsWith('{…}') || (body?.isCollapsed && !isUntyped)) return first;
    // Where no member fits, the type's name is all that there is to say.
    const second = this.text(outlines[1], room, MAX_LEVELS);
    return second.endsWith('{…}') && !isUntyped ? first : second;
  }

  /** Tells whether a value is an error, and is not nil. */
  isError(path: ValuePath): boolean {
    if (path.value.kind === 'interface' && path.value.type.name === 'error') return true;
    const inner = innermost(path);
    if (/^(nil|missing)$/.test(inner.value.kind) || isZero(path.value)) return false;
    const result = this.methods.of(inner, ['Error'], true);
    return !!result && 'text' in result;
  }

  /** It recurses at most `levels` deep. */
  private text({ head, body }: ValueOutline, room: number, levels: number): string {
    const start = lineOf(head);
    if (!body) return cut(start, room);
    const [open, close] = bracketsOf(body);
    const inner = levels > 0 && !body.isCollapsed ? room - start.length - 2 : 0;
    const members =
      body.path.value.kind === 'struct'
        ? this.fields(body, inner, levels - 1)
        : this.elements(body, inner, levels - 1);
    return cut(start, Math.max(room, MAX_HEAD)) + open + members.join(', ') + close;
  }

  private elements({ path, members }: Body, room: number, levels: number): string[] {
    const { value } = path;
    const total = 'length' in value ? value.length : members.count;
    const texts: string[] = [];
    const countRoom = `, … ${total} more`.length;
    for (let left = room; texts.length < members.count;) {
      const member = members.at(texts.length);
      const free = left - (texts.length + 1 < total ? countRoom : 0);
      if (free <= 0) break;
      const key = value.kind === 'map' ? `${this.part(mapKey(path, member.slot), SHORT, 1)}: ` : '';
      const wanted = texts.length === 0 ? Math.max(LEAST_ROOM, free - key.length) : free + 1;
      const text = key + this.part(member, wanted, levels);
      if (text.length > free && (texts.length > 0 || free < LEAST_ROOM)) break;
      if (text.endsWith('{…}')) break;
      texts.push(text);
      left -= text.length + 2;
    }
    const rest = total - texts.length;
    if (rest <= 0) return texts;
    const noun = value.kind === 'map' ? ['entry', 'entries'] : ['item', 'items'];
    return [...texts, `… ${rest} ${texts.length > 0 ? 'more' : noun[Number(rest > 1)]}`];
  }

  private fields(body: Body, room: number, levels: number): string[] {
    const { fields, isWhole } = this.promotedFields(body);
    const isWanted = ({ value }: ValuePath): boolean =>
      room > 0 && !(this.skipsLocks && libraryType(value.type)?.isLock);
    const candidates = fields.filter(isWanted).map((path) => {
      const outline = withoutType(path, this.outliner.of(path, false));
      return { path, outline, rank: this.rankOf(path, outline), text: '' };
    });
    let left = room - ', …'.length;
    for (const each of candidates.toSorted((a, b) => a.rank - b.rank)) {
      // A zero must not take the place of data that had no room.
      if (each.rank === Rank.Zero && candidates.some(({ rank, text }) => rank < Rank.Zero && !text))
        break;
      const name = `${lineOf([{ text: each.path.field?.name ?? '' }])}: `;
      const free = left - name.length;
      const isFirst = candidates.every(({ text }) => !text);
      const mayCut = each.outline.body || (isFirst && free >= LEAST_ROOM);
      const text = free > 0 ? this.text(each.outline, mayCut ? free : Infinity, levels) : '';
      const tellsNothing = text.endsWith('{…}') && each.rank !== Rank.ChangedWithin;
      if (!text || text.length > free + 2 || tellsNothing) continue;
      each.text = name + text;
      left -= each.text.length + 2;
    }
    const texts = candidates.flatMap(({ text }) => text || []);
    return isWhole && texts.length === fields.length ? texts : [...texts, '…'];
  }

  /** Lists a struct's fields, with those of an embedded struct in its place. */
  private promotedFields(body: Body): { fields: ValuePath[]; isWhole: boolean } {
    const fields: ValuePath[] = [];
    let isWhole = true;
    const add = ({ members, path }: Body, mayPromote: boolean): void => {
      isWhole &&=
        members.count === path.value.type.fields.length && members.count <= MAX_CANDIDATES;
      for (let at = 0; at < Math.min(members.count, MAX_CANDIDATES); at++) {
        const field = members.at(at);
        const inner = mayPromote && field.field?.embedded && this.outliner.of(field, false).body;
        if (inner && inner.path.value.kind === 'struct' && !hasOnlyDetails(field.value))
          add(inner, false);
        else fields.push(field);
      }
    };
    add(body, true);
    return { fields, isWhole };
  }

  private rankOf(path: ValuePath, { head, body }: ValueOutline): Rank {
    const { value } = path;
    if (this.isChanged(path)) return body ? Rank.ChangedWithin : Rank.Changed;
    const text = lineOf(head);
    // The zero of an enumeration has a name like any other value.
    const isName = value.kind === 'int' && !/^-?\d/.test(text);
    const isEmpty = 'length' in value && value.length === 0;
    if (((isZero(value) || isEmpty) && !isName) || value.kind === 'missing') return Rank.Zero;
    if (body) return body.path.value.kind === 'struct' ? Rank.Struct : Rank.Collection;
    return text.length <= (value.kind === 'string' ? SHORT : SHORT_MEANING) && value.kind !== 'func'
      ? Rank.Short
      : Rank.Long;
  }

  private part(path: ValuePath, room: number, levels: number): string {
    return this.text(withoutType(path, this.outliner.of(path, false)), room, levels);
  }
}

/** Leaves out the name before a value's members, unless it tells what an interface holds. */
function withoutType({ value }: ValuePath, outline: ValueOutline): ValueOutline {
  if (!outline.body || value.kind === 'interface' || value.kind === 'chan') return outline;
  return { ...outline, head: outline.head.filter(({ token }) => token !== 'type') };
}

function lineOf(pieces: Piece[]): string {
  return pieces
    .map(({ text, isCut, gap }) => (isCut || gap?.gap.reason === 'budget' ? '…' : text))
    .join('')
    .replace(/\p{C}/gu, ' ');
}

function cut(text: string, room: number): string {
  if (text.length <= room) return text;
  // A pair of surrogates is one character.
  const start = text.slice(0, Math.max(1, room - 2)).replace(/[\ud800-\udbff\\]+$/, '');
  return /^"(\\.|[^"\\])*$/.test(start) ? `${start}"…` : `${start}…`;
}
