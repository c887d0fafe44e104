import type { Meaning } from '../meaning/meaning';
import { skippedIn } from '../render/document/document';
import type { Document } from '../render/document/document';
import { offsetsOf } from '../render/document/parts';
import type { ChangeReport } from './change-report';
import { changesBetween } from './changes';
import type { Differences } from './changes';
import { describeChange } from './describe';
import { OBSTACLES } from './obstacles';
import { Sides } from './sides';

const MAX_ROWS = 500;
const WIDEST_SIDE = 80;

export interface ReportOptions {
  signal?: AbortSignal;
  /** The second value is still loading, so what could not be compared is not listed. */
  isSoFar?: boolean;
  /** This keeps what was found, for another text of the same two snapshots. */
  known?: { differences?: Differences };
}

/** Lists what differs between two values, and where the document of the second shows it. */
export async function reportChanges(
  pair: Meaning[],
  document: Document,
  { signal, isSoFar, known = {} }: ReportOptions = {},
): Promise<ChangeReport> {
  const [first, second] = pair.map(({ snapshot }) => snapshot);
  const sides = new Sides(first, second);
  const { changes: found, hasMoreChanges } = (known.differences ??= await changesBetween(
    first,
    second,
    { signal },
  ));
  // The changes come first, so that what was not compared never crowds them out.
  const certain = found.filter(({ kind }) => kind !== 'unknown');
  const changes = [...certain, ...found.filter(({ kind }) => kind === 'unknown' && !isSoFar)];
  const count = certain.length;
  const paths = changes.map(({ after }) => after);
  const offsets = offsetsOf(paths, document);
  const changed = Int32Array.from(offsets.slice(0, count).flat()).sort();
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
    const text = change.kind === 'unknown' ? OBSTACLES[change.obstacle] : texts[change.kind];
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
