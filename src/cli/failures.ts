// Finds out why a program cannot go on, and which of the user's frames is to blame.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { TestFrames } from '../inspect/failed-tests/test-frames';
import type { StopBody } from '../session/points/arrivals';
import { StopQuestions } from '../session/points/questions';
import type { Position } from '../session/points/questions';
import { isRuntime, lineText, stackOf, usersFrame } from '../session/user-frames';
import type { Connection } from './connection';
import { frameAtStop, goroutineInUserCode } from './frames';

type Frame = DebugProtocol.StackFrame;

export interface Failure {
  /** A `debugger error` is Delve's own, and leaves nothing to read. */
  kind: 'panic' | 'fatal error' | 'test' | 'debugger error';
  /** This is Delve's text for the value of the panic, or for the error. */
  text?: string;
  /** This has the kind, the text and the line, as in `panic: "too soon", at main.go:16`. */
  summary: string;
  /** A deferred call has panicked too, in a frame that is this many calls further in. */
  laterPanic?: { summary: string; calls: number };
  /** This is set if the kind is `test`. */
  test?: TestFrames;
}

export interface FailedPosition extends Position {
  failure: Failure;
}

/** One of the panics that a goroutine has under way. */
interface Panic {
  frame: Frame;
  text?: string;
  isRecovered: boolean;
  /** The runtime has raised it, as for a nil pointer, and not a call of `panic`. */
  isFault: boolean;
}

/** Explains a stop whose reason is an exception. */
export async function failureAt(connection: Connection, stop: StopBody): Promise<FailedPosition> {
  const { threadId, description, text } = stop;
  const stack = threadId ? await stackOf(connection, threadId).catch(() => []) : [];
  const panic = threadId && description === 'panic' && (await panicIn(connection, threadId, stack));
  if (panic) return panic;
  const own = usersFrame(stack);
  // A deadlock stops no goroutine in particular, so the first with a frame of the user's is taken.
  const position = (own && threadId
    ? { goroutine: threadId, frame: own }
    : await goroutineInUserCode(connection, false)) ?? {
    goroutine: 1,
    frame: await frameAtStop(connection, 1, true),
  };
  const isProgramsOwn = description === 'panic' || description === 'fatal error';
  const summary = summaryOf(description, { text, frame: position.frame });
  return {
    ...position,
    failure: { kind: isProgramsOwn ? description : 'debugger error', text, summary },
  };
}

/** Finds the panic that has ended a program. Any of its threads may have written the core dump. */
export async function panicInCore(connection: Connection): Promise<FailedPosition | undefined> {
  for (const { goroutine } of await new StopQuestions(connection).running()) {
    const stack = await stackOf(connection, goroutine).catch(() => []);
    if (stack.some(({ name }) => name === 'runtime.fatalpanic'))
      return panicIn(connection, goroutine, stack);
  }
  return undefined;
}

/**
 * Deferred calls run on top of the frame that has panicked, and may panic again, as package testing
 * does. The first panic is the cause, unless the call that recovered it had a fault of its own.
 */
async function panicIn(
  connection: Connection,
  goroutine: number,
  stack: Frame[],
): Promise<FailedPosition | undefined> {
  const panics = await panicsOf(new StopQuestions(connection), stack);
  const isHandled = (panic: Panic, at: number): boolean =>
    panic.isRecovered && panics[at + 1]?.isFault;
  const cause = panics[panics.findLastIndex(isHandled) + 1];
  if (!cause) return undefined;
  const { frame, text } = cause;
  const later = panics.slice(panics.indexOf(cause)).findLast((each) => each.frame !== frame);
  const laterPanic = later && {
    summary: summaryOf('panic', later),
    calls: stack.indexOf(frame) - stack.indexOf(later.frame),
  };
  const summary = summaryOf('panic', cause);
  return { goroutine, frame, failure: { kind: 'panic', text, summary, laterPanic } };
}

/** Lists the panics on a stack, the first one first. */
async function panicsOf(questions: StopQuestions, stack: Frame[]): Promise<Panic[]> {
  const panics: Panic[] = [];
  const read = (expression: string): Promise<string | undefined> =>
    questions.text(expression, stack[0].id, 'repl').catch(() => undefined);
  // The runtime links a record for each of these frames, the innermost first.
  let record = 'runtime.curg._panic';
  for (const [depth, { name }] of stack.entries()) {
    if (name !== 'runtime.gopanic' && name !== 'runtime.Goexit') continue;
    const callers = stack.slice(depth + 1);
    const frame = usersFrame(callers);
    if (frame && name === 'runtime.gopanic')
      panics.unshift({
        frame,
        text: shortValue(await read(`${record}.arg.(data)`)),
        isRecovered: (await read(`${record}.recovered`)) === 'true',
        isFault: isRuntime(callers[0], stack),
      });
    record += '.link';
  }
  return panics;
}

/** By now the runtime has turned an error into its text. Other values have fields, which may be secret. */
function shortValue(text: string | undefined): string | undefined {
  return text && /^("|-?\d|true$|false$)/.test(text) ? text : undefined;
}

function summaryOf(
  kind: string | undefined,
  { text, frame }: Pick<Panic, 'text' | 'frame'>,
): string {
  const line = frame.source?.path ? `, at ${lineText(frame)}` : '';
  return [kind, text].filter(Boolean).join(': ') + line;
}
