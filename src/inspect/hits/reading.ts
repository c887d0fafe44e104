// Reads the expressions of a Spew point at one hit, with all that will be needed after the program
// has gone on.

import type { MemoryRequest } from '../../evaluate/memory-reads';
import { expressionsIn } from '../../go/source/typed-code';
import { CaptureError, gapFor } from '../../session/adapter';
import type { Settings } from '../../settings/definitions';
import type { HitMark } from '../../snapshot/snapshot';
import { ANY_TYPE } from '../../snapshot/values/assembled';
import { missing } from '../../snapshot/values/values';
import type { Gap } from '../../snapshot/values/values';
import { Evaluation } from '../evaluation';
import { inspect } from '../inspect';
import type { Target } from '../inspection';
import { KeptInspection } from '../kept-inspection';
import { LiveInspection } from '../live-inspection';
import { freeze } from '../saving/freezing';
import type { FrozenValue } from '../saving/freezing';

/** An expression that cannot be read says so in its place. */
export async function readHit(
  target: Target,
  hit: HitMark,
  settings: Settings,
): Promise<KeptInspection> {
  const { session, subject } = target;
  const read = (expression: string): Promise<LiveInspection> =>
    inspect({ session, subject: { ...subject, expression } }, settings, { isHit: true });
  const unread = async (expression: string, gap: Gap): Promise<LiveInspection> => {
    // Any value comes with the place where the program stands.
    const zero = await read('0');
    const root = missing(ANY_TYPE, gap);
    const snapshot = {
      ...zero.snapshot,
      expression,
      root,
      address: undefined,
      reachedBy: undefined,
    };
    return new LiveInspection(snapshot, zero.read);
  };
  const oneByOne = async (error: unknown): Promise<LiveInspection[]> => {
    if (!(error instanceof CaptureError)) throw error;
    const parts: LiveInspection[] = [];
    for (const each of expressionsIn(subject.expression))
      parts.push(await read(each).catch((reason: unknown) => unread(each, gapFor(reason))));
    return parts;
  };
  const values: FrozenValue[] = [];
  for (const part of await read(subject.expression).then((whole) => [whole], oneByOne))
    values.push({ ...(await freezeHit(part, settings)), hit });
  // The evaluations of the reads would keep alive what their methods have read, secrets included.
  const evaluation = new Evaluation(target, session.state.disturbances);
  const { snapshot } = KeptInspection.of(values);
  return new KeptInspection({ ...snapshot, expression: subject.expression }, values, {
    evaluation,
  });
}

/** The methods mostly need what they did at the hit before. With that read first, each runs only once. */
async function freezeHit(part: LiveInspection, settings: Settings): Promise<FrozenValue> {
  const { session, subject } = part.target;
  const facts = session.program.process?.facts;
  const key = `reads for ${part.snapshot.expression} ${subject.stop.siteOf(subject.frameId)}`;
  const reads = part.evaluation?.sharedReads(settings);
  await reads?.prefetch((facts?.get(key) as MemoryRequest[] | undefined) ?? []);
  const frozen = await freeze(part, settings);
  facts?.set(key, reads?.requests);
  return frozen;
}
