import type { DebugProtocol } from '@vscode/debugprotocol';
import { unreadable } from '../snapshot/values/values';
import type { Gap } from '../snapshot/values/values';

/** All that capture needs of a debug session. */
export interface Adapter {
  /** Resolves to the response's body. Rejects with the adapter's message. */
  request(command: string, args: object): PromiseLike<unknown>;
}

export async function stackFrames(
  adapter: Adapter,
  args: Partial<DebugProtocol.StackTraceArguments>,
): Promise<DebugProtocol.StackFrame[]> {
  const body = await adapter.request('stackTrace', args);
  return (body as DebugProtocol.StackTraceResponse['body']).stackFrames ?? [];
}

/** A failure whose message is meant for the user. */
export class CaptureError extends Error {}

/** The adapter answered the request with an error. */
export class Refusal extends CaptureError {}

/** The capture has to end here. What was read before is still from one stop. */
export class Interruption extends CaptureError {
  constructor(readonly gap: Gap) {
    super(`The value was not read: ${gap.detail}.`);
  }
}

/** Returns the gap for a value whose read failed. Any other error is Spew's fault, and is rethrown. */
export function gapFor(error: unknown): Gap {
  if (error instanceof Interruption) return error.gap;
  if (error instanceof CaptureError) return unreadable(error.message);
  throw error;
}

/** Turns a refusal, and nothing else, into `undefined`, for a probe that may fail. */
export async function unlessRefused<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
