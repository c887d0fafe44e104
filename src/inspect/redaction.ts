import { entryFieldsOf } from '../libraries/registry';
import type { Settings } from '../settings/definitions';
import { patternsBeyond, secretNames } from '../settings/secret-patterns';
import { redacted, whollyRedacted } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';

const WORKED_OUT_EARLIER =
  'This result is redacted whole: it was worked out before a pattern was added, and may come of what that masks. Ask for it again while the program is stopped.';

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
  if (patternsBeyond(hiddenFromEvaluation, redact).length > 0)
    return whollyRedacted(snapshot, WORKED_OUT_EARLIER);
  const patterns = JSON.stringify(redact);
  const last = lastRedacted.get(snapshot);
  if (last?.patterns === patterns) return last.result;
  const result = redacted(snapshot, { names: secretNames(redact), entryFields: entryFieldsOf });
  lastRedacted.set(snapshot, { patterns, result });
  return result;
}
