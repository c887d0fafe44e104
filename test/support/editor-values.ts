// What the editor shows of a stopped frame without a click: inline values, the view and the hover.

import assert from 'node:assert/strict';
import { eventually } from './eventually';

/**
 * Runs in the page, and gives each line in sight that has values, with those after its code. A `*` marks what
 * stands out as changed, and a `!` what does as an error.
 */
function inlineTexts() {
  const plain = (text) => text.replaceAll('\u00a0', ' ');
  const lines = [...globalThis.document.querySelectorAll('.editor-instance .view-line')];
  return lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .flatMap((line) => {
      const texts = [...line.querySelectorAll('[class*="ced-"]')].flatMap((span) => {
        const { content, fontWeight, fontStyle } = globalThis.getComputedStyle(span, '::after');
        const mark = fontWeight === '700' ? '!' : fontStyle === 'italic' ? '' : '*';
        if (!content.startsWith('"')) return [];
        const text = plain(content.slice(1, -1).replace(/\\(.)/g, '$1'));
        return text.split('  ').map((each) => mark + each);
      });
      const code = plain(line.textContent)
        .replace(/ \/\/.*/, '')
        .trim();
      return texts.length > 0 ? [[code, ...texts].join(' | ')] : [];
    });
}

export function valuesIn(editor) {
  const header = () => editor.page.getByRole('button', { name: /^Spew\b.* Section$/ });
  const pane = () => editor.page.locator('.pane', { has: header() });
  const rows = () =>
    pane()
      .locator('.monaco-list-rows > .monaco-list-row')
      .evaluateAll((all) =>
        all
          .sort((a, b) => a.dataset.index - b.dataset.index)
          .map((row) => {
            const marks = [
              row.querySelector('.highlight') && '*',
              row.querySelector('.codicon-error') && '!',
            ];
            const indent = ' '.repeat(row.getAttribute('aria-level') - 1);
            const [name, description] = ['.label-name', '.label-description'].map(
              (part) => row.querySelector(part)?.textContent ?? '',
            );
            // A row with a value has its type as the description.
            const text = name.includes(': ') ? name : `${name} ${description}`;
            return indent + marks.filter(Boolean).join('') + text.trim();
          }),
      );
  const inline = () => editor.page.evaluate(inlineTexts);

  /** Puts the pointer on the `^` of a part of a line. */
  async function pointAt(place) {
    const { x, y } = await editor.page.evaluate((place) => {
      const { document, NodeFilter } = globalThis;
      const code = place.replace('^', '').replaceAll(' ', '\u00a0');
      const line = [...document.querySelectorAll('.editor-instance .view-line')].find((each) =>
        each.textContent.includes(code),
      );
      let offset = line.textContent.indexOf(code) + place.indexOf('^');
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && offset >= walker.currentNode.length)
        offset -= walker.currentNode.length;
      const range = document.createRange();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      return range.getBoundingClientRect().toJSON();
    }, place);
    await editor.page.mouse.move(x + 2, y + 8);
    await editor.page.mouse.move(x + 4, y + 8);
  }

  return {
    header,
    pane,
    rows,
    inline,
    pointAt,
    row: (text) =>
      pane().locator('.monaco-list-rows > .monaco-list-row', { hasText: text }).first(),
    hover: () => editor.page.locator('.monaco-editor .monaco-hover:not(.hidden)').first(),
    showsInline: (expected) => eventually(async () => assert.deepEqual(await inline(), expected)),
    showsRows: (expected) => eventually(async () => assert.deepEqual(await rows(), expected)),
    /** Opens the view, and closes the others so that it has their room. */
    async openView() {
      for (const name of ['Variables', 'Watch', 'Breakpoints']) {
        const other = editor.page.getByRole('button', { name: `${name} Section` });
        if ((await other.getAttribute('aria-expanded')) === 'true') await other.click();
      }
      if ((await header().getAttribute('aria-expanded')) !== 'true') await header().click();
    },
  };
}
