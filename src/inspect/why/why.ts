// Answers "why?": with the trace of some code, with what the stopped function will do, or with the cause of its panic.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Captured } from '../../capture/capture';
import { decline, Declined, orDeclined } from '../../evaluate/declined';
import { loadParser } from '../../go/source/syntax-tree';
import { CaptureError, Interruption } from '../../session/adapter';
import { isRuntime, stackOf, usersFrame } from '../../session/user-frames';
import type { Settings } from '../../settings/definitions';
import type { Target } from '../inspection';
import { tracedCode } from './code';
import { forecast } from './forecast';
import { causeOfPanic } from './panic';
import { TraceRead } from './read';
import { isPanic } from './stopped-frame';

export async function why(
  target: Target,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Captured> {
  const { session, subject } = target;
  if (!session.state.isDelve) throw new CaptureError('Only Go under Delve can be traced.');
  await loadParser();
  const isAhead = subject.why?.isAhead === true;
  const open = (frameId: number): Promise<TraceRead> =>
    TraceRead.open({ session, subject: { ...subject, frameId } }, settings, signal);
  const answer = await orDeclined(
    isAhead ? ofFrame(target, open) : open(subject.frameId).then(tracedCode),
  ).catch((error: unknown) => (signal?.aborted ? undefined : Promise.reject(error)));
  if (!answer || signal?.aborted)
    throw new Interruption({ reason: 'cancelled', detail: 'cancelled' });
  if (!(answer instanceof Declined)) return answer;
  const what = isAhead ? 'look ahead' : `trace ${subject.expression}`;
  throw new CaptureError(`Cannot ${what}: ${answer.message}.`, { cause: answer });
}

async function ofFrame(
  { session, subject }: Target,
  open: (frameId: number) => Promise<TraceRead>,
): Promise<Captured> {
  const { stop, frameId } = subject;
  const stack = await stackOf(session.adapter, stop.frameThreads.get(frameId) ?? stop.threadId);
  let depth = stop.frameDepths.get(frameId) ?? 0;
  // At a panic, the editor may have selected a frame of the runtime, or of package testing, which panics again.
  const panicAt = stack.findLastIndex(isPanic);
  const isPassedThrough = (frame: DebugProtocol.StackFrame): boolean =>
    isRuntime(frame, stack) || /^testing\.|^runtime\./.test(frame.name);
  if (panicAt >= depth && stack.slice(depth, panicAt).every(isPassedThrough))
    depth = stack.indexOf(usersFrame(stack.slice(panicAt)) as DebugProtocol.StackFrame);
  const frame = stack[depth] ?? decline('the debugger does not list this frame');
  const answer = stack.slice(0, depth).some(isPanic) ? causeOfPanic : forecast;
  return answer(await open(frame.id), frame, stack);
}
