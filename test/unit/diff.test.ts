import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { MAX_CHANGES } from '../../src/diff/changes';
import { lineDiff } from '../../src/diff/lines';
import { Comparison } from '../../src/inspect/comparison';
import { withDefaults } from '../../src/settings/definitions';
import * as go from '../support/go-types';
import {
  assign,
  cutShort,
  documentOf,
  lines,
  make,
  pointer,
  snapshotOf,
  unread,
} from '../support/go-values';
import { diffOf, inspectionOf } from '../support/inspections';
import { time } from '../support/library-values';

const SEEDED = { seed: 1, numRuns: 100 };

const Point = go.struct('main.Point', { X: go.int, Y: go.int });
const Order = go.struct('main.Order', {
  ID: go.int,
  Tags: go.sliceOf(go.string),
  Stock: go.mapOf(go.string, go.int),
  At: go.pointerTo(Point),
});
const order = (changes = {}) =>
  make(Order, { ID: 7, Tags: ['a', 'b'], Stock: { b: 2, a: 1 }, At: { X: 1 }, ...changes });
const ints = (...items) => make(go.sliceOf(go.int), items);

const diff = (mode, before, after, choices = {}) =>
  diffOf(mode, [snapshotOf(before), snapshotOf(after)].map(inspectionOf), choices);

async function changedPaths(before, after, choices = {}) {
  const { text } = await diff('paths', before, after, choices);
  return text ? text.split('\n') : [];
}

describe('a diff by path', () => {
  it('names each change by its expression', async () => {
    assert.deepEqual(
      await changedPaths(
        order(),
        order({ ID: 8, Tags: ['a', 'c'], Stock: { a: 3, b: 2 }, At: { X: 2 } }),
      ),
      ['v.ID: 7 != 8', 'v.Tags[1]: "b" != "c"', 'v.Stock["a"]: 1 != 3', 'v.At.X: 1 != 2'],
    );
  });

  it('takes neither addresses nor sharing for a change', async () => {
    const point = pointer(make(Point, { X: 1 }));
    const points = (...items) => make(go.sliceOf(point.type), items);
    assert.deepEqual(await changedPaths(points(point, point), points({ X: 1 }, { X: 1 })), []);
  });

  it('names the types if they differ', async () => {
    assert.deepEqual(await changedPaths(make(go.any, 1), make(go.any, make(go.int64, 1))), [
      'v: int(1) != int64(1)',
    ]);
  });

  it('tells nil from empty and zero from negative zero, but not a NaN from the same NaN', async () => {
    assert.deepEqual(await changedPaths(make(go.sliceOf(go.int)), ints()), ['v: nil != []']);
    const floats = (...items) => make(go.sliceOf(go.float64), items);
    assert.deepEqual(await changedPaths(floats(NaN, 0), floats(NaN, -0)), ['v[1]: 0 != -0']);
  });

  it('takes a time or a byte slice for one value', async () => {
    assert.deepEqual(
      await changedPaths(time('2001-09-09T01:46:40Z'), time('2001-09-10T01:46:40Z')),
      ['v: "2001-09-09 01:46:40 +0000 UTC" != "2001-09-10 01:46:40 +0000 UTC"'],
    );
    const bytes = (text) => make(go.sliceOf(go.byte), text);
    assert.deepEqual(await changedPaths(bytes('hello'), bytes('jelly')), ['v: "hello" != "jelly"']);
  });

  it('shows where two long strings part', async () => {
    const [before, after] = ['x', 'y'].map((end) => make(go.string, 'a'.repeat(5000) + end));
    const lead = `…${'a'.repeat(20)}`;
    assert.deepEqual(await changedPaths(before, after), [`v: ${lead}x" != ${lead}y"`]);
  });

  it('goes once round a cycle', async () => {
    const Node = go.struct('main.Node', (self) => ({ N: go.int, Next: go.pointerTo(self) }));
    const ring = (N) => {
      const first = pointer(make(Node));
      return assign(first, { Next: { N, Next: first } });
    };
    assert.deepEqual(await changedPaths(ring(1), ring(2)), ['v.Next.N: 1 != 2']);
  });

  it("is kr/pretty's Diff in the pretty style", async () => {
    const after = order({ ID: 8, Tags: ['a'], Stock: { a: 1, c: 2 }, At: null });
    assert.deepEqual(await changedPaths(order(), after, { style: 'pretty' }), [
      'ID: 7 != 8',
      'Tags: []string[2] != []string[1]',
      `Stock["b"]: '\\x02' != (missing)`,
      `Stock["c"]: (missing) != '\\x02'`,
      'At: &main.Point{X:1, Y:0} != nil',
    ]);
  });

  it('says that it stopped at its limit', async () => {
    const filled = (item) =>
      make(go.arrayOf(MAX_CHANGES + 1, go.int), Array(MAX_CHANGES + 1).fill(item));
    const { text, complete } = await diff('paths', filled(1), filled(2));
    assert.deepEqual(text.split('\n').slice(MAX_CHANGES - 1), [
      `v[${MAX_CHANGES - 1}]: 1 != 2`,
      '<there may be more>',
    ]);
    assert.equal(complete, false);
  });
});

describe('pairing', () => {
  it('makes one change of an insertion or a removal anywhere in a slice', async () => {
    const slices = fc.uniqueArray(fc.integer(), { minLength: 1 });
    const property = fc.asyncProperty(slices, fc.nat(), async (items, choice) => {
      const at = choice % items.length;
      const [long, short] = [ints(...items), ints(...items.toSpliced(at, 1))];
      assert.deepEqual(await changedPaths(short, long), [`v[${at}]: (missing) != ${items[at]}`]);
      assert.deepEqual(await changedPaths(long, short), [`v[${at}]: ${items[at]} != (missing)`]);
    });
    await fc.assert(property, SEEDED);
  });

  it('finds a change in an element that has moved', async () => {
    const points = (...items) => make(go.sliceOf(Point), items);
    assert.deepEqual(
      await changedPaths(points({ X: 1 }, { X: 2 }), points({}, { X: 1 }, { X: 2, Y: 5 })),
      ['v[0]: (missing) != {0 0}', 'v[2].Y: 0 != 5'],
    );
  });

  it("pairs an array's elements by position", async () => {
    const array = (...items) => make(go.arrayOf(2, go.int), items);
    assert.deepEqual(await changedPaths(array(1, 2), array(0, 1)), [
      'v[0]: 1 != 0',
      'v[1]: 2 != 1',
    ]);
  });

  it("pairs a map's entries by key, whatever their order in memory", async () => {
    assert.deepEqual(await changedPaths(order(), order({ Stock: { a: 1, c: 2 } })), [
      'v.Stock["c"]: (missing) != 2',
      'v.Stock["b"]: 2 != (missing)',
    ]);
  });

  it('pairs pointer keys by what they point at', async () => {
    const Counts = go.mapOf(go.pointerTo(Point), go.int);
    const counts = (...numbers) =>
      make(
        Counts,
        numbers.map((X) => [{ X }, X]),
      );
    assert.deepEqual(await changedPaths(counts(1, 2), counts(2, 1)), []);
  });

  it('pairs fields by name, as a type may change between runs', async () => {
    const moved = make(go.struct('main.Point', { Z: go.int, X: go.int }), { Z: 3, X: 1 });
    assert.deepEqual(await changedPaths(make(Point, { X: 1, Y: 2 }), moved), [
      'v.Z: (missing) != 3',
      'v.Y: 2 != (missing)',
    ]);
  });
});

describe('a part that was not read', () => {
  it('is neither equal nor changed', async () => {
    const { text, complete } = await diff('paths', order(), order({ ID: unread(go.int) }));
    assert.deepEqual([text, complete], ['v.ID: <not compared in full>', false]);
  });

  it('is not taken for a removal, and hides no change before it', async () => {
    assert.deepEqual(await changedPaths(ints(1, 2, 3), cutShort(ints(1, 5), 3)), [
      'v: <not compared in full>',
      'v[1]: 2 != 5',
    ]);
  });

  it('keeps equal texts from passing for equal values', async () => {
    const { text, complete } = await diff('lines', cutShort(ints(1), 3), cutShort(ints(1), 3));
    assert.deepEqual([text, complete], ['<no difference in what is shown>', false]);
  });
});

describe('a diff by lines', () => {
  it('is empty for equal values at other addresses', async () => {
    const { text, complete } = await diff('lines', order(), order());
    assert.deepEqual([text, complete], ['', true]);
  });

  it("is godebug's Compare in the godebug style", async () => {
    const letters = (text) => make(go.sliceOf(go.string), [...text]);
    const { text } = await diff('lines', letters('abc'), letters('bacd'), { style: 'godebug' });
    assert.equal(text, lines(' [', '- "a",', '  "b",', '+ "a",', '  "c",', '+ "d",', ' ]'));
  });

  it('holds both texts, and keeps as many lines as can be kept', () => {
    const texts = fc.array(fc.constantFrom('a', 'b', 'c', ''), { minLength: 1 });
    const property = fc.property(texts, texts, (before, after) => {
      fc.pre(lines(...before) !== lines(...after));
      const marked = lineDiff(lines(...before), lines(...after));
      const without = (marks) =>
        marked.filter(([mark]) => !marks.includes(mark)).map((line) => line.slice(1));
      assert.deepEqual([without('+'), without('-')], [before, after]);
      assert.equal(without('+-').length, longestCommonLength(before, after));
    });
    fc.assert(property, SEEDED);
  });
});

function longestCommonLength(first, second) {
  let row = Array(second.length + 1).fill(0);
  for (const line of first) {
    const next = [0];
    for (const [at, other] of second.entries())
      next.push(line === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    row = next;
  }
  return row.at(-1);
}

it("lists a panel's changes with their places in the text, and counts no unread part", async () => {
  const after = order({ ID: 8, Tags: ['a', 'b', 'c'], At: unread(go.pointerTo(Point)) });
  const pair = [order(), after].map((root) => inspectionOf(snapshotOf(root)));
  const document = await documentOf(pair[1].snapshot);
  const { summary, rows, changed } = await new Comparison(pair, withDefaults({})).list(document);
  const lineAt = (offset) => document.text.slice(offset).split('\n')[0];
  assert.equal(summary, '2 changes in what was compared');
  assert.deepEqual(
    rows.map(({ path, text }) => `${path}: ${text}`),
    ['v.ID: 7 → 8', 'v.Tags[2]: added "c"', 'v.At: not compared in full'],
  );
  assert.deepEqual([...changed].map(lineAt), ['ID: (int) 8,', '(string) (len=1) "c"']);
  assert.match(lineAt(rows[2].offset), /^At: /);
});
