// Channels. No other goroutine runs during an evaluation, so an operation that would wait declines.

import { getOrMake } from '../../base/collections';
import type { Integer, ProgramChan } from '../../snapshot/values/values';
import { decline, OverLimit } from '../declined';
import type { Type } from '../types/types';
import { canAllocate } from './capacities';
import { Channel, zeroOf } from './data';
import type { Datum } from './data';
import { plainPanic } from './panics';
import { importedState } from './program-channels';
import { allocate, currentRun } from './run';

export const WAITS_FOR_GOROUTINE = 'it waits on a channel for another goroutine';

/** The program might not find the memory for a larger buffer. */
const MAX_CAPACITY = 2 ** 28;

export interface ChannelState {
  capacity: number;
  /** The values before `head` have been received. */
  queue: Datum[];
  head: number;
  isClosed: boolean;
  /** A goroutine of the program waits to receive. */
  hasReceiver?: boolean;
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

function described(type: Type, state: ChannelState): ProgramChan {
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

export function stateOf(channel: Datum): ChannelState {
  if (channel instanceof MadeChannel) return channel.state;
  const { source } = channel as Channel;
  return getOrMake(currentRun().imported.channels, source.address, () => importedState(source));
}

/** Gives a state for a send, a receive or a close to change. */
function changing(channel: Datum): ChannelState {
  if (!(channel instanceof MadeChannel))
    currentRun().imported.changedChannels.add((channel as Channel).source.address);
  return stateOf(channel);
}

/** Gives what `len` or `cap` does. */
export function sizeOfChannel(channel: Channel | null, name: 'length' | 'capacity'): number {
  if (!channel) return 0;
  return name === 'length' && isChanged(channel) ? countIn(stateOf(channel)) : channel.source[name];
}

export function isChanged(channel: Channel): boolean {
  return (
    channel instanceof MadeChannel ||
    currentRun().imported.changedChannels.has(channel.source.address)
  );
}

function countIn({ queue, head }: ChannelState): number {
  return queue.length - head;
}

/** A send to a closed channel can go ahead too, and panics. */
export function canSend(channel: Datum): boolean {
  const state = channel === null ? undefined : stateOf(channel);
  if (state?.hasReceiver && !state.isClosed) decline('it sends to another goroutine');
  return !!state && (state.isClosed || countIn(state) < state.capacity);
}

export function canReceive(channel: Datum): boolean {
  const state = channel === null ? undefined : stateOf(channel);
  return !!state && (state.isClosed || countIn(state) > 0);
}

/** The channel keeps the value, so the caller copies it. */
export function sendTo(channel: Datum, value: Datum): void {
  if (!canSend(channel)) decline(WAITS_FOR_GOROUTINE);
  const { isClosed, queue } = changing(channel);
  if (isClosed) plainPanic('send on closed channel');
  allocate(2);
  queue.push(value);
}

export function receiveFrom(channel: Datum, elem: Type): [value: Datum, wasSent: boolean] {
  if (!canReceive(channel)) decline(WAITS_FOR_GOROUTINE);
  const state = stateOf(channel);
  if (countIn(state) === 0) return [zeroOf(elem), false];
  const value = state.queue[changing(channel).head++];
  if (countIn(state) === 0) state.queue.length = state.head = 0;
  return [value, true];
}

export function closeChannel(channel: Datum): void {
  const state = changing(channel ?? plainPanic('close of nil channel'));
  if (state.isClosed) plainPanic('close of closed channel');
  state.isClosed = true;
}
