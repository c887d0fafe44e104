// A diff of lines, and kr/pretty's, cannot say what they did not compare or show. So Spew's own diff
// runs beside them, and what only it finds is listed in the notes.

import type { Writer } from '../render/document/writer';
import { changesBetween } from './changes';
import type { Change } from './changes';
import { pathOf } from './describe';
import { OBSTACLES } from './obstacles';
import type { Sides } from './sides';

const MAX_NOTES = 20;

/** Notes what was not compared and the changes that are not shown. Tells whether there are any. */
export async function notePassedOver(
  out: Writer,
  sides: Sides,
  isShown: (change: Change) => boolean,
): Promise<boolean> {
  const { changes } = await changesBetween(sides.first, sides.second, {
    isWanted: (change) => change.kind === 'unknown' || !isShown(change),
    maxChanges: MAX_NOTES + 1,
    prefersFields: true,
  });
  for (const change of changes.slice(0, MAX_NOTES)) {
    const remark =
      change.kind === 'unknown'
        ? `is ${OBSTACLES[change.obstacle]}`
        : 'differs, but this diff does not show it';
    out.markIncomplete(`${pathOf(change, sides) || 'The value'} ${remark}.`);
  }
  if (changes.length > MAX_NOTES)
    out.markIncomplete(`Only the first ${MAX_NOTES} such parts are listed.`);
  return changes.length > 0;
}
