// Tells the user's frames from those of the runtime and of libraries, in a stack that Delve has listed.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { splitSymbol } from '../go/symbols';
import { CaptureError, stackFrames } from './adapter';
import type { Adapter } from './adapter';

type Frame = DebugProtocol.StackFrame;

export const MAX_FRAMES = 1000;
/** A file of another module has its version in its path, or is vendored. */
export const FOREIGN_FILE = /@v\d|[\\/]vendor[\\/]|(^|[\\/])_testmain\.go$/;

/** Gives the innermost frame of the user's module, or else outside the standard library, or else outside the runtime. */
export function usersFrame(stack: Frame[]): Frame | undefined {
  const outside = stack.filter((each) => !isStandardLibrary(each, stack));
  const own = outside.find(({ source }) => !FOREIGN_FILE.test(source?.path ?? ''));
  const isWaiting = ({ name }: Frame): boolean => /^(sync|poll|syscall)\./.test(name);
  return (
    own ??
    outside[0] ??
    stack.find((each) => !isRuntime(each, stack) && !isWaiting(each)) ??
    stack[0]
  );
}

export async function stackOf(adapter: Adapter, goroutine: number | undefined): Promise<Frame[]> {
  return stackFrames(adapter, { threadId: goroutine, levels: MAX_FRAMES }).catch((error: Error) => {
    if (!/unknown goroutine/.test(error.message)) throw error;
    throw new CaptureError(`There is no goroutine ${goroutine}.`);
  });
}

/** Gives a frame's line as `main.go:16`. */
export function lineText({ source, line }: Frame): string {
  return `${path.win32.basename(source?.path ?? '')}:${line}`;
}

export function placeText(frame: Frame): string {
  return `${frame.name} at ${lineText(frame)}`;
}

/** Tells whether two frames have the same line and function, whether or not their names have a whole import path. */
export function isSameFrame(a: Pick<Frame, 'name' | 'line'>, b: typeof a): boolean {
  const bare = ({ name }: typeof a): string => splitSymbol(name.replace(/\[.*\]/, '')).name;
  return a.line === b.line && bare(a) === bare(b);
}

/** Gives the frame that is so many callers up from the one at a depth, or without a depth from the user's frame. */
export async function callerFrame(
  adapter: Adapter,
  goroutine: number | undefined,
  callers: number,
  depth?: number,
): Promise<Frame> {
  const stack = await stackOf(adapter, goroutine);
  const frame = stack[(depth ?? stack.indexOf(usersFrame(stack) as Frame)) + callers];
  if (frame) return frame;
  throw new CaptureError(
    callers < 0
      ? `The stack has no frame ${-callers} calls down.`
      : `The stack has no frame ${callers} callers up.`,
  );
}

/**
 * A frame's name has only the last element of its package's path, and a user's package may be called
 * `runtime` too. Delve marks the real one's frames, except in the runtime's own goroutines.
 */
export function isRuntime(frame: Frame, stack: Frame[]): boolean {
  const isMarked = ({ presentationHint }: Frame): boolean => presentationHint === 'subtle';
  return frame.name.startsWith('runtime.') && (isMarked(frame) || !stack.some(isMarked));
}

export function isStandardLibrary(frame: Frame, stack: Frame[]): boolean {
  const { name, source } = frame;
  if (name.startsWith('main.')) return false;
  const runtime = stack.findLast((each) => isRuntime(each, stack))?.source?.path;
  const root = runtime?.replace(/runtime[\\/][^\\/]+$/, '');
  const file = source?.path ?? '';
  // With -trimpath the root is empty, and only a module's path starts with a domain.
  return (
    isRuntime(frame, stack) ||
    name === '???' ||
    (root ? file.startsWith(root) || file.startsWith('<') : !/^[^/]*\./.test(file))
  );
}
