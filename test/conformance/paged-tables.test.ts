// Tables of collections that have pages, against the tables of the same values in one piece.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { TextView } from '../../src/inspect/text-view';
import { wholeText } from '../../src/inspect/texts';
import { Offers } from '../../src/inspect/visuals/offers';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { rowsAsText, rowsAsValue } from '../../src/inspect/visuals/table-copies';
import { TableSort } from '../../src/inspect/visuals/table-sort';
import { Windows } from '../../src/meaning/windows';
import { compareKeys } from '../../src/render/table/order';
import { withDefaults } from '../../src/settings/definitions';
import { NeedsWholeValue } from '../../src/snapshot/pages/page-source';
import { rootPath } from '../../src/snapshot/paths/value-path';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';
import { tableOf } from '../support/tables';

/** If `maxNodes` is lowered to this after the read, a table of some thousand rows is long. */
const LONG = { maxNodes: 2500 };

let debuggee;
const start = async (program, ...args) => {
  debuggee = await Debuggee.start({ kind: 'launch', target: sharedBuild(program), args });
};

async function paged(expression, choices = {}) {
  const settings = withDefaults(choices);
  const value = await inspect(debuggee.target(expression), withDefaults({}), { hasWindows: true });
  const context = await value.contextFor(choices, await value.visibleInPages(settings));
  assert.ok(context.snapshot.pages, expression);
  return new VisualSubject(context, rootPath(context.snapshot.root, context.snapshot.address));
}

const cellsAt = async ({ shown }, from, to = from + 1) =>
  (await shown.window(from, to)).map(({ cells }) => cells.map(({ text }) => text).join(' '));

/** Gives all that the page would be told of a table, with the rows at both ends. */
async function contentOf({ head, shown }, described) {
  const { length } = shown.order;
  const ends = [await shown.window(0, 20), await shown.window(Math.max(0, length - 20), length)];
  const summaries = [];
  for (const { id } of described ? head.columns : [])
    summaries.push(await shown.describe(id, 'line'));
  return { head: { ...head, version: 0 }, order: shown.order.slice(), ends, summaries };
}

async function assertSameTables(expression, choices, steps) {
  const [own, whole] = [
    await paged(expression, choices),
    await debuggee.visualSubject(expression, { ...choices, maxNodes: 0 }),
  ];
  for (const changes of steps) {
    const tables = [await tableOf(own, ...changes), await tableOf(whole, ...changes)];
    assert.equal(tables[0].data.isLong, 'maxNodes' in choices);
    const isDescribed = changes.length !== 1;
    const actual = await contentOf(tables[0], isDescribed);
    const expected = await contentOf(tables[1], isDescribed);
    for (const [at, { summary, plot }] of expected.summaries.entries()) {
      if (!summary.order || !tables[0].data.isLong) continue;
      // The labels have a unit if all cells that have been seen share it.
      if (plot) plot.ticks = actual.summaries[at].plot.ticks;
      summary.order = actual.summaries[at].summary.order;
      assert.match(summary.order, /as judged from a sample$/);
    }
    assert.deepEqual(actual, expected, JSON.stringify(changes));
  }
  assert.deepEqual(own.findings, whole.findings);
}

describe('a table of pages', () => {
  before(() => start('longrows'));
  after(() => debuggee.close());

  for (const [name, choices] of Object.entries({ kept: {}, 'gone through in batches': LONG }))
    it(`equals that of the whole value, with its columns ${name}`, async () => {
      await assertSameTables('sales', choices, [
        [],
        [{ sort: '.Price' }],
        [{ filter: '.Level', text: '< rare' }],
        [{ filter: '.Level', text: '= absent' }],
        [{ filter: '.Price', text: '> 5' }],
        [{ filter: '.Late', text: '> 5' }],
        [{ filter: '.Wait', text: '> soon' }],
        [{ where: '100/(row.ID%1000) > 1' }],
        [{ where: 'row.Absent' }],
        [{ group: '.Level' }],
        [{ filter: '.ID', text: '< 700' }, { add: 'row.ID % 7' }, { sort: '=row.ID % 7' }],
      ]);
      await assertSameTables('byID', choices, [
        [{ sort: '' }, { sort: '' }],
        [{ where: 'key > 2400' }],
        [{ group: '' }],
      ]);
    });

  it('is of all rows, in whichever page the cursor is', async () => {
    for (const [expression, position, count] of [
      ['sales', 4000, 5000],
      ['byID', 0, 1500],
      ['&byID', 700, 1500],
    ]) {
      const [{ context }, windows] = [await paged(expression), new Windows()];
      windows.open(undefined, position);
      const document = await context.value.render(withDefaults({}), { windows: windows.tree });
      const view = new TextView(document.snapshot, document);
      const cursor = view.part(view.follow({ outer: undefined, position }).offset).valuePath;
      const path = new Offers(context).near('table', cursor);
      assert.equal((await tableOf(new VisualSubject(context, path))).head.count, count);
    }
  });

  it('has the columns of late rows, or says that it has not', async () => {
    await assertSameTables('events', {}, [[]]);
    const { head } = await tableOf(await paged('events', { maxNodes: 1200 }));
    assert.deepEqual(head.problems, ['The columns are those of the first 1,000 rows.']);
  });

  it('shows long collections in cells, and asks for the whole value where it must', async () => {
    await assertSameTables('series', {}, [[], [{ filter: '.ByName', text: 'name 10' }]]);
    const series = await paged('series');
    await assert.rejects(tableOf(series, { open: '.ByName', isOpen: true }), NeedsWholeValue);
    await assert.rejects(tableOf(series, { add: 'row.Points[1100]' }), NeedsWholeValue);
    const totals = await paged('totals');
    await assert.rejects(tableOf(totals), NeedsWholeValue);
    const whole = await totals.movedToWhole(totals.context);
    assert.deepEqual(await cellsAt(await tableOf(whole), 0), ['last 1199']);
  });

  it('masks the cells of every page, also for a filter', async () => {
    const subject = await paged('sales', { ...LONG, redact: ['Password'] });
    assert.match((await cellsAt(await tableOf(subject), 4999))[0], /<redacted>$/);
    for (const change of [
      { filter: '.Password', text: 'hunter' },
      { where: 'row.Password == "hunter2"' },
    ]) {
      const { head } = await tableOf(subject, change);
      assert.ok(head.count === 0 || /not applied/.test(head.problems[0]));
    }
  });

  it('copies what the whole value would, and ends at `maxNodes`', async () => {
    const copies = async (table, ranges) => [
      await rowsAsText(table, ranges, 'spreadsheet'),
      await wholeText(await rowsAsValue(table, ranges), 'go', withDefaults({})),
    ];
    const ends = (count) => [0, count - 101].map((from) => [from, from + 10]);
    for (const [expression, choices, count] of [
      ['owners', {}, 1500],
      ['byID', LONG, 1500],
      ['sales', LONG, 5000],
    ]) {
      const subjects = [await paged(expression, choices), await debuggee.visualSubject(expression)];
      const texts = [];
      for (const subject of subjects)
        texts.push((await copies(await tableOf(subject), ends(count))).map(({ text }) => text));
      assert.equal(texts[0][1], texts[1][1]);
      // The unit of a long table's column is that of the rows that are copied.
      if (expression !== 'sales') assert.equal(texts[0][0], texts[1][0]);
    }
    for (const copy of await copies(await tableOf(await paged('sales', LONG)), [[0, 5000]])) {
      assert.equal(copy.complete, false);
      assert.match(copy.notes.join(), /maxNodes is 2500/);
      assert.ok(copy.text.length < 60_000);
    }
  });

  it('sorts texts that agree on as much as it can keep of them', async () => {
    for (const [expression, id] of [
      ['owners', '.Name'],
      ['byID', ''],
      ['sales', '.Price'],
    ]) {
      const table = await tableOf(await paged(expression, { maxNodes: 1000 }));
      const [column, rows] = [table.columns.find((each) => each.id === id), table.order];
      const keys = await table.scan.keysAt(rows.slice(), column);
      for (const sign of [1, -1]) {
        const order = await new TableSort(table.scan, column, sign < 0, {}, 3000).of(rows);
        const expected = rows.slice().sort((a, b) => sign * compareKeys(keys[a], keys[b]));
        assert.deepEqual(order.slice(), expected);
      }
    }
  });

  it('sorts all rows, and says what a summary and groups leave out', async () => {
    const table = await tableOf(await paged('numbers', LONG), { sort: '' });
    assert.deepEqual(await cellsAt(table, 119_998, 120_005), ['119998', '119999']);
    assert.deepEqual([table.head.rest, table.head.problems], [undefined, []]);
    const first = (await table.describe('')).summary;
    assert.deepEqual([first.count, first.outOf], [10_000, 120_000]);
    const { summary, plot } = await table.describe('', 'histogram', { isOfAll: true });
    assert.deepEqual(
      [summary.outOf, summary.distinct, summary.greatest, summary.sum, plot.scope],
      [undefined, 'over 100,000', '119999', '7199940000', 'one row in 2, unsorted'],
    );
    const { head } = await table.change({ group: '' });
    assert.equal(head.count, 10_000);
    assert.match(head.problems.join(), /Other groups have 110,000 rows/);
  });

  it("never has a later stop's rows, and says which it lacks", async () => {
    const table = await tableOf(await paged('numbers', LONG));
    await debuggee.continue();
    assert.match((await cellsAt(table, 60_000))[0], /the program has moved on/);
    const { head } = await table.change({ filter: '', text: '= 0' });
    assert.equal(head.count, 1);
    assert.match(head.problems[0], /^Some rows were not read, as the program has moved on/);
  });
});

describe('a table of millions', () => {
  before(() => start('long', 'millions'));
  after(() => debuggee.close());

  it('reads only the rows that are shown, and leads to a cell', async () => {
    const subject = await paged('points');
    const table = await tableOf(subject, { add: 'row.X + row.Y' });
    assert.deepEqual([table.head.count, table.head.rest], [10_000_000, undefined]);
    assert.deepEqual(await cellsAt(table, 9_999_999, 10_000_040), ['9999999 -1 9999998']);
    const { value, snapshot } = subject.context;
    const view = new TextView(snapshot, await value.render(withDefaults({ style: 'brief' })));
    assert.equal(view.expressionOf(await table.pathAt(9_999_999, 0)), 'points[9999999].X');
    assert.equal((await table.describe('.X')).summary.outOf, 10_000_000);
    assert.ok(value.snapshot.bytes.size < 8 << 20, `${value.snapshot.bytes.size} bytes`);
  });

  it('shows no rows while it sorts, and can be stopped', async () => {
    const table = await tableOf(await paged('points'));
    const [controller, heads] = [new AbortController(), []];
    table.choices.apply({ sort: '.X' });
    const sorting = table.arrange(controller.signal, (head) => {
      heads.push(head);
      controller.abort();
    });
    await assert.rejects(sorting, { name: 'AbortError' });
    const [{ count, progress }] = heads;
    assert.match(progress.text, /^Sorting by X: \d+% of 10,000,000 rows$/);
    assert.equal(count, 0);
    assert.equal((await table.change(progress.undo)).head.count, 10_000_000);
  });

  it('comes to the end of a map', async () => {
    const table = await tableOf(await paged('squares'));
    assert.match((await cellsAt(table, 1_199_999))[0], /^(\d+) -?\1$/);
  });
});
