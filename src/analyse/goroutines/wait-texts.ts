// Says in a few words what a goroutine waits for.

import { hexAddress } from '../../snapshot/values/values';
import { mainFrameOf } from './goroutine';
import type { Goroutine, Wait } from './goroutine';
import type { FrameSources } from './sources';
import { calleeAt } from './wait-names';

/** Gives a text such as `chan send on s.done (0 of 0)`. With `isShared`, it has only what a whole group may share. */
export function waitText({ wait, record: { state } }: Goroutine, isShared: boolean): string {
  if (!wait) return state;
  const { kind, name, channels, count } = wait;
  const on = name ? ` on ${name}` : '';
  switch (kind) {
    case 'call':
      return name ? `${state} in ${name}` : state;
    case 'select':
      return state + on;
    case 'send':
    case 'receive': {
      const [channel] = channels ?? [];
      return (
        state + on + (channel && !isShared ? ` (${channel.length} of ${channel.capacity})` : '')
      );
    }
    case 'Cond':
      return `waits for a signal on ${name ?? 'a sync.Cond'}`;
    case 'WaitGroup':
      return `waits for ${nameOf(wait, 'WaitGroup', isShared)}${count === undefined || isShared ? '' : ` (${count} left)`}`;
    case 'Once':
      return `waits for ${nameOf(wait, 'Once', isShared)}`;
    default: {
      const lock = nameOf(wait, wait.isReadWrite ? 'RWMutex' : 'Mutex', isShared);
      return `waits ${wait.isReadWrite ? `to ${kind === 'RLock' ? 'read' : 'write'}-lock` : 'for'} ${lock}`;
    }
  }
}

function nameOf({ name, address }: Wait, type: string, isShared: boolean): string {
  return (
    name ?? (address && !isShared ? `the sync.${type} at ${hexAddress(address)}` : `a sync.${type}`)
  );
}

/** Names the call by which the user's frame has come to wait in a library, as in `db.QueryRow`. */
export function libraryCall({ wait, stack }: Goroutine, sources: FrameSources): string | undefined {
  const frame = mainFrameOf(stack);
  return wait && wait.frame >= 0 && wait.frame < frame
    ? calleeAt(stack, frame, sources)
    : undefined;
}
