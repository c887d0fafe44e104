import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';

describe('working in the panel', () => {
  const editor = stoppedEditor('working', {
    program: 'test/ledger',
    settings: { 'spew.pointerAddresses': false },
  });
  const { pick, line, press, reads, key, spew } = editor;
  const find = (query) => editor.panel.getByRole('textbox', { name: 'Find' }).fill(query);
  const compare = async (first, second) => {
    await pick(editor.workbench.row(first), 'Select for compare');
    await editor.page.locator('.statusbar').getByText(`Selected ${first}`).waitFor();
    await pick(editor.workbench.row(second), 'Compare with selected');
  };
  const editorText = () =>
    editor.page.locator('.editor-group-container').first().locator('.view-lines').last();

  it('folds the first view of a big value to fit, and says what a folded line holds', async () => {
    await spew('book');
    await editor.shows(/Sum: \(int\) 0/);
    assert.ok(
      await editor.panel
        .locator('.cm-scroller')
        .evaluate((box) => box.scrollHeight <= box.clientHeight),
    );
    await press('Unfold all');
    await editor.panel.getByLabel('Fold to a depth').selectOption('2');
    await reads('.cm-line >> nth=3', /^ {2}\(\*main\.Entry\)\({ID: 0, Note: "note 0", .*3 fields}/);
    await line('Owner:').click();
    await key('1');
    await editor.shows(/cap=\d+\) {.*40 items}.*\n Totals.*{"rent": 1, "tea": 22 entries}/);
    await key('0');
    await editor.shows(/\n {3}Note: \(string\) \(len=6\) "note 0"/);
  });

  it('shows the path of the line, and jumps to a marker and back', async () => {
    await line('"note 1"').click();
    await reads('.breadcrumb', /^book\.Entries\[1\]\.Note$/);
    await key('ArrowDown', 'Enter');
    await reads('.landing', /^\(\*main\.Book\)/);
    await key('Backspace');
    await reads('.breadcrumb', /^book\.Entries\[1\]\.Book$/);
    await press('.Entries');
    await reads('.landing', /^ Entries:/);
    await press('Back from the jump');
    await reads('.breadcrumb', /^book\.Entries\[1\]\.Book$/);
  });

  it("copies a node's text, JSON, path and raw string, and adds it to Watch", async () => {
    const note = () => editor.panel.getByText('"note 1"', { exact: true });
    for (const [item, pattern] of [
      ['Copy text', /^\(string\) \(len=6\) "note 1"\n$/],
      ['Copy as JSON', /^"note 1"\s*$/],
      ['Copy path', /^book\.Entries\[1\]\.Note$/],
      ['Copy raw string', /^note 1$/],
    ]) {
      await pick(note(), item);
      await editor.copies(pattern);
    }
    await pick(note(), 'Add to Watch');
    await editor.page.locator('.debug-watch').getByText('"note 1"').waitFor();
  });

  it('makes a node the root, from the keyboard too, and goes back to the whole', async () => {
    await line('"note 1"').click();
    await key('ArrowUp', 'ArrowUp', 'Shift+F10');
    await editor.page.getByRole('menuitem', { name: 'Make this the root' }).click({ delay: 300 });
    await editor.heading('book.Entries[1]');
    await editor.shows(/^\(\*main\.Entry\)\({\n ID: \(int\) 1,/);
    await press('Whole value');
    await editor.heading('book');
  });

  it('saves the whole text, and loads what a budget cut on a click', async () => {
    await editor.openSidebar();
    await editor.panel.getByLabel('Max values read').fill('100');
    await editor.panel
      .locator('.notes')
      .getByText(/maxNodes/)
      .waitFor();
    await press('Unfold all');
    await line('Owner:').click();
    await key('Control+End');
    await editor.panel.locator('.token-marker', { hasText: 'not read' }).last().click();
    await reads('.notes', /^$/);
    await press('Reset');
    await press('Save text as…');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = path.join(editor.profile.folder, 'book.txt');
    await eventually(() => assert.ok(existsSync(file)));
    await eventually(() =>
      assert.match(
        readFileSync(file, 'utf8'),
        /^\(\*main\.Book\)[^]*"note 39"[^]*Sum: \(int\) 0\n}\)\n$/,
      ),
    );
  });

  it('finds a word four maps deep, by case and by pattern', async () => {
    await spew('deep');
    assert.doesNotMatch((await editor.lines()).join(), /\(len=6\) "needle"/i);
    await line('len=300').click();
    await key('Control+f');
    await editor.page.keyboard.type('needle');
    await reads('.match-count', /^1 of 2$/);
    await reads('.breadcrumb', /^deep\["k217"\]\["b"\]\["c"\]\["d"\]$/);
    await key('Enter');
    await reads('.match.current', /^needle$/);
    await key('Shift+Enter');
    await reads('.match.current', /^Needle$/);
    await press('Match case');
    await reads('.match-count', /^1 of 1$/);
    await press('Match case');
    await find('"k1.."');
    await reads('.match-count', /^No matches$/);
    await press('Use a regular expression');
    await reads('.match-count', / of 100$/);
    await find('(');
    await reads('.match-count', /^Wrong pattern: Unterminated group$/);
  });

  it('filters to the matches and their ancestors', async () => {
    await find('needle');
    await press('Show only matches');
    await eventually(async () => {
      const keys = (await editor.lines()).map((text) => /"\w+"/.exec(text)?.[0] ?? text.trim()[0]);
      assert.equal(keys.join(''), '("k217""b""c""d"}}}"k9""b""c""d"}}}}');
    });
  });

  it('stays alive through a pattern that never ends', async () => {
    await press('Show only matches');
    await spew('tarpit');
    await find('(a+)+$');
    await reads('.match-count', /takes too long/);
    await find('(a+)+b');
    await find('a!');
    await reads('.match-count', /^1 of 1$/);
    await key('Escape');
    await editor.panel.getByRole('search').waitFor({ state: 'hidden' });
  });

  it('opens bytes that are JSON in an editor, formatted and exact', async () => {
    await spew('payload');
    await pick(line('len=40'), 'Open in an editor');
    await eventually(async () =>
      assert.match(await editorText().innerText(), /\s{2}"id":\s12345678901234567890,/),
    );
    await editor.command('View: Close Editor');
  });

  it('shows all locals, with sharing marked across them', async () => {
    await editor.command('Spew all locals');
    await editor.heading('all locals');
    await editor.shows(/first: <see #\d>[^]*process/);
    await line('first').locator('.token-marker').click();
    await reads('.breadcrumb', /^book\.Entries\[0\]$/);
  });

  it('compares two variables, lists the paths, and shows both texts', async () => {
    await compare('book', 'twin');
    await reads('.changes h2', /^1 change from book at main\.go:\d+$/);
    await press('twin.Entries[30].Note "note 30" → "altered"');
    await reads('.landing.changed', /"altered"/);
    await press('Show both texts in the diff editor');
    await editor.page
      .locator('.monaco-diff-editor .line-insert')
      .first()
      .waitFor({ state: 'attached' });
    await editor.page.locator('.monaco-diff-editor').getByText('altered').waitFor();
  });

  it('compares with the clipboard', async () => {
    await editor.page.evaluate(() => navigator.clipboard.writeText('clipped'));
    await press('Compare with…');
    await editor.page.locator('.quick-input-list').getByText('The clipboard').click();
    await editor.page.locator('.monaco-diff-editor').getByText('clipped').first().waitFor();
    await editor.command('View: Close Editor');
  });

  it('keeps markup, command links and escapes as text everywhere', async () => {
    await compare('plain', 'hostile');
    const spelled =
      /<b>bold<\/b> \[x\]\u200b?\(command:workbench\.action\.closeWindow\) \$\u200b?\(bug\) \\x1b\[2J/;
    await editor.shows(spelled);
    await reads('.changes ul', spelled);
    await line('bold').click();
    await reads('.breadcrumb', spelled);
    await pick(line('bold'), 'Make this the root');
    await reads('h1', spelled);
    await pick(line('bold'), 'Select for compare');
    await press('Compare with…');
    await editor.page.locator('.quick-input-list').getByText(spelled).waitFor();
    await key('Escape');
    await press('Copy text');
    await editor.page.locator('.statusbar').getByText(spelled).waitFor();
    assert.equal(await editor.panel.locator('b, a').count(), 0);
    assert.equal(await editor.page.locator('a[href^="command:workbench.action.close"]').count(), 0);
  });

  it('cancels an endless loop', async () => {
    await editor.spewAndCancel('for { _ = fmt.Sprint(1) }', /Reading for/);
    await editor.panel.locator('.progress').waitFor({ state: 'hidden' });
    await spew('book');
    assert.equal(await editor.page.getByText('20,000,000 steps').count(), 0);
  });

  it('loses nothing when its tab is hidden', async () => {
    await spew('book');
    await press('Unfold all');
    await line('Owner:').click();
    await key('Control+End');
    await editor.shows(/Sum:/);
    const view = () =>
      editor.panel.locator('.cm-scroller').evaluate((box) => [box.scrollTop, box.scrollHeight]);
    const before = await view();
    assert.ok(before[0] > 0);
    await editor.hidePanel();
    await editor.page.getByRole('tab', { name: 'Spew: book' }).click();
    await eventually(async () => assert.deepEqual(await view(), before));
  });
});
