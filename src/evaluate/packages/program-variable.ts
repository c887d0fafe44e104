import { stored } from '../compile/operand';
import type { Operand } from '../compile/operand';
import type { MemoryRequest } from '../memory-reads';
import { follow } from '../runtime/data';
import { currentRun } from '../runtime/run';
import type { SourceProgram } from './source-program';

/** Gives a variable with the type that the debugger has for it, or nothing if there is no such variable. */
export function variableOfProgram(
  program: SourceProgram,
  request: MemoryRequest,
): Operand | undefined {
  const snapshot = currentRun().memory.snapshotOf(request);
  return (
    snapshot &&
    stored(program.types.sourceType(snapshot.root.type), () =>
      follow(currentRun().memory.refTo(request)),
    )
  );
}
