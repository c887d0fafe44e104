// What the links of an answer about the heap do.

import type { Inspection, Target } from '../../inspect/inspection';
import { NO_PROGRAM } from '../../inspect/kept-inspection';
import type { MarkerAction } from '../../meaning/marks';
import { callerFrame } from '../../session/user-frames';

type HeapLink = Extract<MarkerAction, { reads: string } | { instancesOf: string }>;

/** Targets a holder's path in the frame that it starts from, or the instances of a type. */
export async function linkedTarget(answer: Inspection, link: HeapLink): Promise<Target> {
  if (answer.liveness === 'kept') throw new Error(`${NO_PROGRAM}, so this cannot be opened.`);
  if (answer.liveness !== 'stopped')
    throw new Error('The program is no longer as it was at this scan. Scan again first.');
  const { session, subject } = answer.target;
  const { stop, frameId } = subject;
  if ('instancesOf' in link)
    return { session, subject: { stop, frameId, expression: link.instancesOf, heap: 'instances' } };
  const { reads: expression, goroutine, callers } = link;
  const frame = goroutine ? await callerFrame(session.adapter, goroutine, callers) : undefined;
  return { session, subject: { stop, frameId: frame?.id ?? frameId, expression } };
}
