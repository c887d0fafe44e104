// Tables and pictures of the values in test/go/shapes.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inflateRawSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { Offers } from '../../src/inspect/visuals/offers';
import { pictureOf } from '../../src/inspect/visuals/picture-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { rowsAsText } from '../../src/inspect/visuals/table-copies';
import { VISUAL_KINDS } from '../../src/settings/names';
import { member, rootPath } from '../../src/snapshot/paths/value-path';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { tableOf } from '../support/tables';

describe('the views of real values', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('visuals'), 'shapes'))));
  after(() => debuggee?.close());

  const csvOf = async (expression, choices = {}) =>
    parse(await debuggee.text(expression, { style: 'csv', ...choices }));

  it('offers each view where it fits', async () => {
    for (const [expression, ...kinds] of [
      ['orders', 'table', 'graph'],
      ['extremes[0].When'],
      ['hostile', 'table'],
      ['tree', 'graph'],
      ['cache.order', 'table', 'graph'],
      ['images[0]', 'picture'],
      ['files[1]', 'table', 'picture'],
    ]) {
      const { context, path } = await debuggee.visualSubject(expression);
      assert.deepEqual(
        VISUAL_KINDS.filter((kind) => new Offers(context).fits(kind, path)),
        kinds,
        expression,
      );
    }
  });

  it('sorts by value: 64-bit integers, NaN, nil, fractions, instants and durations', async () => {
    const subject = await debuggee.visualSubject('extremes');
    const orders = {
      Big: [2, 3, 1, 0],
      Float: [0, 2, 3, 1],
      Ratio: [1, 2, 3, 0],
      When: [3, 1, 0, 2],
      Wait: [3, 2, 1, 0],
    };
    for (const [name, order] of Object.entries(orders)) {
      const sort = { sort: `.${name}` };
      assert.deepEqual((await tableOf(subject, sort)).order.slice(), order, name);
      assert.deepEqual(
        (await tableOf(subject, sort, sort)).order.slice(),
        order.toReversed(),
        name,
      );
    }
  });

  it('finds its own one of several values again in another read', async () => {
    const [first, second] = [
      await debuggee.visualSubject('numbers, numbers[4:]'),
      await debuggee.visualSubject('numbers, numbers[4:]'),
    ];
    const own = new VisualSubject(first.context, rootPath(first.path.value.fields[1]));
    const { expression, path } = own.movedTo(second.context);
    assert.deepEqual([expression, path.value], ['numbers[4:]', second.path.value.fields[1]]);
  });

  it('filters by value', async () => {
    const subject = await debuggee.visualSubject('extremes');
    for (const [name, text, rows] of [
      ['Big', '> 9223372036854775806', [0]],
      ['Big', '!= 9', [0, 1, 2]],
      ['Float', '<= 9.5', [2, 3]],
      ['Float', 'nan', [0]],
      ['Ratio', 'nil', [1]],
      ['Ratio', '> 3.3', [0]],
      ['When', '> 2025-03-01 12:00', [0, 2]],
      ['When', '= 2025-03-01T14:00:00+02:00', [1]],
      ['When', '!UTC', [1, 2]],
      ['Wait', '>= 1.5s', [0, 1]],
    ])
      assert.deepEqual(
        (await tableOf(subject, { filter: `.${name}`, text })).order,
        rows,
        `${name} ${text}`,
      );
  });

  it('sums up and plots the rows that pass the filters', async () => {
    const table = await tableOf(await debuggee.visualSubject('extremes'), {
      filter: '.Big',
      text: '> 0',
    });
    assert.deepEqual(await table.describe('.Float', 'line'), {
      summary: {
        count: 3,
        distinct: 2,
        nil: 0,
        nan: 1,
        unread: 0,
        least: '9.5',
        greatest: '10',
        sum: 'NaN',
        order: undefined,
        canPlot: true,
      },
      plot: {
        kind: 'line',
        x: [0, 1, 2],
        y: [null, 10, 9.5],
        leftOut: 1,
        ticks: ['9.4', '9.6', '9.8', '10', '10.2'].map((label, at) => ({
          at: (47 + at) * 0.2,
          label,
        })),
      },
    });
    const { plot } = await (
      await tableOf(await debuggee.visualSubject('orders'))
    ).describe('.ID', 'histogram');
    assert.deepEqual([plot.x[0], plot.binWidth, plot.y], [1000, 20, new Array(15).fill(20)]);
  });

  it('writes CSV with nested fields, keys, matrices and mixed rows', async () => {
    assert.equal(
      await debuggee.text('orders[:2]', {
        style: 'csv',
        redact: ['Password'],
        hideFields: ['Placed'],
      }),
      'ID,Customer,Status,Total,Tags,At.X,At.Y,Password\r\n1000,Ada,open,0.00 EUR,,,,<redacted>\r\n' +
        '1001,Grace,paid,19.56 EUR,"[""gift"", ""express""]",1,-1,<redacted>\r\n',
    );
    const lines = async (expression) => (await csvOf(expression)).map(String);
    assert.deepEqual(await lines('extremes[:0]'), ['Big,Float,Ratio,When,Wait']);
    assert.deepEqual(await lines('matrix'), ['0,1,2', '1,-2.5,', '3,4,5']);
    assert.deepEqual(await lines('records'), [
      "value,id,name,'=x",
      ',1,a,',
      ',2,,',
      'loose,,,',
      ',,,',
    ]);
    assert.deepEqual(await lines('cache.order'), ['key,value', 'cy,2', 'bob,1', 'ann,0']);
    assert.deepEqual((await lines('cache.items')).slice(0, 2), ['<key>,key,value', 'ann,ann,0']);
  });

  it('keeps hostile strings text, in CSV and in copies', async () => {
    const subject = await debuggee.visualSubject('hostile');
    const texts = subject.path.value.items.map(({ text }, index) => [
      index < 6 ? `'${text}` : text,
    ]);
    assert.deepEqual(await csvOf('hostile'), [['value'], ...texts]);
    const copy = async (format) =>
      (await rowsAsText(await tableOf(subject), [[0, texts.length]], format)).text;
    assert.deepEqual(parse(await copy('spreadsheet'), { delimiter: '\t' }), [['value'], ...texts]);
    const rows = (await copy('markdown')).trimEnd().split('\n').slice(2);
    assert.equal(rows.length, texts.length);
    for (const row of rows)
      assert.match(row.replace(/\\.|<br>|&#\d+;/g, ''), /^\| [^|<>`*[&$\p{Cc}]* \|$/u);
  });

  it('marks what was not read', async () => {
    const few = { maxNodes: 700 };
    const { text, complete } = await debuggee.document('orders', { style: 'csv', ...few });
    assert.ok(!complete);
    assert.match(parse(text).at(-1)[0], /^<\d+ more not read: maxNodes is 700>$/);
    const subject = await debuggee.visualSubject('orders', few);
    const table = await tableOf(subject, { sort: '.ID' }, { sort: '.ID' });
    assert.match(table.head.rest, /more not read/);
    const cells = (await table.window(0, table.head.count)).map((row) => row.cells[0]);
    assert.deepEqual([cells[0].token, cells.at(-1).token], ['number', 'gap']);
    assert.match(
      (await pictureOf(await debuggee.visualSubject('images[1]', { maxNodes: 14 }))).problem,
      /not all read/,
    );
    assert.match(
      (await pictureOf(await debuggee.visualSubject('images[1]', { redact: ['Pix'] }))).problem,
      /redacted/,
    );
  });

  it("gives each standard image the pixels that Go's own At does", async () => {
    const [{ context, path }, expected] = [
      await debuggee.visualSubject('images'),
      (await debuggee.visualSubject('pixels')).path.value.items,
    ];
    assert.equal(expected.length, 23);
    for (const [index, { data }] of expected.entries()) {
      const { pixels, format, problem } = await pictureOf(
        new VisualSubject(context, member(path, index)),
      );
      assert.ok(!problem && inflateRawSync(pixels).equals(data), `${index}: ${format} ${problem}`);
    }
  });
});
