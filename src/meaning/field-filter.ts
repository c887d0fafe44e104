import { contentsPath } from '../libraries/contents';
import type { Settings } from '../settings/definitions';
import { matcher } from '../settings/patterns';
import { member, RAW } from '../snapshot/paths/value-path';
import type { Container, Members, ValuePath } from '../snapshot/paths/value-path';
import { isBlank } from '../snapshot/values/types';
import type { GoType } from '../snapshot/values/types';
import { elementCount } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';

export function listed(container: ValuePath, slots: readonly number[]): Members {
  return { count: slots.length, at: (index) => member(container, slots[index]) };
}

export function pathsOf({ count, at }: Members): ValuePath[] {
  return Array.from({ length: count }, (_, index) => at(index));
}

/** Leaves out a struct's blank fields. */
export function withoutBlanks(container: ValuePath, members: Members): Members {
  const { kind, type } = container.value;
  if (kind !== 'struct' || !type.fields.some(isBlank)) return members;
  const slots = pathsOf(members).flatMap(({ slot }) => (isBlank(type.fields[slot]) ? [] : slot));
  return listed(container, slots);
}

/** Applies the settings that leave out fields, or put contents in their place. */
export class FieldFilter {
  private readonly byType = new Map<GoType, number[]>();
  private readonly hidesField: (name: string) => boolean;
  private readonly hidesType: (name: string) => boolean;

  constructor(
    private readonly settings: Settings,
    private readonly showsContents = false,
    /** The libraries differ on what is zero. */
    private readonly countsAsZero: (field: ValuePath) => boolean = (field) => isZero(field.value),
  ) {
    this.hidesField = matcher('hideFields', settings.hideFields);
    this.hidesType = matcher('hideTypes', settings.hideTypes);
  }

  /** Returns the members that are shown. A map's entries are in memory order. */
  members(container: ValuePath): Members {
    const value = container.value as Container;
    if (value.kind === 'struct') return listed(container, this.slots(container));
    const count = value.kind === 'map' ? value.keys.length : elementCount(value);
    return { count, at: (index) => member(container, index) };
  }

  /** Returns the contents that are shown for a value, unless the user wants it raw. */
  contents(holder: ValuePath): ValuePath | undefined {
    return this.showsContents && !(holder.flags & RAW) ? contentsPath(holder) : undefined;
  }

  private slots(struct: ValuePath): number[] {
    const { type } = struct.value;
    const { unexported, omitNilPointers, omitZero, omitEmpty } = this.settings;
    let slots = this.byType.get(type);
    if (!slots) {
      slots = type.fields.flatMap((field, slot) =>
        (field.path && !unexported) ||
        this.hidesField(field.name) ||
        this.hidesType(field.type.name)
          ? []
          : [slot],
      );
      this.byType.set(type, slots);
    }
    if (!omitNilPointers && !omitZero && !omitEmpty) return slots;
    return slots.filter((slot) => {
      const field = member(struct, slot);
      const { value } = field;
      if (omitNilPointers && isNilPointer(value)) return false;
      return !(omitZero && this.countsAsZero(field)) && !(omitEmpty && isEmpty(value));
    });
  }
}

export function isNilPointer(value: Value): boolean {
  return value.kind === 'nil' && value.type.kind === 'pointer';
}

export function isNilInterface(value: Value): boolean {
  return value.kind === 'nil' && value.type.kind === 'interface';
}

function isEmpty(value: Value): boolean {
  const hasMembers = value.kind === 'list' || value.kind === 'bytes' || value.kind === 'map';
  return isZero(value, true) || (hasMembers && value.length === 0 && !value.gap);
}
