import type { FrameLink } from '../../../meaning/marks';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { plain, sourceOf } from '../answers/parts';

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
