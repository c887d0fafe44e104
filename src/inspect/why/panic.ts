// Explains the panic that a frame has come to.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { MachineCode } from '../../analyse/why/machine-code';
import { isCertain, mismatchOf, ownSteps, withinStatement } from '../../analyse/why/panic-cause';
import type { RealPanic } from '../../analyse/why/panic-cause';
import type { ResumedFrame } from '../../analyse/why/resumed-scope';
import { statementAt } from '../../analyse/why/statement-lines';
import type { StoppedCode } from '../../analyse/why/statement-lines';
import { isUnchangedAt } from '../../analyse/why/stop-point';
import type { Trace } from '../../analyse/why/tracing';
import type { Captured } from '../../capture/capture';
import { decline, Declined, orDeclined } from '../../evaluate/declined';
import { decodedFunction } from '../../program/functions/lookup';
import type { PausedProgram } from '../../program/paused-program';
import { isRuntime, MAX_FRAMES } from '../../session/user-frames';
import { hasFaulted, isMisplaced, MISPLACED } from '../misplaced-frame';
import type { TraceRead } from './read';
import { isPanic, restOf, stoppedFrame } from './stopped-frame';

type Frame = DebugProtocol.StackFrame;

export async function causeOfPanic(
  read: TraceRead,
  frame: Frame,
  stack: Frame[],
): Promise<Captured> {
  const inner = stack.slice(0, stack.indexOf(frame));
  const text = await read.evaluation.ask((program) => panicText(program, inner));
  const from = { file: frame.source?.path ?? '', line: frame.line };
  const subject = { kind: 'panic', of: frame.name, from } as const;
  const trace = await orDeclined(runAgain(read, frame, stack, text));
  if (!(trace instanceof Declined)) return read.answer(subject, trace);
  const ending = { kind: 'panics', message: text ?? '' } as const;
  const caveats = [`Spew cannot tell the cause of the panic, as ${trace.message}.`];
  return read.answer(subject, { ending, errors: [], way: new Set(), dropped: 0, caveats });
}

async function runAgain(
  read: TraceRead,
  frame: Frame,
  stack: Frame[],
  text: string | undefined,
): Promise<Trace> {
  const stopped = await stoppedFrame(read, frame, stack);
  const inner = stack.slice(0, stack.indexOf(frame));
  if (await read.evaluation.ask((program) => isMisplaced(program, frame, inner.at(-1))))
    decline(MISPLACED);
  const real: RealPanic = {
    text,
    isFromCall: inner.slice(inner.findLastIndex(isPanic)).some((each) => !isRuntime(each, stack)),
    isStateKept: await read.evaluation.ask(
      async (program) =>
        (await isUnchanged(program, stopped, frame, inner)) &&
        !(await mayHaveRunDeferred(program, stopped, stack)),
    ),
  };
  const statement = statementAt(stopped) ?? decline('no statement is on its line');
  const resumed: ResumedFrame = { ...stopped, statement, when: 'before' };
  const trace = await read.trace({ ...restOf(resumed), beforeOwnStep: withinStatement(resumed) });
  const mismatch = !read.isForOneValue && mismatchOf(trace, real);
  if (mismatch) decline(mismatch);
  const { ending, root } = trace;
  if (ending.kind === 'panics' && (stopped.site.isOptimised || !isCertain(resumed, real)))
    ending.cause = ending.cause?.replace(/^(probably )?/, 'probably ');
  return { ...trace, root: { ...root, steps: ownSteps(root) } };
}

async function isUnchanged(
  program: PausedProgram,
  stopped: StoppedCode,
  frame: Frame,
  inner: Frame[],
): Promise<boolean> {
  const pc = Number(frame.instructionPointerReference);
  const code = await MachineCode.at(program, pc);
  // A fault leaves the frame at its instruction, and a call of the runtime at the next one.
  const failed = hasFaulted(inner.at(-1)) ? pc : code?.before(pc);
  return !!code && failed !== undefined && isUnchangedAt(stopped, failed, code);
}

/** A panic runs the deferred calls of all frames before it stops the program, and a test's cleanups too. */
async function mayHaveRunDeferred(
  program: PausedProgram,
  { file }: Pick<ResumedFrame, 'file'>,
  stack: Frame[],
): Promise<boolean> {
  const { files } = file.program.package(file.packagePath).source;
  const hasCleanups = files.some(({ text }) => text.includes('.Cleanup('));
  const pcs = stack
    .filter((each) => !isRuntime(each, stack) && (hasCleanups || !/^testing\./.test(each.name)))
    .map((each) => Number(each.instructionPointerReference));
  for (const pc of new Set(pcs)) {
    const hasDefer = await decodedFunction(program, pc - 1, (table, { record }) =>
      table.hasDefer(record),
    );
    if (hasDefer !== false) return true;
  }
  return stack.length >= MAX_FRAMES;
}

/** Before it ends the program, the runtime turns the value of each panic into its text. */
async function panicText({ delve }: PausedProgram, inner: Frame[]): Promise<string | undefined> {
  const count = inner.filter((each) => isPanic(each) || each.name === 'runtime.Goexit').length;
  const row = await delve.probe(`runtime.curg._panic${'.link'.repeat(count - 1)}.arg.(data)`);
  return row?.type === 'string' ? (await delve.stringIn(row))?.text : undefined;
}
