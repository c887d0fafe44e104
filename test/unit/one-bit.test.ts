import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { STYLE_NAMES } from '../../src/settings/definitions';
import type { Value } from '../../src/snapshot/values/values';
import * as go from '../support/go-types';
import { make, pointer, snapshotOf, textOf } from '../support/go-values';
import { diffOf, inspectionOf } from '../support/inspections';
import { bigInteger, fixedZone, IP, newError, time } from '../support/library-values';

/** Makes a value, with one of its bits flipped if `flip` is 1. */
type Maker = (flip: number) => Value;

const Buffer = go.struct('bytes.Buffer', { buf: go.sliceOf(go.byte), off: go.int });
const Word = go.named('math/big.Word', go.uint);
const BigFloat = go.struct('math/big.Float', {
  prec: go.int32,
  mode: go.byte,
  form: go.byte,
  neg: go.bool,
  mant: go.sliceOf(Word),
  exp: go.int32,
});
const SyncMap = go.struct('sync.Map', { seed: go.uint });
const Regexp = go.struct('regexp.Regexp', { expr: go.string, longest: go.bool });
const flipped = (bits: bigint, at: number, flip: number) => bits ^ (BigInt(flip) << BigInt(at));

function float(bits: bigint): Value {
  const [value] = new Float64Array(BigUint64Array.of(bits).buffer);
  return { kind: 'float', type: go.float64, value, ...(Number.isNaN(value) && { nanBits: bits }) };
}

/** Each of these makes a leaf that has the bit `at`, of 64. */
const LEAVES: ((at: number) => Maker)[] = [
  (at) => (flip) => make(go.uint64, flipped(2n ** 63n + 5n, at, flip)),
  () => (flip) => make(go.bool, flip),
  (at) => (flip) => float(flipped(0x7ff8000000000001n, at, flip)),
  (at) => (flip) => float(flipped(0n, at, flip)),
  () => (flip) => float(flipped(0n, 63, flip)),
  (at) => (flip) => make(go.string, 'a'.repeat(at * 40) + 'bc'[flip]),
  (at) => (flip) => make(go.sliceOf(go.byte), [...Array(at * 6).fill(0), flip]),
  (at) => (flip) => bigInteger(flipped(2n ** 70n, at, flip)),
  (at) => (flip) =>
    pointer(make(BigFloat, { prec: 64, form: 1, mant: [flipped(2n ** 63n, at % 63, flip)] })),
  () => (flip) => pointer(make(BigFloat, { prec: 52 + flip })),
  () => (flip) => pointer(make(Regexp, { expr: 'a|ab', longest: flip })),
  () => (flip) => pointer(make(Buffer, { buf: 'abc', off: flip })),
  (at) => (flip) => time('2001-09-09T01:46:40Z', fixedZone('X', 3600 ^ (flip << (at % 12)))),
  (at) => (flip) => make(IP, [10, 0, 0, flip << (at % 8)]),
  () => (flip) => newError('bc'[flip]),
  () => (flip) => make(go.chanOf(go.int), { closed: flip === 1 }),
];

const holder = (name: string) => (value: Value) =>
  make(go.struct('main.Holder', { [name]: value.type, Other: go.int }), { [name]: value });

/** Each of these puts a value within another. */
const WRAPPERS: ((value: Value) => Value)[] = [
  holder('Public'),
  holder('private'),
  holder('_'),
  holder('XXX_sizecache'),
  holder('Password'),
  (value) => pointer(value),
  (value) => make(go.any, value.kind === 'interface' ? value.value : value),
  (value) => make(go.sliceOf(value.type), [undefined, value]),
  (value) => make(go.arrayOf(1, value.type), [value]),
  (value) => make(go.mapOf(go.string, value.type), { key: value }),
  (value) => make(go.mapOf(go.pointerTo(value.type), go.int), [[pointer(value), 1]]),
  (value) => make(go.chanOf(value.type), { capacity: 1, queued: [value] }),
  (value) => ({ ...make(SyncMap), hidden: make(go.mapOf(go.any, go.any), { key: value }) }),
];

const makers = fc
  .tuple(
    fc.constantFrom(...LEAVES),
    fc.nat(63),
    fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 }),
  )
  .map(
    ([leaf, at, wrappers]): Maker =>
      (flip) =>
        wrappers.reduce((value, wrap) => wrap(value), leaf(at)(flip)),
  );
const SEEDED = { seed: 1, numRuns: 150 };

it('a flipped bit anywhere is a change, or a part that is not compared', async () => {
  const styles = fc.constantFrom(...STYLE_NAMES);
  const property = fc.asyncProperty(makers, styles, fc.boolean(), async (maker, style, masks) => {
    const pair = [0, 1].map((flip) => inspectionOf(snapshotOf(maker(flip))));
    const redact = masks ? ['password'] : [];
    const own = await diffOf('paths', pair, { redact });
    assert.notEqual(own.text, '', await textOf(pair[1].snapshot));
    assert.doesNotMatch(own.text, /: (.*) != \1$|not shown/m);
    assert.equal(own.complete, !own.text.includes('<not compared'));
    for (const { text, complete } of [
      await diffOf('paths', pair, { redact, style: 'pretty' }),
      await diffOf('lines', pair, { redact, style }),
    ])
      assert.ok(text !== '' || !complete);
  });
  await fc.assert(property, SEEDED);
});

it('a copy that was read whole has no change and no mark', async () => {
  const property = fc.asyncProperty(makers, async (maker) => {
    const { text, complete } = await diffOf(
      'paths',
      [maker(1), maker(1)].map((root) => inspectionOf(snapshotOf(root))),
      {},
    );
    assert.deepEqual([text, complete], ['', true]);
  });
  await fc.assert(property, SEEDED);
});
