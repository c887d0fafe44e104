// Runs test/go/popular, and gives what a person sees of a value without scrolling or clicking.

import { Text } from '@codemirror/state';
import { readFileSync } from 'node:fs';
import { inspect } from '../../src/inspect/inspect';
import { outlineOf } from '../../src/render/document/outline';
import { withDefaults } from '../../src/settings/definitions';
import { foldedToFit } from '../../src/webview/text/folds/first-view';
import { previewOf } from '../../src/webview/text/folds/fold-summary';
import { foldAfter } from '../../src/webview/text/folds/fold-tree';
import { remarkAt } from '../../src/webview/text/page';
import { tokenRanges } from '../../src/webview/text/tokens';
import { Debuggee } from './debuggee';
import { build, workspace } from './go';

const SCREEN = { rows: 40, columns: 120 };

/** Stops the program. The modules of set 1 are sorted by path, and dealt out to two halves in turn. */
export async function startPopular() {
  const binary = build(`${workspace('popular')}/popular`, '.');
  process.env.CASES_FILE = `${binary}.json`;
  const debuggee = await Debuggee.start(binary);
  const listed = JSON.parse(readFileSync(process.env.CASES_FILE, 'utf8'));
  const modules = [
    ...new Set(listed.filter((each) => each.Set === 1).map(({ Module }) => Module)),
  ].sort();
  const cases = listed.map((entry, index) => ({
    ...entry,
    expression: `cases[${index}].Value`,
    group:
      entry.Set > 1
        ? `set ${entry.Set}`
        : modules.indexOf(entry.Module) % 2
          ? 'second half'
          : 'first half',
  }));
  return { debuggee, cases };
}

/** Reads a value with the default settings of a style, and names it `v`. */
export async function shownIn(debuggee, expression, style, options = {}) {
  const settings = withDefaults({ style });
  const value = await inspect(debuggee.target(expression), settings);
  const snapshot = { ...value.snapshot, expression: 'v' };
  return value.narrowedTo({ snapshot }).render(settings, options);
}

/** Gives the text with its marks and lengths blanked, as the numbers in those are not data. */
function withoutMarks(document) {
  const characters = document.text.split('');
  const ranges = tokenRanges(document);
  for (let at = 0; at < ranges.length; at += 3)
    if (/^(marker|note)$/.test(document.tokenNames[ranges[at + 2]]))
      characters.fill('·', ranges[at], ranges[at + 1]);
  return characters.join('');
}

/** Keeps the lines that fit on the screen. A line that is too long takes several rows. */
function onScreen(text) {
  let rowsLeft = SCREEN.rows;
  const lines = text.split('\n', SCREEN.rows).map((line) => {
    const shown = line.slice(0, Math.max(0, rowsLeft) * SCREEN.columns);
    rowsLeft -= Math.ceil(line.length / SCREEN.columns) || 1;
    return shown;
  });
  return lines.join('\n').trimEnd();
}

export function terminalScreen(document) {
  return onScreen(withoutMarks(document));
}

/** Gives the panel's first screen, with its hints and with the preview of each closed fold. */
export async function panelScreen(document) {
  const page = { ...document, ...(await outlineOf(document)), skips: [] };
  const { folds, closedFolds, hints } = page;
  const folded = foldedToFit(page, Text.of(page.text.split('\n')), SCREEN);
  const text = withoutMarks(page);
  let [shown, remarks, rows] = ['', '', 0];
  for (let at = 0, fold = 0; at < text.length && rows < SCREEN.rows;) {
    if (folds[fold * 2] !== at) {
      if (remarkAt(hints, at)) remarks += `  ${remarkAt(hints, at)}`;
      if (text[at] === '\n') [shown, remarks, rows] = [shown + remarks, '', rows + 1];
      shown += text[at++];
    } else if (folded[fold]) {
      shown += remarkAt(closedFolds, at) || previewOf(page, fold) || '…';
      [at, fold] = [folds[fold * 2 + 1], foldAfter(folds, fold)];
    } else fold++;
  }
  return onScreen(shown);
}

/** Lists the labels that a screen lacks. A label has to stand as whole words, so `48` is not in `480`. */
export function lackedBy(screen, labels) {
  return labels.filter((label) => {
    const escaped = label.replace(/[^\w ]/g, '\\$&');
    const [start, end] = [/^\w/.test(label) ? '\\b' : '', /\w$/.test(label) ? '\\b' : ''];
    return !new RegExp(start + escaped + end).test(screen);
  });
}
