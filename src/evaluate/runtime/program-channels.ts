// A channel of the program is used through a private copy of its buffer.

import { predeclared } from '../../go/type-syntax';
import type { ProgramChan, Value } from '../../snapshot/values/values';
import { decline } from '../declined';
import { declineGap } from '../read';
import type { ChannelState } from './channels';
import type { Datum } from './data';
import { Importer } from './importer';
import { currentRun } from './run';

const HEADER = { ...predeclared('hchan'), path: 'runtime' };
/** This many values cover the fields of the runtime's `hchan`. */
const HEADER_SIZE = 64;

export function importedState(channel: ProgramChan): ChannelState {
  const { memory } = currentRun();
  const { address, capacity, closed: isClosed, length } = channel;
  const header = memory.snapshotOf({ kind: 'address', address, type: HEADER }, HEADER_SIZE)?.root;
  const isSet = (value: Value | undefined): boolean => value?.kind !== 'nil';
  const timer = fieldOf(header, 'timer');
  if (timer && isSet(timer)) decline('it uses the clock');
  // A receive would take a waiting sender's value, and let that goroutine run.
  if (isSet(fieldOf(fieldOf(header, 'sendq'), 'first')))
    decline('it uses a channel on which another goroutine waits to send');
  const hasReceiver = isSet(fieldOf(fieldOf(header, 'recvq'), 'first'));
  return { capacity, isClosed, hasReceiver, head: 0, queue: length > 0 ? bufferOf(channel) : [] };
}

function fieldOf(struct: Value | undefined, name: string): Value | undefined {
  if (struct?.kind !== 'struct') return decline('the debugger cannot read a channel');
  return struct.fields[struct.type.fields.findIndex((field) => field.name === name)];
}

function bufferOf({ type, address }: ProgramChan): Datum[] {
  const { memory } = currentRun();
  // A buffer that is read by itself lacks the channel's name, which a pattern of `redact` may need.
  if (!memory.limits.readsParts) decline("it reads a channel's buffer, which may be redacted");
  const parts = [{ type, words: [address] }];
  const root = memory.snapshotOf(
    { kind: 'parts', parts, withContents: true },
    memory.limits.max,
  )?.root;
  const queued = root?.kind === 'chan' ? root.queued : undefined;
  if (!queued) return decline("the debugger cannot read a channel's buffer");
  if (queued.gap) declineGap(queued.gap);
  const importer = new Importer();
  return queued.items.map((item) => importer.datum(item));
}
