// Reads the runtime's list of goroutines, `runtime.allgs`, from memory. Delve's own list ends at 1,024.

import { Pacer } from '../../base/pacer';
import { decodeGoString } from '../../go/strings';
import { CaptureError } from '../../session/adapter';
import type { PausedProgram } from '../paused-program';

/** These values of `g.atomicstatus` are the same in all releases. */
export const STATUS = { running: 2, syscall: 3, waiting: 4, dead: 6, leaked: 10, deadExtra: 11 };
const SCANNING = 0x1000;
const MAX_GOROUTINES = 5_000_000;
const MAX_TEXT_BYTES = 200;

const WORDS = {
  stackStart: 'stack.lo',
  stackEnd: 'stack.hi',
  sp: 'sched.sp',
  pc: 'sched.pc',
  link: 'sched.lr',
  syscallSp: 'syscallsp',
  syscallPc: 'syscallpc',
  createdAt: 'gopc',
  startPc: 'startpc',
  firstWaiter: 'waiting',
  firstDefer: '_defer',
  labels: 'labels',
};

/** The fields of one `runtime.g`. */
export interface GoroutineRecord extends Record<keyof typeof WORDS, number> {
  address: number;
  id: number;
  /** Go records this from 1.21 on. */
  parentId?: number;
  status: number;
  /** This is what a traceback has in brackets, such as `chan send`. */
  state: string;
  /** `pc` is the instruction that runs next, and no return address. */
  isInterrupted?: boolean;
}

/** Lists the goroutines that have not ended, in the runtime's order. */
export async function readGoroutines(program: PausedProgram): Promise<GoroutineRecord[]> {
  const { memory, delve, machine } = program;
  const { wordSize } = machine;
  const names = Object.keys(WORDS) as (keyof typeof WORDS)[];
  const [offsets, parent, list, statuses, reasons] = await Promise.all([
    program.offsets('runtime.g', ['goid', 'atomicstatus', 'waitreason', ...Object.values(WORDS)]),
    program.offsets('runtime.g', ['parentGoid']),
    program.fixedAddress('&"runtime".allgs'),
    textsOf(program, 'gStatusStrings'),
    textsOf(program, 'waitReasonStrings'),
  ]);
  if (!offsets || typeof list !== 'number')
    throw new CaptureError(
      'Cannot list the goroutines: this release of Go does not record them in a way that Spew knows.',
    );
  const [id, status, reason, ...wordOffsets] = offsets;
  await memory.read(list, 2 * wordSize);
  const [start, count] = [memory.number(list), memory.number(list + wordSize)];
  if (count > MAX_GOROUTINES)
    throw new CaptureError(
      `Cannot list more than ${MAX_GOROUTINES.toLocaleString('en')} goroutines.`,
    );
  const pointers = await memory.read(start, count * wordSize);
  const size = Math.max(...offsets, ...(parent ?? [])) + 8;
  const ranges = Array.from({ length: count }, (_, at) => ({
    address: Number(pointers.word(0, at)),
    size,
  }));
  await memory.load(ranges);

  const records: GoroutineRecord[] = [];
  const pacer = new Pacer();
  for (const { address } of ranges) {
    if (pacer.due()) await pacer.rest();
    const code = memory.number(address + status, 4) & ~SCANNING;
    if (code === STATUS.dead || code === STATUS.deadExtra) continue;
    const why =
      (code === STATUS.waiting || code === STATUS.leaked) && memory.number(address + reason, 1);
    const record = {
      address,
      id: memory.number(address + id, 8),
      parentId: parent && memory.number(address + parent[0], 8),
      status: code,
      state: (why && reasons[why]) || statuses[code] || `status ${code}`,
    } as GoroutineRecord;
    names.forEach((name, at) => (record[name] = memory.number(address + wordOffsets[at])));
    if (record.syscallSp)
      Object.assign(record, { sp: record.syscallSp, pc: record.syscallPc, link: 0 });
    records.push(record);
  }
  if (delve.channel.ending)
    throw new CaptureError(`Cannot list the goroutines: ${delve.channel.ending.detail}.`);
  return records;
}

/** Reads one of the runtime's arrays of strings. It is empty if the linker has dropped the array. */
function textsOf(program: PausedProgram, name: string): Promise<string[]> {
  return program.fact(`texts of ${name}`, async () => {
    const { delve, memory, machine } = program;
    const [start, count] = await Promise.all(
      [`&"runtime".${name}`, `len("runtime".${name})`].map((each) => delve.word(each)),
    );
    if (typeof start !== 'number' || typeof count !== 'number') return [];
    const headers = await memory.read(start, 2 * count * machine.wordSize);
    const ranges = Array.from({ length: count }, (_, at) => ({
      address: Number(headers.word(0, 2 * at)),
      size: Math.min(Number(headers.word(0, 2 * at + 1)), MAX_TEXT_BYTES),
    }));
    await memory.load(ranges);
    return ranges.map(({ address, size }) => decodeGoString(memory.copy(address, size)));
  });
}
