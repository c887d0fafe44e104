// Channels. No other goroutine runs during an evaluation, so an operation that would wait declines.

import type { ChanValue, Integer } from '../../snapshot/values/values';
import { decline, OverLimit } from '../declined';
import type { Type } from '../types/types';
import { canAllocate } from './capacities';
import { Channel, zeroOf } from './data';
import type { Datum } from './data';
import { plainPanic } from './panics';
import { allocate, currentRun } from './run';

export const WAITS_FOR_GOROUTINE = 'it waits on a channel for another goroutine';

/** The program might not find the memory for a larger buffer. */
const MAX_CAPACITY = 2 ** 28;

interface ChannelState {
  capacity: number;
  /** The values before `head` have been received. */
  queue: Datum[];
  head: number;
  isClosed: boolean;
}

/** A channel that evaluated code has made. */
export class MadeChannel extends Channel {
  readonly state: ChannelState;

  constructor(type: Type, capacity: number) {
    allocate(32);
    const state = { capacity, queue: [], head: 0, isClosed: false };
    super(described(type, state));
    this.state = state;
  }
}

export function newChannel(type: Type, capacity: Integer = 0): MadeChannel {
  if (!canAllocate(Number(capacity), type.elem)) plainPanic('makechan: size out of range');
  if (capacity > MAX_CAPACITY) throw new OverLimit('it takes too much memory');
  return new MadeChannel(type, Number(capacity));
}

function described(type: Type, state: ChannelState): ChanValue {
  return {
    kind: 'chan',
    capacity: state.capacity,
    get type() {
      return currentRun().program.types.runtimeType(type);
    },
    get address() {
      return decline('it uses the address of something that it has made');
    },
    get length() {
      return countIn(state);
    },
    get closed() {
      return state.isClosed;
    },
  };
}

function stateOf(channel: Datum): ChannelState {
  return channel instanceof MadeChannel
    ? channel.state
    : decline('it uses a channel of the program');
}

function countIn({ queue, head }: ChannelState): number {
  return queue.length - head;
}

/** A send to a closed channel can go ahead too, and panics. */
export function canSend(channel: Datum): boolean {
  const state = channel === null ? undefined : stateOf(channel);
  return !!state && (state.isClosed || countIn(state) < state.capacity);
}

export function canReceive(channel: Datum): boolean {
  const state = channel === null ? undefined : stateOf(channel);
  return !!state && (state.isClosed || countIn(state) > 0);
}

/** The channel keeps the value, so the caller copies it. */
export function sendTo(channel: Datum, value: Datum): void {
  if (!canSend(channel)) decline(WAITS_FOR_GOROUTINE);
  const { isClosed, queue } = stateOf(channel);
  if (isClosed) plainPanic('send on closed channel');
  allocate(2);
  queue.push(value);
}

export function receiveFrom(channel: Datum, elem: Type): [value: Datum, wasSent: boolean] {
  if (!canReceive(channel)) decline(WAITS_FOR_GOROUTINE);
  const state = stateOf(channel);
  if (countIn(state) === 0) return [zeroOf(elem), false];
  const value = state.queue[state.head++];
  if (countIn(state) === 0) state.queue.length = state.head = 0;
  return [value, true];
}

export function closeChannel(channel: Datum): void {
  const state = stateOf(channel ?? plainPanic('close of nil channel'));
  if (state.isClosed) plainPanic('close of closed channel');
  state.isClosed = true;
}
