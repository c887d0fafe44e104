// Hashes a map's key as Go's runtime does on amd64, where it uses the processor's AES rounds. A caller
// has to check the result against entries of the map, as another processor or release hashes otherwise.

const LANE = 16;
/** A longer key is hashed in a loop, which is not copied here. */
export const MAX_HASHED_BYTES = 8 * LANE;

/** Multiplies by two in AES's field. */
function doubled(byte: number): number {
  return ((byte << 1) ^ (byte & 0x80 ? 0x1b : 0)) & 0xff;
}

/** AES's S-box takes each byte's inverse in the field, and mixes its bits. */
const S_BOX = ((): Uint8Array => {
  const powers = [1];
  for (let at = 0; at < 254; at++) powers.push(powers[at] ^ doubled(powers[at]));
  const box = new Uint8Array(256).fill(0x63);
  powers.forEach((power, exponent) => {
    const inverse = powers[(255 - exponent) % 255];
    const spread = [0, 1, 2, 3, 4].reduce((sum, shift) => sum ^ (inverse << shift), 0);
    box[power] ^= (spread ^ (spread >> 8)) & 0xff;
  });
  return box;
})();

/** Does what the instruction `AESENC` does. Without a key, the state is its own. */
function round(state: Uint8Array, key = state): Uint8Array {
  const shifted = state.map((_, at) => S_BOX[state[(at + 4 * (at % 4)) % LANE]]);
  return shifted.map((_, at) => {
    const row = (step: number): number => shifted[at - (at % 4) + ((at + step) % 4)];
    return doubled(row(0) ^ row(1)) ^ row(1) ^ row(2) ^ row(3) ^ key[at];
  });
}

function xor(a: Uint8Array, b: Uint8Array): Uint8Array {
  return a.map((byte, at) => byte ^ (b[at] ?? 0));
}

/**
 * `seed` is the map's own eight bytes, and `schedule` is the process's `runtime.aeskeysched`. A key of
 * four or eight bytes that is no string takes a shorter way.
 */
export function aesHash(
  key: Uint8Array,
  isString: boolean,
  seed: Uint8Array,
  schedule: Uint8Array,
): bigint {
  const scheduled = (lane: number): Uint8Array => schedule.subarray(lane * LANE, (lane + 1) * LANE);
  const start = Buffer.alloc(LANE);
  start.set(seed);
  const low = (state: Uint8Array): bigint => Buffer.from(state).readBigUInt64LE();
  const { length } = key;
  if (!isString && (length === 4 || length === 8)) {
    start.set(key, 8);
    return low([0, 1, 2].map(scheduled).reduce((state, each) => round(state, each), start));
  }
  for (let at = 8; at < LANE; at += 2) start.writeUInt16LE(length, at);
  const seedOf = (lane: number): Uint8Array => round(xor(start, scheduled(lane)));
  if (length === 0) return low(round(seedOf(0)));
  // Half of the lanes take the key's start, and the others its end, so they may overlap.
  const lanes = 2 ** Math.ceil(Math.log2(Math.ceil(length / LANE)));
  const hashes = Array.from({ length: lanes }, (_, lane) => {
    const from = lane < lanes / 2 ? lane * LANE : length - (lanes - lane) * LANE;
    return round(round(round(xor(seedOf(lane), key.subarray(from, from + LANE)))));
  });
  return low(hashes.reduce(xor));
}
