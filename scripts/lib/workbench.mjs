import { chromium as playwright } from 'playwright-core';
import { chromium } from './tools.mjs';

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
/** A cold start includes building the Go program. */
const START_LIMIT_MS = 180_000;
const MENU_LIMIT_MS = 1500;

export const LAPTOP = { width: 1440, height: 900 };

/** VS Code in a headless browser, worked as a person would work it. */
export class Workbench {
  static async launch(server, viewport = { width: 1800, height: 860 }) {
    const browser = await playwright.launch({ executablePath: chromium(), args: OFFLINE_FLAGS });
    const context = await browser.newContext({
      viewport,
      // The server would spend seconds on compressing the editor's code.
      extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(30_000);
    await context.request.post(`${server.origin}/login`, { form: { password: server.password } });
    return new Workbench(browser, await context.newPage());
  }

  constructor(browser, page) {
    this.browser = browser;
    this.page = page;
    this.panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** Waits for the program to stop, and opens its locals. */
  async awaitStop() {
    const locals = this.page.locator('.debug-variables .monaco-list-row', { hasText: /Local/ });
    await locals.waitFor({ timeout: START_LIMIT_MS });
    await this.page.locator('.debug-top-stack-frame-line').first().waitFor({ state: 'attached' });
    if ((await locals.getAttribute('aria-expanded')) !== 'true') await locals.click();
  }

  /** A row of the Variables view, or of another. */
  row(name, view = '.debug-variables') {
    const escaped = name.replace(/[^\w\s]/g, '\\$&');
    const label = this.page.locator('.expression > .name', {
      hasText: new RegExp(`^${escaped}\\s*[=:]?\\s*$`),
    });
    return this.page.locator(`${view} .monaco-list-row`).locator(label).first();
  }

  async pickFromMenu(locator, label) {
    const item = this.page.getByRole('menuitem', { name: label, exact: true });
    const pick = async (timeout) => {
      await locator.click({ button: 'right' });
      await item.hover({ timeout });
      const seen = await item.evaluateHandle(
        (element) => {
          const events = { wasReleased: false };
          element.addEventListener('mouseup', () => (events.wasReleased = true), { capture: true });
          return events;
        },
        null,
        { timeout },
      );
      // A menu ignores the mouse for its first moments.
      await item.click({ delay: 200, timeout });
      if (!(await seen.jsonValue()).wasReleased)
        throw new Error(`The menu closed before "${label}" was picked.`);
    };
    // A menu closes again if the click also takes the focus out of a webview.
    for (let tries = 1; ; tries++) {
      try {
        await pick(tries * MENU_LIMIT_MS);
        break;
      } catch (error) {
        if (tries === 5) throw error;
        if (await this.page.getByRole('menu').first().isVisible())
          await this.page.keyboard.press('Escape');
      }
    }
    await item.waitFor({ state: 'detached' });
  }

  line(text) {
    return this.panel.locator('.cm-line', { hasText: text }).first();
  }

  close() {
    return this.browser.close();
  }
}
