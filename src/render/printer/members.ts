import type { Task } from '../../base/task';
import { LONG_COLLECTION, PAGE_MEMBERS } from '../../snapshot/pages/page-source';
import { arePaged } from '../../snapshot/pages/visible-pages';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import type { Writer } from '../document/writer';
import type { RunFolds } from './first-folds';
import { fieldShare, writeGap } from './spelling';
import type { Layout } from './spelling';

const MEMBERS_PER_STEP = 8;
/** In a long list, a hint gives the index of each so many elements, so that the reader knows where they are. */
const NUMBERED_EVERY = 10;

interface Rules {
  /** Each member gets only a share of what is left of `maxSize`. */
  sharesMaxSize: boolean;
  runs: RunFolds | undefined;
}

/**
 * Writes a container's members, with a marker for each stretch of them that is left out. It returns 0
 * if it has written nothing.
 */
export function* writeMembers(
  out: Writer,
  path: ValuePath,
  members: Members,
  layout: Layout,
  { sharesMaxSize, runs }: Rules,
): Generator<Task | Promise<unknown> | void, number, void> {
  const { windows } = out;
  const { count } = members;
  const paged = arePaged(members) ? members : undefined;
  const isNumbered =
    windows?.isForSearch === false && path.value.kind === 'list' && count > LONG_COLLECTION;
  let index = 0;
  const skipTo = (end: number): void => {
    if (index >= end) return;
    layout.lead(index);
    out.skip(index, end, count);
    index = end;
  };
  const ranges = windows?.rangesIn(path, members) ?? [[0, count]];
  for (let range; (range = ranges.shift()) && !windows?.hasEnough(out.offset);) {
    const [from, to] = range;
    skipTo(from);
    const endRange = windows?.startRange(out.offset);
    for (; index < to && out.offset < out.shareEnd && !windows?.hasEnough(out.offset); index++) {
      if (paged && (index === from || index % PAGE_MEMBERS === 0)) yield paged.load(index);
      layout.lead(index);
      const gap = paged?.gapAt(index);
      if (gap) {
        const end = Math.min(to, index - (index % PAGE_MEMBERS) + PAGE_MEMBERS);
        writeGap(out, gap, `${end - index} more`);
        index = end - 1;
        continue;
      }
      const next = members.at(index);
      if (sharesMaxSize) out.shareEnd = out.offset + fieldShare(out.remaining, count - index);
      out.enter(next.parent?.value ?? path.value, next.slot);
      if (isNumbered && index > 0 && index % NUMBERED_EVERY === 0) out.hint(`[${index}]`);
      const task = layout.member(next, index);
      if (task || out.full || (index + 1) % MEMBERS_PER_STEP === 0) yield task;
      out.leave();
      // The marker that follows must not be hidden in the fold of a run, as it stands for more than that.
      if (windows?.hasEnough(out.offset)) runs?.end();
      else runs?.afterMember(index, to);
      if (sharesMaxSize) out.shareEnd = Infinity;
    }
    endRange?.(out.offset, index);
    if (index < to) break;
    // The member after a run may start another.
    const last = runs?.openUntil ?? -1;
    if (last >= index && last < (ranges[0]?.[0] ?? count))
      ranges.unshift([last, Math.min(last + 2, count)]);
  }
  if (index === count || out.offset < out.shareEnd) skipTo(count);
  runs?.end();
  if (index < count) {
    layout.lead(index++);
    out.cutShare();
  }
  return index;
}
