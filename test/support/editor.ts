import assert from 'node:assert/strict';
import path from 'node:path';
import { after, afterEach, before } from 'node:test';
import axe from 'axe-core';
import { newProfile } from '../../scripts/lib/profile.mjs';
import { startServer } from '../../scripts/lib/server.mjs';
import { CACHE } from '../../scripts/lib/shell.mjs';
import { Workbench } from '../../scripts/lib/workbench.mjs';
import { eventually } from './eventually';
import { uncaughtErrorsIn } from './uncaught-errors';

/** With no graphics card, shadows and round corners are slow to draw. The search for ports never rests. */
const THRIFTY_SETTINGS = {
  'workbench.experimental.modernUI': false,
  'workbench.shadows': false,
  'remote.autoForwardPorts': false,
};
const UNCOMPRESSED = ['--vscode-option', 'disable-websocket-compression'];

/** The packaged extension in real VS Code. Once it is open, a program is stopped there. */
export function newEditor(name, options = {}) {
  const editor = {
    async command(title) {
      const [input, centre] = ['.quick-input-box input', '.command-center-center'].map((selector) =>
        editor.page.locator(selector),
      );
      const row = editor.page.locator('.quick-input-list .monaco-list-row', { hasText: title });
      await centre.click();
      let hasTried = false;
      // A webview or a source that takes the focus a moment late closes the palette.
      await eventually(async () => {
        if (hasTried && !(await input.isVisible())) await centre.click({ timeout: 3000 });
        hasTried = true;
        await input.fill(`>${title}`, { timeout: 3000 });
        await row.first().click({ timeout: 5000 });
      }, 6);
    },
    async spewExpression(expression) {
      const input = editor.page.getByPlaceholder('order.Items[0]');
      // The source that opens at a stop takes the focus, and so may close the palette.
      await eventually(async () => {
        if (!(await input.isVisible())) await editor.command('Spew expression');
        await input.fill(expression, { timeout: 3000 });
      }, 4);
      // The first choice is what was typed, once the list has caught up.
      await eventually(async () =>
        assert.equal(
          await editor.page
            .locator('.quick-input-list .monaco-list-row.focused .label-name')
            .textContent(),
          expression,
        ),
      );
      await input.press('Enter');
    },
    async spew(expression) {
      await editor.spewExpression(expression);
      await editor.heading(expression);
      await editor.isWhole();
    },
    /**
     * Starts some work, and presses Cancel once the progress matches and a draft of `draftOf` is shown.
     * The page clicks by itself, as the work might be over before a click from outside arrives.
     */
    async cancelAt(progress, start, draftOf = '') {
      await editor.panel.locator('body').evaluate(
        (body, { progress, draftOf }) => {
          delete body.dataset.hasCancelled;
          const observer = new MutationObserver(() => {
            const bar = body.querySelector('.progress');
            if (!progress.test(bar.textContent)) return;
            if (draftOf && body.querySelector('h1').textContent !== draftOf) return;
            if (draftOf && !body.querySelector('.text[aria-busy="true"]')) return;
            observer.disconnect();
            bar.querySelector('button').click();
            body.dataset.hasCancelled = 'true';
          });
          observer.observe(body, { subtree: true, childList: true });
        },
        { progress, draftOf },
      );
      await start();
      await editor.panel.locator('body[data-has-cancelled]').waitFor();
    },
    spewAndCancel: (expression, progress, { afterDraft = false } = {}) =>
      editor.cancelAt(
        progress,
        () => editor.spewExpression(expression),
        afterDraft ? expression : '',
      ),
    /** Waits until the text is no draft. */
    isWhole: () => editor.panel.locator('.text[aria-busy="false"]').waitFor({ state: 'attached' }),
    /** Waits for the last thing that VS Code does at a stop: it gives the source the keyboard. */
    sourceHasFocus: () =>
      editor.page
        .locator('.monaco-editor.focused .debug-top-stack-frame-line')
        .first()
        .waitFor({ state: 'attached' }),
    async key(...keys) {
      for (const key of keys) await editor.page.keyboard.press(key);
    },
    /** The sidebar starts closed in a panel of this width. */
    async openSidebar() {
      await editor.press('Settings');
      await editor.panel.getByLabel('Style').waitFor();
    },
    choose: (label) =>
      editor.page
        .locator('.quick-input-list .label-name')
        .getByText(label, { exact: true })
        .click(),
    /** Opens another tab over it. */
    async hidePanel() {
      await editor.page.getByRole('tab', { name: /^Spew: / }).click();
      await editor.command('New Untitled Text File');
      await editor.page.locator('iframe.webview').waitFor({ state: 'hidden' });
    },
    async useTheme(name) {
      await editor.command('Preferences: Color Theme');
      await editor.page.locator('.quick-input-list').getByText('Modern').first().waitFor();
      await editor.page.keyboard.insertText(name);
      await editor.page
        .locator('.quick-input-list')
        .getByText(name, { exact: true })
        .first()
        .click();
      await editor.panel.locator(`body[data-vscode-theme-name="${name}"]`).waitFor();
    },
    /** Gives what axe finds seriously wrong with the panel. */
    async seriousFindings() {
      const page = editor.panel.locator('html');
      await page.evaluate(`{ ${axe.source} }`);
      const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
      assert.ok(passes.length > 10);
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes
            .slice(0, 3)
            .map((node) => `${id}: ${node.html.slice(0, 80)} ${node.any[0]?.message}`),
        );
    },
    pick: (locator, label) => editor.workbench.pickFromMenu(locator, label),
    line: (text) => editor.workbench.line(text),
    press: (name) => editor.panel.getByRole('button', { name, exact: true }).click(),
    reads: (selector, pattern) =>
      eventually(async () =>
        assert.match((await editor.panel.locator(selector).allTextContents()).join(''), pattern),
      ),
    heading: (text) => editor.panel.getByRole('heading', { name: text, exact: true }).waitFor(),
    lines: () => editor.panel.locator('.cm-line').allTextContents(),
    shows: (pattern) =>
      eventually(async () => assert.match((await editor.lines()).join('\n'), pattern)),
    clipboard: () => editor.page.evaluate(() => navigator.clipboard.readText()),
    copies: (pattern) => eventually(async () => assert.match(await editor.clipboard(), pattern)),
  };
  editor.open = async () => {
    editor.profile = newProfile(name, {
      ...options,
      settings: { 'goStandIn.startAtOnce': true, ...options.settings },
    });
    options.prepare?.(editor.profile);
    editor.server = await startServer(editor.profile, options.serverFlags);
    editor.workbench = await Workbench.launch(editor.server, options.viewport);
    editor.page = editor.workbench.page;
    await options.onBrowser?.(editor.page.context());
    editor.panel = editor.workbench.panel;
    editor.errors = uncaughtErrorsIn(editor.page);
    await editor.page.goto(editor.server.url);
    await (options.awaitStart?.() ?? editor.workbench.awaitStop());
  };
  editor.close = async () => {
    await editor.workbench?.close();
    await editor.server?.stop();
  };
  return editor;
}

/** An editor for the tests of one suite. An uncaught error fails a test. Outside CI, each leaves a screenshot. */
export function stoppedEditor(name, options = {}) {
  const settings = { ...THRIFTY_SETTINGS, ...options.settings };
  const editor = newEditor(name, { ...options, settings, serverFlags: UNCOMPRESSED });
  before(editor.open);
  afterEach(async (t) => {
    const file = `${name}-${t.name.replace(/\W+/g, '-').slice(0, 40)}.png`;
    if (!process.env.CI)
      await editor.page?.screenshot({ path: path.join(CACHE, 'screenshots', file) });
    assert.deepEqual(editor.errors?.splice(0) ?? [], []);
  });
  after(async () => {
    const errors = editor.errors?.splice(0) ?? [];
    await editor.close();
    assert.deepEqual(errors, []);
  });
  return editor;
}
