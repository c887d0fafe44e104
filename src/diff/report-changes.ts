import type { Document } from '../render/document/document';
import { offsetsOf } from '../render/document/parts';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { ChangeReport } from './change-report';
import { changesBetween, MAX_CHANGES } from './changes';
import { describeChange } from './describe';

const MAX_ROWS = 500;
const WIDEST_SIDE = 80;

export async function reportChanges(
  first: RedactedSnapshot,
  second: RedactedSnapshot,
  document: Document,
  signal?: AbortSignal,
): Promise<ChangeReport> {
  const changes = await changesBetween(first, second, signal);
  const offsets = offsetsOf(
    changes.map(({ after }) => after),
    document,
  );
  const changed = Int32Array.from(
    offsets.filter((_, index) => changes[index].kind !== 'unknown').flat(),
  ).sort();
  const rows = changes.slice(0, MAX_ROWS).map((change, index) => {
    const { path, before, after } = describeChange(change, first, second, WIDEST_SIDE);
    const texts = {
      changed: `${before} → ${after}`,
      added: `added ${after}`,
      removed: `removed ${before}`,
      unknown: 'not compared in full',
    };
    return { path, text: texts[change.kind], offset: offsets[index][0] };
  });
  const count = changes.filter(({ kind }) => kind !== 'unknown').length;
  const summary = [
    `${changes.length >= MAX_CHANGES ? 'At least ' : ''}${count || 'No'} ${count === 1 ? 'change' : 'changes'}`,
    count < changes.length ? ' in what was read' : '',
    rows.length < changes.length ? ` (the first ${MAX_ROWS} listed)` : '',
  ];
  return { summary: summary.join(''), rows, changed };
}
