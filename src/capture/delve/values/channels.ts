// A channel is a pointer to the runtime's `hchan`: a ring buffer of values, and two queues of
// goroutines, those waiting to receive and those waiting to send.

import { addIfNew } from '../../../base/collections';
import { giveUp } from '../../../libraries/toolkit/fields';
import type { ReadSteps } from '../../../libraries/toolkit/program';
import { positionAt } from '../../../program/functions/lookup';
import type { PausedProgram } from '../../../program/paused-program';
import {
  assembledList,
  assembledStruct,
  assembledText,
  plainField,
  STRING_TYPE,
  structWithFields,
} from '../../../snapshot/values/assembled';
import type { GoType } from '../../../snapshot/values/types';
import type { ListValue, ProgramChan, Value } from '../../../snapshot/values/values';
import { completeHandle } from './handles';
import { frameText } from './hidden-parts';
import type { ValueReader } from './reader';
import { answer } from './schedule';

/** At most this many frames are searched for the first caller outside the runtime. */
const MAX_RUNTIME_FRAMES = 8;

const timerOffset = (program: PausedProgram): Promise<number[] | undefined> =>
  program.offsets('runtime.hchan', ['timer']);
const queueOffsets = (program: PausedProgram): Promise<number[] | undefined> =>
  program.offsets('runtime.hchan', ['recvx', 'recvq', 'sendq']);

export function learnChannelLayout(program: PausedProgram): Promise<unknown> {
  return Promise.all([timerOffset(program), queueOffsets(program)]);
}

export function readChan(reader: ValueReader, type: GoType, address: number): Value {
  const { memory, program } = reader;
  const { wordSize } = program.machine;
  const empty: ProgramChan = { kind: 'chan', type, address, length: 0, capacity: 0, closed: false };
  return completeHandle(reader, address, empty, function* (chan) {
    const [timer] = (yield* answer(timerOffset(program))) ?? [];
    yield [{ address, size: 12 * wordSize }];
    // The count, the capacity and the buffer come first, then the element's size in 4 bytes.
    chan.closed = memory.number(address + 3 * wordSize + 4, 4) !== 0;
    // `len` and `cap` of a timer's channel are 0, though it has a buffer.
    if (timer && memory.number(address + timer) !== 0) return;
    chan.length = memory.number(address);
    chan.capacity = memory.number(address + wordSize);
    if (reader.hidden.areWanted)
      reader.hidden.readLater(chan, () => readBufferAndWaiters(reader, chan));
  });
}

function* readBufferAndWaiters(
  reader: ValueReader,
  chan: ProgramChan,
): ReadSteps<Value | undefined> {
  const { hidden } = reader;
  const [next, receivers, senders] = (yield* answer(queueOffsets(reader.program))) ?? giveUp();
  const elem = chan.type.elem ?? giveUp();
  if (chan.length > 0)
    chan.queued = readBuffer(reader, chan, elem, hidden.number(chan.address + next));
  const waiting = assembledStruct({
    receivers: yield* readWaiters(reader, hidden.number(chan.address + receivers)),
    senders: yield* readWaiters(reader, hidden.number(chan.address + senders), elem),
  });
  return waiting.fields.length > 0 ? waiting : undefined;
}

/** `first` is the index of the next value to be received. */
function readBuffer(
  { hidden, budget }: ValueReader,
  { address, length, capacity }: ProgramChan,
  elem: GoType,
  first: number,
): ListValue {
  const buffer = hidden.number(address + 2 * hidden.wordSize);
  const count = Math.min(length, budget.remaining);
  const list = assembledList(elem, [], count < length ? budget.gap : undefined, length);
  for (let index = 0; index < count; index++)
    hidden.append(list.items, buffer + ((first + index) % capacity) * elem.size, elem);
  return list;
}

/** Reads a list of `sudog`s. `sent` is the type of the value that each one waits to send. */
function* readWaiters(
  reader: ValueReader,
  first: number,
  sent?: GoType,
): ReadSteps<Value | undefined> {
  if (!first) return undefined;
  const { hidden, budget } = reader;
  const [g, next, elem] =
    (yield* hidden.offsets('runtime.sudog', ['g', 'next', 'elem'])) ?? giveUp();
  const waiters: Value[] = [];
  const seen = new Set<number>();
  let waiter = first;
  for (; waiter && !hidden.gap && addIfNew(seen, waiter); waiter = hidden.number(waiter + next)) {
    yield* hidden.load([waiter], elem + hidden.wordSize);
    const goroutine = yield* describeGoroutine(reader, hidden.number(waiter + g));
    budget.spent++;
    if (!sent) waiters.push(goroutine);
    else {
      const sender = structWithFields(
        [plainField('goroutine', STRING_TYPE), plainField('value', sent)],
        [goroutine],
      );
      hidden.append(sender.fields, hidden.number(waiter + elem), sent);
      waiters.push(sender);
    }
  }
  return assembledList(waiters[0]?.type ?? STRING_TYPE, waiters, waiter ? hidden.gap : undefined);
}

/** Finds where a goroutine waits by its frame pointers, each of which lies below a return address. */
function* describeGoroutine({ hidden, program }: ValueReader, g: number): ReadSteps<Value> {
  const [id, saved] = (yield* hidden.offsets('runtime.g', ['goid', 'sched.bp'])) ?? giveUp();
  yield* hidden.load([g], Math.max(id, saved) + 8);
  const name = `goroutine ${hidden.number(g + id, 8)}`;
  let frame = hidden.number(g + saved);
  for (let count = 0; frame && count < MAX_RUNTIME_FRAMES; count++, frame = hidden.number(frame)) {
    yield* hidden.load([frame], 2 * hidden.wordSize);
    const position = yield* answer(positionAt(program, hidden.number(frame + hidden.wordSize) - 1));
    if (position && !position.name.startsWith('runtime.'))
      return frameText(position, `${name} in `);
  }
  return assembledText(name);
}
