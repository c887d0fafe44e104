// Natives for the hash packages. The build tag `purego` selects Go source for the rest of them.

import { follow } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { elementsOf } from '../runtime/slices';
import { withPrefixes } from './native';
import type { Natives } from './native';

const IEEE_POLYNOMIAL = 0xedb88320;

/** `hash/crc32` picks its assembly when the program runs. A table gives the same checksum. */
function updateChecksum([start, table, bytes]: Datum[]): number {
  const step = (sum: number, byte: number): number =>
    (follow(table).get() as number[])[(sum ^ byte) & 0xff] ^ (sum >>> 8);
  return ~(elementsOf(bytes) as number[]).reduce(step, ~(start as number)) >>> 0;
}

export const HASH_NATIVES: Natives = {
  'hash/crc32.update': updateChecksum,
  'hash/crc32.ChecksumIEEE'([bytes]) {
    const makeTable = currentRun().program.functionCalled('hash/crc32.simpleMakeTable');
    return updateChecksum([0, makeTable([IEEE_POLYNOMIAL]), bytes]);
  },
  // This function does nothing. It is only a marker in the binary.
  'crypto/internal/boring/sig.StandardCrypto': () => undefined,
  // These functions set a flag on the goroutine, which evaluated code cannot read.
  ...withPrefixes(['crypto/internal/fips140'], {
    RecordApproved: () => undefined,
    RecordNonApproved: () => undefined,
  }),
};
