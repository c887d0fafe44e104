import type { DebugProtocol } from '@vscode/debugprotocol';
import { CaptureError, stackFrames } from '../session/adapter';
import { currentStop } from '../session/session';
import type { Settings } from '../settings/definitions';
import { WHOLE_HEAP } from './answers';
import type { Inspection, Target } from './inspection';
import { NO_PROGRAM } from './kept-inspection';
import type { LiveInspection } from './live-inspection';

const MAX_FRAMES = 50;

/** Gives the reason why a value cannot be found again at another stop, or nothing if it can. */
export function whyUnfollowable({
  isNameless,
  snapshot,
  liveness,
}: Inspection): string | undefined {
  if (liveness === 'kept') return `${snapshot.expression} is a record, and cannot be read again.`;
  return isNameless
    ? `${snapshot.expression} is shadowed or has no name, so it cannot be found again.`
    : undefined;
}

/** Tells whether some settings would read a value otherwise, and it can still be read. */
export function isWorthReadingAgain(value: Inspection | undefined, settings: Settings): boolean {
  return value?.liveness === 'stopped' && value.isOutdatedBy(settings) && isFoundAtItsStop(value);
}

function isFoundAtItsStop({ isNameless, target: { subject } }: LiveInspection): boolean {
  return !isNameless || !!subject.shown || !!subject.across || !!subject.parts;
}

/** Targets the same expression at the present stop, in the nearest frame of the same function. */
export async function targetNow(inspection: Inspection): Promise<Target> {
  if (inspection.liveness === 'kept') throw new CaptureError(`${NO_PROGRAM}.`);
  const { session, subject } = inspection.target;
  const stop = currentStop(session.state);
  const isSameStop = stop === subject.stop;
  const problem =
    isSameStop && isFoundAtItsStop(inspection) ? undefined : whyUnfollowable(inspection);
  if (problem) throw new CaptureError(problem);
  if (isSameStop) return inspection.target;
  // A forecast goes with the program, into whichever function that is.
  if (subject.goroutines || subject.why?.isAhead) {
    const [top] = await stackFrames(session.adapter, { threadId: stop.threadId, levels: 1 }).catch(
      () => [],
    );
    return { session, subject: { ...subject, stop, frameId: top?.id ?? 0 } };
  }
  const { functionName } = inspection.snapshot.site;
  const body = await session.adapter.request('stackTrace', {
    threadId: stop.threadId,
    levels: MAX_FRAMES,
  });
  const { expression, locals, why, heap } = subject;
  const frames = (body as DebugProtocol.StackTraceResponse['body']).stackFrames;
  // The whole heap can be scanned from any frame.
  const needsNoFrame = heap === 'instances' || (heap && expression === WHOLE_HEAP);
  const frame =
    frames.find(({ name }) => name === functionName) ?? (needsNoFrame ? frames[0] : undefined);
  if (!frame) throw new CaptureError(`${functionName} is not on the stack.`);
  return { session, subject: { stop, frameId: frame.id, expression, locals, why, heap } };
}
