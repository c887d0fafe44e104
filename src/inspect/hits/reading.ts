// Reads the expressions of a Spew point at one hit, with all that will be needed after the program
// has gone on.

import { splitAtCommas } from '../../go/source/scan';
import { CaptureError, gapFor } from '../../session/adapter';
import type { Settings } from '../../settings/definitions';
import type { HitMark, Snapshot } from '../../snapshot/snapshot';
import { ANY_TYPE } from '../../snapshot/values/assembled';
import { missing } from '../../snapshot/values/values';
import type { Gap } from '../../snapshot/values/values';
import { Evaluation } from '../evaluation';
import { inspect } from '../inspect';
import { Inspection } from '../inspection';
import type { Target } from '../inspection';
import { freeze, thawed } from '../saving/freezing';
import type { FrozenValue } from '../saving/freezing';

/** An expression that cannot be read says so in its place. */
export async function readHit(
  target: Target,
  hit: HitMark,
  settings: Settings,
): Promise<Inspection> {
  const { session, subject } = target;
  const read = async (expression: string): Promise<Snapshot> =>
    (await inspect({ session, subject: { ...subject, expression } }, settings, { isHit: true }))
      .snapshot;
  // Any value comes with the place where the program stands.
  const unread = async (expression: string, gap: Gap): Promise<Snapshot> => ({
    ...(await read('0')),
    expression,
    root: missing(ANY_TYPE, gap),
    address: undefined,
    reachedBy: undefined,
  });
  const oneByOne = async (error: unknown): Promise<Snapshot[]> => {
    if (!(error instanceof CaptureError)) throw error;
    const parts: Snapshot[] = [];
    for (const each of splitAtCommas(subject.expression))
      parts.push(await read(each).catch((reason: unknown) => unread(each, gapFor(reason))));
    return parts;
  };
  const snapshots = await read(subject.expression).then((whole) => [whole], oneByOne);
  const values: FrozenValue[] = [];
  for (const snapshot of snapshots) values.push({ ...(await freeze(snapshot, settings)), hit });
  const evaluation = new Evaluation(target, session.state.disturbances);
  const snapshot = { ...thawed(values), expression: subject.expression };
  return new Inspection(snapshot, undefined, { values, evaluation });
}
