// Channels through `reflect`.

import {
  canReceive,
  canSend,
  closeChannel,
  newChannel,
  receiveFrom,
  sendTo,
} from '../../runtime/channels';
import { refTo } from '../../runtime/data';
import type { Datum } from '../../runtime/data';
import type { Type } from '../../types/types';
import type { Natives } from '../native';
import { misuse, typeIn } from './type-handles';
import {
  invalidValue,
  makeValue,
  requireExported,
  unpackValue,
  valueToAssign,
} from './value-handles';

/** `wrongDirection` is that of a channel which does not allow the operation. */
function channelIn(value: Datum, wrongDirection: string): { channel: Datum; elem: Type } {
  const { type, ref } = requireExported(unpackValue(value, /^chan$/));
  return type.shape.direction === wrongDirection
    ? misuse()
    : { channel: ref.get(), elem: type.elem };
}

function receive(value: Datum, waits: boolean): Datum {
  const { channel, elem } = channelIn(value, 'chan<-');
  if (!waits && !canReceive(channel)) return [invalidValue(), false];
  const [received, wasSent] = receiveFrom(channel, elem);
  return [makeValue(elem, refTo(received), 0), wasSent];
}

function send(value: Datum, sent: Datum, waits: boolean): boolean {
  const { channel, elem } = channelIn(value, '<-chan');
  const datum = valueToAssign(sent, elem);
  if (!waits && !canSend(channel)) return false;
  sendTo(channel, datum);
  return true;
}

export const CHANNEL_NATIVES: Natives = {
  'Value.Recv': ([value]) => receive(value, true),
  'Value.TryRecv': ([value]) => receive(value, false),
  'Value.Send': ([value, sent]) => void send(value, sent, true),
  'Value.TrySend': ([value, sent]) => send(value, sent, false),
  'Value.Close': ([value]) => closeChannel(channelIn(value, '<-chan').channel),
  MakeChan([datum, capacity]) {
    const type = typeIn(datum, /^chan$/);
    if ((capacity as number) < 0 || type.shape.direction !== 'chan') misuse();
    return makeValue(type, refTo(newChannel(type, capacity as number)), 0);
  },
};
