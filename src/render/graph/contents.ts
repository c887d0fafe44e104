// Decides what one box shows inside, and which of its members lead to other boxes.

import { commentText, quote } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { pathsOf } from '../../meaning/field-filter';
import type { Glance, Glances, GlanceLimits } from '../../meaning/glances';
import { inside, mapKey, unbox } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { heldValues } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Arrow, Box, Part } from './boxes';

const TEXT_LIMITS: GlanceLimits = { characters: 32, levels: 2 };
/** Keys are written at length, as they may differ only near their ends. */
const KEY_LIMITS: GlanceLimits = { characters: 400, levels: 4 };
const MAX_COMPARED_STRING = 4096;
/** A struct or an array with at most this many scalar members is written inline, with no box of its own. */
const MAX_SMALL_MEMBERS = 4;
const MAX_STRUCT_TEXT = 16;
/** A struct with more fields than this shows a count in place of its zero fields. */
const MAX_FIELDS_WITH_ZEROS = 6;

/** A member that leads to another box. */
export interface Link extends Pick<Arrow, 'part' | 'kind'> {
  target: ValuePath;
}

/** How much of a box is shown. */
interface Detail {
  members: number;
  showsZeros: boolean;
  /** Show even the internals of a library's struct, which are normally hidden. */
  showsInternals: boolean;
  /** The members with these indexes are shown in any case. */
  revealed?: ReadonlySet<number>;
}

export class BoxContents {
  constructor(private readonly glances: Glances) {}

  /**
   * Returns the value whose members a box shows, such as a library type's contents, or else the
   * value itself.
   */
  subjectOf(path: ValuePath): ValuePath {
    const own = unbox(path);
    if (own.value.kind === 'pointer') return own;
    const container = this.glances.containerOf(own, true);
    return container && (container.value.kind === 'struct' || !this.glances.hasText(own))
      ? container
      : own;
  }

  /** Fills in the box's title and parts, and returns the members that lead to other boxes. */
  fill(box: Box, detail: Detail): Link[] {
    const { members: limit, showsZeros, showsInternals, revealed = new Set() } = detail;
    const { glances } = this;
    const { path } = box;
    const { value } = path;
    const links: Link[] = [];
    const add = (
      name: string,
      member: ValuePath,
      index: number,
      link = this.linkOf(member),
    ): void => {
      const glance = link ? undefined : glances.of(member, TEXT_LIMITS);
      const [text, token] = [glance ? uncutText(glance) : '', glance?.token];
      const isArrowOnly = !!link && !!member.field;
      const part: Part = { name, text, token, path: member, index, isArrowOnly };
      if (member.field && glance?.kind === 'compound' && text.length > MAX_STRUCT_TEXT)
        part.lines = this.linesOf(name, member);
      box.parts.push(part);
      if (link) links.push({ ...link, part });
    };
    const addExpander = (text: string, counted?: ValuePath[]): void => {
      box.parts.push({ name: '', text, token: 'marker', isExpander: true, counted });
      box.opens = box.id;
    };
    // The contents of a library type, such as a protobuf message or a context, have no type name.
    const { type } = value.type.name === '' && path.parent ? path.parent.value : value;
    box.title = libraryType(type)?.knownAs ?? (glances.typeName(type) || 'struct');
    const hasMembers =
      value.kind === 'struct'
        ? glances.containerOf(path, true)
        : /^(list|map)$/.test(value.kind) && !glances.hasText(path);
    if (!hasMembers) {
      add(
        '',
        { ...path, field: undefined },
        0,
        value.kind === 'pointer' ? this.linkOf(path) : false,
      );
      return links;
    }
    if (!showsInternals && glances.isInternals(value) && !libraryType(value.type)?.isLinked) {
      addExpander('…');
      return links;
    }
    if (value.kind !== 'struct') box.shape = 'cells';
    const members = glances.membersOf(path);
    const hidesZeros =
      value.kind === 'struct' && !showsZeros && members.count > MAX_FIELDS_WITH_ZEROS;
    const addMember = (index: number, member = members.at(index)): void => {
      const key = value.kind === 'map' && glances.of(mapKey(path, member.slot), KEY_LIMITS);
      add(key ? uncutText(key) : commentText(member.field?.name ?? String(index)), member, index);
    };
    const zeros: ValuePath[] = [];
    let next = 0;
    for (; next < members.count && box.parts.length < limit; next++) {
      const member = members.at(next);
      if (hidesZeros && isZero(member.value) && !revealed.has(next)) zeros.push(member);
      else addMember(next, member);
    }
    const later = [...revealed].filter((index) => index >= next && index < members.count);
    const unread = glances.unreadMembers(value);
    let left = members.count - next - later.length;
    box.isCut = left > 0 || unread !== undefined;
    for (const index of later.sort((a, b) => a - b)) {
      // Elements that stand side by side would be taken for neighbours.
      if (value.kind === 'list' && index > next) {
        addExpander(`… ${index - next} more`);
        left -= index - next;
      }
      addMember(index);
      next = index + 1;
    }
    if (zeros.length > 0) addExpander(`… ${zeros.length} zero`, zeros);
    if (left > 0) addExpander(`… ${left} more`);
    if (unread) box.parts.push({ name: '', text: unread, token: 'gap' });
    return links;
  }

  private linesOf(name: string, member: ValuePath): Part[] | undefined {
    const struct = this.glances.containerOf(member);
    if (struct?.value.kind !== 'struct' || !isSmall(struct.value)) return undefined;
    return pathsOf(this.glances.membersOf(struct)).map((field) => {
      const glance = this.glances.of(field, TEXT_LIMITS);
      const [text, token] = [uncutText(glance), glance.token];
      return { name: `${name}.${commentText(field.field?.name ?? '')}`, text, token };
    });
  }

  private linkOf(member: ValuePath): Omit<Link, 'part'> | false {
    const path = unbox(member);
    if (path.value.kind === 'pointer')
      return { kind: 'pointer', target: this.subjectOf(inside(path)) };
    const target = this.glances.containerOf(path, true);
    const isLinked = libraryType(path.value.type)?.isLinked;
    if (
      !target ||
      (!isLinked && (this.glances.isInternals(target.value) || this.glances.hasText(path)))
    )
      return false;
    const { value } = target;
    if (value.type.kind === 'slice' || value.kind === 'map')
      return 'length' in value && value.length > 0 && { kind: 'reference', target };
    return !isSmall(value) && { kind: 'within', target };
  }
}

/** A glance keeps only the start of a long string, which may be what it shares with others. */
function uncutText({ kind, text, whole, value }: Glance): string {
  if (kind !== 'scalar' || value.kind !== 'string' || !text.endsWith('"…')) return text;
  return (
    quote(whole.slice(0, MAX_COMPARED_STRING)) + (whole.length > MAX_COMPARED_STRING ? '…' : '')
  );
}

function isSmall(value: Value): boolean {
  const members = heldValues(value);
  return (
    members.length <= MAX_SMALL_MEMBERS &&
    members.every(({ type }) => /^(bool|u?int|float|complex|string)(?!erface)/.test(type.kind))
  );
}
