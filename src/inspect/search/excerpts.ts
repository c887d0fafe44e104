// Some styles cannot skip members, so their text may have no way to a match. It is then shown in an
// excerpt: the same style's text of the member's container, or else of the member alone.

import { positionsOf } from '../../meaning/windows';
import type { Settings } from '../../settings/definitions';
import { LONG_COLLECTION } from '../../snapshot/pages/page-source';
import { rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Inspection } from '../inspection';
import { TextView } from '../text-view';
import { PatternWorker } from './pattern-worker';
import type { ValueSearch } from './value-search';

/** Where a text shows a match. If the style spells it otherwise, this is the start of its member. */
interface Spot {
  offset: number;
  isMatch: boolean;
}

interface Excerpt {
  /** There is none if the text of the whole value has the match. */
  part?: Inspection;
  spotIn(view: TextView): Promise<Spot | undefined>;
}

/** Finds what to show for one of a search's matches. `whole` is the value with its present text. */
export async function excerptFor(
  whole: { value: Inspection; view: TextView },
  settings: Settings,
  search: ValueSearch,
  index: number,
): Promise<Excerpt> {
  const { matches, pattern } = search;
  const { route } = matches[index];
  let rank = 0;
  while (rank < index && matches[index - rank - 1].route === route) rank++;
  const way = await search.writePiece({ route, from: 0, to: 0 });
  const view = new TextView(way.snapshot, way);
  const [member, container] = [route, route?.outer].map((to) => view.part(view.follow(to).offset));
  const excerpt = (part: Inspection | undefined, path: ValuePath): Excerpt => ({
    part,
    spotIn: (text) => spotOf(text, path, part ? 0 : positionsOf(route)[0], pattern, rank),
  });

  const { valuePath } = member;
  const inWhole = excerpt(undefined, valuePath);
  if (!route || (await inWhole.spotIn(whole.view))?.isMatch) return inWhole;
  const { parent } = valuePath;
  if (route.outer && parent && !isLong(parent)) {
    const part = whole.value.narrowedTo(container);
    const top = { ...parent, held: part.snapshot.root, parent: undefined };
    const inContainer = excerpt(part, { ...valuePath, parent: top });
    const text = await part.render(settings, { hints: true, isForSearch: true });
    if (await inContainer.spotIn(new TextView(text.snapshot, text))) return inContainer;
  }
  return excerpt(whole.value.narrowedTo(member), rootPath(member.snapshot.root));
}

/** The text of a long collection would be slow to write, and cut again. */
function isLong({ value }: ValuePath): boolean {
  if (value.kind !== 'list' && value.kind !== 'map') return false;
  return (value.wholeLength ?? value.length) > LONG_COLLECTION;
}

/** `rank` counts the earlier matches in the same member. */
async function spotOf(
  view: TextView,
  path: ValuePath,
  variable: number,
  pattern: RegExp,
  rank: number,
): Promise<Spot | undefined> {
  const shown = await view.textOf(path, variable);
  if (!shown) return undefined;
  const worker = new PatternWorker(pattern);
  const found = await worker.offsetsIn(shown.text).finally(() => worker.end());
  if (found.length === 0) return shown.isWhole ? { offset: shown.from, isMatch: false } : undefined;
  return { offset: shown.from + found[Math.min(rank, found.length - 1)], isMatch: true };
}
