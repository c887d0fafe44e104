// The panel in a laptop's window, with default settings, in the handlers of test/go/services.

import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';
import { buildServices, servicesIn } from '../support/services';

function launchServices({ folder }) {
  const program = buildServices(servicesIn('laptop'));
  const configuration = {
    name: 'Debug',
    type: 'go',
    request: 'launch',
    mode: 'exec',
    program,
    env: { CASES_FILE: `${program}.json` },
  };
  mkdirSync(path.join(folder, '.vscode'));
  writeFileSync(
    path.join(folder, '.vscode/launch.json'),
    JSON.stringify({ configurations: [configuration] }),
  );
}

describe("in a laptop's window", () => {
  const editor = stoppedEditor('laptop', {
    program: 'test/go/services',
    viewport: LAPTOP,
    prepare: launchServices,
  });
  const { pick, line, press, reads, key, spew, choose } = editor;
  const word = (text) => editor.panel.locator('.cm-line').getByText(text, { exact: true }).first();
  const sourceLine = (pattern) =>
    eventually(async () =>
      assert.match(await editor.page.locator('.statusbar').textContent(), pattern),
    );

  /** The program stops in a helper that each handler calls. */
  async function enterHandler() {
    await editor.page.locator('.debug-top-stack-frame-line').first().waitFor({ state: 'attached' });
    await editor.command('Navigate Down Call Stack');
    await editor.page
      .locator('.debug-focused-stack-frame-line')
      .first()
      .waitFor({ state: 'attached' });
  }

  async function continueToNextHandler() {
    await editor.page.locator('.view-lines').first().click();
    await editor.command('Debug: Continue');
    await editor.sourceHasFocus();
    await enterHandler();
  }

  /** Fails if any text of the first screen lies beyond the viewer's right edge. */
  const assertNothingIsClipped = () =>
    eventually(async () => {
      const clipped = await editor.panel.locator('.cm-scroller').evaluate((box) => {
        const edge = box.getBoundingClientRect().left + box.clientWidth + 1;
        const parts = [...box.querySelectorAll('.cm-line:not(.unbroken) span')];
        return parts
          .filter((part) => part.textContent.trim() && part.getBoundingClientRect().right > edge)
          .map((part) => part.textContent);
      });
      assert.deepEqual(clipped, []);
    });

  async function assertReadable(expression, ...wanted) {
    await spew(expression);
    for (const text of wanted) await line(text).waitFor();
    await editor.isWhole();
    await assertNothingIsClipped();
    const { y, height } = await editor.panel.locator('.cm-scroller').boundingBox();
    for (const text of wanted)
      assert.ok(
        (await line(text).boundingBox()).y < y + height,
        `${text} is below the first screen`,
      );
  }

  it('shows an order with no sidebar, and no value out of sight', async () => {
    await enterHandler();
    await assertReadable('order', 'shipped', '7.50 EUR');
    assert.ok(await editor.panel.getByLabel('Style').isHidden());
  });

  it('shows a request', () => assertReadable('r', '"POST"', '/orders/7?expand=lines&v=2'));

  it('shows a context as its values', () => assertReadable('r.Context()', '"u-7"', '2096-01-01'));

  it('shows every field of a server whose logger is larger than maxSize', () =>
    assertReadable('s', 'unlocked', 'orders:', '<holds> 1'));

  it('switches styles with the cursor on its value, and remembers the style', async () => {
    await spew('order');
    await word('Password').click();
    for (const [style, start] of [
      ['Go', /^func\(\) \*shop\.Order/],
      ['Spew', /^\(\*shop\.Order\)/],
      ['Brief', /^&shop\.Order\{/],
    ]) {
      await press(style);
      await editor.shows(start);
      await reads('.cm-activeLine', /Password: .*"hunter2"/);
    }
    await assertNothingIsClipped();
    await editor.page.getByRole('tab', { name: /^Spew: / }).click({ button: 'middle' });
    await spew('s');
    await editor.shows(/^&Server\{\n {2}log: &slog\.Logger\{…\},/);
  });

  it("opens a library's internals on a click", async () => {
    await line('audit:').locator('.token-marker').click();
    await editor.shows(/audit: &zap\.Logger\{\n {4}core: /);
  });

  it('shows a value in another view', async () => {
    await spew('order');
    await pick(word('42'), 'View as…');
    await choose('hex');
    await editor.shows(/ID: 0x2a,/);
    await pick(word('Meta'), 'View as…');
    await choose('JSON');
    await editor.shows(/Meta: \{\n {4}"gift": true,\n/);
  });

  it('finds the references to a value, and goes to its type', async () => {
    await pick(word('Customer'), 'Find references in this value');
    await choose('order.Payer');
    await reads('.landing', /Payer: see #1/);
    await pick(word('Status'), 'Go to type definition');
    await editor.page.getByRole('tab', { name: 'shop.go' }).waitFor();
    await sourceLine(/Ln 15, Col 1/);
  });

  it('offers locals, fields and earlier expressions, and names each of several values', async () => {
    await editor.page.locator('.view-line', { hasText: 'type' }).first().click();
    await editor.command('Spew expression');
    const input = editor.page.getByPlaceholder('order.Items[0]');
    await input.fill('');
    for (const text of ['r.Context()', 'body'])
      await editor.page.locator('.quick-input-list').getByText(text, { exact: true }).waitFor();
    await input.fill('order.Customer.Em');
    await choose('order.Customer.Email');
    await editor.shows(/orders@example\.com/);
    await editor.command('Spew expression');
    await input.fill('order.Status.Str');
    await choose('order.Status.String()');
    await editor.shows(/^"shipped"/);
    await spew('body, order.Status');
    await reads('.value-title', /^bodyorder\.Status$/);
  });

  it('spews what is at the cursor with a key', async () => {
    await editor.page.getByRole('tab', { name: 'shop.go' }).click();
    await editor.command('Navigate to Top of Call Stack');
    await enterHandler();
    await editor.page
      .locator('.view-line', { hasText: 's.stats.Hits.Add' })
      .getByText('stats')
      .click();
    await key('Control+k', 'Control+v');
    await editor.heading('s.stats');
  });

  it("shows gin's context", async () => {
    await press('Spew');
    await continueToNextHandler();
    await assertReadable('c', 'Params:', '"u-7"');
  });

  it('shows a message as its payload', async () => {
    await continueToNextHandler();
    await assertReadable('order', 'STATE_SHIPPED', '2025-03-01 12:00:00');
  });

  it("opens the source from an error's stack, in a light theme", async () => {
    await continueToNextHandler();
    await spew('wrapped');
    await editor.useTheme('Light Modern');
    await press('Unfold all');
    await editor.panel.getByText('store.Run (store.go:').click();
    await sourceLine(/Ln 61, Col 1/);
  });

  it('remembers the sidebar, which has only the settings that do something', async () => {
    await spew('name');
    await editor.openSidebar();
    for (const label of ['Pointer addresses', 'Sort map keys', 'Methods'])
      assert.ok(await editor.panel.getByLabel(label, { exact: true }).isHidden(), label);
    await editor.page.getByRole('tab', { name: /^Spew: / }).click({ button: 'middle' });
    await spew('user');
    await editor.panel.getByLabel('Pointer addresses').waitFor();
  });

  it('says what it held after a reload', async () => {
    await editor.page.getByRole('tab', { name: /^Spew: / }).click();
    await editor.command('Developer: Reload Window');
    await editor.panel
      .getByText(/^This panel held user, from store\.\(\*Store\)\.Find, at store\.go:\d+\./)
      .waitFor({ timeout: 90_000 });
  });
});
