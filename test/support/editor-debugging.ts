// What a person does around a debug session in the editor: files, points, the toolbar and reloads.

import path from 'node:path';
import { eventually } from './eventually';
import { lineOf } from './points';

/** `source` is the folder of the program, in whose `main.go` a word marks a line. */
export function debuggingIn(editor, source?) {
  const box = () => editor.page.locator('.quick-input-box input');
  const lens = (text) => editor.page.locator('.codelens-decoration a', { hasText: text });
  const notice = (text) =>
    editor.page.locator('.notification-list-item-message', { hasText: text });
  const inFolder = (name) => path.join(editor.profile.folder, name);
  const tool = (name) =>
    editor.page
      .getByRole('button', { name: new RegExp(`^${name} \\(.*F\\d+\\)`) })
      .last()
      .click();
  const stopsAt = (line) =>
    editor.page
      .locator('.debug-call-stack .line-number', { hasText: new RegExp(`^${line}(:|$)`) })
      .waitFor();

  async function type(prompt, text) {
    await editor.page.locator('.quick-input-message', { hasText: prompt }).waitFor();
    await box().fill(text);
    await box().press('Enter');
  }

  async function open(name) {
    const row = editor.page.locator('.quick-input-list .monaco-list-row.focused', {
      hasText: name.split(':')[0],
    });
    await editor.page.locator('.command-center-center').click();
    await box().fill(name);
    await row.click();
  }

  /** The place is a line's number or its word. */
  async function goTo(place) {
    const line = typeof place === 'number' ? place : lineOf(place, source).line;
    await open(`main.go:${line}`);
    await editor.page.locator('.monaco-editor.focused').waitFor();
    await editor.page.locator('.statusbar-item', { hasText: `Ln ${line}, Col` }).waitFor();
  }

  async function addPoint(place, expressions, condition = '') {
    await goTo(place);
    await editor.command('Add Spew point');
    await type('What to record', expressions);
    await type('Record only if', condition);
    await lens(`Spew ${expressions}`).waitFor();
  }

  /** Only one panel is in sight at a time, so that `editor.panel` is that one. */
  async function closePanel(name) {
    await editor.page.getByRole('tab', { name }).click({ button: 'middle' });
    await editor.page.getByRole('tab', { name }).waitFor({ state: 'detached' });
  }

  /** The file dialog rewrites what is typed while it is still listing a folder. */
  async function pickFile(title, name) {
    await editor.page.locator('.quick-input-title', { hasText: title }).waitFor();
    await editor.page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await eventually(async () => {
      await box().fill(inFolder(name), { timeout: 2000 });
      await box().press('Enter', { timeout: 2000 });
      await box().waitFor({ state: 'hidden', timeout: 2000 });
    }, 5);
  }

  async function reload() {
    const reloaded = editor.page.waitForEvent('load');
    await editor.command('Developer: Reload Window');
    await reloaded;
  }

  /** This needs test/agent-stand-in, which puts the answer on the clipboard. */
  async function callTool(name, input) {
    const call = JSON.stringify([name, input]);
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), call);
    await editor.command('Agent: call a tool');
  }

  const answer = (label) =>
    editor.page.getByRole('dialog').getByRole('button', { name: label }).click();

  return {
    ...{ box, lens, notice, inFolder, tool, stopsAt, type, open, goTo, addPoint },
    ...{ closePanel, pickFile, reload, callTool, answer },
  };
}
