import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { chunksOf } from '../../src/extension/panel/chunks';
import { assemble, inflate } from '../../src/webview/shell/chunks';
import { TokenList, tokensIn } from '../../src/render/document/token-list';
import { tokenRanges } from '../../src/webview/text/tokens';
import { foldsAround } from '../../src/webview/text/folds/fold-tree';
import { windowAround } from '../../src/webview/text/folds/fold-window';
import { EMPTY_PAGE } from '../../src/webview/text/page';

/** Each step opens a fold, or closes the innermost. */
function foldsFrom(steps) {
  const [folds, open] = [[], []];
  [...steps, ...steps.map(() => false)].forEach((opens, at) => {
    if (opens && open.length < 6) open.push(folds.push(at * 2, 0) - 1);
    else if (open.length > 0) folds[open.pop()] = at * 2;
  });
  return Int32Array.from(folds);
}

it('applies the outermost folded folds around the reader, and none inside another', () => {
  const flags = fc.array(fc.boolean(), { minLength: 4000, maxLength: 4000 });
  const check = (steps, bits, place) => {
    const [folds, folded] = [foldsFrom(steps), Uint8Array.from(bits)];
    const all = Array.from({ length: folds.length / 2 }, (_, fold) => fold);
    const holds = (fold, offset) => folds[fold * 2] < offset && offset < folds[fold * 2 + 1];
    assert.deepEqual(
      foldsAround(folds, place),
      all.filter((fold) => holds(fold, place)),
    );
    const hidden = all.filter(
      (fold) => folded[fold] && !foldsAround(folds, folds[fold * 2]).some((outer) => folded[outer]),
    );
    const {
      applied,
      safe: [{ from, to }],
    } = windowAround(folds, folded.subarray(0, all.length), [place]);
    assert.ok(from <= place && place <= to);
    assert.ok(applied.every((fold) => hidden.includes(fold)));
    const near = hidden.filter((fold) => folds[fold * 2] >= from && folds[fold * 2] <= to);
    assert.ok(near.every((fold) => applied.includes(fold)));
  };
  fc.assert(fc.property(flags, flags, fc.nat(8000), check), { seed: 1, numRuns: 30 });
});

it('unpacks the tokens that were written, however long and far apart', () => {
  const length = fc.oneof(fc.nat(20), fc.nat(70_000), fc.constantFrom(2 ** 14 - 1, 2 ** 15 - 1));
  const runs = fc.array(fc.tuple(length, length, fc.nat(7)));
  const check = (steps) => {
    const [list, ranges] = [new TokenList(), []];
    for (const [gap, size, kind] of steps) {
      const from = (ranges.at(-2) ?? 0) + gap;
      ranges.push(from, from + size, kind);
      list.add(from, from + size, kind);
    }
    assert.deepEqual([...tokenRanges({ tokens: list.toArray() })], ranges);
    assert.deepEqual([...tokensIn(list.toArray())].flat(), ranges);
  };
  fc.assert(fc.property(runs, check), { seed: 1, numRuns: 50 });
});

it('puts a page together again from its chunks', async () => {
  const page = {
    ...EMPTY_PAGE,
    text: `\ufeff${'😀'.repeat(1_600_000)}`,
    foldKinds: new Uint8Array(40_001).fill(3),
    links: new Int32Array(900_003).map((_, index) => index),
    keys: new Float64Array(300_000).map((_, index) => index * 2 ** 33),
    folds: Int32Array.of(1, 2),
  };
  const [chunks, source] = [[], chunksOf(page)];
  let step;
  while (!(step = await source.next()).done) chunks.push(step.value);
  assert.equal(chunks.length, 7);
  assert.ok(chunks.reduce((sum, { bytes }) => sum + bytes.length, 0) < 500_000);
  assert.deepEqual(assemble(step.value, await Promise.all(chunks.map(inflate))), page);
});
