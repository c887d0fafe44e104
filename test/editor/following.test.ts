import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';

describe('following a value', () => {
  const editor = stoppedEditor('following', { program: 'test/ledger' });
  const { line, press, reads, key, spew, seriousFindings } = editor;
  const debug = (name) =>
    editor.page.getByRole('button', { name: new RegExp(`^${name} \\(`) }).click();
  const variables = (pattern) =>
    editor.page.locator('.debug-variables', { hasText: pattern }).waitFor();
  const marks = (expected) =>
    eventually(async () => {
      const texts = await editor.panel
        .locator('.cm-line.changed')
        .evaluateAll((lines) =>
          lines.map(
            (line) => line.textContent.split(line.querySelector('.ellipsis')?.textContent)[0],
          ),
        );
      assert.deepEqual(
        texts.map((text) => text.trim().replace(/ cap=\d+/g, '')),
        expected,
      );
    });

  it('says what to do when the first read fails', async () => {
    await editor.spewExpression('nope');
    await reads(
      '.notice',
      /^Cannot read nope: could not find symbol value for nope\. .*right-click a variable/,
    );
    assert.deepEqual(await seriousFindings(), []);
    await editor.command('Clear All Notifications');
  });

  it('marks what changed at each turn of a loop, and keeps folds and place by path', async () => {
    await spew('book');
    await editor.openSidebar();
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await press('Fold all');
    await line('Totals:').click({ position: { x: 20, y: 5 } });
    await key('Enter');
    await debug('Continue');
    await marks([
      'Entries: ([]*main.Entry) (len=41) {',
      '(string) (len=3) "tea": (int) 20',
      'Sum: (int) 1',
    ]);
    await reads(
      '.changes ul',
      /^book\.Entries\[0\] added .*book\.Totals\["tea"\] 2 → 20book\.Sum 0 → 1$/,
    );

    await press('Unfold all');
    await line('Owner:').click();
    await key('Control+End');
    await editor.shows(/Sum:/);
    await debug('Continue');
    await marks(['(string) (len=3) "tea": (int) 200', 'Sum: (int) 3']);
    await reads('.position', /^Stop 3 of 3$/);
  });

  for (const theme of [
    'Light Modern',
    'Dark Modern',
    'Dark High Contrast',
    'Light High Contrast',
  ]) {
    it(`is accessible in ${theme}`, async () => {
      await editor.useTheme(theme);
      await press('Find');
      await editor.panel.getByRole('textbox', { name: 'Find' }).fill('note 38');
      await reads('.match-count', /^1 of 1$/);
      await editor.panel.getByLabel('Fold to a depth').selectOption('2');
      await editor.panel.getByLabel('Indent').focus();
      await eventually(async () => assert.deepEqual(await seriousFindings(), []), 5);
    });
  }

  it('steps back through earlier stops', async () => {
    await press('Close the search');
    await press('Fold all');
    await press('Earlier stop');
    await editor.shows(/Sum: \(int\) 1\n/);
    await reads('.notice', /earlier stop/);
    await press('Next stop');
    await editor.shows(/Sum: \(int\) 3\n/);
  });

  it('compares any two stops', async () => {
    await press('Compare with…');
    await editor.page.locator('.quick-input-list').getByText('stop 1').click();
    await reads('.changes ul', /book\.Sum 0 → 3$/);
    await press('Stop comparing');
    await reads('.changes ul', /book\.Sum 1 → 3$/);
  });

  it('takes the keyboard with its editor group', async () => {
    await editor.command('View: Focus First Editor Group');
    await editor.command('View: Focus Next Editor Group');
    await editor.panel.locator('.cm-focused').waitFor();
    await key('Control+Home', 'ArrowDown');
    await reads('.breadcrumb', /^book\.Owner$/);
    await key('Tab', 'Tab', 'Tab', 'ArrowDown', 'ArrowDown', 'Enter');
    await reads('.landing', /Sum/);
  });

  it('reads nothing while hidden, and catches up when shown', async () => {
    await editor.hidePanel();
    for (const stop of [/round =\s*3/, /twin/]) {
      await debug('Continue');
      await variables(stop);
      await editor.sourceHasFocus();
    }
    await editor.page.getByRole('tab', { name: 'Spew: book' }).click();
    await editor.shows(/Sum: \(int\) 6\n/);
    await reads('.position', /^Stop 4 of 4$/);
  });

  it('keeps the last value when it is out of scope, and says so', async () => {
    await debug('Continue');
    await reads(
      '.notice',
      /^Out of scope, so this is the last value\. main\.main is not on the stack/,
    );
    await editor.shows(/Sum: \(int\) 6\n/);
  });

  it('has the source open beside it at a stop, though it has the focus', async () => {
    await line('Sum:').click();
    await editor.page
      .locator('.editor-group-container.active', { hasText: 'Spew: book' })
      .waitFor();
    await key('F5');
    await variables(/sum =\s*2/);
    await editor.sourceHasFocus();
    const groups = editor.page.locator('.editor-group-container');
    await groups.first().locator('.tab.active', { hasText: 'later.go' }).waitFor();
    await groups.last().locator('.tab.active', { hasText: 'Spew: book' }).waitFor();
  });

  it('says that a recursive call is another, and compares each call with itself', async () => {
    await spew('sum');
    await debug('Continue');
    await reads('.notice', /^This is another call of main\.triangle .*: 2 deep/);
    await editor.shows(/^\(int\) 1\n/);
    await editor.panel.locator('.changes').waitFor({ state: 'hidden' });
    await debug('Continue');
    await reads('.changes ul', /^sum 2 → 3$/);
    await reads('.changes h2', /^1 change from stop 1, in the same call$/);
    await reads('.notice', /^This is another call of main\.triangle .* the outermost/);
  });

  it('fits all locals on one screen, with a map of 50,000', async () => {
    await debug('Continue');
    await variables(/squares/);
    await editor.sourceHasFocus();
    await editor.command('Spew all locals');
    await editor.heading('all locals');
    await editor.isWhole();
    await editor.shows(/^ squares: .*len=50000.*\n chain: [^]*\n lease: /m);
  });

  it("drops the text's warning while a table is shown", async () => {
    await spew('squares');
    await press('Brief');
    const warning = editor.panel.locator('.notes').getByText('Some parts are left out');
    await warning.waitFor();
    await press('Table');
    await warning.waitFor({ state: 'hidden' });
    await press('Spew');
    await editor.shows(/^\(map\[int\]int\)/);
  });

  it('keeps each line of a list 100 deep on one row', async () => {
    await spew('chain');
    await press('Find');
    await editor.panel.getByRole('textbox', { name: 'Find' }).fill('(int) 100');
    await reads('.match-count', /^1 of 1$/);
    await press('Close the search');
    await eventually(async () => {
      const [deepest, above] = await Promise.all(
        ['N: (int) 100', 'N: (int) 99'].map((text) => line(text).boundingBox()),
      );
      const row = await editor.panel
        .locator('.cm-content')
        .evaluate((box) => parseFloat(getComputedStyle(box).lineHeight));
      assert.ok(Math.max(deepest.height, above.height) < 1.5 * row);
    });
    await reads('.hidden-indent', /\+\d+/);
  });

  it('keeps a part raw at the next stop', async () => {
    await spew('lease');
    await editor.pick(editor.panel.getByText('Until', { exact: true }), 'Show raw fields or text');
    await editor.shows(/wall: \(uint64\) 1,/);
    await debug('Continue');
    await editor.shows(/wall: \(uint64\) 2,/);
  });

  it('keeps up with quick steps in a new run', async () => {
    await debug('Restart');
    await variables(/twin/);
    await editor.sourceHasFocus();
    await spew('deep, book.Sum');
    await line('len=300').click({ position: { x: 20, y: 5 } });
    await key('Enter');
    for (const round of [1, 2, 3]) {
      await debug('Continue');
      await variables(new RegExp(`round =\\s*${round}`));
    }
    await marks(['(int) 6']);
    // A step may have ended the read before, after its first part.
    await reads('.changes ul', /^book\.Sum \d → 6(deep.* not compared in full)?$/);
    await reads('.notice', /^$/);
  });

  it("shows a long value's change from its first part, unless the reader is beyond that", async () => {
    await debug('Restart');
    await variables(/twin/);
    await editor.sourceHasFocus();
    await spew('samples');
    const text = editor.panel.locator('main .text');
    await text.evaluate((box) => {
      const summary = document.querySelector('.changes h2');
      new MutationObserver(() =>
        globalThis.seen.push(`${box.ariaBusy} ${summary.textContent}`),
      ).observe(box, { attributeFilter: ['aria-busy'] });
    });
    async function textsAtNextStop(lastValue) {
      await text.evaluate(() => (globalThis.seen = []));
      await debug('Continue');
      await reads('.changes ul', lastValue);
      return text.evaluate(() => globalThis.seen);
    }
    const whole = 'false 2 changes from the stop before';
    assert.deepEqual(await textsAtNextStop(/4999 → -1$/), [
      'true 1 change so far from the stop before',
      whole,
    ]);
    await line('(int) -1').click();
    await key('Control+End');
    await editor.shows(/4998/);
    for (const last of [/\[4999\] -1 → -2$/, /\[4999\] -2 → -3$/])
      assert.deepEqual(await textsAtNextStop(last), [whole]);
    await editor.shows(/\(int\) 4998,\n \(int\) -3\n/);
  });

  it('folds the sidebar away in a narrow column', async () => {
    await editor.useTheme('Dark Modern');
    await editor.page.setViewportSize({ width: 960, height: 700 });
    await editor.panel.getByLabel('Indent').waitFor({ state: 'hidden' });
    assert.ok(
      await editor.panel.locator('body').evaluate((body) => body.scrollWidth <= body.clientWidth),
    );
    await press('Settings');
    await editor.panel.getByLabel('Indent').waitFor();
    await press('Settings');
    assert.deepEqual(await seriousFindings(), []);
  });

  it('keeps a pinned panel, and compares it with the next run', async () => {
    await editor.page.setViewportSize({ width: 1800, height: 860 });
    await debug('Continue');
    await variables(/twin/);
    await editor.sourceHasFocus();
    await spew('process');
    await press('Pin this panel');
    await editor.page.getByRole('tab', { name: 'Pinned: process' }).waitFor();
    await debug('Stop');
    await reads('.notice', /has ended/);
    await editor.page.locator('.debug-top-stack-frame-line').first().waitFor({ state: 'detached' });
    await editor.command('Debug: Start Debugging');
    await editor.workbench.awaitStop();
    await editor.spewExpression('process');
    await editor.page.getByRole('tab', { name: 'Spew: process' }).waitFor();
    const second = editor.page
      .locator('iframe.webview')
      .last()
      .contentFrame()
      .frameLocator('#active-frame');
    await second.getByRole('button', { name: 'Compare with…' }).click();
    await editor.page.locator('.quick-input-list').getByText('another panel').click();
    await eventually(async () =>
      assert.match(await second.locator('.changes ul').textContent(), /^process\.ID \d+ → \d+$/),
    );
  });
});
