// Tables of seeded rows, against what Go says of the same rows. SEED chooses others.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { parse } from 'csv-parse/sync';
import { KeptInspection } from '../../src/inspect/kept-inspection';
import { freeze } from '../../src/inspect/saving/freezing';
import { TableChoices } from '../../src/inspect/visuals/table-choices';
import { rowsAsText } from '../../src/inspect/visuals/table-copies';
import { TableView } from '../../src/inspect/visuals/table-view';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build } from '../support/go';
import { FLAGS } from '../support/literals';
import { servicesIn, TOOLCHAIN } from '../support/services';
import { tableOf, textsIn } from '../support/tables';

describe('a table of real types', () => {
  let debuggee, sales, shown;
  before(async () => {
    debuggee = await Debuggee.start(
      build(servicesIn('tables'), 'ledger', { ...FLAGS, toolchain: TOOLCHAIN }),
    );
    sales = await debuggee.visualSubject('sales');
    shown = await textsIn(await tableOf(sales));
  });
  after(() => debuggee?.close());

  const fromGo = async (expression) =>
    JSON.parse(await debuggee.text(expression, { style: 'wire' }));
  const rowsWhere = (test) => shown.flatMap((row, at) => (test(row) ? at : []));

  it('sorts and filters each column as Go does', async () => {
    const table = await tableOf(sales);
    for (const { Column: name, Sorted, Null, Comparisons } of await fromGo('expected')) {
      const id = `.${name}`;
      const passing = async (text) => {
        await table.change({ filter: id, text });
        assert.deepEqual(table.head.problems, [], `${name} ${text}`);
        return table.order.slice();
      };
      assert.deepEqual((await table.change({ sort: id })).order.slice(), Sorted, name);
      await table.change({ sort: null });
      assert.deepEqual(await passing('nil'), Null, name);
      for (const { Row, Typed, Passing } of Comparisons)
        for (const operand of [Typed, shown[Row][name]])
          for (const [operator, rows] of Object.entries(Passing))
            assert.deepEqual(
              await passing(`${operator} ${operand}`),
              rows,
              `${name} ${operator} ${operand}`,
            );
      await passing('');
    }
  });

  it('takes whatever a cell shows as its filter', async () => {
    const table = await tableOf(
      await debuggee.visualSubject('sales[:40]', { redact: ['Password'] }),
    );
    const rows = await textsIn(table);
    for (const { id, label } of table.columns) {
      for (const text of [...new Set(rows.map((row) => row[label]))].slice(0, 11)) {
        const { order, head } = await table.change({ filter: id, text });
        assert.deepEqual(head.problems, [], text);
        assert.ok(
          rows.every((row, at) => row[label] !== text || order.includes(at)),
          `${label}: ${text}`,
        );
      }
      await table.change({ filter: id, text: '' });
    }
  });

  it('says which filter it does not understand, and keeps all rows then', async () => {
    for (const [name, text, problem] of [
      ['Price', '> ten', /ten is not a number/],
      ['Price', '>', /needs a value/],
      ['Price', '1..5', /one comparison/],
      ['Dollars', '> 5 EUR', /not a number in this column's unit/],
      ['Status', '>= lost', /not a number, or a name in this column/],
      ['Wait', '> 5', /not a duration/],
      ['At', '< 2025-02-30', /not a time/],
      ['Count', '> nil', /nil has no order/],
      ['Lines', '> 2', /can be compared/],
      ['Price', 'row.Cost > 1', /has no field or method Cost/],
    ]) {
      const { head } = await tableOf(sales, { filter: `.${name}`, text });
      assert.match(
        head.problems.join(),
        new RegExp(`^The filter of ${name} is not applied: `),
        text,
      );
      assert.match(head.problems[0], problem);
      assert.equal(head.count, head.total);
    }
  });

  it('says how a column is ordered where that is in doubt', async () => {
    const table = await tableOf(sales);
    const orderOf = async (id) => (await table.describe(id)).summary.order;
    assert.equal(await orderOf('.Price'), undefined);
    assert.equal(await orderOf('.Status'), 'ordered by the number behind each name');
    assert.equal(await orderOf('.Label'), 'ordered as numbers');
    assert.match(await orderOf('.Size'), /Ki as 1,024/);
    assert.match(await orderOf('.At'), /by instant/);
    const versions = await debuggee.visualSubject('[]string{"1.10", "1.9", "1.2.3"}');
    assert.deepEqual((await tableOf(versions, { sort: '' })).order.slice(), [2, 1, 0]);
    const mixed = await tableOf(
      await debuggee.visualSubject('[]any{"free", 2.5, Cents(1100), nil}'),
      {
        sort: '',
      },
    );
    assert.deepEqual(mixed.order.slice(), [3, 1, 2, 0]);
    assert.match((await mixed.describe('')).summary.order, /numbers before texts/);
    assert.deepEqual((await mixed.change({ filter: '', text: '> 10' })).order.slice(), [2]);
  });

  it('keeps the filter and the order of a column that is hidden or opened', async () => {
    const table = await tableOf(sales, { filter: '.Dollars', text: '< 0' }, { sort: '.Dollars' });
    const order = table.order.slice();
    assert.ok(order.length > 0 && order.every((row) => shown[row].Dollars.startsWith('-$')));
    for (const change of [
      { hide: '.Dollars', isHidden: true },
      { open: '.Dollars', isOpen: true },
    ]) {
      assert.deepEqual((await table.change(change)).order.slice(), order);
      assert.deepEqual(
        table.head.unseen.map(({ text }) => text),
        ['Dollars: < 0', 'Dollars: ascending'],
      );
    }
    await table.change(...table.head.unseen.map(({ undo }) => undo));
    assert.deepEqual(table.order.slice(), [...shown.keys()]);
  });

  it("filters by Go, with the frame's variables", async () => {
    const passing = async (where, subject = sales) =>
      (await tableOf(subject, { where })).order.slice();
    assert.deepEqual(await passing('row.Total.GreaterThan(limit)'), await fromGo('large'));
    assert.deepEqual(
      await passing('row.Status >= Shipped && !row.Count.Valid'),
      rowsWhere(({ Status, Count }) => /^[sc]/.test(Status) && Count === 'NULL'),
    );
    // Each row starts from the program's own values.
    assert.equal((await passing('large[0] += 1000; large[0] < 2000')).length, 120);
    const byName = await debuggee.visualSubject('byName');
    assert.equal((await passing('strings.HasSuffix(key, " 7")', byName)).length, 1);
    const { head } = await tableOf(byName, { where: 'row.Tier > 0' });
    assert.equal(head.count, 120);
    assert.match(head.problems.join(), /leaves out 1 row .* it panics: .*nil pointer/);
  });

  it('says why Go is no filter and no column', async () => {
    for (const [change, problem] of [
      [{ where: 'len(row.Lines)' }, /of the type int, not bool/],
      [{ where: 'row.Price >' }, /not valid Go/],
      [{ where: 'for {}' }, /more than [\d,]+ steps/],
      [{ add: 'row.Nope' }, /^row\.Nope is not added: .*no field or method Nope/],
      [{ add: 'strconv.Atoi(row.Name)' }, /2 results/],
    ]) {
      const { head } = await tableOf(sales, change);
      assert.match(head.problems.join(), problem);
      assert.deepEqual([head.count, head.columns.at(-1).label], [120, 'Password']);
    }
  });

  it('adds a column by Go, which sorts and filters like any other, and can be removed', async () => {
    const code = 'row.Price * Cents(len(row.Lines))';
    const table = await tableOf(
      sales,
      { add: 'len(row.Lines)' },
      { add: code },
      { add: 'row.Lines[0]' },
    );
    const rows = await textsIn(table);
    for (const row of rows) {
      const count = Number(row['len(row.Lines)']);
      assert.equal(Number(row[code]), Number((row.Price * count).toFixed(2)) + 0);
      assert.match(row['row.Lines[0]'], count ? /Quantity: \d/ : /^<it panics: .*out of range/);
    }
    await table.change({ filter: `=${code}`, text: '> 10' }, { sort: `=${code}` });
    const totals = (await textsIn(table)).map((row) => Number(row[code]));
    assert.deepEqual(
      totals,
      rows
        .map((row) => Number(row[code]))
        .filter((total) => total > 10)
        .sort((a, b) => a - b),
    );
    await table.change({ hide: `=${code}`, isHidden: true });
    assert.deepEqual([table.head.count, table.head.hidden, table.head.unseen], [120, [], []]);
  });

  it('ends Go that is still running', async () => {
    const choices = new TableChoices();
    choices.apply({ where: 'n := 0; for range 500000 { n++ }; n > 0' });
    const controller = new AbortController();
    const arranging = new TableView(sales, choices).arrange(controller.signal);
    setImmediate(() => controller.abort());
    await assert.rejects(arranging, { name: 'AbortError' });
  });

  it('gets no secret out by Go', async () => {
    const subject = await debuggee.visualSubject('sales[:3]', { redact: ['Password', 'secret'] });
    for (const add of [
      'row.Password',
      'row',
      'fmt.Sprint(row)',
      'sales[0]',
      'sales[0].Password[:3]',
    ]) {
      const table = await tableOf(subject, { add });
      const { text } = await rowsAsText(table, [[0, 3]], 'spreadsheet');
      assert.doesNotMatch(text + table.head.problems, /hun/, add);
    }
    const rows = await textsIn(await tableOf(subject, { add: 'row.Secret()' }));
    assert.deepEqual(
      rows.map((row) => row['row.Secret()']),
      Array(3).fill('<redacted>'),
    );
    const { head } = await tableOf(subject, { where: 'row.Password[0] == 104' });
    assert.match(head.problems.join(), /not applied: .*redacted/);
  });

  it("takes Go on a saved value's own fields", async () => {
    const saved = await debuggee.visualSubject('sales', {}, async (value) =>
      KeptInspection.of([await freeze(value, withDefaults({}))]),
    );
    const table = await tableOf(saved, { where: 'len(row.Lines) == 0 && row.Price > 1000' });
    assert.deepEqual(
      table.order.slice(),
      rowsWhere(({ Lines, Price }) => Lines === '[]' && Price > 10),
    );
    await table.change({ where: 'row.Total.GreaterThan(limit)' });
    assert.match(table.head.problems.join(), /not applied: a saved value has only its own fields/);
  });

  it('groups by a column, with the counts and the sums that Go has', async () => {
    const table = await tableOf(sales, { group: '.Status' });
    const withoutZeros = (text) => text.replace(/\.?0*$/, '');
    assert.deepEqual(
      (await textsIn(table)).map((row) => ({
        Status: row.Status,
        Count: Number(row.count),
        ...Object.fromEntries(
          ['Price', 'Dollars', 'Euros', 'Wait'].map((name) => [name, row[`sum of ${name}`]]),
        ),
        Total: withoutZeros(row['sum of Total']),
      })),
      await fromGo('groups'),
    );
    await table.change({ sort: '.count' });
    const [{ Status, count }] = await textsIn(table);
    table.openGroup(0);
    await table.arrange();
    assert.deepEqual(
      table.shown.order.slice(),
      rowsWhere((row) => row.Status === Status),
    );
    assert.equal(table.order.length, Number(count));
  });

  it('has one group for nil, and groups only the rows that pass', async () => {
    const table = await tableOf(sales, { filter: '.Status', text: 'paid' }, { group: '.Count' });
    const nulls = rowsWhere(({ Status, Count }) => Status === 'paid' && Count === 'NULL');
    assert.equal((await textsIn(table))[0].count, String(nulls.length));
    await table.change(table.head.unseen[0].undo);
    assert.equal(
      (await textsIn(table))[0].count,
      String(rowsWhere(({ Count }) => Count === 'NULL').length),
    );
  });

  it('plots what is shown, and labels it as the cells are written', async () => {
    const table = await tableOf(sales);
    for (const [id, label] of [
      ['.Price', /^-?\d{1,3}(,\d{3})*$/],
      ['.Dollars', /^-?\$[\d,]+$/],
      ['.Euros', /^-?[\d.]+ €$/],
      ['.Status', /^[a-z]+$/],
      ['.Wait', /^-?(\d+h)?(\d+m)?([\d.]+s)?$/],
      ['.At', /^2025-0[234]-\d\d$/],
    ])
      for (const kind of ['line', 'histogram']) {
        const { plot } = await table.describe(id, kind);
        for (const tick of plot.ticks) assert.match(tick.label, label, `${id} ${kind}`);
        if (kind === 'histogram')
          assert.equal(
            plot.y.reduce((a, b) => a + b),
            120,
          );
      }
    const { plot } = await table.describe('.Price', 'line');
    assert.deepEqual(
      plot.y,
      shown.map(({ Price }) => Number(Price)),
    );
  });

  it('copies data alone', async () => {
    const { text } = await rowsAsText(await tableOf(sales), [[0, 120]], 'spreadsheet');
    const copied = parse(text, { delimiter: '\t', columns: true });
    const csv = parse(await debuggee.text('sales', { style: 'csv' }), { columns: true });
    shown.forEach((row, at) => {
      assert.equal(copied[at]['Dollars ($)'], row.Dollars.replace(/[$,]/g, ''));
      assert.equal(copied[at]['Euros (€)'], row.Euros.replace(/[. €]/g, '').replace(',', '.'));
      assert.equal(copied[at]['Deleted (+0100 CET)'], row.Deleted.replace(/NULL| \+.*/, ''));
      for (const name of ['Price', 'Dollars', 'Wait', 'Count', 'Stock', 'At'])
        assert.equal(csv[at][name], row[name].replace('NULL', ''));
    });
    const local = await debuggee.document('local', { style: 'csv' });
    assert.equal(local.text, 'value\r\n2001-09-09 01:46:40 UTC\r\n');
    assert.match(local.notes.join(), /Local times are in UTC/);
  });
});
