import { badAddress } from '../../../program/memory/memory';
import { unreadable } from '../../../snapshot/values/values';
import type { Gap } from '../../../snapshot/values/values';
import type { ValueReader } from './reader';

/** This many bytes of a string or byte slice count as one value against `maxNodes`. */
export const BYTES_PER_VALUE = 64;
const CHUNK = 1 << 20;
/** The text of one value has to fit in a JavaScript string. */
const MAX_BYTES = 256 << 20;

/** Reads bytes until `length`, unreadable memory or the end of the budget. `gap` says why any are missing. */
export function readBytes(
  { memory, schedule, budget }: ValueReader,
  address: number,
  length: number,
  deliver: (bytes: Buffer, gap?: Gap) => void,
): void {
  let done = 0;
  const finish = (gap?: Gap): void => deliver(memory.copy(address, done), gap);
  const readChunk = (): void => {
    if (done >= length) return finish();
    if (done >= MAX_BYTES) return finish({ reason: 'budget', detail: 'the limit is 256 MiB' });
    const size = Math.min(length - done, CHUNK, (budget.remaining || 1) * BYTES_PER_VALUE);
    schedule.add({
      needs: [{ address: address + done, size }],
      run() {
        const readable = memory.available(address + done, size);
        done += readable;
        budget.spent += Math.floor(readable / BYTES_PER_VALUE);
        if (readable < size) finish(unreadable(badAddress(address + done)));
        else readChunk();
      },
      abandon: finish,
      free: length <= BYTES_PER_VALUE,
    });
  };
  readChunk();
}
