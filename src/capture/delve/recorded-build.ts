import type { RecordedBuild } from '../../snapshot/evaluation';
import type { PausedProgram } from './paused-program';

/** The go command puts this many bytes of a marker on each side of the build's description. */
const MARKER_BYTES = 16;
const MAX_TABLE_BYTES = 64 << 20;

/** Reads what the program holds about its build. */
export async function recordedBuild(program: PausedProgram): Promise<RecordedBuild> {
  const [version, info, files] = await Promise.all(
    ['buildVersion', 'modinfo', 'firstmoduledata.filetab'].map((name) =>
      bytesIn(program, `"runtime".${name}`),
    ),
  );
  return {
    goVersion: version.toString(),
    buildInfo: info.subarray(MARKER_BYTES, -MARKER_BYTES).toString(),
    sourceFiles: files.toString().split('\0'),
    wordSize: program.machine.wordSize,
  };
}

/** Gives the bytes of a variable that is a string or a byte slice, or none if there is no such variable. */
async function bytesIn(
  { delve, memory, machine }: PausedProgram,
  variable: string,
): Promise<Buffer> {
  const address = await delve.word(`&${variable}`);
  if (typeof address !== 'number') return Buffer.alloc(0);
  const header = await memory.read(address, 2 * machine.wordSize);
  return (
    await memory.read(Number(header.word(0)), Math.min(Number(header.word(0, 1)), MAX_TABLE_BYTES))
  ).bytes;
}
