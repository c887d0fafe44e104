import { addIfNew } from '../base/collections';
import type { Meaning } from '../meaning/meaning';
import { skippedIn } from '../render/document/document';
import type { Document } from '../render/document/document';
import { offsetsOf } from '../render/document/parts';
import type { RedactedSnapshot } from '../snapshot/redact';
import { HEAP } from '../snapshot/values/heap';
import { isOfType } from '../snapshot/values/own-types';
import type { ChangeReport } from './change-report';
import type { Differences } from './changes';
import { describeChange } from './describe';
import { reportGrowth } from './heap-growth';
import { OBSTACLES } from './obstacles';
import { TextPlaces } from './places';
import { Sides } from './sides';

const MAX_ROWS = 500;
const WIDEST_SIDE = 80;

/**
 * Lists the changes between two values, and where the document of the second shows them. With `isSoFar`,
 * that value is still loading, so what could not be compared is not listed.
 */
export async function reportChanges(
  { changes: found, hasMoreChanges }: Differences,
  pair: Meaning[],
  document: Document & { snapshot?: RedactedSnapshot },
  isSoFar: boolean,
): Promise<ChangeReport> {
  const [first, second] = pair.map(({ snapshot }) => snapshot);
  const roots = [first.root, second.root];
  if (roots.every(({ type }) => isOfType(type, HEAP))) return reportGrowth(roots, document);
  const sides = new Sides(first, second);
  // The changes come first, so that what was not compared never crowds them out.
  const certain = found.filter(({ kind }) => kind !== 'unknown');
  const unknown = isSoFar ? [] : found.filter((change) => change.kind === 'unknown');
  const changes = [...certain, ...unknown.sort((a, b) => Number(!a.detail) - Number(!b.detail))];
  const count = certain.length;
  const { snapshot: written = second } = document;
  const places = second.bytes && new TextPlaces(written, document);
  const paths = changes.map(({ after }) => places?.nearest(after) ?? after);
  const offsets = offsetsOf(paths, document);
  const marks = offsets.slice(0, count).flat();
  if (places) {
    const twins = certain.flatMap(({ after }) => places.twins(after));
    const marked = new Set([0, ...marks]);
    for (const offset of offsetsOf(twins, document).flat())
      if (addIfNew(marked, offset)) marks.push(offset);
  }
  const changed = Int32Array.from(marks).sort();
  const listed = changes.slice(0, MAX_ROWS);
  const hasSkipped = skippedIn(document).length > 0;
  const rows: ChangeReport['rows'] = [];
  for (const [index, change] of listed.entries()) {
    const { path, before, after } = await describeChange(change, sides, pair, WIDEST_SIDE);
    const texts = {
      changed: `${before} → ${after}`,
      added: `added ${after}`,
      removed: `removed ${before}`,
    };
    const text =
      change.kind === 'unknown'
        ? OBSTACLES[change.obstacle] + (change.detail ? `: ${change.detail}` : '')
        : texts[change.kind];
    const offset = hasSkipped
      ? -document.actions.push({ reveals: change.after })
      : offsets[index][0];
    rows.push({ path, text, offset });
  }
  const summary = [
    `${hasMoreChanges ? 'At least ' : ''}${count || 'No'} ${count === 1 ? 'change' : 'changes'}`,
    isSoFar ? ' so far' : '',
    count < changes.length ? ' in what was compared' : '',
    rows.length < changes.length ? ` (the first ${MAX_ROWS} listed)` : '',
  ];
  return { summary: summary.join(''), rows, changed };
}
