// Picks the members that `brief` lists, and counts the fields that it leaves out.

import { isExportedField } from '../../libraries/summaries';
import { RAW } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { isOwnPackage } from '../../snapshot/snapshot';
import { naturalOrder } from '../../snapshot/values/key-order';
import { isBlank } from '../../snapshot/values/types';
import type { Field } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { ViewContext } from '../context';
import { FieldFilter, listed, pathsOf } from '../field-filter';
import type { Body } from './nodes';

/** A struct with at least this many zero fields shows their count instead of listing them. */
const MIN_ZERO_FIELDS = 3;

export class BriefMembers {
  private readonly filter: FieldFilter;

  constructor(private readonly context: ViewContext) {
    this.filter = new FieldFilter(context.settings);
  }

  hasOpenFields(value: Value): boolean {
    return (
      value.kind === 'struct' &&
      value.type.fields.some((field, slot) => this.isVisible(field) && !isZero(value.fields[slot]))
    );
  }

  /** `standsAlone` says that the value was asked for, and has no method's text to show instead. */
  of(
    path: ValuePath,
    isOpened: boolean,
    standsAlone: boolean,
  ): Pick<Body, 'members' | 'zeroFields' | 'privateFields'> {
    const { value } = path;
    const all =
      value.kind === 'map' ? listed(path, naturalOrder(value)) : this.filter.members(path);
    if (value.kind !== 'struct') return { members: all, zeroFields: 0, privateFields: 0 };
    const fields = pathsOf(all);
    const showsAll = isOpened || (path.flags & RAW) !== 0;
    const open = fields.filter(({ field }) => field && this.isVisible(field));
    const hasNothingElse = standsAlone && open.every((each) => isZero(each.value));
    const visible = showsAll || hasNothingElse ? fields : open;
    const isFrame = !path.parent && this.context.snapshot.expression === '';
    const set = visible.filter((each) => !this.isPlainZero(each.value));
    const listedFields =
      showsAll || isFrame || visible.length - set.length < MIN_ZERO_FIELDS ? visible : set;
    return {
      members: listed(
        path,
        listedFields.map(({ slot }) => slot),
      ),
      zeroFields: visible.length - listedFields.length,
      privateFields: fields.length - visible.length,
    };
  }

  /** The zero of an enumeration has a name like any other value. */
  private isPlainZero(value: Value): boolean {
    const { syntax } = value.type;
    const isOwn =
      syntax.form === 'named' &&
      syntax.path !== '' &&
      isOwnPackage(syntax.path, this.context.snapshot.site.home);
    return isZero(value) && !(value.kind === 'int' && isOwn);
  }

  private isVisible(field: Field): boolean {
    return (
      !isBlank(field) &&
      (isExportedField(field) || isOwnPackage(field.path, this.context.snapshot.site.home))
    );
  }
}
