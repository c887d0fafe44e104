// The table, the graph and the picture, in a laptop's window.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { parse } from 'csv-parse/sync';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { stoppedEditor } from '../support/editor';
import { eventually } from '../support/eventually';

function launchShapes({ folder }) {
  const file = path.join(folder, '.vscode/launch.json');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('/bench"', '/shapes", "args": ["millions"]'),
  );
}

describe('tables and pictures', () => {
  const editor = stoppedEditor('visuals', {
    program: 'test/go',
    viewport: LAPTOP,
    prepare: launchShapes,
    settings: { 'spew.redact': ['Password'] },
  });
  const { press, reads, key, spew, copies } = editor;
  const equals = (get, expected) => eventually(async () => assert.deepEqual(await get(), expected));
  const names = () => editor.panel.locator('[role=columnheader] .label').allTextContents();
  const header = (name) =>
    editor.panel.locator('[role=columnheader] .label').getByText(name, { exact: true });
  const cell = (row, column) => editor.panel.locator(`#cell-${row}-${column}`);
  const firstCells = (column, count) =>
    Promise.all(
      Array.from({ length: count }, (_, row) => cell(row, column).textContent({ timeout: 500 })),
    );
  const box = (text) =>
    editor.panel.locator('.scene').getByRole('button', { name: new RegExp(`${text}( |$)`) });
  const placeOf = async (text) => {
    const { x, y, width } = await box(text).locator('.outline').boundingBox();
    return { x: Math.round(x + width / 2), y: Math.round(y) };
  };
  const atRest = () =>
    equals(
      () =>
        editor.panel
          .locator('.scene')
          .evaluate((scene) => scene.getAnimations({ subtree: true }).length),
      0,
    );
  const assertAccessible = async () => assert.deepEqual(await editor.seriousFindings(), []);
  const grid = () => editor.panel.getByRole('grid');
  /** Gives the index of the row at the lower edge of the grid. */
  const lowestRow = () =>
    grid().evaluate((box) => {
      const { left, top } = box.getBoundingClientRect();
      const cell = box.ownerDocument.elementFromPoint(left + 5, top + box.clientHeight - 10);
      return Number(cell.textContent);
    });
  const endsAt = (row) => equals(lowestRow, row);
  async function view(expression, kind) {
    await spew(expression);
    await press(kind);
    await reads('.stage .stage-title', new RegExp(`^${expression.replace(/\W/g, '\\$&')}`));
  }

  it('shows orders as a table, whose script is loaded only then', async () => {
    await spew('orders');
    const scripts = () =>
      editor.panel
        .locator('script[src]')
        .evaluateAll((all) => all.map(({ src }) => src.split('/').at(-1)));
    assert.deepEqual(await scripts(), ['webview.js']);
    await press('Table');
    await equals(names, [
      'ID',
      'Customer',
      'Status',
      'Total',
      'Placed',
      'Tags',
      'At.X',
      'At.Y',
      'Password',
    ]);
    assert.deepEqual(await editor.panel.locator('[data-row="1"] > *').allTextContents(), [
      '1',
      '1001',
      'Grace',
      'paid',
      '19.56 EUR',
      '2025-03-01 10:00:00 UTC',
      '["gift", "express"]',
      '1',
      '-1',
      '<redacted>',
    ]);
    assert.deepEqual((await scripts()).sort(), ['table.js', 'webview.js']);
    assert.ok((await editor.panel.locator('[data-row]').count()) < 50);
    await reads(
      '.column-bar .summary',
      /^count 300 · distinct 300 · nil 0 · least 1000 · greatest 1299 · sum 344850$/,
    );
    await assertAccessible();
  });

  it('sorts and filters by value, and plots a column', async () => {
    await header('ID').click();
    await header('ID').click();
    await equals(() => firstCells(0, 2), ['1299', '1298']);
    await editor.panel.getByLabel('Filter Customer').fill('ada');
    await editor.panel.getByLabel('Filter Total').fill('>= 100');
    await header('Total').click();
    await reads('.row-count', /^10 of 300 rows$/);
    await eventually(async () => {
      const totals = (
        await editor.panel.locator('[data-row] [data-column="3"]').allTextContents()
      ).map(parseFloat);
      assert.ok(
        totals.length > 2 && totals.every((total, at) => total >= (totals[at - 1] ?? 100)),
        String(totals),
      );
    });
    for (const label of ['Filter Customer', 'Filter Total'])
      await editor.panel.getByLabel(label).fill('');
    await reads('.row-count', /^300 rows$/);
    await press('Plot as a line');
    await reads('figcaption', /^Total, row by row$/);
    await press('Plot as a histogram');
    await reads('figcaption', /^Rows by Total, in steps of 10 EUR$/);
    await editor.panel.locator('.plot canvas').waitFor();
  });

  it('opens, closes and hides columns, and copies rows, all by keyboard', async () => {
    await press('Plot as a histogram');
    await header('Total').click();
    await header('Total').click();
    await equals(() => firstCells(0, 2), ['1000', '1001']);
    const tool = (name) => editor.panel.getByRole('button', { name, exact: true }).press('Enter');
    await tool('Open this column');
    await header('Total.Cents').waitFor();
    await editor.panel.getByRole('grid').focus();
    await key('End', 'ArrowLeft');
    await tool('Close this column');
    await header('At').waitFor();
    await editor.panel.getByRole('grid').focus();
    await key('End');
    await tool('Hide this column');
    await equals(names, [
      'ID',
      'Customer',
      'Status',
      'Total.Cents',
      'Total.Currency',
      'Placed',
      'Tags',
      'At',
    ]);
    await editor.panel.getByRole('grid').focus();
    await key('Control+End', 'Shift+ArrowUp');
    await reads('.row-count', /2 selected$/);
    const [top, grid] = await Promise.all(
      [header('At'), editor.panel.getByRole('grid')].map((each) => each.boundingBox()),
    );
    assert.ok(Math.abs(top.y - grid.y) < 5);
    await key('Control+c');
    await copies(/^ID\tCustomer/);
    const rows = parse(await editor.clipboard(), { delimiter: '\t', columns: true });
    assert.deepEqual(
      rows.map(({ ID }) => ID),
      ['1298', '1299'],
    );
    await tool('Copy rows as Markdown');
    await copies(/^\| ID \| Customer \|.*\n\| --- .*\n\| 1298 \| Ken \| paid \|/);
    await tool('Copy rows as a Go literal');
    await copies(/^\[\]\*Order\{\n\t\{\n\t\tID: +1298,[^]*ID: +1299,[^]*\n\}\n?$/);
    assert.doesNotMatch(await editor.clipboard(), /hunter2|1297/);
    await editor.panel.getByLabel('Show a hidden column').selectOption('Password');
    await header('Password').waitFor();
  });

  it('opens a compound cell in the text, and any node as a table', async () => {
    await editor.panel.getByRole('grid').focus();
    await key('Control+Home');
    await cell(1, 6).click();
    await reads('.breadcrumb', /^orders\[1\]\.Tags$/);
    await editor.pick(editor.panel.locator('.landing .token-name'), 'Show as table');
    await equals(() => firstCells(0, 2), ['gift', 'express']);
  });

  const inGo = async (code, action) => {
    await editor.panel.getByLabel('Go expression of the row').fill(code);
    await press(action);
  };

  it('filters and adds a column by Go, says what is wrong, and keeps all that beside the text', async () => {
    await view('orders[:100]', 'Table');
    await inGo('len(row.Tags)', 'Filter');
    await reads('.problems', /not applied: its result is of the type int/);
    await press('Add as column');
    await header('len(row.Tags)').waitFor();
    await reads('.problems', /^$/);
    await inGo('row.ID%10 == 0 && len(row.Customer) > 0', 'Filter');
    await reads('.row-count', /^10 of 100 rows$/);
    await editor.panel.getByLabel('Filter ID').fill('> 1,000');
    await reads('.row-count', /^9 of 100 rows$/);
    await editor.panel.getByLabel('Filter Status').fill('>= lost');
    await reads('.problems', /lost is not a number, or a name in this column/);
    await assertAccessible();
    await press('Brief');
    await editor.panel.getByRole('grid').waitFor({ state: 'detached' });
    await press('Table');
    await reads('.row-count', /^9 of 100 rows$/);
    await header('len(row.Tags)').waitFor();
    await editor.panel.getByLabel('Filter Status').fill('');
    await reads('.problems', /^$/);
  });

  it('groups by a column, and opens a group', async () => {
    await press('Remove row.ID%10 == 0 && len(row.Customer) > 0');
    await reads('.row-count', /^99 of 100 rows$/);
    await cell(0, 2).click();
    await press('Group by this column');
    await header('sum of Total').waitFor();
    await reads('.applied', /^grouped by StatusID: > 1,000$/);
    await assertAccessible();
    const [status, count] = await Promise.all([0, 1].map((at) => cell(1, at).textContent()));
    await cell(1, 0).dblclick();
    await reads('.row-count', new RegExp(`^${count} of 100 rows$`));
    assert.equal(await editor.panel.getByLabel('Filter Status').inputValue(), `= ${status}`);
    await press('Spew');
  });

  it('has rows and a plot in a narrow column', async (t) => {
    await press('Table');
    await cell(0, 3).click();
    await press('Plot as a histogram');
    await editor.panel.locator('.plot canvas').waitFor();
    const body = editor.panel.locator('body');
    await body.evaluate(({ style }) => (style.width = '300px'));
    t.after(() => body.evaluate(({ style }) => (style.width = '')));
    await eventually(async () => {
      const [row, plot, bar] = await Promise.all(
        [cell(2, 0), editor.panel.locator('.plot canvas'), editor.panel.locator('.column-bar')].map(
          (each) => each.boundingBox(),
        ),
      );
      assert.ok(row.y + row.height <= bar.y && plot.width <= 300 && plot.height >= 100);
      assert.ok(plot.y + plot.height <= LAPTOP.height);
    });
  });

  it('takes the whole value for a method that reads all of a list', async () => {
    await spew('longTotals');
    await press('Table');
    await reads('#cell-0-0', /last 1199/);
  });

  it('scrolls through 10,000,000 rows by the bar, the wheel and the keys', async () => {
    await spew('millions');
    await press('Table');
    await reads('.row-count', /^10,000,000 rows$/);
    await reads('.column-bar .summary', /^only the first 10,000 of 10,000,000 rows: /);
    await grid().evaluate((box) => (box.scrollTop = box.scrollHeight));
    await endsAt(9_999_999);
    await grid().hover();
    await editor.page.mouse.wheel(0, -66);
    await endsAt(9_999_996);
    await grid().focus();
    await key('Control+Home');
    await reads('.cursor', /^0$/);
    await key('Control+End', 'ArrowUp');
    await endsAt(9_999_999);
    await reads('.cursor', /^9999998$/);
    await assertAccessible();
  });

  it('stops a filter and a summary, and leads from a cell to the text', async () => {
    const filter = editor.panel.getByLabel('Filter X');
    await filter.fill('> 5');
    await reads('.scan', /^Filtering by X: \d+% of 10,000,000 rows/);
    assert.equal(await editor.panel.locator('[data-row]').count(), 0);
    await press('Stop');
    await reads('#cell-0-0', /^0$/);
    assert.equal(await filter.inputValue(), '');
    await press('Summarise all');
    await reads('.column-bar .summary', /^only the first (?!10,000 )/);
    await press('Stop');
    await reads('.column-bar .summary', /^only the first 10,000 /);
    await grid().focus();
    await key('Control+End', 'Enter');
    await editor.shows(/X: \(int32\) 9999999/);
  });

  it('draws a search tree with left on the left, and goes to a box in the text', async () => {
    await view('tree', 'Graph');
    const [root, three, ten, fourteen, thirteen] = await Promise.all(
      [8, 3, 10, 14, 13].map((n) => placeOf(`Key ${n}`)),
    );
    assert.ok(three.x < root.x && root.x < ten.x && ten.x < fourteen.x && thirteen.x < fourteen.x);
    assert.equal(three.y, ten.y);
    assert.equal(await editor.panel.locator('.arrow').count(), 16);
    await assertAccessible();
    await box('Key 6').click();
    await reads('.breadcrumb', /^tree\.Left\.Right$/);
    await press('Graph');
    await box('Key 6').waitFor();
  });

  it('pans, zooms and fits', async () => {
    const start = await placeOf('Key 8');
    const { x, y } = await editor.panel.locator('.scene').boundingBox();
    await editor.page.mouse.move(x + 20, y + 20);
    await editor.page.mouse.down();
    await editor.page.mouse.move(x + 70, y + 50, { steps: 3 });
    await editor.page.mouse.up();
    await equals(() => placeOf('Key 8'), { x: start.x + 50, y: start.y + 30 });
    const widthOf = async () => (await box('Key 8').boundingBox()).width;
    const width = await widthOf();
    await key('+');
    assert.ok((await widthOf()) > 1.2 * width);
    await press('Fit');
    await equals(() => placeOf('Key 8'), start);
  });

  it('marks changed cells and arrows under Follow', async () => {
    await editor.panel.getByRole('switch', { name: 'Follow' }).click();
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await box('Key 9').waitFor();
    await equals(
      async () => (await editor.panel.locator('.label.changed').allTextContents()).sort(),
      ['Left', 'Parent'],
    );
    await eventually(async () =>
      assert.ok((await placeOf('Key 9')).x < (await placeOf('Key 10')).x),
    );
  });

  it('marks changed cells under Follow, in the order that was chosen', async () => {
    await editor.sourceHasFocus();
    await view('orders', 'Table');
    await editor.panel.getByLabel('Filter ID').fill('< 1005');
    await reads('.row-count', /^5 of 300/);
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await equals(
      () => editor.panel.locator('.grid .changed').allTextContents(),
      ['0.01 EUR', 'paid'],
    );
    await reads('.row-count', /^5 of 300/);
    await assertAccessible();
  });

  it('draws a doubly linked list as a row', async () => {
    await editor.sourceHasFocus();
    await view('deque', 'Graph');
    const places = await Promise.all([...'abcd'].map((letter) => placeOf(`Value "${letter}"`)));
    assert.ok(places.every(({ x, y }, at) => y === places[0].y && x > (places[at - 1]?.x ?? 0)));
  });

  it('starts with the nearest boxes, and opens more', async () => {
    await view('long', 'Graph');
    await reads('.stage .summary', /^50 boxes/);
    const [root, head] = await Promise.all(['Len 500', 'Prev nil'].map(placeOf));
    assert.ok(Math.abs(root.x - head.x) < 2);
    await box('Show more').first().press('Enter');
    await reads('.stage .summary', /^75 boxes/);
    await press('Spew');
    await editor.panel.locator('.scene').waitFor({ state: 'detached' });
    await press('Graph');
    await reads('.stage .summary', /^75 boxes/);
  });

  for (const [name, expression, boxes] of [
    ['an LRU cache', 'cache', 7],
    ['slices of one array', 'windows', 2],
    ['a syntax tree', 'file', 23],
  ])
    it(`draws ${name}`, async () => {
      await view(expression, 'Graph');
      await reads('.stage .summary', new RegExp(`^${boxes} boxes`));
    });

  it('saves an SVG in which hostile strings are text', async () => {
    await editor.useTheme('Light Modern');
    await view('texts', 'Graph');
    await assertAccessible();
    await press('Save as SVG…');
    const input = editor.page.locator('.quick-input-box input');
    await eventually(async () => assert.match(await input.inputValue(), /texts\.svg$/));
    await input.press('Enter');
    const svg = await eventually(
      () =>
        /^[^]*<\/svg>\n$/.exec(
          readFileSync(path.join(editor.profile.folder, 'texts.svg'), 'utf8'),
        )[0],
    );
    const found = await editor.panel.locator('body').evaluate((_, source) => {
      const all = [
        ...new DOMParser().parseFromString(source, 'image/svg+xml').querySelectorAll('*'),
      ];
      return {
        tags: [...new Set(all.map(({ tagName }) => tagName))].sort(),
        text: all[0].textContent,
      };
    }, svg);
    assert.deepEqual(found.tags, ['g', 'path', 'rect', 'svg', 'text']);
    assert.ok(found.text.includes('</text><script>alert(1)</script>'));
    assert.doesNotMatch(svg, /var\(|color\(/);
  });

  async function flowchartOf(expression) {
    await spew(expression);
    await editor.openSidebar();
    await editor.panel.getByLabel('Style').selectOption('mermaid');
    await editor.page.evaluate(() => navigator.clipboard.writeText(''));
    await editor.shows(/^flowchart/);
    await press('Copy text');
    await copies(/^flowchart/);
    await press('Settings');
    return editor.clipboard();
  }

  /** Opens a page on which Mermaid, with its default limits, has drawn a flowchart. */
  async function drawnByMermaid(source) {
    const page = await editor.page.context().newPage();
    await page.addScriptTag({ path: path.join(ROOT, 'node_modules/mermaid/dist/mermaid.min.js') });
    await page.evaluate(async (text) => {
      document.body.innerHTML = (await globalThis.mermaid.render('chart', text)).svg;
    }, source);
    return page;
  }

  it('writes a flowchart that Mermaid draws, with hostile strings as text', async () => {
    const source = await flowchartOf('texts');
    assert.match(source, /^flowchart LR\n/);
    const page = await drawnByMermaid(source);
    const drawn = await page.evaluate(() => {
      const labels = [...document.querySelectorAll('.node .nodeLabel')];
      return {
        values: labels.map(
          (label) => /Value: (".*")/.exec(label.textContent.replaceAll('\u2060', ''))[1],
        ),
        markup: [
          ...new Set(
            labels.flatMap((label) =>
              [...label.querySelectorAll('*')].map(({ tagName }) => tagName),
            ),
          ),
        ].sort(),
        arrows: document.querySelectorAll('.flowchart-link').length,
      };
    });
    await page.close();
    const program = readFileSync(path.join(ROOT, 'test/go/shapes/main.go'), 'utf8');
    const wanted = /var hostile = \[\]string\{([^]*?)\n\}/
      .exec(program)[1]
      .match(/`[^`]*`|"(\\.|[^"\\])*"/g);
    assert.deepEqual(
      drawn.values.reverse(),
      wanted.map((text) => (text[0] === '`' ? JSON.stringify(text.slice(1, -1)) : text)),
    );
    assert.deepEqual(drawn.markup, ['BR', 'P']);
    assert.deepEqual(
      [drawn.arrows, source.split('-->').length - 1],
      [wanted.length - 1, wanted.length - 1],
    );
    await press('Spew');
  });

  it('shows images and image files as pictures', async () => {
    const firstPixel = () =>
      editor.panel
        .locator('canvas')
        .evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);
    for (const [index, format] of ['PNG', 'JPEG', 'GIF'].entries()) {
      await spew(`files[${index}]`);
      await reads('.stage .summary', new RegExp(`^${format}, 40 × 30`));
      assert.deepEqual(
        (await firstPixel()).map((part) => Math.round(part / 255)),
        [1, 0, 0, 1],
      );
    }
    await spew('files[0].([]uint8)[:40]');
    await reads('.stage .summary', /not shown\. It is damaged\.$/);
    await spew('images[8]');
    await reads('.stage .summary', /^image\.CMYK, 15 × 9, enlarged 21 times$/);
    await assertAccessible();
  });

  /** Continues, and waits until the graph has changed arrows with these labels and stands still. */
  async function continueUntil(changedLabels) {
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await equals(
      async () => (await editor.panel.locator('.label.changed').allTextContents()).sort(),
      changedLabels,
    );
    await editor.sourceHasFocus();
    await atRest();
  }

  const comesIntoView = (text) =>
    eventually(async () => {
      const [own, frame] = await Promise.all(
        [box(text), editor.panel.locator('.scene')].map((each) => each.boundingBox()),
      );
      const [left, top] = [own.x - frame.x, own.y - frame.y];
      assert.ok(left >= 0 && left + own.width <= frame.width, text);
      assert.ok(top >= 0 && top + own.height <= frame.height, text);
    });

  /** Returns a function that says how many animations of boxes have begun since. */
  async function countMoves() {
    const scene = editor.panel.locator('.scene');
    await scene.evaluate(() => {
      globalThis.moves = 0;
      SVGElement.prototype.animate = function (...frames) {
        if (this.matches('.box')) globalThis.moves++;
        return Element.prototype.animate.apply(this, frames);
      };
    });
    return () => scene.evaluate(() => globalThis.moves);
  }

  it('follows an insertion into a tree, and moves the boxes visibly', async () => {
    // VS Code opens the next file in the active group, where it would cover the panel.
    await editor.page.getByRole('tab', { name: /^main\.go/ }).click();
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await editor.page.getByRole('tab', { name: /^followed\.go/ }).waitFor();
    await editor.sourceHasFocus();
    await view('root', 'Graph');
    // The tests' profile asks for reduced motion.
    await editor.panel
      .locator('body')
      .evaluate((body) => body.classList.remove('vscode-reduce-motion'));
    const moves = await countMoves();
    await continueUntil(['Left', 'Right']);
    await eventually(async () => {
      const [forty, fortyFive, fiftyFive, sixty] = await Promise.all(
        [40, 45, 55, 60].map((n) => placeOf(`Key ${n}`)),
      );
      assert.ok(forty.x < fortyFive.x && fortyFive.x < fiftyFive.x && fiftyFive.x < sixty.x);
      assert.ok(fortyFive.y === fiftyFive.y && fiftyFive.y > sixty.y);
    });
    assert.ok((await moves()) > 2);
  });

  it('follows a rotation, with the new root marked and on top', async () => {
    await editor.page.getByRole('button', { name: /^Continue \(/ }).click();
    await reads('.box.root', /^root: Branch Key 70 $/);
    await editor.sourceHasFocus();
    await atRest();
    await eventually(async () =>
      assert.ok((await placeOf('Key 70')).y < (await placeOf('Key 50')).y),
    );
    for (const key of [70, 20, 80, 55]) await comesIntoView(`Key ${key}`);
    await assertAccessible();
  });

  it('goes to a change beyond the first boxes of a large tree', async () => {
    await view('sixty', 'Graph');
    await reads('.stage .summary', /^50 boxes/);
    await continueUntil(['Right']);
    for (const key of [118, 119]) await comesIntoView(`Key ${key}`);
  });

  it('keeps a list in a row after an insertion, and obeys reduced motion', async () => {
    await editor.page.emulateMedia({ reducedMotion: 'reduce' });
    await view('queue', 'Graph');
    const moves = await countMoves();
    await continueUntil(['Next', 'Next', 'Prev', 'Prev']);
    await eventually(async () => {
      const places = await Promise.all(
        ['a', 'b', 'new', 'c', 'd'].map((text) => placeOf(`Value "${text}"`)),
      );
      assert.ok(places.every(({ x, y }, at) => y === places[0].y && x > (places[at - 1]?.x ?? 0)));
    });
    assert.equal(await moves(), 0);
  });

  it('cuts large flowcharts so that Mermaid draws them', async () => {
    for (const expression of ['profiles', 'repeated']) {
      const source = await flowchartOf(expression);
      const page = await drawnByMermaid(source);
      assert.equal(
        await page.locator('.flowchart-link').count(),
        source.match(/^ {2}n\d+ -/gm).length,
      );
      assert.match(await page.locator('svg').textContent(), /… \d+ more/);
      await page.close();
    }
  });
});
