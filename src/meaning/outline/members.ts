// Picks the members that `brief` lists, and counts the fields that it leaves out.

import { getOrMake } from '../../base/collections';
import { isExportedField } from '../../libraries/summaries';
import { inside, RAW } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { isOwnPackage } from '../../snapshot/snapshot';
import { naturalOrder } from '../../snapshot/values/key-order';
import { isBlank } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import { isBoolOrNumber } from '../../snapshot/values/values';
import type { StructValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { ViewContext } from '../context';
import { FieldFilter, listed, pathsOf } from '../field-filter';
import { holdsWhatIsGiven, isOwnType, isWorthListing, libraryOf } from './data-ranks';
import { hasBackLink, isBackLink, isForwardLink, isNextLink, nextLinkOf } from './links';
import type { Body, Surroundings } from './nodes';

/** A struct with at least this many zero fields shows their count instead of listing them. */
const MIN_ZERO_FIELDS = 3;
/** At most this many structs that only wrap a field are passed through on the way to it. */
const MAX_WRAPPERS = 6;

export type PickedMembers = Pick<Body, 'members' | 'zeroFields' | 'privateFields' | 'links'>;

interface MemberRules extends Surroundings {
  /** The user has opened the value, so no field is left out. */
  isOpened: boolean;
  /** The value was asked for, and has no method's text to show instead. */
  hasNothingElse: boolean;
  /** The value is an error with this message. */
  message?: string;
}

interface Selection {
  fields: ValuePath[];
  privateFields: number;
  links: number;
}

export class BriefMembers {
  private readonly filter: FieldFilter;
  private readonly libraryTypes = new Map<GoType, boolean>();

  /** `isPlain` tells whether a value is shown by its fields, with no text and no choice of the user's. */
  constructor(
    private readonly context: ViewContext,
    private readonly isPlain: (path: ValuePath) => boolean,
  ) {
    this.filter = new FieldFilter(context.settings);
  }

  hasOpenFields(value: Value): boolean {
    return (
      value.kind === 'struct' &&
      value.type.fields.some((field, slot) => this.isVisible(field) && !isZero(value.fields[slot]))
    );
  }

  of(path: ValuePath, rules: MemberRules): PickedMembers {
    const { value } = path;
    const all =
      this.context.snapshot.pages?.membersOf(path) ??
      (value.kind === 'map' ? listed(path, naturalOrder(value)) : this.filter.members(path));
    if (value.kind !== 'struct' || rules.isOpened || path.flags & RAW)
      return { members: all, zeroFields: 0, privateFields: 0, links: 0 };
    let selection = this.select(path, rules);
    if (rules.hasNothingElse && selection.fields.every((each) => isZero(each.value)))
      selection = { fields: pathsOf(all), privateFields: 0, links: 0 };
    else if (rules.isInText && this.isLibrarys(value.type)) this.rearrange(selection, rules);
    const { fields: visible, privateFields, links } = selection;
    const isFrame = !path.parent && this.context.snapshot.expression === '';
    const set = visible.filter((each) => !this.isPlainZero(each.value));
    const shown = isFrame || visible.length - set.length < MIN_ZERO_FIELDS ? visible : set;
    return {
      members: { count: shown.length, at: (index) => shown[index] },
      zeroFields: visible.length - shown.length,
      privateFields,
      links,
    };
  }

  private select(struct: ValuePath, rules: MemberRules): Selection {
    const { type } = struct.value;
    const isLibrarys = this.isLibrarys(type);
    const selection: Selection = { fields: [], privateFields: 0, links: 0 };
    for (const path of pathsOf(this.filter.members(struct))) {
      const { value } = path;
      const field = path.field as Field;
      const isMessage =
        (field.path || !type.name) && value.kind === 'string' && value.text === rules.message;
      const isNext = isLibrarys && isNextLink(type, field);
      if (isMessage || field === rules.chainedBy) continue;
      const isLink = isNext
        ? rules.standsAlone && hasBackLink(type)
        : isLibrarys && isBackLink(type, field);
      if (!this.isListed(path, rules, isLibrarys)) selection.privateFields++;
      else if (isLink && rules.isInText && value.kind !== 'nil') selection.links++;
      else selection.fields.push(path);
    }
    return selection;
  }

  private isListed(path: ValuePath, rules: MemberRules, isLibrarys: boolean): boolean {
    const { data, isInternal = false, message } = rules;
    const [{ value }, field] = [path, path.field as Field];
    if (this.isVisible(field) && !(isInternal && isLibrarys)) return true;
    // A zero that the library was given is data like any other number.
    const isGivenScalar =
      (value.kind === 'string' || isBoolOrNumber(value)) &&
      holdsWhatIsGiven(path.parent?.value as StructValue, field);
    if (isBlank(field) || !(isGivenScalar || isWorthListing(value, isInternal))) return false;
    if (message !== undefined) return (field.type.elem ?? field.type).kind !== 'uintptr';
    const fields = data?.();
    if (!fields || fields.has(field)) return !!fields;
    return isInternal && fields.isUnknown(field) && (isGivenScalar || this.isVisible(field));
  }

  /** What a node is comes before what it leads to. */
  private rearrange(selection: Selection, rules: MemberRules): void {
    const isLate = ({ parent, field }: ValuePath): number =>
      Number(isForwardLink((parent as ValuePath).value.type, field as Field));
    this.unwrap(selection, rules);
    selection.fields.sort((a, b) => isLate(a) - isLate(b));
  }

  /** Puts in place of a library's inner struct the fields that it promotes, or the only one that it lists. */
  private unwrap(selection: Selection, rules: MemberRules): void {
    let pending = selection.fields;
    for (let round = 0; round < MAX_WRAPPERS && pending.length > 0; round++) {
      const [candidates, added] = [new Set(pending), [] as ValuePath[]];
      selection.fields = selection.fields.flatMap((path) => {
        const isCandidate = candidates.has(path) && this.isWrapper(path, rules, round > 0);
        const { embedded } = path.field as Field;
        const place = embedded ? {} : { standsAlone: false, chainedBy: undefined };
        const isInternal = rules.isInternal || round > 0 || !isExportedField(path.field as Field);
        const inner = isCandidate && this.select(inside(path), { ...rules, ...place, isInternal });
        if (!inner || (!embedded && inner.fields.length !== 1)) return [path];
        selection.privateFields += inner.privateFields;
        selection.links += inner.links;
        added.push(...inner.fields);
        return inner.fields;
      });
      pending = added;
    }
  }

  private isWrapper(path: ValuePath, rules: MemberRules, isWithinWrapper: boolean): boolean {
    const struct = path.value.kind === 'pointer' ? inside(path) : path;
    const field = path.field as Field;
    const { kind, type } = struct.value;
    if (kind !== 'struct' || !this.isLibrarys(type)) return false;
    if (isNextLink((path.parent as ValuePath).value.type, field)) return false;
    const isHidden = rules.isInternal || isWithinWrapper || !!field.path;
    const isOfInterest = field.embedded
      ? isHidden || type.fields.some((each) => each.path || each.embedded)
      : isHidden && (nextLinkOf(struct)?.value.kind ?? 'nil') === 'nil';
    return isOfInterest && this.isPlain(path) && this.isPlain(struct);
  }

  isLibrarys(type: GoType): boolean {
    const { home } = this.context.snapshot.site;
    return getOrMake(this.libraryTypes, type, () => libraryOf(type, home) !== undefined);
  }

  /** The zero of an enumeration has a name like any other value. */
  private isPlainZero(value: Value): boolean {
    const { home } = this.context.snapshot.site;
    return isZero(value) && !(value.kind === 'int' && isOwnType(value.type, home));
  }

  isVisible(field: Field): boolean {
    return (
      !isBlank(field) &&
      (isExportedField(field) || isOwnPackage(field.path, this.context.snapshot.site.home))
    );
  }
}
