// A pattern that is added in one place holds for the whole window.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { HEADER_BYTES } from '../../src/snapshot/file/container';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';

const MASKED = /Password: \(string\) <redacted>/;

describe('redaction in a window', () => {
  const editor = stoppedEditor('redaction', {
    program: 'test/points',
    viewport: LAPTOP,
    others: ['test/agent-stand-in'],
    settings: { 'spew.agentRedact': [] },
  });
  const { inFolder, addPoint, tool, pickFile, closePanel, reload } = debuggingIn(editor);
  const { callTool, answer } = debuggingIn(editor);
  const tab = (name) => editor.page.getByRole('tab', { name });
  const patterns = () => editor.panel.getByLabel('Redact', { exact: true });
  const saved = () => JSON.parse(readFileSync(editor.profile.settingsFile, 'utf8'));

  async function assertCopyIsMasked() {
    await editor.page.evaluate(() => navigator.clipboard.writeText(''));
    await editor.pick(editor.workbench.row('order'), 'Copy as Go literal');
    await editor.copies(/Left out: Password/);
    assert.doesNotMatch(await editor.clipboard(), /hunter2/);
  }

  it('masks a pinned panel that is hidden, from a timeline', async () => {
    editor.panel = editor.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
    await editor.spew('order');
    await editor.shows(/hunter2/);
    await editor.press('Pin this panel');
    await editor.page.getByRole('tab', { name: 'main.go' }).click();
    await addPoint('loop', 'order');
    await tool('Continue');
    await tab(/^Hits: order/).click();
    await editor.reads('.hits h2', /^5 hits$/);
    await editor.openSidebar();
    await editor.press('Add common secrets');
    await editor.shows(MASKED);
    await closePanel(/^Hits: order/);
    await editor.command('Remove all Spew points');
    await editor.heading('order');
    await editor.shows(MASKED);
  });

  it('masks a copy and a file from Variables, and what a model is given', async () => {
    await assertCopyIsMasked();
    await editor.pick(editor.workbench.row('order'), 'Save snapshot…');
    await pickFile('Save ', 'order.spew');
    const file = await eventually(() => readFileSync(inFolder('order.spew')));
    const content = gunzipSync(file.subarray(HEADER_BYTES)).toString('latin1');
    assert.deepEqual([/item 4/.test(content), /hunter2/.test(content)], [true, false]);
    await callTool('spew_show', { expression: 'order' });
    await answer('Allow');
    await editor.copies(/Password: <redacted>/);
  });

  it('lasts over a reload without being saved, and so does the pin', async () => {
    await reload();
    await editor.workbench.awaitStop();
    await tab(/^Pinned: order/).waitFor();
    await assertCopyIsMasked();
    assert.equal(saved()['spew.redact'], undefined);
    await closePanel(/^Pinned: order/);
  });

  it('outlasts Reset, and ends when its patterns are deleted', async () => {
    await editor.spew('order');
    await editor.panel.getByLabel('Hex integers').check();
    await editor.shows(/ID: \(int\) 0x7/);
    await editor.press('Reset');
    await editor.shows(/ID: \(int\) 7/);
    await editor.shows(MASKED);
    await patterns().fill('');
    await editor.shows(/hunter2/);
  });

  it('is saved as a default, but not a limit that a click has raised', async () => {
    await editor.panel.getByLabel('Max bytes shown').fill('60');
    await editor.panel.locator('.token-marker', { hasText: 'maxSize' }).click();
    await editor.shows(/hunter2/);
    await patterns().fill('“password”,');
    await editor.shows(MASKED);
    await editor.press('Save as default');
    await eventually(() =>
      assert.deepEqual([saved()['spew.redact'], saved()['spew.maxSize']], [['password'], 60]),
    );
  });
});
