// Says which slots of a stack hold live pointers, by the maps that the compiler has made for each call.

import { decodedFunction } from '../functions/lookup';
import { frameCodeAt, stackPointerOf } from '../functions/frames';
import { STATUS } from '../goroutines/records';
import type { GoroutineRecord } from '../goroutines/records';
import type { Stack } from '../goroutines/stacks';
import type { PausedProgram } from '../paused-program';
import { WORD } from './graph';
import { bitsAt } from './masks';

/** These are the runtime's `FUNCDATA_ArgsPointerMaps`, `FUNCDATA_LocalsPointerMaps` and `FUNCDATA_StackObjects`. */
const [ARGUMENTS, LOCALS, OBJECTS] = [0, 1, 2];
const STACK_MAP_INDEXES = 1;
const OBJECT_RECORD_BYTES = 16;
/** The first frames of a goroutine may be on a thread's own stack. */
const MAX_SYSTEM_FRAMES = 30;

/** A variable whose address is taken is live only if something live points at it. */
interface StackObject {
  at: number;
  size: number;
  pointers: number[];
}

/** All places are indexes of words, from the stack pointer on. */
export interface StackMap {
  live: number[];
  /** Any word from the first of such a pair up to the second may be live. */
  unmapped: [number, number][];
  objects: StackObject[];
}

export async function stackMapOf(
  program: PausedProgram,
  { frames, cut }: Stack,
): Promise<StackMap> {
  const map: StackMap = { live: [], unmapped: [], objects: [] };
  const physical = frames.filter(
    ({ offset }, at) => offset !== frames[at + 1]?.offset || frames[at].pc !== frames[at + 1].pc,
  );
  for (const { pc = 0, offset = 0, isReturn, name } of physical) {
    const base = offset / WORD;
    // A signal may come between any two instructions, and saves all registers.
    const isAtCall = isReturn && !/^runtime\.(asyncPreempt|debugCallV2)$/.test(name);
    const own = await frameMapAt(program, pc, isAtCall === true);
    for (const slot of own.live) map.live.push(base + slot);
    for (const [from, to] of own.unmapped) map.unmapped.push([base + from, base + to]);
    for (const object of own.objects) map.objects.push({ ...object, at: base + object.at });
  }
  if (cut || frames.length === 0)
    map.unmapped.push([(frames.at(-1)?.offset ?? 0) / WORD, Infinity]);
  return map;
}

function frameMapAt(program: PausedProgram, pc: number, isAtCall: boolean): Promise<StackMap> {
  return program.fact(`stack map ${pc} ${isAtCall}`, async (): Promise<StackMap> => {
    const { constants } = program;
    const found = await decodedFunction(program, pc, (table, { record, entry, funcData }) => ({
      frameSize: table.frameSizeAt(record, pc - entry) / WORD,
      argumentBytes: table.argumentBytesOf(record),
      hasLinkRegister: table.hasLinkRegister,
      index: Math.max(0, table.indexAt(record, STACK_MAP_INDEXES, Math.max(0, pc - entry - 1))),
      data: [ARGUMENTS, LOCALS, OBJECTS].map((each) => table.dataAddress(record, each, funcData)),
    }));
    if (!found) return { live: [], unmapped: [], objects: [] };
    const {
      frameSize,
      argumentBytes,
      index,
      data: [argumentMaps, localMaps, objectList],
    } = found;
    // A frame pointer lies above the variables. Above that are the return address and the arguments.
    const [top, args] = [Math.max(0, frameSize - 1), frameSize + 1];
    const whole: [number, number] = [0, args + Math.max(0, Math.ceil(argumentBytes / WORD))];
    const pointersIn = async (
      maps: number,
    ): Promise<{ count: number; bits: number[] } | undefined> => {
      const header = await constants.read(maps, 8);
      const [total, count] = [0, 4].map((at) => Number(header.unsigned(at, 4)));
      return index < total || count === 0
        ? { count, bits: await bitsAt(constants, maps + 8 + index * Math.ceil(count / 8), count) }
        : undefined;
    };
    const objects = objectList ? await objectsAt(program, objectList, top, args) : [];
    const locals = isAtCall && localMaps ? await pointersIn(localMaps) : undefined;
    const given = isAtCall && argumentMaps ? await pointersIn(argumentMaps) : undefined;
    const isMapped = isAtCall && (locals || top <= 1) && (given || argumentBytes <= 0);
    if (!isMapped) return { live: [], unmapped: [whole], objects };
    const live = [
      ...(locals?.bits.map((at) => top - locals.count + at) ?? []),
      ...(given?.bits.map((at) => args + at) ?? []),
    ];
    return { live, unmapped: [], objects };
  });
}

async function objectsAt(
  program: PausedProgram,
  list: number,
  top: number,
  args: number,
): Promise<StackObject[]> {
  const { constants } = program;
  const count = Number((await constants.read(list, WORD)).word(0));
  const [records, masks] = [
    await constants.read(list + WORD, count * OBJECT_RECORD_BYTES),
    await program.moduleField('rodata'),
  ];
  const objects: StackObject[] = [];
  for (let at = 0; at < records.bytes.length; at += OBJECT_RECORD_BYTES) {
    const [offset, size, pointerBytes, mask] = [0, 4, 8, 12].map((field) =>
      Number(records.signed(at + field, 4)),
    );
    const pointers = await bitsAt(constants, masks + mask, pointerBytes / WORD);
    objects.push({ at: (offset < 0 ? top : args) + offset / WORD, size: size / WORD, pointers });
  }
  return objects;
}

/** Gives the record of a goroutine that is on a thread, as it would be if it were parked where it is. */
export async function asParked(
  program: PausedProgram,
  record: GoroutineRecord,
): Promise<GoroutineRecord> {
  const frames = (await program.delve.stack(record.id, MAX_SYSTEM_FRAMES)) ?? [];
  for (const [at, { id, instructionPointerReference }] of frames.entries()) {
    const pc = Number(instructionPointerReference);
    const [code, row] = await Promise.all([
      frameCodeAt(program, pc, false),
      program.delve.inFrame(id).probe('runtime.frameoff'),
    ]);
    const end = record.stackEnd + parseInt(row?.value ?? '');
    if (!code || code.frameSize < 0 || !(end > record.stackStart && end <= record.stackEnd))
      continue;
    const caller = frames
      .slice(at)
      .find((each) => each.instructionPointerReference !== instructionPointerReference);
    const sp = stackPointerOf(code, end, WORD);
    return {
      ...record,
      status: STATUS.waiting,
      isInterrupted: true,
      pc,
      sp,
      link: Number(caller?.instructionPointerReference ?? 0),
    };
  }
  return { ...record, status: STATUS.waiting, pc: 0, sp: record.sp || record.stackStart };
}
