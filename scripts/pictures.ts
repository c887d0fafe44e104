// npm run pictures
// Debugs scripts/pictures/shop in real VS Code, and writes the README's pictures to media/.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { newEditor } from '../test/support/editor';
import { debuggingIn } from '../test/support/editor-debugging';
import { valuesIn } from '../test/support/editor-values';
import { ROOT, run, script } from './lib/shell.mjs';
import { build } from './lib/vsix.mjs';

const PROGRAM = 'scripts/pictures/shop';
/** A README's column is about 800 pixels wide, so the text of a wider window would be too small. */
const WIDTH = 1100;
const SOURCE_WIDTH = 470;
/** Pixels of a picture for each pixel of the window, so that the text stays sharp when scaled. */
const SCALE = 2;
const SETTLE_MS = 1500;

const editor = newEditor('pictures', {
  program: PROGRAM,
  settings: {
    'goStandIn.startAtOnce': false,
    'workbench.activityBar.location': 'hidden',
    'spew.width': 72,
    'debug.openDebug': 'openOnFirstSessionStart',
    // A tab's tooltip would show the path of the file.
    'workbench.hover.delay': 600_000,
    'breadcrumbs.enabled': false,
    'editor.stickyScroll.enabled': false,
    'editor.occurrencesHighlight': 'off',
    'editor.lineNumbersMinChars': 3,
    'editor.folding': false,
    'editor.matchBrackets': 'never',
    'editor.scrollbar.vertical': 'hidden',
    'editor.scrollbar.horizontal': 'hidden',
    'editor.overviewRulerBorder': false,
  },
  awaitStart: () => editor.page.getByRole('treeitem', { name: 'main.go' }).waitFor(),
});
const { addPoint, closePanel, goTo } = debuggingIn(editor);

function lineWith(code) {
  const lines = readFileSync(path.join(ROOT, PROGRAM, 'main.go'), 'utf8').split('\n');
  return lines.findIndex((line) => line.includes(code)) + 1;
}

/** Playwright cannot change the scale of an open page, so this speaks to Chromium itself. */
let chromium;

async function setHeight(height) {
  chromium ??= await editor.page.context().newCDPSession(editor.page);
  await editor.page.setViewportSize({ width: WIDTH, height });
  const metrics = { width: WIDTH, height, deviceScaleFactor: SCALE, mobile: false };
  await chromium.send('Emulation.setDeviceMetricsOverride', metrics);
}

/** Drags the border between the two editor groups. */
async function setLeftWidth(width) {
  const { mouse } = editor.page;
  const right = await editor.page.locator('.editor-group-container').last().boundingBox();
  await mouse.move(right.x, right.y + 15);
  await mouse.down();
  await mouse.move(width, right.y + 15, { steps: 4 });
  await mouse.up();
}

/** Scrolls the source so that a line is at the top, and leaves the panel the active editor. */
async function scrollSourceTo(code) {
  await editor.page.getByRole('tab', { name: 'main.go' }).click();
  await goTo(1);
  for (let line = 1; line < lineWith(code); line++) await editor.key('Control+ArrowDown');
  await editor.page.getByRole('tab', { name: /^(Spew|Hits): / }).click();
}

/** Saves the editor groups, and what lies between them and the left edge of another part. */
async function save(name, leftmost = '.part.editor') {
  await editor.page.mouse.move(0, 0);
  await editor.page.waitForTimeout(SETTLE_MS);
  const box = await editor.page.locator('.part.editor').boundingBox();
  const { x } = await editor.page.locator(leftmost).boundingBox();
  const clip = { ...box, x, width: box.x + box.width - x, scale: 1 };
  const { data } = await chromium.send('Page.captureScreenshot', { clip });
  const file = path.join(ROOT, 'media', `${name}.png`);
  writeFileSync(file, data, 'base64');
  run('go', ['run', 'scripts/pictures/shrink.go', file]);
  console.log(`Saved media/${name}.png`);
}

async function breakAt(code) {
  await goTo(lineWith(code));
  await editor.key('F9');
}

async function stop() {
  const { openView, header, row } = valuesIn(editor);
  const section = (name) => editor.page.getByRole('button', { name: `${name} Section` });
  await setHeight(500);
  await breakAt('order.Pay()');
  await editor.key('F5');
  await editor.workbench.awaitStop();
  await openView();
  await section('Call Stack').click();
  await row('order: ').click();
  await row('Status: ').waitFor();
  await editor.command('Debug: Step Over');
  await row('Status: ').locator('.highlight').first().waitFor();
  await save('stop', '.part.sidebar');
  await header().click();
  for (const name of ['Variables', 'Call Stack']) await section(name).click();
  await editor.command('Debug: Stop');
  await header().waitFor({ state: 'detached' });
  // Beside a panel, the source is too narrow for values.
  const settings = JSON.stringify({ 'spew.inlineValues': false });
  writeFileSync(path.join(editor.profile.folder, '.vscode/settings.json'), settings);
}

async function value() {
  await setHeight(824);
  await editor.key('F5');
  await editor.workbench.awaitStop();
  await editor.pick(editor.workbench.row('order'), 'Spew variable');
  await editor.shows(/declined/);
  await editor.isWhole();
  await editor.command('View: Toggle Primary Side Bar Visibility');
  await setLeftWidth(SOURCE_WIDTH);
  await editor.press('Unfold all');
  await scrollSourceTo('package main');
  await save('value');
}

async function changes() {
  await setHeight(620);
  await editor.press('Brief');
  await editor.panel.getByRole('switch', { name: 'Follow' }).click();
  await editor.command('Debug: Step Over');
  await editor.reads('.changes li', /declined → paid/);
  await editor.sourceHasFocus();
  await scrollSourceTo('func main');
  await save('changes');
  await editor.press('Spew');
  await closePanel(/^Spew: /);
}

async function hits() {
  await setHeight(668);
  await editor.command('Remove All Breakpoints');
  await breakAt('os.Args');
  await addPoint(lineWith('fmt.Println(order.ID'), 'order.ID, order.Status, sales');
  await editor.command('Debug: Continue');
  await editor.panel.getByRole('heading', { name: '60 hits' }).waitFor({ timeout: 120_000 });
  await editor.sourceHasFocus();
  await setLeftWidth(SOURCE_WIDTH);
  await editor.press('All hits');
  await editor.panel.locator('#cell-0-2').click();
  await editor.press('Plot as a line');
  await editor.reads('figcaption', /^sales/);
  await scrollSourceTo('package main');
  await save('hits');
  await closePanel(/^Hits: /);
}

async function views() {
  await setHeight(524);
  await editor.spew('orders');
  await editor.press('Table');
  await editor.panel.getByLabel('Filter Status').fill('= declined');
  await editor.reads('.row-count', / of 60 rows$/);
  await editor.press('Pin this panel');
  await editor.spewExpression('orders[0]');
  const webviews = editor.page.locator('iframe.webview');
  const second = webviews.nth(1).contentFrame().frameLocator('#active-frame');
  await second.getByRole('button', { name: 'Graph', exact: true }).click();
  await editor.page.getByRole('tab', { name: /^Pinned: / }).click();
  await editor.command('View: Move Editor into Previous Group');
  await setLeftWidth(WIDTH / 2 - 10);
  await second.getByRole('button', { name: 'Fit', exact: true }).click();
  await save('views');
}

void script(async () => {
  build();
  try {
    await editor.open();
    for (const picture of [stop, value, changes, hits, views]) await picture();
  } finally {
    await editor.close();
  }
});
