import { libraryType } from '../../../libraries/registry';
import type { GoType } from '../../../snapshot/values/types';

/** A part of a value that leads to other memory. */
interface Reference {
  offset: number;
  type: GoType;
}

const PLAIN = /^(bool|u?int(\d*|ptr)|float\d+|complex\d+)$/;

/** Says where the values of each type refer to other memory. */
export class References {
  private readonly byType = new Map<GoType, Reference[]>();

  /** An array counts as one reference, and so does a struct that only a library's entry can read. */
  of(type: GoType): Reference[] {
    let found = this.byType.get(type);
    if (!found) this.byType.set(type, (found = this.find(type)));
    return found;
  }

  /** The recursion goes no deeper than the type does. */
  private find(type: GoType): Reference[] {
    const itself = [{ offset: 0, type }];
    if (needsEntry(type)) return itself;
    if (type.kind === 'array')
      return type.length && type.elem && this.of(type.elem).length > 0 ? itself : [];
    if (type.kind !== 'struct') return PLAIN.test(type.kind) ? [] : itself;
    return type.fields.flatMap((field) =>
      this.of(field.type).map((part) => ({ ...part, offset: field.offset + part.offset })),
    );
  }
}

/** Tells whether a library's entry decides what is read of a type's values. */
export function needsEntry(type: GoType): boolean {
  const entry = libraryType(type);
  return !!(entry?.contents?.read ?? entry?.descriptorFields);
}
