// Puts the goroutines with the same state, stack and creator into groups, and orders those by how much they matter.

import { getOrMake } from '../../base/collections';
import type { Stack } from '../../program/goroutines/stacks';
import { isOwnFrame, lineText, listedFrames, mainFrameOf } from './goroutine';
import type { Goroutine } from './goroutine';

/** This many goroutines in a library may be a leak. */
const MANY = 10;

export interface Group {
  /** The same group has the same title at another stop, and in another run of the same source. */
  title: string;
  members: Goroutine[];
}

export function groupsOf(goroutines: Goroutine[]): Group[] {
  const stackTexts = new Map<Stack, number>();
  const distinct = new Map<string, number>();
  const groups = new Map<string, Group>();
  const titles = new Set<string>();
  const linesOf = (stack: Stack): string =>
    listedFrames(stack)
      .map((frame) => `${frame.name} ${lineText(frame)}`)
      .join('\n');
  for (const goroutine of goroutines) {
    const {
      stack,
      creator,
      record: { state },
    } = goroutine;
    const number = getOrMake(stackTexts, stack, () =>
      getOrMake(distinct, linesOf(stack), () => distinct.size),
    );
    const origin = creator?.name ?? '';
    const group = getOrMake(groups, `${number} ${state} ${origin}`, () => {
      const frame = stack.frames[mainFrameOf(stack)];
      const place = frame ? `${lineText(frame)} ` : '';
      let title = `${place}${state} #${hashOf(linesOf(stack) + origin)}`;
      while (titles.has(title)) title += '+';
      titles.add(title);
      return { title, members: [] };
    });
    group.members.push(goroutine);
  }
  return [...groups.values()].sort(
    (a, b) => rankOf(a) - rankOf(b) || b.members.length - a.members.length,
  );
}

/** A wait for a lock is the likeliest cause of a hang, and a library's few idle goroutines are the least likely. */
function rankOf({ members }: Group): number {
  const [{ stack, wait }] = members;
  if (wait?.address && wait.kind !== 'WaitGroup') return 0;
  if (members.some(({ isLeaked }) => isLeaked)) return 0.5;
  return members.length >= MANY || stack.frames.some(isOwnFrame) ? 1 : 2;
}

function hashOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return ((hash ^ (hash >>> 16)) & 0xffff).toString(16).padStart(4, '0');
}
