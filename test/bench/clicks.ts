// Times a click or a key in the real editor, up to the moments when the panel has painted a text.

import { eventually } from '../support/eventually';

const SETTLE_MS = 400;

/** This runs in the window, and in the frame that VS Code puts around a panel's page. */
function watchFrame() {
  if (globalThis.top === globalThis.self) {
    for (const type of ['click', 'keydown'])
      addEventListener(type, () => globalThis.noteInput(Date.now()), { capture: true });
    return;
  }
  const observer = new MutationObserver(([{ target }]) => {
    const isWhole = target.getAttribute('aria-busy') === 'false';
    const changes = target.ownerDocument.querySelectorAll('.changes li').length;
    // A task that is queued in a frame runs once that frame is painted.
    requestAnimationFrame(() =>
      setTimeout(() => globalThis.notePaint({ at: Date.now(), isWhole, changes })),
    );
  });
  const timer = setInterval(() => {
    const text = document.querySelector('iframe')?.contentDocument?.querySelector('main .text');
    if (!text) return;
    clearInterval(timer);
    observer.observe(text, { attributeFilter: ['aria-busy'] });
    // The first text may have come already.
    if (text.ariaBusy) text.ariaBusy = String(text.ariaBusy);
  }, 10);
}

export class Stopwatch {
  paints = [];

  constructor(editor) {
    this.editor = editor;
  }

  /** It watches the pages that are loaded from now on. */
  async attach(context) {
    await context.exposeFunction('noteInput', (at) => (this.inputAt = at));
    await context.exposeFunction('notePaint', (paint) => this.paints.push(paint));
    await context.addInitScript(watchFrame);
  }

  /** Gives the times from the input to the first text that counts, and to the whole one. */
  async time(input, counts = () => true) {
    await this.editor.page.waitForTimeout(SETTLE_MS);
    this.paints = [];
    await input();
    const whole = await eventually(() => this.paints.find(({ isWhole }) => isWhole).at, 400);
    return { first: this.paints.find(counts).at - this.inputAt, whole: whole - this.inputAt };
  }

  /** Presses a variable's button. */
  async click(name) {
    const { page } = this.editor;
    const row = page.locator('.debug-variables .monaco-list-row', {
      has: page.locator('.name', { hasText: new RegExp(`^${name}\\b`) }),
    });
    await row.hover();
    return this.time(() => row.getByRole('button', { name: 'Spew variable' }).click());
  }
}
