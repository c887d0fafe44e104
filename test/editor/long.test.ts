// Collections that the panel does not write whole, in a laptop's window.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { sharedBuild } from '../support/go';

function launchLong({ folder }) {
  const launch = { name: 'Debug', type: 'go', request: 'launch', mode: 'exec' };
  const configurations = [{ ...launch, program: sharedBuild('long'), args: ['millions'] }];
  writeFileSync(path.join(folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
}

describe('long collections in the panel', () => {
  const editor = stoppedEditor('long', { viewport: LAPTOP, prepare: launchLong });
  const { key, press, reads, spew } = editor;
  const scroller = () => editor.panel.locator('.cm-scroller');
  const scrollTo = (share) =>
    scroller().evaluate((box, share) => (box.scrollTop = share * box.scrollHeight), share);
  const onScreen = () =>
    scroller().evaluate((box) => {
      const { top, bottom } = box.getBoundingClientRect();
      const isInSight = (line) => line.bottom > top + 2 && line.top < bottom;
      return [...box.querySelectorAll('.cm-line')]
        .filter((line) => isInSight(line.getBoundingClientRect()))
        .map((line) => line.textContent)
        .join('\n');
    });
  const sees = (pattern) => eventually(async () => assert.match(await onScreen(), pattern));

  async function find(text) {
    await press('Find');
    await editor.panel.getByRole('textbox', { name: 'Find' }).fill(text);
  }

  it('scrolls to the end and to the middle of 10,000,000 elements', async () => {
    await spew('points');
    await sees(/len=10000000.*\n.*X: 0, Y: -1/);
    await scrollTo(1);
    await sees(/X: 9999999, Y: -1.*\n}/);
    // The wheel outruns the host, and the reader still ends up about as far as it has gone.
    await scroller().hover();
    for (let turn = 0; turn < 5; turn++) await editor.page.mouse.wheel(0, -1000);
    await sees(/^.*X: 9999[67]\d\d, Y/);
    await scrollTo(0.5);
    await sees(/^.*X: (4[89]|5[01])\d{5}, Y/);
    await sees(/\[(\d+0)\].*X: \1, Y/);
    await scrollTo(0);
    await sees(/len=10000000.*\n.*X: 0, Y: -1/);
  });

  it('writes the next members as the reader comes to them, folded like the others', async () => {
    await spew('few');
    await editor.panel.locator('.cm-content').focus();
    await key('0');
    const firstId = async () => Number(/ID: \(int\) (\d+)/.exec(await onScreen())[1]);
    await scroller().evaluate((box) => (box.scrollTop = 245 * 10 * 19));
    await sees(/ID: \(int\) 2\d\d,/);
    for (let id = await firstId(); id < 270;) {
      await scroller().evaluate((box) => (box.scrollTop += 400));
      const before = id;
      await eventually(async () => assert.ok((id = await firstId()) > before));
      assert.ok(id <= before + 4, `from ${before} to ${id}`);
    }
    await sees(/\n {2}Name: \(string\) \(len=8\) "row 27\d\.",\n/);
  });

  it('finds an element among 50,000, steps through matches, and filters to them', async () => {
    await spew('rows');
    await find('row 49876.');
    await reads('.match-count', /^1 of 1$/);
    await sees(/"row 49876\."/);
    await reads('.match.current', /^row 49876\.$/);
    await reads('.breadcrumb', /^rows\[49876\]\.Name$/);
    await find('7777."');
    await reads('.match-count', /^1 of 5$/);
    await key('Shift+Enter');
    await reads('.breadcrumb', /^rows\[47777\]\.Name$/);
    await press('Show only matches');
    await sees(/"row 7777[^]*"row 17777[^]*"row 27777[^]*"row 37777[^]*"row 47777/);
    await press('Show only matches');
    await key('Escape');
  });

  it('says how far it has searched, and goes on with the rest', async () => {
    await spew('points');
    await find('X: 1000000,');
    await reads('.match-count', /^No matches in the first 2(\.\d)?M values$/);
    await press('Search the rest');
    await reads('.breadcrumb', /^points\[1000000\]\.X$/);
    await press('Stop');
    await reads('.match-count', /^1 of 1 in the first [\d.]+M values$/);
    await key('Escape');
  });

  it('shows a match that `brief` leaves out in an excerpt, and steps on to the others', async () => {
    await spew('few');
    await press('Brief');
    await sees(/^\[\]Row/);
    await find('ID: 2999');
    await reads('.match-count', /^1 of 1$/);
    await editor.heading('few[2999]');
    await sees(/^Row\{[^]*"row 2999\."/);
    await reads('.match.current', /^ID: 2999$/);
    await find('"row 1');
    await reads('.match-count', /^1 of 1,111$/);
    await reads('.breadcrumb', /^few\[1\]\.Name$/);
    await editor.heading('few');
    await key('Shift+Enter');
    await reads('.breadcrumb', /^few\[1999\]\.Name$/);
    await reads('.match-count', /^1,111 of 1,111$/);
    await find('[]Row');
    await reads('.match-count', /^1 of 1 in this text; no name or value has one$/);
    await find('row 2500.');
    await editor.heading('few[2500]');
    await key('Escape');
    await editor.panel.locator('.breadcrumb').getByText('few', { exact: true }).click();
    await sees(/^\[\]Row/);
    await press('Spew');
  });

  it('shows the progress of a style that needs the whole value, and cancels it', async (t) => {
    t.after(async () => {
      await press('Reset');
      await press('Settings');
    });
    await spew('points');
    await editor.openSidebar();
    // Without limits, the decoding cannot end before the click, and the text cannot end before its gap.
    for (const label of ['Max bytes shown', 'Max values read']) {
      await editor.panel.getByLabel(label).fill('0');
      await key('Tab');
    }
    await spew('few');
    await spew('points');
    await editor.cancelAt(/Reading points… [\d,]+ values/, () => press('Go'));
    await reads('.notes', /not read: cancelled/);
    await sees(/^\[\]Point\{/);
  });

  it('cancels the writing of such a style, and finds a match beyond its `maxNodes`', async () => {
    await sees(/len=10000000/);
    await editor.cancelAt(/Writing points…/, () => press('Go'));
    await editor.panel.getByRole('button', { name: 'Spew', exact: true, pressed: true }).waitFor();
    await press('Go');
    await reads('.notes', /maxNodes is 1000000/);
    await find('X: 400000,');
    await editor.heading('points[400000]');
    await sees(/^Point\{X: 400000, Y: -1\}/);
    await key('Escape', 'Backspace');
    await editor.heading('points');
    await press('Spew');
    await sees(/len=10000000/);
  });

  it('goes to a reference that the text does not have yet, and copies the whole text', async () => {
    await spew('server');
    await editor.pick(editor.line('Admin:'), 'Find references in this value');
    await editor.choose('server.Users[1498]');
    await reads('.landing', /"user 1498"/);
    await press('Copy text');
    await editor.copies(/"user 700",[^]*"user 1400",/);
  });

  it('keeps all of a value that is selected for compare', async () => {
    await spew('points');
    await editor.pick(editor.line('len=10000000'), 'Select for compare');
    await editor.page
      .getByText(/Selected points.* for compare/)
      .first()
      .waitFor();
  });

  it('scrolls after the program has moved on, and leads to a change far down', async () => {
    await spew('few');
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await debuggingIn(editor).tool('Continue');
    await editor.panel.getByRole('button', { name: /few\[2500\]\.Name/ }).click();
    await reads('.landing', /"changed"/);
    await press('Earlier stop');
    await find('row 2500.');
    await sees(/"row 2500\."/);
    await key('Escape');
  });

  it('shows the text first, and then leads to a change among 10,000,000 elements', async () => {
    await spew('points');
    await editor.pick(editor.line('len=10000000'), 'Compare with selected');
    await editor.panel.getByRole('button', { name: /points\[9999000\]\.Y -1 → 5/ }).click();
    await reads('.landing.changed', /Y: .*5/);
    await reads('.changes h2', /^1 change from points/);
  });
});
