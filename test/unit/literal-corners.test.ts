import assert from 'node:assert/strict';
import { it } from 'node:test';
import * as go from '../support/go-types';
import { assign, cutShort, documentOf, make, snapshotOf, unread } from '../support/go-values';
import { newError } from '../support/library-values';

const literalOf = (subject) => documentOf(subject, { style: 'go' });

it('leaves out the entries whose keys are cut, as those may be equal constants', async () => {
  const map = make(go.mapOf(go.string, go.int), { a: 1, b: 2, whole: 3 });
  assert.ok(map.kind === 'map');
  for (const slot of [0, 1]) map.keys[slot] = cutShort(make(go.string, 'same'), 10 + slot);
  const { text, complete } = await literalOf(map);
  assert.match(text, /Left out: an entry, as its key lacks the end of a string/);
  assert.deepEqual([text.match(/"\w+": \d/g), complete], [['"whole": 3'], false]);
});

it('asserts no type on the nil that stands for an unreadable error', async () => {
  const error = newError('x');
  assign(error.target.value, { s: unread(go.string) });
  const { text, complete } = await literalOf(
    make(go.sliceOf(go.interfaceNamed('net.Error')), [error]),
  );
  assert.match(text, /\n\tnil,\n/);
  assert.ok(!complete);
});

it('is not complete where the package has its own nil', async () => {
  const home = { declared: new Set(['nil']) };
  const pointers = go.sliceOf(go.pointerTo(go.int));
  const { complete, notes } = await literalOf(snapshotOf(make(pointers, [null]), { home }));
  assert.deepEqual(
    [complete, notes],
    [false, ["This package has its own nil, but the code means Go's."]],
  );
  assert.ok((await literalOf(snapshotOf(make(pointers, []), { home }))).complete);
});

it("writes octal numbers as the module's version of Go takes them", async () => {
  const mode = make(go.named('io/fs.FileMode', go.uint), 0o644);
  const texts = [12, 13].map(
    async (goMinor) => (await literalOf(snapshotOf(mode, { home: { goMinor } }))).text,
  );
  assert.deepEqual(await Promise.all(texts), ['fs.FileMode(0644)', 'fs.FileMode(0o644)']);
});
