// Runs the rest of a stopped function.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { mayHaveDeferred } from '../../analyse/why/continuation';
import { LoopPlaces } from '../../analyse/why/loop-places';
import { MachineCode } from '../../analyse/why/machine-code';
import { MID_STATEMENT, RESULT_REGISTERS } from '../../analyse/why/returned-call';
import { stopPointOf } from '../../analyse/why/stop-point';
import { untakenLines } from '../../analyse/why/untaken';
import type { Captured } from '../../capture/capture';
import { decline } from '../../evaluate/declined';
import { functionName } from '../../evaluate/trace/calls';
import { frameCodeAt, stackPointerOf } from '../../program/functions/frames';
import type { PausedProgram } from '../../program/paused-program';
import type { Integer } from '../../snapshot/values/values';
import type { TraceRead } from './read';
import { restOf, stoppedFrame } from './stopped-frame';

const DEFERRED_NOTES = {
  panics: 'A call that the function has deferred may recover from the panic.',
  returns: 'The forecast leaves out the calls that the function has deferred before the stop.',
};

export async function forecast(
  read: TraceRead,
  frame: DebugProtocol.StackFrame,
  stack: DebugProtocol.StackFrame[],
): Promise<Captured> {
  const inner = stack.slice(0, stack.indexOf(frame));
  if (!inner.every(({ name }) => /^runtime\.[Bb]reakpoint$/.test(name)))
    decline('this frame is in the middle of a call. Select the innermost frame');
  const stopped = await stoppedFrame(read, frame, stack);
  if (stopped.site.isOptimised)
    decline('the function is optimised, so its variables and its lines cannot be relied on');
  const pc = Number(frame.instructionPointerReference);
  const { code, loops } = await read.evaluation.ask((program) => machineFacts(program, pc));
  const point = stopPointOf(stopped, inner.length === 0 ? pc : undefined, code);
  const registers =
    point.returned &&
    ((await read.evaluation.ask((program) => resultRegisters(program, pc))) ??
      decline(MID_STATEMENT));
  const resumed = { ...stopped, ...point, code, loops, registers };
  const trace = await read.trace({ ...restOf(resumed), endsAtDoubt: true });
  const [{ func, path: file, line }, { kind }] = [resumed, trace.ending];
  return read.answer(
    {
      kind: 'forecast',
      of: functionName(func),
      from: { file, line },
      untaken: untakenLines(resumed, trace),
    },
    trace,
    kind !== 'unknown' && mayHaveDeferred(resumed) ? [DEFERRED_NOTES[kind]] : [],
  );
}

/** A 32-bit program has its results on the stack. */
async function resultRegisters(program: PausedProgram, pc: number): Promise<Integer[] | undefined> {
  const layout = await frameCodeAt(program, pc, false);
  if (!layout || program.machine.wordSize !== 8) return undefined;
  const names = RESULT_REGISTERS[layout.hasLinkRegister ? 'arm64' : 'amd64'];
  const words = await Promise.all(names.map((name) => program.delve.word(`_${name}`)));
  return words.every((word) => word !== undefined) ? words : undefined;
}

async function machineFacts(
  program: PausedProgram,
  pc: number,
): Promise<{ code?: MachineCode; loops?: LoopPlaces }> {
  const { delve, memory, machine } = program;
  const [code, layout, end] = await Promise.all([
    MachineCode.at(program, pc),
    frameCodeAt(program, pc, false),
    delve.word('int(runtime.curg.stack.hi) + runtime.frameoff'),
  ]);
  if (!code || !layout || layout.frameSize <= 0 || !end) return { code };
  const base = stackPointerOf(layout, Number(end), machine.wordSize);
  return {
    code,
    loops: new LoopPlaces(await memory.read(base, layout.frameSize), base, machine.wordSize),
  };
}
