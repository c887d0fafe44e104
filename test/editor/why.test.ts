// "Why?", looking ahead and a panic's cause, in a laptop's window. The tests follow one run of test/go/why.

import assert from 'node:assert/strict';
import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { valuesIn } from '../support/editor-values';
import { eventually } from '../support/eventually';
import { sharedBuild } from '../support/go';

function launch({ folder }) {
  const configuration = { name: 'Debug', type: 'go', request: 'launch', mode: 'exec' };
  const configurations = [{ ...configuration, program: sharedBuild('why') }];
  writeFileSync(path.join(folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
}

/** Runs in the page, and gives the code of the lines that are highlighted for a trace, and of those that are dimmed. */
function markedLines() {
  const { document, getComputedStyle } = globalThis;
  const all = (selector) => [...document.querySelectorAll(`.editor-instance ${selector}`)];
  const codeAt = (mark) =>
    all('.view-line')
      .find((line) => Math.abs(line.getBoundingClientRect().y - mark.getBoundingClientRect().y) < 6)
      ?.textContent.replaceAll('\u00a0', ' ')
      .trim();
  const dimmed = all('.view-line [class*="ced-"]').filter(
    (each) => getComputedStyle(each).opacity < 1,
  );
  return {
    highlighted: all('.view-overlays [class*="ced-"]').map(codeAt),
    dimmed: [...new Set(dimmed.map(codeAt))].sort(),
  };
}

describe('why, and what happens next', () => {
  const editor = stoppedEditor('why', {
    viewport: LAPTOP,
    prepare: launch,
    settings: { 'editor.stickyScroll.enabled': false },
  });
  const { command, heading, key, pick, press, reads, shows } = editor;
  const source = path.join(ROOT, 'test/go/why');
  const { tool, closePanel, pickFile, open, reload, inFolder } = debuggingIn(editor, source);
  const { inline } = valuesIn(editor);
  const line = (text) => editor.panel.locator('.cm-line', { hasText: text }).first();
  const code = (text) => editor.page.locator('.view-line', { hasText: text }).first();
  const marks = (kind, expected) =>
    eventually(async () =>
      assert.deepEqual((await editor.page.evaluate(markedLines))[kind], expected),
    );
  const beside = (pattern) =>
    eventually(async () => assert.match((await inline()).join('\n'), pattern));
  const hasNoForecast = () =>
    eventually(async () => assert.doesNotMatch((await inline()).join('\n'), /⇢/));
  const configure = (settings) =>
    writeFileSync(
      path.join(editor.profile.folder, '.vscode/settings.json'),
      JSON.stringify(settings),
    );

  async function askWhy(expression) {
    await command('Spew: Why?');
    const input = editor.page.getByPlaceholder('f(x)');
    await input.fill(expression);
    await editor.page.locator('.quick-input-list .focused', { hasText: expression }).waitFor();
    await input.press('Enter');
    await heading(`Why? ${expression}`);
  }

  async function openOrderAndGoBack() {
    await line(/o: &Order/)
      .getByText(/^&Order/)
      .click();
    await heading('o');
    await shows(/"spoon"/);
    await press('Back to the trace');
  }

  it('traces the call that has set a variable', async () => {
    await beside(/port: 0/);
    await pick(editor.workbench.row('err'), 'Why?');
    await heading('Why? err');
    await shows(/strconv\.Atoi\("80x"\)/);
    await marks('highlighted', []);
    assert.deepEqual(await editor.seriousFindings(), []);
  });

  it("shows each step's line, forwards and backwards, and keeps the focus", async () => {
    await line(/if i < 0/).click();
    await marks('highlighted', ['if i < 0 {']);
    await key('ArrowDown');
    await marks('highlighted', ['n, err := strconv.Atoi(addr[i+1:])']);
    await key('ArrowUp');
    await marks('highlighted', ['if i < 0 {']);
  });

  it('traces into a library', async () => {
    await line(/strconv\.Atoi\("80x"\)/)
      .getByText('open', { exact: true })
      .click();
    await shows(/Atoi\(s: "80x"\)/);
    await closePanel(/^Spew: /);
    await marks('highlighted', []);
  });

  it('opens a value as it was, and goes back to the same step', async () => {
    await editor.spew('order.Total()');
    await press('Spew');
    await press('Why?');
    await heading('Why? order.Total()');
    await openOrderAndGoBack();
    await reads('.cm-activeLine', /o: &Order/);
    await pick(line(/return total/).getByText('1980'), 'Open as it was then');
    await heading('total');
    await shows(/1980/);
    await editor.panel.locator('.cm-content').press('Backspace');
    await heading('Why? order.Total()');
  });

  it('masks what a new pattern names', async () => {
    await askWhy('label(order)');
    await shows(/correct horse/);
    configure({ 'spew.redact': ['Password'] });
    await eventually(async () => assert.doesNotMatch((await editor.lines()).join('\n'), /horse/));
    await shows(/order\.Customer\.Address is nil/);
  });

  it('traces the call at the cursor, and follows it', async () => {
    await editor.page
      .locator('.debug-call-stack .monaco-list-row', { hasText: 'main.main' })
      .click();
    await pick(code(/Println\(collatz/).getByText('collatz'), 'Why?');
    await heading('Why? collatz(6)');
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await tool('Step Over');
    await reads('.position', /Stop 2 of 2/);
    await heading('Why? collatz(6)');
    await shows(/8 turns/);
    await closePanel(/^Spew: /);
  });

  it('looks ahead on request, and forgets that at the next step', async () => {
    await hasNoForecast();
    await command('Spew: Look ahead');
    await beside(/collatz\(6\)\).*⇢ prints "8 <nil>\\n"/);
    await beside(
      /label\(order\)\).*!⇢ would panic at main\.go:\d+: order\.Customer\.Address is nil/,
    );
    await marks('dimmed', ['fmt.Println(order.SortedTags())']);
    await tool('Step Over');
    await hasNoForecast();
    await marks('dimmed', []);
  });

  it('looks ahead at each stop with the setting, and follows edits', async () => {
    configure({ 'spew.lookAhead': true });
    await beside(/os\.Args.*⇢ false/);
    await tool('Step Over');
    await beside(/label\(order\)\).*order: .*⇢ would panic/);
    await tool('Step Into');
    await beside(/order\.Total\(\).*⇢ total = 1980/);
    await code(/"small"/).click();
    await key('End', 'Enter');
    await beside(/if total > 1000.*⇢ true/);
    await marks('dimmed', ['return prefix + " to " + city', 'total = 0']);
    await command('File: Revert File');
  });

  it('shows the next values in a loop, and offers the whole forecast', async () => {
    await tool('Step Over');
    await beside(/order\.Total\(\).*order: /);
    await tool('Step Into');
    await beside(/range o\.Lines.*⇢ 3 turns/);
    await beside(/case line\.Count > 10.*⇢ false, false, true/);
    await beside(/return total.*⇢ would return 1980/);
    await editor.page.getByRole('button', { name: /Open the forecast/ }).click();
    await heading('Forecast');
    await editor.useTheme('Light Modern');
  });

  it("names a panic's cause with no click, and on request", async () => {
    configure({});
    await tool('Continue');
    await beside(/Address\.City.*!panic: order\.Customer\.Address is nil/);
    await hasNoForecast();
    await command('Spew: Why?');
    await heading('Why the panic?');
    await shows(/order\.Customer\.Address is nil/);
  });

  it('saves a trace, whose steps and values still open after a reload', async () => {
    await pick(code(/order\.Total\(\)/).getByText('Total', { exact: true }), 'Why?');
    await heading('Why? order.Total()');
    await press('Save snapshot…');
    await pickFile('Save', 'total.spew');
    await eventually(() => statSync(inFolder('total.spew')));
    await reload();
    await reads('.notice', /held “Why\? order\.Total\(\)”.*Ask again/);
    await editor.workbench.awaitStop();
    await beside(/port: 0/);
    await press('Ask again');
    await shows(/1980/);
    await closePanel(/^Spew: /);
    await open('total.spew');
    await openOrderAndGoBack();
    await line(/return total/).click();
    await marks('highlighted', ['return total']);
  });
});
