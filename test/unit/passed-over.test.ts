import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { MAX_UNKNOWN } from '../../src/diff/changes';
import { Comparison } from '../../src/inspect/comparison';
import { withDefaults } from '../../src/settings/definitions';
import * as go from '../support/go-types';
import { documentOf, make, snapshotOf, unread } from '../support/go-values';
import { diffOf, inspectionOf } from '../support/inspections';
import { newError, time } from '../support/library-values';
import { TOTAL_STYLES } from '../support/styles';

const Job = go.struct('main.Job', {
  Name: go.string,
  Tags: go.sliceOf(go.string),
  Costs: go.mapOf(go.string, go.float64),
  Due: time('2001-09-09T01:46:40Z').type,
  Err: go.error,
  note: go.string,
});
const job = (changes = {}) =>
  make(Job, { Name: 'a', Tags: ['x', 'y'], Costs: { a: 0 }, Err: newError('no'), ...changes });

async function diff(mode, before, after, choices = {}) {
  const { text, notes, complete } = await diffOf(
    mode,
    [before, after].map((root) => inspectionOf(snapshotOf(root))),
    choices,
  );
  return { text, complete, notes: notes.filter((note) => note.startsWith('v')) };
}

describe('a diff by lines', () => {
  it('names a change that its style hides, even beside one that it shows', async () => {
    const after = job({ Name: 'b', Due: time('2002-01-01T00:00:00Z'), note: 'new' });
    const { text, notes, complete } = await diff('lines', job(), after, { style: 'litter' });
    assert.match(text, /^\+ +Name: "b",$/m);
    assert.deepEqual(notes, [
      'v.Due differs, but this diff does not show it.',
      'v.note differs, but this diff does not show it.',
    ]);
    assert.equal(complete, false);
  });

  it('is complete in every style if each change has its lines', async () => {
    const after = job({ Name: 'b', Tags: ['w', 'x'], Costs: { b: 1 }, Err: newError('yes') });
    for (const style of TOTAL_STYLES) {
      const { notes, complete } = await diff('lines', job(), after, { style, unexported: true });
      assert.deepEqual([notes, complete], [[], true], style);
    }
  });

  it("keeps godebug's empty text for values that it cannot tell apart", async () => {
    const result = await diff('lines', make(go.int32, 1), make(go.int64, 1), { style: 'godebug' });
    const notes = ['v differs, but this diff does not show it.'];
    assert.deepEqual(result, { text: '', complete: false, notes });
  });
});

describe("kr/pretty's diff", () => {
  const pretty = (before, after) => diff('paths', before, after, { style: 'pretty' });

  it('keeps its text, and names what it takes for equal', async () => {
    assert.deepEqual(
      await pretty(job({ Tags: [] }), job({ Name: 'b', Tags: null, Costs: { a: -0 } })),
      {
        text: 'Name: "a" != "b"',
        complete: false,
        notes: [
          'v.Tags differs, but this diff does not show it.',
          'v.Costs["a"] differs, but this diff does not show it.',
        ],
      },
    );
  });

  it('is complete if each change has a line, though in another place', async () => {
    const Due = time('2002-01-01T00:00:00Z');
    for (const Tags of [['y', 'z'], ['w', 'x', 'y'], []]) {
      const { notes, complete } = await pretty(
        job(),
        job({ Tags, Due, Costs: { b: 1 }, Err: null }),
      );
      assert.deepEqual([notes, complete], [[], true]);
    }
  });

  it('pairs no key that is a NaN', async () => {
    const map = () => make(go.mapOf(go.float64, go.string), [[NaN, 'a']]);
    const { text } = await pretty(map(), map());
    assert.equal(text, '[NaN]: "a" != (missing)\n[NaN]: (missing) != "a"');
  });
});

it("does not take a debugger's summaries for the values", async () => {
  const date = () => ({ ...make(go.string, 'Sun Sep 09 2001'), summary: 'data' });
  const { text, complete } = await diff('paths', date(), date());
  assert.deepEqual([text, complete], ["v: <not compared beyond the debugger's summary>", false]);
});

it('finds a change behind any number of parts that are not compared', async () => {
  const count = MAX_UNKNOWN + 1;
  const list = (last) =>
    make(go.arrayOf(count + 1, go.int), [
      ...Array.from({ length: count }, () => unread(go.int)),
      last,
    ]);
  const { text } = await diff('paths', list(1), list(2));
  assert.deepEqual(text.split('\n').slice(MAX_UNKNOWN), [
    `v[${count}]: 1 != 2`,
    '<there may be more>',
  ]);

  const pair = [1, 2].map((n) => inspectionOf(snapshotOf(list(n))));
  const document = await documentOf(pair[1].snapshot);
  const { summary, rows } = await new Comparison(pair, withDefaults({})).list(document);
  assert.equal(summary, '1 change in what was compared (the first 500 listed)');
  assert.equal(rows[0].text, '1 → 2');
});

it('marks a diff that is cut, wherever the cut falls', async () => {
  const after = job({ Name: 'b'.repeat(30), Tags: ['w', 'x'] });
  for (const mode of ['lines', 'paths'])
    for (let maxSize = 1; maxSize < 60; maxSize += 7) {
      const { text, complete } = await diff(mode, job(), after, { maxSize });
      assert.match(text, /<cut at \d+ bytes: see maxSize>\n$/);
      assert.equal(complete, false);
    }
});
