import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Block } from '../../src/program/memory/block';
import { Memory } from '../../src/program/memory/memory';

const PAGE = 4096;
const byteAt = (address) => (address * 31 + (address >> 12)) & 0xff;

it('gives exactly the bytes up to the first hole, however the debugger meets holes', async () => {
  const range = fc.record({
    address: fc.integer({ min: PAGE, max: 90 * PAGE }),
    size: fc.nat(20 * PAGE),
  });
  const holes = fc.array(fc.nat(110), { maxLength: 8 });
  const property = fc.asyncProperty(
    fc.array(range),
    holes,
    fc.boolean(),
    async (ranges, unmapped, givesPart) => {
      const readable = (address, size) =>
        Math.max(
          0,
          Math.min(
            size,
            ...unmapped
              .filter((page) => (page + 1) * PAGE > address)
              .map((page) => page * PAGE - address),
          ),
        );
      const read = async (address, size) => {
        const length = givesPart || readable(address, size) === size ? readable(address, size) : 0;
        return Buffer.alloc(length).map((_, offset) => byteAt(address + offset));
      };
      const memory = new Memory(
        { wordSize: 8, littleEndian: true },
        { maxRead: 32 * PAGE, cheapRead: 4 * PAGE, read },
      );
      await memory.load(ranges);
      for (const { address, size } of ranges) {
        assert.equal(memory.available(address, size), readable(address, size));
        assert.ok(
          memory
            .copy(address, readable(address, size))
            .every((byte, offset) => byte === byteAt(address + offset)),
        );
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

it('reads integers to the bit in either byte order', () => {
  const property = fc.property(
    fc.bigInt(0n, 2n ** 64n - 1n),
    fc.nat(63),
    fc.boolean(),
    (bits, shift, littleEndian) => {
      const signed = BigInt.asIntN(64, bits) >> BigInt(shift);
      const block = Block.ofWords([BigInt.asUintN(64, signed)], { wordSize: 8, littleEndian });
      assert.equal(BigInt(block.signed(0, 8)), signed);
      assert.equal(BigInt(block.unsigned(0, 8)), BigInt.asUintN(64, signed));
      assert.equal(typeof block.signed(0, 8) === 'number', Number.isSafeInteger(Number(signed)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
