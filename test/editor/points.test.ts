// Points through edits of their file, and from one run to the next.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { lineOf } from '../support/points';

describe('Spew points', () => {
  const editor = stoppedEditor('points', { program: 'test/points', viewport: LAPTOP });
  const { lens, notice, goTo, addPoint, stopsAt, tool, closePanel } = debuggingIn(editor);
  const [LOOP, FIRST] = [lineOf('loop').line, lineOf('step').line - 6];

  /** Gives the texts of the elements in sight, from the top down. */
  const placed = async (selector) =>
    (
      await editor.page
        .locator(`.editor-instance ${selector}`)
        .filter({ visible: true })
        .evaluateAll((all) => all.map((it) => [it.getBoundingClientRect().top, it.innerText]))
    ).sort(([a], [b]) => a - b);

  /** Each lens stands just above its line. */
  const pointsAre = (expected) =>
    eventually(async () => {
      const lines = await placed('.line-numbers');
      const found = (await placed('.codelens-decoration')).map(([top, text]) => [
        /Spew\s(\S+)/.exec(text)[1],
        Number(lines.find(([other]) => other > top)[1]),
      ]);
      assert.deepEqual(Object.fromEntries(found), expected);
    });
  const BOTH = { i: LOOP - 1, 'order.Total': LOOP };

  it('go with a deleted line, spare the next one, and are back after an undo', async () => {
    await addPoint(LOOP - 1, 'i');
    await addPoint(LOOP, 'order.Total');
    await pointsAre(BOTH);
    await goTo(LOOP - 1);
    await editor.key('Control+Shift+K');
    await pointsAre({ 'order.Total': LOOP - 1 });
    await editor.key('Control+Z');
    await pointsAre(BOTH);
  });

  it("stay with their lines through a formatter's edits", async () => {
    await goTo(LOOP - 1);
    await editor.key('Home', 'Enter', 'Enter', 'Enter', 'Space', 'Space', 'End', 'Enter', 'Enter');
    await editor.key('Enter');
    await pointsAre({ i: LOOP + 2, 'order.Total': LOOP + 6 });
    await editor.command('Format Document');
    await pointsAre({ i: LOOP, 'order.Total': LOOP + 2 });
    await editor.key('Control+Z');
    await pointsAre({ i: LOOP + 2, 'order.Total': LOOP + 6 });
    await editor.key('Control+Y');
    await pointsAre({ i: LOOP, 'order.Total': LOOP + 2 });
  });

  it('record at the lines that the program was built with', async () => {
    await tool('Continue');
    await stopsAt(FIRST + 2);
    await closePanel(/^Hits: i/);
    await editor.reads('.hits h2', /^5 hits$/);
    await editor.shows(/^\(int\) 60/);
    await closePanel(/^Hits: order\.Total/);
    await addPoint(lineOf('worker').line + 2, 'round');
    await tool('Continue');
    await stopsAt(FIRST + 4);
    await editor.reads('.hits h2', /^40 hits$/);
    await closePanel(/^Hits: round/);
  });

  it('say so on a line that the program does not have', async () => {
    await goTo(LOOP + 2);
    await editor.key('End', 'Enter');
    await editor.page.keyboard.insertText('order.ID++');
    await addPoint(LOOP + 3, 'order.ID');
    await lens('Not set: this line is newer than the running program').waitFor();
    await editor.command('Revert File');
    await pointsAre({ ...BOTH, round: lineOf('worker').line });
  });

  it('have no hits in a new run, whatever the run before had', async () => {
    await lens('5 hits').first().waitFor();
    await tool('Restart');
    await stopsAt(FIRST);
    await goTo(LOOP);
    await eventually(async () => assert.equal(await lens('No hits').count(), 3));
    await lens('No hits').first().click();
    await notice('has had no hit in this run').waitFor();
    await editor.command('Remove all Spew points');
  });

  it("give one message for a condition's typo, and say when a loop's header is passed", async () => {
    await addPoint('header', 'order.ID', 'oder.ID > 1');
    await lens('Only when the loop is entered').waitFor();
    await tool('Continue');
    await stopsAt(FIRST + 2);
    const message = notice(`main.go:${lineOf('header').line} cannot test its condition`);
    await message.waitFor();
    assert.equal(await message.count(), 1);
    await goTo('header');
    await lens('Not set: its condition cannot be tested').waitFor();
    await editor.command('Remove all Spew points');
  });

  it('stop where a condition with a call is true, once that is asked for', async () => {
    await addPoint('worker', 'round', 'fmt.Sprint(worker, round) == "2 7"');
    await lens('Stop here').click();
    await lens('Stops').waitFor();
    await tool('Continue');
    await stopsAt(lineOf('worker').line);
    await editor.shows(/^\(int\) 7/);
    await closePanel(/^Hits: round/);
    await editor.command('Remove all Spew points');
  });

  it('keep the reason why they are not set when the program has ended', async () => {
    await addPoint(1, 'order');
    await lens('Not set: could not find statement').waitFor();
    await tool('Stop');
    await editor.page
      .locator('.debug-call-stack .line-number')
      .first()
      .waitFor({ state: 'hidden' });
    await addPoint(3, 'os');
    await lens('Not set: could not find statement').waitFor();
  });
});
