import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';
import { printedByGo } from '../support/plain-data';

describe("JavaScript, under VS Code's own debugger", () => {
  const editor = stoppedEditor('javascript', {
    program: 'test/foreign',
    settings: { 'debug.openDebug': 'openOnSessionStart' },
  });
  const { pick, line, press, reads, spew } = editor;
  const style = (name) => editor.panel.getByLabel('Style').selectOption(name);
  const copied = (check) =>
    eventually(async () => {
      await press('Copy text');
      check(await editor.clipboard());
    }, 30);

  it('shows a clicked object with its cycle and its private field, and no getter', async () => {
    await pick(editor.workbench.row('order'), 'Spew variable');
    await editor.shows(/#secret/);
    assert.deepEqual(await editor.lines(), [
      '(*Order)({',
      ' id: (number) 7,',
      ' lines: (Array) (len=1) {',
      '  (*Object)({',
      '   name: (string) (len=3) "tea",',
      '   order: (*Order)(<already shown>),',
      '   price: (number) 2.5',
      '  })',
      ' },',
      ' total: (lazy) <not read: that would run code>,',
      ' #secret: (string) (len=7) "private"',
      '})',
      '',
    ]);
  });

  it('folds, finds and follows', async () => {
    await press('Fold all');
    await editor.shows(/{name: "tea", .*1 item}/);
    await press('Find');
    await editor.panel.getByRole('textbox', { name: 'Find' }).fill('price');
    await reads('.breadcrumb', /^order\.lines\[0\]\.price$/);
    await press('Close the search');
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await reads('.changes ul', /order\.lines\[0\]\.price 2\.5 → 3\.5/);
    await reads('.cm-line.changed', /price/);
  });

  it('gives plain data as exact JSON, and as Go that compiles', async () => {
    await spew('plain');
    await pick(line('(*Object)'), 'Copy as Go literal with imports');
    await editor.copies(/^package main/);
    assert.equal(
      printedByGo(await editor.clipboard(), 'want["flags"]'),
      '[]interface {}{true, false, interface {}(nil), interface {}(nil)}',
    );
    await editor.openSidebar();
    await style('json');
    await editor.panel.getByLabel('Compact').check();
    await editor.panel.getByLabel('Shared pointers').selectOption('label');
    await copied((text) =>
      assert.equal(
        text,
        '{"content-type":"text/plain","empty":[{},[]],"flags":[true,false,null,null],' +
          '"numbers":[1,-0,0.1,1e+21,"NaN","-Inf",1180591620717411303424],' +
          `"text":${JSON.stringify('it\'s "quoted" `all`\n\t\\n é 😀 \0')},` +
          '"twice":[{"note":"shared"},{"$ref":"plain.twice[0]"},{"note":"shared"}]}',
      ),
    );
  });

  it('reads maps, sets, dates, bytes, holes and proxies', async () => {
    await spew('odd');
    await copied((text) => {
      const { hidden, ...rest } = JSON.parse(text);
      assert.match(
        JSON.stringify(hidden),
        /^({"owner":[^{]*"#owner":){5}{"\$missing":.*may be a cycle/,
      );
      assert.deepEqual(rest, {
        'Symbol(tag)': 1,
        bytes: 'AQL/',
        holes: { 0: 'first', 3: 'last', extra: 1 },
        hook: 'ƒ hook()',
        lazy: { $missing: 'not read: that would run code' },
        pattern: '/a+/g',
        proxy: { target: { inner: 1 } },
        set: ['x', { note: 'shared' }],
        table: [
          { key: { key: 2 }, value: 'b' },
          { key: 'a', value: { n: 1 } },
          { key: 'self', value: { $ref: 'odd.table' } },
        ],
        when: '2001-09-09T01:46:40.000Z',
      });
    });
  });

  it('reads symbols, buffers and URLs', async () => {
    await spew('builtIn');
    await copied((text) => {
      const { window, weak, ...rest } = JSON.parse(text);
      assert.deepEqual(rest, {
        big: Buffer.alloc(3000).toString('base64'),
        buffer: 'AQIDBA==',
        namesake: { own: 1 },
        query: { query: 'a=1&b=two' },
        shared: 'AAA=',
        symbol: 'Symbol(tag)',
        url: { href: 'https://example.com/a?b=1#c' },
      });
      assert.deepEqual([window.byteOffset, window.byteLength, 'buffer' in window], [1, 2, true]);
      assert.deepEqual(weak, [[{ key: { note: 'shared' }, value: 1 }], ['AQIDBA==']]);
    });
  });

  it('reads a long string and a long array whole, and each shared object once', async () => {
    await spew('[long, many, sparse, doubled]');
    await copied((text) => {
      const [long, many, sparse, doubled] = JSON.parse(text);
      assert.ok(long === `${'0123456789'.repeat(20_000)}end`);
      assert.deepEqual(many, [...Array(2500).keys()]);
      assert.deepEqual(sparse, [...Array(3000).fill(null), 'far']);
      assert.equal(JSON.stringify(doubled).match(/\$ref/g).length, 30);
    });
  });

  it('has run no getter, and runs one once calls are allowed', async () => {
    await spew('gettersRun, order');
    await editor.shows(/^0\n.*that would run code/);
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('call');
    await editor.page.getByRole('button', { name: 'Call methods' }).click();
    await editor.shows(/"total":8/);
  });
});
