// Decides what one box shows inside, and which of its members lead to other boxes.

import { commentText } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { pathsOf } from '../../meaning/field-filter';
import type { Glances, GlanceLimits } from '../../meaning/glances';
import { inside, mapKey, unbox } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { heldValues } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Arrow, Box, Part } from './boxes';

const TEXT_LIMITS: GlanceLimits = { characters: 32, levels: 2 };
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
  fill(box: Box, { members: limit, showsZeros, showsInternals }: Detail): Link[] {
    const { glances } = this;
    const { path } = box;
    const { value } = path;
    const links: Link[] = [];
    const add = (name: string, member: ValuePath, link = this.linkOf(member)): void => {
      const glance = link ? undefined : glances.of(member, TEXT_LIMITS);
      const { text = '', token } = glance ?? {};
      const part: Part = { name, text, token, path: member, isArrowOnly: !!link && !!member.field };
      if (member.field && glance?.kind === 'compound' && text.length > MAX_STRUCT_TEXT)
        part.lines = this.linesOf(name, member);
      box.parts.push(part);
      if (link) links.push({ ...link, part });
    };
    const addExpander = (text: string): void => {
      box.parts.push({ name: '', text, token: 'marker', isExpander: true });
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
      add('', { ...path, field: undefined }, value.kind === 'pointer' ? this.linkOf(path) : false);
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
    let [index, zeros] = [0, 0];
    for (; index < members.count && box.parts.length < limit; index++) {
      const member = members.at(index);
      if (hidesZeros && isZero(member.value)) zeros++;
      else if (value.kind === 'map')
        add(glances.of(mapKey(path, member.slot), TEXT_LIMITS).text, member);
      else add(commentText(member.field?.name ?? String(index)), member);
    }
    if (zeros > 0) addExpander(`… ${zeros} zero`);
    if (index < members.count) addExpander(`… ${members.count - index} more`);
    const unread = glances.unreadMembers(value);
    box.isCut = index < members.count || unread !== undefined;
    if (unread) box.parts.push({ name: '', text: unread, token: 'gap' });
    return links;
  }

  private linesOf(name: string, member: ValuePath): Part[] | undefined {
    const struct = this.glances.containerOf(member);
    if (struct?.value.kind !== 'struct' || !isSmall(struct.value)) return undefined;
    return pathsOf(this.glances.membersOf(struct)).map((field) => {
      const { text, token } = this.glances.of(field, TEXT_LIMITS);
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

function isSmall(value: Value): boolean {
  const members = heldValues(value);
  return (
    members.length <= MAX_SMALL_MEMBERS &&
    members.every(({ type }) => /^(bool|u?int|float|complex|string)(?!erface)/.test(type.kind))
  );
}
