// Spew goroutines, in a laptop's window, on a program that hangs.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';
import { sharedBuild } from '../support/go';

function launch({ folder }) {
  const configuration = { name: 'Debug', type: 'go', request: 'launch', mode: 'exec' };
  const configurations = [{ ...configuration, program: sharedBuild('goroutines') }];
  writeFileSync(path.join(folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
}

describe('goroutines in the panel', () => {
  const editor = stoppedEditor('goroutines', { viewport: LAPTOP, prepare: launch });
  const { command, heading, key, press, reads, shows } = editor;
  const line = (text) => editor.panel.locator('.cm-line', { hasText: text }).first();
  const follow = (text, link) => line(text).getByText(link, { exact: true }).click();
  const unfold = (text) => line(text).locator('.ellipsis').click();

  async function find(text) {
    await press('Find');
    await editor.panel.getByRole('textbox', { name: 'Find' }).fill(text);
    await shows(new RegExp(text));
    await key('Escape');
  }

  async function closeOther(title) {
    await editor.page.getByRole('tab', { name: title }).click({ button: 'middle' });
    await eventually(() => heading('goroutines'));
  }

  it('puts the deadlocks first, with the details folded', async () => {
    editor.panel = editor.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
    await command('Spew goroutines');
    await heading('goroutines');
    await shows(/^deadlock: /);
    await shows(/transfer\(from: &Account\{Name: "a", …\}.*waits for to\.mu, held by \d+/);
    assert.doesNotMatch((await editor.lines()).join('\n'), /deferred Unlock/);
    assert.deepEqual(await editor.seriousFindings(), []);
  });

  it("opens a frame's source and its locals, and keeps the goroutines", async () => {
    await unfold(/rename\(same/);
    await shows(/locked account\.mu at holds\.go:101, and its deferred Unlock has not run/);
    await follow(/main\.again /, 'locals');
    await editor.page.getByRole('tab', { name: /^holds\.go/ }).waitFor();
    await eventually(() => heading('all locals'));
    await shows(/account: [^]*"self"/);
  });

  it('draws a deadlock', async () => {
    await closeOther(/^Spew: all locals/);
    await follow(/^deadlock: 2/, 'graph');
    await reads('svg text', /Wait.*Wait/);
  });

  it('reads an expression across a group, as a table', async () => {
    await press('Brief');
    await find('1,990 more');
    await follow(/1,990 more/, 'read an expression in each…');
    const input = editor.page.getByPlaceholder('order.Items[0]');
    await input.fill('job.Owner.Name');
    await editor.page.locator('.monaco-list-row.focused', { hasText: 'job.Owner.Name' }).click();
    await eventually(() => heading('job.Owner.Name across 2,000 goroutines'));
    await reads('[role="row"]', /Goroutine.*Value.*n\d+/);
  });

  it('follows to the next stop, and says which group has grown', async () => {
    await closeOther(/^Spew: job/);
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await editor.page.getByRole('button', { name: /^Continue/ }).click();
    await reads('.changes li', /chan send #\w+\W+ ?count 2000 → count 2500/);
  });

  it('offers to pause a program that hangs', async () => {
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await editor.page.getByRole('button', { name: /^Continue/ }).click();
    await editor.page.getByRole('button', { name: /^Pause/ }).waitFor();
    await command('Spew goroutines');
    await editor.page.getByRole('button', { name: 'Pause and show' }).click();
    await editor.panel.locator('.changes li').first().waitFor({ state: 'detached' });
    await find('waits for itself');
    assert.doesNotMatch((await editor.panel.locator('body').textContent()) ?? '', /has moved on/);
  });
});
