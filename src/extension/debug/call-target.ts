import path from 'node:path';
import type { Callee } from '../../go/source/callee';
import { signatureAbove } from '../../go/source/signature';
import { readText } from '../../go/workspace/disk';
import type { Target } from '../../inspect/inspection';
import { currentStop } from '../../session/session';
import type { Sessions } from './sessions';
import { selectedFrame } from './targets';

/**
 * Returns the target for the call of the selected frame's function. Only the function's source tells
 * its arguments from other variables.
 */
export async function callTarget(sessions: Sessions): Promise<{ target: Target; callee: Callee }> {
  const session = sessions.find();
  if (!session.state.isDelve)
    throw new Error("A test can be made only from Go, under Delve's own debug adapter.");
  const stop = currentStop(session.state);
  const frameId = await selectedFrame(session, stop);
  const { name = '', line = 0, source } = stop.frames.get(frameId) ?? {};
  const text = source?.path && readText(source.path);
  if (!text)
    throw new Error(`The source of ${name} is not on this machine, so its parameters are unknown.`);
  const callee = await signatureAbove(text, line);
  if (/\.func\d+|-range\d+/.test(name) || callee?.name === 'init') {
    throw new Error(`A test cannot call ${name}. Select the frame of a named function.`);
  }
  if (!callee || !name.replace(/\[.*\]$/, '').endsWith(`.${callee.name}`)) {
    throw new Error(
      `${path.basename(source?.path ?? '')} does not declare ${name} at line ${line}. Has it changed since it was built?`,
    );
  }
  const subject = { stop, frameId, callee, expression: `the call of ${callee.name}` };
  return { target: { session, subject }, callee };
}
