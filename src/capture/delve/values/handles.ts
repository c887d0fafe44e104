// This module reads channels and functions. Each is a pointer to a record of the runtime's.

import { HINT_GAP, MAX_HINTED } from '../../../libraries/toolkit/program';
import type { GoType } from '../../../snapshot/values/types';
import { missing } from '../../../snapshot/values/values';
import type { ChanValue, FuncValue, Value } from '../../../snapshot/values/values';
import { unlessRefused } from '../../session/adapter';
import { functionName } from '../function-names';
import type { PausedProgram } from '../paused-program';
import type { ValueReader } from './reader';
import { answer, PENDING } from './schedule';
import type { Steps } from './schedule';

export function readChan(reader: ValueReader, type: GoType, address: number): Value {
  const { memory, program } = reader;
  const { wordSize } = program.machine;
  return complete<ChanValue>(
    reader,
    address,
    { kind: 'chan', type, address, length: 0, capacity: 0, closed: false },
    function* (chan) {
      const [timer] = (yield* answer(program.offsets('runtime.hchan', ['timer']))) ?? [];
      const [next] = (yield* answer(program.offsets('runtime.hchan', ['recvx']))) ?? [];
      yield [{ address, size: 10 * wordSize }];
      // The count, the capacity and the buffer come first, then the element's size in 4 bytes.
      chan.closed = memory.number(address + 3 * wordSize + 4, 4) !== 0;
      // `len` and `cap` of a timer's channel are 0, though it has a buffer.
      if (timer && memory.number(address + timer) !== 0) return;
      chan.length = memory.number(address);
      chan.capacity = memory.number(address + wordSize);
      if (next && chan.length > 0)
        readQueue(
          reader,
          chan,
          memory.number(address + 2 * wordSize),
          memory.number(address + next),
        );
    },
  );
}

/** The buffer is a ring, and `first` is the index of the next value to be received. */
function readQueue(reader: ValueReader, chan: ChanValue, buffer: number, first: number): void {
  const { type, length, capacity } = chan;
  const { elem } = type;
  if (!elem) return;
  const items: Value[] = [];
  for (let index = 0; index < Math.min(length, MAX_HINTED); index++) {
    items.push(missing(elem, PENDING));
    reader.at(
      buffer + ((first + index) % capacity) * elem.size,
      elem,
      (value) => (items[index] = value),
    );
  }
  chan.queued = {
    kind: 'list',
    type,
    length,
    capacity,
    items,
    gap: items.length < length ? HINT_GAP : undefined,
  };
}

export function readFunc(reader: ValueReader, type: GoType, closure: number): Value {
  const { memory, program } = reader;
  return complete<FuncValue>(reader, closure, { kind: 'func', type }, function* (func) {
    yield [{ address: closure, size: program.machine.wordSize }];
    func.address = memory.number(closure);
    func.name = yield* answer(functionName(program, func.address));
    if (!(yield* answer(isReadOnly(program, closure)))) func.captures = closure;
    reader.candidates.func(func);
  });
}

/** The record of a function that captures nothing lies between the binary's code and its data. */
async function isReadOnly(program: PausedProgram, address: number): Promise<boolean> {
  const bounds = await unlessRefused(
    Promise.all(['text', 'noptrdata'].map((name) => program.moduleField(name))),
  );
  return bounds !== undefined && bounds[0] <= address && address < bounds[1];
}

function complete<T extends Value>(
  reader: ValueReader,
  address: number,
  value: T,
  fill: (value: T) => Steps,
): Value {
  return reader.once('handle', value.type, address, () => {
    reader.schedule.steps(
      fill(value),
      (gap) => Object.assign(value, missing(value.type, gap)),
      true,
    );
    return value;
  });
}
