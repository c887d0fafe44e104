// Reads the parts of one of Spew's own answers. Any of them may be masked, or lacking in a damaged file.

import { inside, member } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { fieldIndex } from '../../../snapshot/values/types';
import { heldValues } from '../../../snapshot/values/values';
import type { SourceLine } from '../../../snapshot/values/values';

export function fieldOf(struct: ValuePath, name: string): ValuePath | undefined {
  const holder = inside(struct);
  const slot = holder.value.kind === 'struct' ? fieldIndex(holder.value.type, name) : -1;
  return slot < 0 ? undefined : member(holder, slot);
}

export function membersOf(path: ValuePath | undefined, limit = Infinity): ValuePath[] {
  return path
    ? heldValues(path.value)
        .slice(0, limit)
        .map((_, slot) => member(path, slot))
    : [];
}

export function countOf(path: ValuePath | undefined): number {
  return path ? heldValues(path.value).length : 0;
}

export function plain(struct: ValuePath, name: string): string | number | boolean | undefined {
  const { value } = fieldOf(struct, name) ?? {};
  if (value?.kind === 'string') return value.text;
  return value?.kind === 'int'
    ? Number(value.value)
    : value?.kind === 'bool'
      ? value.value
      : undefined;
}

export function sourceOf(frame: ValuePath): SourceLine | undefined {
  const { value } = fieldOf(frame, 'At') ?? {};
  return value?.kind === 'string' ? value.source : undefined;
}
