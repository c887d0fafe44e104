import { entryFieldsOf } from '../libraries/registry';
import type { Settings } from '../settings/definitions';
import { patternsBeyond, secretNames } from '../settings/secret-patterns';
import { redacted, whollyRedacted } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import { isHarmless } from '../snapshot/secrets/harmless';
import { KnownSecrets } from '../snapshot/secrets/known-secrets';
import { secretAmong, spelledNames } from '../snapshot/secrets/names';
import type { Snapshot } from '../snapshot/snapshot';
import type { GoType } from '../snapshot/values/types';

const WORKED_OUT_EARLIER =
  'This result is redacted whole: it was worked out before a pattern was added, and may come of what that masks. Ask for it again while the program is stopped.';

const ENDS_AT_MAX_NODES =
  'With redact, this value ends at maxNodes: there are secrets further on, which any part may repeat.';

const lastRedacted = new WeakMap<
  Snapshot,
  { patterns: string; result: Promise<RedactedSnapshot> }
>();
const lastSecrets = new WeakMap<Snapshot, KnownSecrets>();

/** A pattern such as `DB.Password` needs the name of what holds a value, which a part of its own lacks. */
export function allowsParts({ redact }: Settings): boolean {
  return redact.length === 0 || secretNames(redact).paths.length === 0;
}

/** Makes a test of whether `redact` masks a value of a type by one of the names in some code. */
export function secretTest({ redact }: Settings): (code: string, type?: GoType) => boolean {
  const secrets = secretNames(redact);
  return (code, type) => {
    const names = redact.length > 0 ? spelledNames(code) : [];
    return !!secretAmong(
      names.map(({ text = '' }) => ({ text, isHarmless: isHarmless(text, type) })),
      secrets,
    );
  };
}

/** Gives what may be shown of a snapshot, in one piece and as far as `maxNodes` goes. */
export async function visiblePart(
  snapshot: Snapshot,
  settings: Settings,
): Promise<RedactedSnapshot> {
  const whole = (await snapshot.bytes?.whole(snapshot)) ?? snapshot;
  if (settings.redact.length === 0) return redacted(whole);
  return masked(whole, settings, () => {
    const knownSecrets = secretsOf(snapshot, settings);
    const isCut = knownSecrets?.endsPages && whole.size >= (settings.maxNodes || Infinity);
    const caveats = isCut ? [...whole.caveats, ENDS_AT_MAX_NODES] : whole.caveats;
    return knownSecrets ? { ...whole, knownSecrets, caveats } : whole;
  });
}

/** Gives what may be shown of a snapshot, with its long collections in pages if redaction allows that. */
export function visibleInPages(snapshot: Snapshot, settings: Settings): Promise<RedactedSnapshot> {
  const knownSecrets = secretsOf(snapshot, settings);
  if (!snapshot.bytes || !allowsParts(settings) || knownSecrets?.endsPages)
    return visiblePart(snapshot, settings);
  return masked(snapshot, settings, async () => {
    // A secret in one page may be repeated anywhere, so those of the whole value are gathered first.
    if (knownSecrets) await visiblePart(snapshot, settings);
    return { ...snapshot, knownSecrets };
  });
}

/** Tells whether a further secret has been found in a value since a snapshot of it was masked. */
export function lacksMasks(snapshot: RedactedSnapshot, { redact }: Settings): boolean {
  return redact.length > 0 && snapshot.knownSecrets?.outdates(snapshot) === true;
}

/** The same patterns give the same objects again, until a further secret is found in the value. */
async function masked(
  snapshot: Snapshot,
  settings: Settings,
  withSecrets: () => Snapshot | Promise<Snapshot>,
): Promise<RedactedSnapshot> {
  const { redact } = settings;
  // The result of a call may have come of a value that was not yet a secret.
  const { hiddenFromEvaluation = redact } = snapshot;
  if (patternsBeyond(hiddenFromEvaluation, redact).length > 0)
    return whollyRedacted(snapshot, WORKED_OUT_EARLIER);
  const patterns = JSON.stringify(redact);
  const rules =
    redact.length > 0 ? { names: secretNames(redact), entryFields: entryFieldsOf } : undefined;
  const mask = async (): Promise<RedactedSnapshot> => redacted(await withSecrets(), rules);
  for (;;) {
    let last = lastRedacted.get(snapshot);
    if (last?.patterns !== patterns)
      lastRedacted.set(snapshot, (last = { patterns, result: mask() }));
    const result = await last.result;
    if (!lacksMasks(result, settings)) return result;
    if (lastRedacted.get(snapshot) === last) lastRedacted.delete(snapshot);
  }
}

/** A part of a value with pages goes on with the secrets of that value. */
function secretsOf(snapshot: Snapshot, { redact }: Settings): KnownSecrets | undefined {
  const { bytes, knownSecrets } = snapshot;
  if (redact.length === 0 || (!bytes && !knownSecrets)) return undefined;
  const patterns = JSON.stringify(redact);
  let own = [knownSecrets, lastSecrets.get(snapshot)].find((each) => each?.patterns === patterns);
  if (!own) lastSecrets.set(snapshot, (own = new KnownSecrets(patterns, knownSecrets)));
  return own;
}
