// Spew points, saved files and the tools for models, in a laptop's window with default settings.

import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { openStops } from '../../src/inspect/saving/files';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { lineOf } from '../support/points';

const VERSION_1 = path.join(ROOT, 'test', 'saved', 'version-1.spew');

describe('recording, saving and agents', () => {
  const editor = stoppedEditor('recording', {
    program: 'test/points',
    viewport: LAPTOP,
    others: ['test/agent-stand-in'],
    prepare({ folder }) {
      copyFileSync(VERSION_1, path.join(folder, 'old.spew'));
      writeFileSync(path.join(folder, 'cut.spew'), readFileSync(VERSION_1).subarray(0, 900));
    },
  });
  const { lens, inFolder, open, goTo, addPoint, stopsAt, tool } = debuggingIn(editor);
  const { closePanel, pickFile, reload, callTool, answer } = debuggingIn(editor);
  const hits = () => editor.panel.getByRole('listbox', { name: 'Hits' }).getByRole('option');
  const resume = () => tool('Continue');
  /** Each `runtime.Breakpoint()` in `main` stops at the line after it. */
  const FIRST = lineOf('step').line - 6;

  it('records a loop without stopping, with the changes from hit to hit', async () => {
    await addPoint('loop', 'order, i');
    await resume();
    await stopsAt(FIRST + 2);
    await editor.reads('.hits h2', /^5 hits$/);
    await goTo('loop');
    await lens('5 hits').waitFor();
    assert.match(
      await hits().nth(2).innerText(),
      /^3\s+\d\d:\d\d:\d\d\.\d{3}\s+\+\d+ m?s\s+goroutine 1\s+4 changes$/,
    );
    await editor.shows(/Status: \(main\.Status\) shipped,\n Total: \(int\) 60,/);
    await hits().nth(1).click();
    await editor.shows(/Status: \(main\.Status\) open,/);
    await editor.key('ArrowDown');
    await editor.reads('.changes h2', /^4 changes from hit 2$/);
    await editor.reads('.changes li', /order\.Status open → paidorder\.Total 0 → 10/);
    assert.ok((await editor.panel.locator('.cm-line.changed').count()) >= 3);
    assert.deepEqual(await editor.seriousFindings(), []);
  });

  it('has a table of one row for each hit, whose cells lead to their hits', async () => {
    await editor.press('All hits');
    const rows = editor.panel.getByRole('grid').getByRole('row');
    await editor.reads(
      '[role="columnheader"]',
      /order\.ID.*order\.Status.*order\.Total.*<time>.*<goroutine>/,
    );
    await editor.reads('[role="gridcell"].changed', /paid/);
    assert.match(await rows.last().innerText(), /^5\s+7\s+shipped\s+60/);
    assert.deepEqual(await editor.seriousFindings(), []);
    await editor.panel.getByRole('gridcell', { name: '30', exact: true }).dblclick();
    await editor.reads('.changes h2', /from hit 3$/);
  });

  it('saves all of the hits, and nothing before that', async () => {
    assert.ok(!existsSync(inFolder('hits.spew')));
    await editor.press('Save snapshot…');
    await pickFile('Save ', 'hits.spew');
    await eventually(async () => assert.equal((await openStops(inFolder('hits.spew'))).length, 5));
    await closePanel(/^Hits: order/);
  });

  it('keeps each hit of two goroutines', async () => {
    await addPoint('worker', 'worker, round');
    await resume();
    await stopsAt(FIRST + 4);
    await editor.reads('.hits h2', /^40 hits$/);
    const goroutines = (await hits().allInnerTexts()).map((text) => /goroutine \d+/.exec(text)[0]);
    assert.deepEqual(
      [...new Set(goroutines)].map((each) => goroutines.filter((other) => other === each).length),
      [20, 20],
    );
    await closePanel(/^Hits: worker/);
  });

  it("stops at the user's own breakpoint on a point's line, and records there too", async () => {
    await goTo('loop');
    await editor.key('F9');
    await editor.page
      .locator('.debug-breakpoints .monaco-list-row', { hasText: 'main.go' })
      .waitFor();
    await resume();
    await stopsAt(lineOf('loop').line);
    await lens('6 hits').waitFor();
    await editor.sourceHasFocus();
    await editor.key('F9');
    await editor.page
      .locator('.debug-breakpoints .monaco-list-row', { hasText: 'main.go' })
      .waitFor({ state: 'detached' });
    await resume();
    await stopsAt(lineOf('step').line);
    await goTo('loop');
    await lens('10 hits').waitFor();
  });

  it('finishes a step across a point, and keeps only the hits that pass its condition', async () => {
    await addPoint('inner', 'n', 'n != 3');
    for (const line of [lineOf('stepped').line, lineOf('stepped').line + 1]) {
      await tool('Step Over');
      await stopsAt(line);
    }
    await editor.reads('.hits h2', /^3 hits$/);
    await editor.shows(/^\(int\) 4/);
    await closePanel(/^Hits: n/);
  });

  it('asks before a value first goes to a model, and then gives it redacted', async () => {
    await callTool('spew_show', { expression: 'order' });
    await answer('Cancel');
    await editor.copies(/^Error: The user has not allowed/);
    await callTool('spew_show', { expression: 'order', maxLines: 20 });
    await answer('Allow');
    await editor.copies(
      /^Result: @1 = order, in main\.main at main\.go.*Status: shipped,.*Password: <redacted>/s,
    );
    await callTool('spew_find', { text: 'item 3', expression: 'order' });
    await editor.copies(/\norder\.Items\[3\]: "item 3"\norder\.Items\[8\]: "item 3"$/);
    await callTool('spew_compare', { before: '@1.ID', after: 'total' });
    await editor.copies(/: 7 != 20$/);
    await callTool('spew_literal', { expression: 'order.Items[:2]' });
    await editor.copies(/\n\[\]string\{"item 0", "item 1"\}$/);
  });

  it('compares a live value with a file', async () => {
    await editor.spew('order');
    await editor.press('Compare with…');
    await editor.choose('A saved snapshot…');
    await pickFile('Compare with', 'hits.spew');
    await editor.reads('.changes h2', /^6 changes from order at hit 5 in hits\.spew$/);
    await closePanel(/^Spew: order/);
  });

  it('begins anew at a restart, and keeps its points with their lines', async () => {
    await tool('Restart');
    await stopsAt(FIRST);
    await resume();
    await stopsAt(FIRST + 2);
    await editor.reads('.hits h2', /^5 hits$/);
    await closePanel(/^Hits: order/);
    await tool('Stop');
    await goTo('loop');
    await editor.key('Home', 'Enter');
    await editor.command('Remove Spew point');
    await lens('Spew order').waitFor({ state: 'detached' });
    await editor.command('Revert File');
  });

  it('opens a file with no debugger, in every style and view, with search and the literal', async () => {
    await open('old.spew');
    await editor.heading('sample, round');
    await editor.reads('.notice', /^Saved on /);
    await editor.shows(/Level: \(main\.Level\) high,/);
    await editor.press('Find');
    await editor.page.keyboard.insertText('fragile');
    await editor.reads('.find', /1 of 1/);
    await editor.key('Escape');
    await editor.pick(editor.line('Label:'), 'Copy as Go literal');
    await editor.copies(/^label\.Parse\("fragile"\)$/);
    await editor.pick(editor.line('Level:'), 'Add to Watch');
    await editor.page
      .getByText("A file's expressions are not given to the debugger")
      .first()
      .waitFor();
    await editor.pick(editor.line('Floats:'), 'Show as table');
    await editor.reads('[role="gridcell"]', /0\.1-0\+InfNaN/);
    await editor.press('Graph');
    await editor.reads('.stage svg', /fragile/);
    await editor.press('Brief');
    await editor.shows(/Label: fragile,/);
    await editor.reads('.changes li', /sample\.Round 0 → 1/);
  });

  it('says in one message why a file cannot be opened', async () => {
    await closePanel(/^old\.spew/);
    await open('cut.spew');
    await editor.reads('.notice', /cut\.spew is cut short: it has 900 of its \d+ bytes\.$/);
  });

  // VS Code may bring back a tab that was closed just before a reload, so this comes last and uses no panel.
  it('keeps its points over a reload, and records from the start of a run', async () => {
    await closePanel(/^cut\.spew/);
    await addPoint('begun', 'order.ID');
    await reload();
    await editor.workbench.awaitStop();
    await lens('1 hit').waitFor();
    await editor.command('Remove all Spew points');
    await lens('Spew order.ID').waitFor({ state: 'detached' });
  });
});
