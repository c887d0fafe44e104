import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';
import { go } from '../support/go';
import { assertFormatted } from '../support/literals';
import { lineOf } from '../support/source';

describe('the packaged extension in VS Code', () => {
  const editor = stoppedEditor('panel', {
    program: 'test/workout',
    settings: { 'spew.methods': 'off' },
  });
  const { pick, line, press } = editor;

  it('shows a variable that is right-clicked, under a header that says where', async () => {
    await pick(editor.workbench.row('tree'), 'Spew variable');
    await editor.shows(/^\(\*main\.Node\)\(0x\w+\)\({\n Name: \(string\) \(len=6\) "parent",\n/);
    await editor.heading('tree');
    const stop = lineOf(path.join(editor.profile.folder, 'main.go'), 'println(name');
    assert.equal(await editor.panel.locator('.site').textContent(), `main.mainmain.go:${stop}`);
    const colour = (token) =>
      editor.panel
        .locator(`.token-${token}`)
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    assert.equal(
      new Set([await colour('type'), await colour('name'), await colour('string')]).size,
      3,
    );
  });

  it('folds by mouse and by keyboard', async () => {
    await editor.panel.locator('.fold-gutter .codicon-chevron-down').nth(1).click();
    await editor.shows(/ Kids: \(\[\]\*main\.Node\) \(len=1 cap=1\) {Name: "kid".*1 item},\n Seen/);
    await editor.panel.locator('.ellipsis').click();
    await editor.shows(/\(len=3\) "kid"/);
    await line('Kids:').click({ position: { x: 20, y: 5 } });
    await editor.page.keyboard.press('Enter');
    await editor.shows(/cap=1\) {Name.*},/);
    await editor.page.keyboard.press('Control+Shift+]');
    await editor.shows(/\(len=3\) "kid"/);
    await editor.page.keyboard.press('ArrowDown');
    await editor.page.keyboard.press('ArrowDown');
    await editor.page.keyboard.press('Control+Shift+[');
    await editor.shows(/\n {2}\(\*main\.Node\)\(0x\w+\)\({Name.*5 fields}\)\n/);
    await press('Unfold all');
  });

  it('jumps from a cycle marker to its target', async () => {
    await editor.panel.getByText('<already shown>').click();
    assert.equal(await editor.panel.locator('.landing').textContent(), (await editor.lines())[0]);
  });

  it('applies a sidebar change at once, keeps folds, and resets', async () => {
    await editor.openSidebar();
    await press('Fold all');
    await editor.panel.getByLabel('Pointer addresses').uncheck();
    await editor.shows(/^\(\*main\.Node\)\({\n[^]* {.*1 item},/);
    await editor.panel.getByLabel('Max depth').fill('deep');
    await editor.panel
      .getByText('maxDepth must be a whole number from 0 up, not "deep".')
      .waitFor();
    await editor.shows(/^\(\*main\.Node\)\({\n/);
    await press('Reset');
    await editor.shows(/^\(\*main\.Node\)\(0x/);
    await press('Unfold all');
  });

  it('saves a setting as the default', async () => {
    await editor.panel.getByLabel('Indent').fill('"\\t"');
    await editor.shows(/\n\tName:/);
    await press('Save as default');
    await eventually(() =>
      assert.equal(
        JSON.parse(readFileSync(editor.profile.settingsFile, 'utf8'))['spew.indent'],
        '\t',
      ),
    );
  });

  it('copies a literal that compiles when it is pasted', async () => {
    await pick(editor.workbench.row('tree'), 'Copy as Go literal');
    await editor.copies(/^func\(\) \*Node {\n/);
    const { folder } = editor.profile;
    const test = `package main

import (
	"io"
	"reflect"
	"testing"
	"time"
)

var want = ${await editor.clipboard()}

func TestPasted(t *testing.T) {
	if !reflect.DeepEqual(want, family()) || want.Kids[0].Parent != want {
		t.Fail()
	}
}
`;
    writeFileSync(path.join(folder, 'pasted_test.go'), test);
    assertFormatted(folder);
    assert.match(go(['test', '.'], folder), /^ok/);
  });

  it('copies the literal of a node in the panel, and previews the style', async () => {
    await pick(line('Seen:').getByText('Seen'), 'Copy as Go literal');
    await editor.copies(/^time\.Time{}$/);
    await pick(editor.panel.getByText('"kid"'), 'Copy as Go literal with imports');
    await editor.copies(/^package main\n\nvar want = "kid"\n$/);
    await editor.panel.getByLabel('Style').selectOption('go');
    await editor.shows(/^func\(\) \*Node {\n\tnode := &Node{/);
    assert.ok(await editor.panel.getByLabel('Capacities').isHidden());
    await press('Reset');
  });

  it('reads a shadowed variable, a watch and its child, and a name in the editor', async () => {
    await pick(editor.workbench.row('(name)'), 'Spew variable');
    await editor.shows(/^\(string\) \(len=5\) "outer"/);

    const locals = editor.workbench.row('tree');
    await locals.hover();
    // The view's scroll bar lies over the middle of the button.
    await editor.page
      .locator('.debug-variables')
      .getByRole('button', { name: 'Spew variable' })
      .first()
      .click({ position: { x: 3, y: 8 } });
    await editor.heading('tree');

    await editor.page.locator('.debug-watch').dblclick();
    await editor.page.keyboard.type('*tree.Kids[0]\n');
    const watch = editor.workbench.row('*tree.Kids[0]', '.debug-watch');
    await pick(watch, 'Spew variable');
    await editor.shows(/^\(main\.Node\) {\n\tName: \(string\) \(len=3\) "kid"/);
    await watch.click();
    await pick(editor.workbench.row('Name', '.debug-watch'), 'Spew variable');
    await editor.shows(/^\(string\) \(len=3\) "kid"/);

    await pick(
      editor.page.locator('.view-line', { hasText: 'println' }).getByText('Kids'),
      'Spew variable',
    );
    await editor.heading('tree.Kids');
  });

  it('keeps markup as text, under a strict policy', async () => {
    await editor.spewExpression('markup');
    await editor.shows(/<img src=x onerror=/);
    assert.equal(await editor.panel.locator('main img:not(.cm-widgetBuffer), main a').count(), 0);
    const policy = await editor.panel.locator('meta[http-equiv]').getAttribute('content');
    assert.match(policy, /^default-src 'none'; script-src 'nonce-\w+';/);
    assert.doesNotMatch(policy, /unsafe/);
  });

  it('keeps its value when an expression is wrong', async () => {
    await editor.spewExpression('nope');
    await editor.page
      .locator('.notification-toast')
      .getByText('Cannot read nope: could not find symbol value for nope.')
      .waitFor();
    await editor.heading('markup');
    await editor.command('Clear All Notifications');
  });

  it('offers every style, with the settings that bear on it', async () => {
    await editor.spewExpression('account');
    await editor.heading('account');
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('builtin');
    for (const [style, pattern, shown] of [
      ['litter', /^main\.Account{\n\tName: "ann",/, 'Format times'],
      ['godebug', /^{Name: {5}"ann",/, 'Diffable'],
      ['json', /"Since": "2001-09-09T01:46:40Z"/, 'Compact'],
      ['spew', /Since: \(time\.Time\) 2001-09-09 01:46:40 \+0000 UTC/, 'Align columns'],
    ]) {
      await editor.panel.getByLabel('Style').selectOption(style);
      await editor.shows(pattern);
      await editor.panel.getByLabel(shown).waitFor();
    }
    assert.ok(await editor.panel.getByLabel('Diffable').isHidden());
  });

  it('shows a hint that is not copied, and opens a well-known value raw', async () => {
    assert.equal(await line('Level:').locator('.hint').textContent(), 'High');
    await line('Name:').click();
    await editor.page.keyboard.press('Control+A');
    await editor.page.keyboard.press('Control+C');
    await editor.copies(/Level: \(main\.Level\) 2,\n/);
    await editor.page.keyboard.press('ArrowUp');
    await pick(editor.panel.getByText('Since', { exact: true }), 'Show raw fields or text');
    await editor.shows(/ext: \(int64\) 63135596800/);
    await pick(editor.panel.getByText('Since', { exact: true }), 'Show raw fields or text');
    await editor.shows(/2001-09-09/);
  });

  it('reports a wrong pattern or template beside its control, and keeps the last good text', async () => {
    await editor.panel
      .getByLabel('Formatters', { exact: true })
      .fill('main.Account = {Name} at {Level}');
    await editor.shows(/^\(main\.Account\) ann at 2/);
    await editor.panel.getByLabel('Formatters', { exact: true }).fill('main.Account = {Name');
    await editor.panel.locator('#problem-formatters').getByText('wrong template').waitFor();
    await editor.panel.getByLabel('Hide fields').fill('(');
    await editor.panel.locator('#problem-hideFields').getByText('wrong pattern').waitFor();
    await editor.shows(/^\(main\.Account\) ann at 2/);
    await press('Reset');
    await editor.shows(/hunter2/);
  });

  it('redacts with one click, in the panel and in a copy from Variables', async () => {
    await press('Add common secrets');
    await editor.shows(/Password: \(string\) <redacted>/);
    await pick(editor.workbench.row('account'), 'Copy as Go literal');
    await editor.copies(/Left out: Password, a value \(redacted\)/);
    assert.doesNotMatch(await editor.clipboard(), /hunter2/);
    await editor.command('Clear All Notifications');
    await editor.panel.getByLabel('Redact', { exact: true }).fill('');
    await editor.shows(/hunter2/);
  });

  it("explains the first call, and then calls one node's method or all", async () => {
    const dialog = editor.page.locator('.monaco-dialog-box', {
      hasText: 'lets the whole program run',
    });
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('call');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await editor.panel.getByText('No methods were called, as you did not allow it.').waitFor();
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('off');
    await editor.shows(/wall: /);

    await pick(editor.panel.getByText('Level', { exact: true }), 'Call its String or Error method');
    await dialog.getByRole('button', { name: 'Call methods' }).click();
    await editor.shows(/Level: \(main\.Level\) level !!,/);
    await editor.panel.getByText('so the program has run a little').waitFor();
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('call');
    await editor.spewExpression('account.Level, account.Since');
    await editor.shows(/^\(main\.Level\) level !!(High)?\n\(time\.Time\) 2001/);
    await press('Reset');
  });

  it('evaluates methods and calls, and offers the real call of one that it declines', async () => {
    await editor.panel.getByLabel('Methods', { exact: true }).selectOption('evaluate');
    await editor.spew('account');
    await editor.shows(/Level: \(main\.Level\) level !!,/);
    await editor.reads('.notes', /^$/);
    await editor.spew('account.Since.Format(time.Kitchen)');
    await editor.shows(/^\(string\) \(len=6\) "1:46AM"/);
    await editor.spew('badge');
    await editor.shows(/^\(\*main\.Badge\)\(0x\w+\)\({\n\tLevel: \(main\.Level\) level !!/);
    await editor.reads(
      '.notes',
      /^Shown raw, with no text from main\.Badge\.String, as it uses the clock\./,
    );
    await press('Call in the program…');
    await editor.shows(/\(badge of level !!\)/);
    await editor.reads('.notes', /^Methods were called/);
    await press('Reset');
  });

  it('keeps 20,000 folds folded wherever it is scrolled to', async () => {
    await editor.spew('points');
    await editor.reads('.notes', /^$/);
    for (const share of [0.6, 0.3, 1]) {
      const scroller = editor.panel.locator('.cm-scroller');
      await scroller.evaluate((box, to) => (box.scrollTop = to * box.scrollHeight), share);
      await eventually(async () => {
        // The cursor's line is always drawn.
        const lines = (await editor.lines()).slice(1);
        const first = Number(/N: (\d+)1 field}/.exec(lines[0])[1]);
        assert.ok(Math.abs(first - share * 20_000) < 600, lines[0]);
        assert.ok(lines.slice(0, -2).every((text) => text.includes('1 field')));
      });
    }
  });

  it('draws only the visible lines, and copies all of them', async () => {
    await editor.spewExpression('long');
    await editor.heading('long');
    await press('Copy text');
    await editor.copies(/^\(string\) \(len=5003\) "(0123456789){500}end"\n$/);
    await editor.spewExpression('numbers');
    await editor.shows(/len=200000/);
    await editor.reads('.notes', /^$/);
    assert.ok((await editor.lines()).length < 300);
    await line('len=200000').click();
    await editor.page.keyboard.press('Control+End');
    await editor.shows(/\(int\) 77\n}/);
    await editor.page.keyboard.press('Control+A');
    await editor.page.keyboard.press('Control+C');
    await eventually(async () =>
      assert.equal((await editor.clipboard()).split('\n').length, 200003),
    );
  });

  it('shows the start and the progress of a long read, which can be cancelled', async (t) => {
    t.after(() => press('Reset'));
    await editor.panel.getByLabel('Max values read').fill('0');
    await editor.panel.getByLabel('Indent').fill('');
    await editor.shows(/\n\(int\) 0× 199,999,/);
    await editor.spewAndCancel('chain', /Reading chain… [\d,]+ values/, { afterDraft: true });
    // If much was read by then, the text is cut before it comes to where the read ended.
    await editor.reads('.notes', /not read: cancelled|within 10485760 bytes/);
    await editor.isWhole();
  });

  it('stays readable when the program moves on and ends, and says so', async () => {
    await editor.spewExpression('tree');
    await editor.heading('tree');
    await editor.command('Debug: Continue');
    await editor.panel.getByText('Snapshot. The program has moved on since.').waitFor();
    await editor.page.getByRole('button', { name: /^Stop \(/ }).click();
    await editor.panel.getByText('Snapshot. The debug session has ended.').waitFor();
    await editor.panel.getByLabel('Pointer addresses').uncheck();
    await editor.shows(/^\(\*main\.Node\)\({\n\tName: \(string\) \(len=6\) "parent"/);
    await editor.page.evaluate(() => navigator.clipboard.writeText(''));
    await press('Copy as Go literal');
    await editor.copies(/Name: "parent"/);
    await eventually(() =>
      assert.deepEqual(
        readdirSync(editor.profile.folder).filter((file) => file.startsWith('__debug')),
        [],
      ),
    );
  });
});
