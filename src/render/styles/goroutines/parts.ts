// Reads the parts of the value of all goroutines. Any of them may be masked, or lacking in a damaged file.

import type { FrameLink } from '../../../meaning/marks';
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

export function linkTo(
  goroutine: ValuePath,
  frames: ValuePath[],
  index: number,
): FrameLink | undefined {
  const frame = frames[index];
  const [id, name, source] = frame
    ? [plain(goroutine, 'ID'), plain(frame, 'Function'), sourceOf(frame)]
    : [];
  if (typeof id !== 'number' || typeof name !== 'string' || !source) return undefined;
  const isAlike = (other: ValuePath): boolean =>
    plain(other, 'Function') === name && sourceOf(other)?.line === source.line;
  return { goroutine: id, name, source, rank: frames.slice(0, index).filter(isAlike).length };
}
