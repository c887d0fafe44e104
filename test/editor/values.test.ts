import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { valuesIn } from '../support/editor-values';
import { eventually } from '../support/eventually';
import { lineOf } from '../support/points';

const SOURCE = path.join(ROOT, 'test/stepping');

describe('values without a click', () => {
  const editor = stoppedEditor('values', {
    program: 'test/stepping',
    viewport: LAPTOP,
    settings: { 'editor.stickyScroll.enabled': false, 'goStandIn.logsRequests': true },
  });
  const { tool, stopsAt, goTo } = debuggingIn(editor, SOURCE);
  const { showsInline, showsRows, inline, rows, row, pointAt, hover, openView, header } =
    valuesIn(editor);
  const hasInline = (line) =>
    eventually(async () => {
      const lines = await inline();
      assert.ok(lines.includes(line), lines.join('\n'));
    });
  const hasRow = (text) =>
    eventually(async () => {
      const all = await rows();
      assert.ok(all.includes(text), all.join('\n'));
    });
  const go = async (name, word, offset = 0) => {
    await tool(name);
    await stopsAt(lineOf(word, SOURCE).line + offset);
  };
  const settings = {};
  const configure = (changes) => {
    const file = path.join(editor.profile.folder, '.vscode/settings.json');
    writeFileSync(file, JSON.stringify(Object.assign(settings, changes)));
  };
  const ownRequests = () =>
    readFileSync(path.join(editor.profile.folder, 'requests.log'), 'utf8')
      .split('\n')
      .filter((line) => line.includes('spewTicket'));
  async function addExpression(expression) {
    await editor.command('Add expression to the Spew view');
    const input = editor.page.getByPlaceholder('order.Items[0]');
    await input.fill(expression);
    await editor.page.locator('.quick-input-list .focused', { hasText: expression }).waitFor();
    await input.press('Enter');
  }

  it('stand beside the code, by scope, with changes and errors standing out', async () => {
    await showsInline([
      'func shadow(text string) error { | text: "4x"',
      'x := 1 | x: 1',
      'if len(text) > 0 { | text: "4x"',
    ]);
    await go('Step Over', 'start', 1);
    await hasInline('x := x + 10 | x: 1');
    await go('Step Over', 'start', 2);
    await hasInline('x := x + 10 | *x: 11 | (x): 1');
    await go('Step Over', 'inner');
    await hasInline(
      'n, err := strconv.Atoi(text) | !err: "strconv.Atoi: parsing \\"4x\\": invalid syntax" | *n: 0 | text: "4x"',
    );
  });

  it('follow the lines of an edited file, and leave out those that were edited', async () => {
    await goTo('start');
    await editor.key('Home', 'Enter');
    await goTo(lineOf('start', SOURCE).line + 2);
    await editor.key('End', '0');
    await eventually(async () => {
      const codes = (await inline()).map((line) => line.split(' | ')[0]);
      assert.deepEqual(codes.slice(2), [
        'if len(text) > 0 {',
        'n, err := strconv.Atoi(text)',
        'x += n',
      ]);
    });
    await editor.command('Revert File');
    await hasInline('x := x + 10 | x: 11 | (x): 1');
  });

  it('are rows in Run and Debug, which stay open and mark changes from turn to turn', async () => {
    await go('Continue', 'loop');
    await openView();
    await editor.page.getByRole('button', { name: 'Call Stack Section' }).click();
    await row('order: ').click();
    await hasRow('  Customer: {Name: "Ada", Password: "hunter2"}');
    await addExpression('order.Total.String()');
    await hasRow(' order.Total.String(): "0.00 EUR"');
    await editor.key('F10');
    await hasRow(' *price: 450');
    await editor.key('F10');
    await hasRow(' *sum: 450');
    await hasInline('sum += price | *sum: 450 | price: 450');
    await editor.key('F10');
    await showsRows([
      'Expressions',
      ' *order.Total.String(): "4.50 EUR"',
      'Arguments',
      ' *order: {Status: open, Total: 4.50 EUR, …}',
      '  Base: {ID: "6ba7b810-9dad-11d1-80b4"}',
      '  Customer: {Name: "Ada", Password: "hunter2"}',
      '  Lines: [450, 1549]',
      '  Status: open',
      '  *Total: 4.50 EUR',
      'Locals',
      ' sum: 450',
    ]);
  });

  it("have Spew's menu, and obey redact at once", async () => {
    await editor.pick(row('Customer: '), 'Copy as Go literal');
    await editor.copies(/^&Customer\{Name: "Ada", Password: "hunter2"\}/);
    await editor.pick(row('Lines: [450'), 'Copy path');
    await editor.copies(/^order\.Lines$/);
    configure({ 'spew.redact': ['password'] });
    await hasRow('  Customer: {Name: "Ada", Password: <redacted>}');
    await editor.pick(row('order.Total.String()'), 'Remove expression');
    await eventually(async () => assert.equal((await rows())[0], 'Arguments'));
    await editor.pick(row('sum: 450'), 'Add to Expressions');
    await eventually(async () =>
      assert.deepEqual((await rows()).slice(0, 2), ['Expressions', ' sum: 450']),
    );
  });

  it("show in a hover with Alt, and by the setting in place of the debugger's", async () => {
    const ofDebugger = editor.page.locator('.debug-hover-widget');
    await pointAt('loop(^order');
    await ofDebugger.waitFor();
    await editor.page.keyboard.down('Alt');
    await hover()
      .filter({ hasText: /Password: <redacted>.*Total: 4\.50 EUR/ })
      .waitFor()
      .finally(() => editor.page.keyboard.up('Alt'));

    await editor.command('Show its hover in place');
    await eventually(async () => {
      await editor.page.mouse.move(900, 60);
      await pointAt('range order.^Lines');
      await hover().filter({ hasText: '[450, 1549]' }).waitFor({ timeout: 4000 });
    }, 6);
    assert.equal(await ofDebugger.isVisible(), false);
    await hover().getByText('Copy as Go literal').click();
    await editor.copies(/^\[\]int\{450, 1549\}/);
    await hover().getByText('Open in Spew').click();
    await editor.heading('order.Lines');
    await editor.page.getByRole('tab', { name: /^Spew: / }).click({ button: 'middle' });
  });

  it("are a closure's own, and those of another frame when that is picked", async () => {
    await editor.page.getByRole('button', { name: 'Call Stack Section' }).click();
    await go('Continue', 'captured');
    await showsInline([
      'add := func(base int) int { | base: 101',
      'count += base | count: 5 | base: 101',
    ]);
    await editor.page
      .locator('.debug-call-stack .label')
      .getByText('main.closure', { exact: true })
      .click();
    await hasInline('func closure(base int) int { | base: 100');
    await hasRow(' base: 100');
    await hasRow(' sum there is no sum here.');
  });

  it('mark no change between two calls of a recursive function', async () => {
    await go('Continue', 'call');
    await showsInline(['func factorial(n int) int { | n: 3', 'result := n | n: 3']);
    await tool('Continue');
    await showsInline(['func factorial(n int) int { | n: 2', 'result := n | n: 2']);
    await hasRow(' n: 2');
  });

  it('send the debugger nothing while they are off and the view is closed', async () => {
    await header().click();
    configure({ 'debug.inlineValues': 'off' });
    await showsInline([]);
    const before = ownRequests().length;
    await tool('Continue');
    await editor.page.getByRole('button', { name: 'Variables Section' }).click();
    await editor.page.locator('.debug-variables', { hasText: /n = *1/ }).waitFor();
    assert.equal(ownRequests().length, before);
    configure({ 'debug.inlineValues': 'auto', 'spew.inlineValues': false });
    await go('Continue', 'body');
    await editor.page.locator('.debug-variables', { hasText: 'names' }).waitFor();
    assert.deepEqual([ownRequests().length, await inline()], [before, []]);
    configure({ 'spew.inlineValues': true });
    await hasInline('total += at + len(name) | total: 0 | at: 0 | name: "a"');
  });

  it("keep a value's text as text, and list more of a long slice at a click", async () => {
    await tool('Continue');
    await hasInline('total += at + len(name) | *total: 1 | *at: 1 | *name: "bc"');
    await go('Continue', 'reused');
    await go('Continue', 'large');
    await eventually(async () =>
      assert.match(
        (await inline()).join('\n'),
        /markup: "```\\n\[run\]\(command:\S+\) \$\(bug\) ';\}"/,
      ),
    );
    await eventually(async () => {
      await editor.page.mouse.move(900, 60);
      await pointAt('list, ^markup');
      await hover().filter({ hasText: '[run](command:' }).waitFor({ timeout: 4000 });
    }, 6);
    assert.equal(await hover().locator('a').count(), 2);

    await openView();
    await editor.page.getByRole('button', { name: 'Call Stack Section' }).click();
    await row('orders: ').click();
    await row('[1]: ').waitFor();
    // Four more variables follow the slice.
    await editor.key('End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp');
    await row('… 49900 more').and(editor.page.locator('.focused')).waitFor();
    await editor.key('Enter');
    await hasRow('  [100]: {ID: "100", Status: open, …}');
  });

  it('go with the program, while the expressions stay over a reload', async () => {
    await tool('Continue');
    await showsInline([]);
    await header().waitFor({ state: 'detached' });
    await editor.page.reload();
    await hasInline('x := 1 | x: 1');
    await openView();
    await hasRow(' sum there is no sum here.');
  });
});
