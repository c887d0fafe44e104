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

/** A pattern such as `DB.Password` needs the name of what holds a value, which a part of its own lacks. */
export function allowsParts({ redact }: Settings): boolean {
  return redact.length === 0 || secretNames(redact).paths.length === 0;
}

/** Gives what may be shown of a snapshot. The same patterns give the same objects again. */
export async function visiblePart(
  snapshot: Snapshot,
  settings: Settings,
): Promise<RedactedSnapshot> {
  const { redact } = settings;
  if (redact.length === 0 && !snapshot.bytes) return redacted(snapshot);
  // The result of a call may have come of a value that was not yet a secret.
  const { hiddenFromEvaluation = redact } = snapshot;
  if (patternsBeyond(hiddenFromEvaluation, redact).length > 0)
    return whollyRedacted(snapshot, WORKED_OUT_EARLIER);
  const patterns = JSON.stringify(redact);
  const last = lastRedacted.get(snapshot);
  if (last?.patterns === patterns) return last.result;
  const rules = { names: secretNames(redact), entryFields: entryFieldsOf };
  const result =
    redact.length === 0
      ? redacted(snapshot)
      : withAllSecrets(snapshot, settings).then((knowing) => redacted(knowing, rules));
  lastRedacted.set(snapshot, { patterns, result });
  return result;
}

/** A secret in one page may be repeated anywhere, so those of the whole value are gathered first. */
async function withAllSecrets(snapshot: Snapshot, settings: Settings): Promise<Snapshot> {
  if (!snapshot.bytes) return snapshot;
  const { knownSecrets } = await visiblePart(await snapshot.bytes.whole(snapshot), settings);
  return { ...snapshot, knownSecrets };
}
