// What is big, who holds it and all instances, in a laptop's window. The tests follow one run of test/go/heap.

import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { debuggingIn } from '../support/editor-debugging';
import { eventually } from '../support/eventually';
import { sharedBuild } from '../support/go';

const LINES = readFileSync(path.join(ROOT, 'test/go/heap/main.go'), 'utf8').split('\n');
const SECOND_STOP = LINES.findLastIndex((line) => line.includes('runtime.Breakpoint()')) + 2;

function launch({ folder }) {
  const configuration = { name: 'Debug', type: 'go', request: 'launch', mode: 'exec' };
  const configurations = [{ ...configuration, program: sharedBuild('heap') }];
  writeFileSync(path.join(folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
}

describe('the heap in the panel', () => {
  const editor = stoppedEditor('heap', {
    viewport: LAPTOP,
    prepare: launch,
    settings: { 'spew.redact': ['password'] },
  });
  const { command, pick, press, reads, shows } = editor;
  const { tool, closePanel, pickFile, open, stopsAt, inFolder, notice, type } = debuggingIn(editor);
  const heading = (text) => eventually(() => editor.heading(text));
  const link = (line, text) => editor.panel.locator('.cm-line', { hasText: line }).getByText(text);
  const follow = () => editor.panel.getByRole('switch', { name: 'Follow' });
  const word = (line, text) =>
    editor.page.locator('.view-line', { hasText: line }).getByText(text, { exact: true }).first();

  it('cancels a scan, and keeps the value that was shown', async () => {
    editor.panel = editor.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
    await editor.spew('session');
    await follow().click();
    await editor.cancelAt(/Scanning the heap/, () => command('Spew: What is big?'));
    await editor.panel.locator('.progress').waitFor({ state: 'hidden' });
    await heading('session');
    assert.equal(await follow().isChecked(), true);
  });

  it("says who holds a variable, does not follow that unasked, and opens a holder's path", async () => {
    await pick(editor.workbench.row('session'), 'Who holds this?');
    await heading('Who holds session?');
    await shows(/session {2}in main at main\.go:\d+, goroutine 1/);
    assert.equal(await follow().isChecked(), false);
    await link(/in main/, 'session').click();
    await heading('session');
    await shows(/ID: .*7/);
    await closePanel(/^Spew: (?!Who)/);
  });

  it("lists a type's instances as a table, and finds the holders of one", async () => {
    await command('Spew: All instances of this type');
    await type("Give a type's name", 'User');
    await heading('All instances of User');
    await reads('[role="row"]', /Name.*Password.*closure.*redacted/);
    await editor.panel.getByLabel('Go expression of the row').fill('len(row.Name) > 5');
    await press('Filter');
    await reads('.row-count', /^5 of 10 rows$/);
    await press('Brief');
    await pick(link(/"queue"/, /^&?User/).first(), 'Who holds this?');
    await shows(/held by\n\s*.*server\.queue/);
    await link(/queue/, /^server\.queue/).click();
    await reads('h1', /^[^ ]*server\.queue/);
    await shows(/"queue"[^]*Password.*redacted/);
    await closePanel(/^Spew: [^ ]*server/);
    await closePanel(/^Spew: Who/);
    await heading('All instances of User');
  });

  it('takes the type of a variable, and the variable at the cursor', async () => {
    await pick(editor.workbench.row('session'), 'All instances of this type');
    await heading('All instances of main.Session');
    await reads('[role="row"]', /ID.*Header.*User/);
    await pick(word(/session.:=/, 'server'), 'What is big?');
    await heading('What is big in server?');
    await shows(/^server keeps [\d.]+ MiB alive/);
  });

  it('says what is big in the program, and saves that', async () => {
    await command('Spew: What is big?');
    await heading('What is big in the heap?');
    await shows(/\.sessions \(200\)\n.*\[\*\]\.Header {2}len 16, of arrays of 64 KiB/);
    assert.deepEqual(await editor.seriousFindings(), []);
    await press('Save snapshot…');
    await pickFile('Save', 'before.spew');
    await eventually(() => statSync(inFolder('before.spew')));
  });

  it('drops a scan when the program resumes', async () => {
    // Reading this type's 100,000 instances takes some seconds.
    await link(/main\.Link/, 'instances').click();
    await reads('.progress', /Scanning the heap/);
    await tool('Continue');
    await stopsAt(SECOND_STOP);
    await reads('.notice', /was not read: the program resumed/);
    await closePanel(/^Spew(,|$)/);
  });

  it('scans again only when asked, and then says what grew', async () => {
    await reads('.notice', /moved on.*Scan again/);
    await shows(/\.sessions \(200\)/);
    await link(/main\.Link/, 'instances').click();
    await notice('Scan again first').waitFor();
    await command('Notifications: Clear All');
    await press('Scan again, and see what grew');
    await reads('.changes h2', /^Grew by 18\.\d MiB from the stop before/);
    await reads('.changes li', /\+18\.\d MiB +server\.sessions \(200 → 500\).*type \[\]uint8/);
  });

  it("compares with the saved answer, and opens a type's instances from its line", async () => {
    await press('Compare with…');
    await editor.choose('A saved snapshot…');
    await pickFile('Compare with', 'before.spew');
    await reads('.changes h2', /^Grew by 18\.\d MiB from .* in before\.spew/);
    await link(/smaller types/, '…').click();
    await link(/main\.Session/, 'instances').click();
    await heading('All instances of main.Session');
    await reads('.row-count', /^500 rows$/);
  });

  it('opens the saved answer, whose links say that there is no program', async () => {
    await open('before.spew');
    await shows(/\.sessions \(200\)/);
    await link(/main\.Link/, 'instances').click();
    await notice('no program behind it').waitFor();
  });
});
