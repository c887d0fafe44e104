import { libraryType } from '../libraries/registry';
import type { Settings } from '../settings/definitions';
import { matcher } from '../settings/patterns';
import { redacted, whollyRedacted } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';

const lastRedacted = new WeakMap<
  Snapshot,
  { patterns: string; result: Promise<RedactedSnapshot> }
>();

/** Gives what may be shown of a snapshot. The same patterns give the same objects again. */
export async function visiblePart(
  snapshot: Snapshot,
  { redact }: Settings,
): Promise<RedactedSnapshot> {
  if (redact.length === 0) return redacted(snapshot);
  // The result of a call may have come of a value that was not yet a secret.
  const { hiddenFromEvaluation = redact } = snapshot;
  if (redact.some((each) => !hiddenFromEvaluation.includes(each))) return whollyRedacted(snapshot);
  const patterns = JSON.stringify(redact);
  const last = lastRedacted.get(snapshot);
  if (last?.patterns === patterns) return last.result;
  const result = redacted(snapshot, {
    matches: matcher('redact', redact),
    entryFields: (type) => libraryType(type)?.entryFields,
  });
  lastRedacted.set(snapshot, { patterns, result });
  return result;
}
