// Random graphs of objects, whose program says what it has built. `SEED` and `RANDOM_HEAPS` choose others.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { unboxed } from '../../src/snapshot/values/values';
import { eventually } from '../support/eventually';
import { build, workspace } from '../support/go';
import { heapAnswer, holdersOf, WHOLE } from '../support/heap';
import { started } from '../support/source-trees';

const [FIRST, COUNT] = [Number(process.env.SEED ?? 1), Number(process.env.RANDOM_HEAPS ?? 4)];

function reached(roots, links) {
  const found = new Set(roots);
  for (const id of found) for (const next of links[id] ?? []) found.add(next);
  return [...found].sort((a, b) => a - b);
}

async function assertGraph(debuggee, { Addresses, Payloads, Links, Typed, Roots }) {
  const [live, typed] = [reached(Roots, Links), reached(Roots, Typed)];
  const sum = (ids) => ids.reduce((bytes, id) => bytes + Payloads[id], 0);
  for (const [at, root] of Roots.entries()) {
    const { data } = await heapAnswer(debuggee, { expression: `roots[${at}]`, heap: 'sizes' });
    const [all, known] = [sum(reached([root], Links)), sum(reached([root], Typed))];
    const payloads = data.Types['[]uint16'].Bytes;
    assert.ok(payloads >= known && payloads <= all, `${known} ≤ ${payloads} ≤ ${all}`);
    assert.ok(payloads + data.UnknownBytes >= all, 'what has no type is still counted');
    if (all === known) assert.equal(payloads, all);
  }

  const nodes = await debuggee.inspect({ expression: 'Node', heap: 'instances' });
  const found = nodes.snapshot.root.items.map(({ target }) =>
    Addresses.indexOf(Number(target.address)),
  );
  assert.deepEqual(
    typed.filter((id) => !found.includes(id)),
    [],
    'instances that are missing',
  );
  assert.deepEqual(
    found.filter((id) => !live.includes(id)),
    [],
    'instances that are not live',
  );

  for (const [id, address] of Addresses.entries()) {
    if (!live.includes(id) && address % 5 !== 0) continue;
    const holders = await holdersOf(debuggee, `(*main.Node)(${address})`).then(
      ({ data }) => data.Holders,
      // The runtime may have freed the span of a node that is garbage.
      (error) => assert.match(error.message, /is not in the heap/),
    );
    assert.equal(holders?.length > 0, live.includes(id), `node ${id}: ${JSON.stringify(holders)}`);
    if (!typed.includes(id)) continue;
    const [{ Path, Expression }] = holders;
    assert.match(Path, /^roots\[\d\]/);
    if (/\.Inner$/.test(Path)) continue;
    const { snapshot } = await debuggee.inspect(Expression, { maxNodes: 1000 });
    const held = unboxed(snapshot.root);
    assert.equal(Number((held.target ?? held).address ?? snapshot.address), address, Expression);
  }
}

it('finds the sizes, holders and instances that were built', async (t) => {
  const target = build(workspace('random-heaps'), 'heap/random');
  const debuggee = await started(t, { kind: 'launch', target, args: [String(FIRST)] });
  for (let at = 0; at < COUNT; at++) {
    if (at > 0) await debuggee.continue();
    const built = await eventually(() =>
      JSON.parse(debuggee.output.match(/^\{"Addresses.*/gm)[at]),
    );
    await t.test(`seed ${FIRST + at}`, async () => {
      await assertGraph(debuggee, built);
      if ((FIRST + at) % 2 !== 0) return;
      const { Bytes } = (await heapAnswer(debuggee, WHOLE)).data;
      const live = Number(await debuggee.text('live', { style: 'v' }));
      assert.ok(Math.abs(Bytes / live - 1) < 0.02, `${Bytes} against ${live}`);
    });
  }
});
