import { runPaced } from '../base/task';
import type { Document } from '../render/document/document';
import { Writer } from '../render/document/writer';
import { render } from '../render/render';
import type { RenderOptions } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Choices } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import type { RedactedSnapshot } from '../snapshot/redact';
import { changesBetween, MAX_CHANGES } from './changes';
import { describeChange } from './describe';
import { lineDiff } from './lines';
import { prettyDiff } from './pretty-diff';

const WIDEST_SIDE = 2000;

/** Renders two values for comparing: without addresses, and in godebug as its `Compare` does. */
export async function textsToCompare(
  pair: RedactedSnapshot[],
  choices: Choices,
  options?: RenderOptions,
): Promise<Document[]> {
  const own = choices.style === 'godebug' ? { diffable: true, unexported: true } : {};
  const settings = withDefaults({ ...own, ...choices, pointerAddresses: false });
  const documents: Document[] = [];
  // JSON names a cycle by its path, which starts with the expression.
  for (const snapshot of pair)
    documents.push(
      await render({ ...snapshot, expression: pair[1].expression }, settings, options),
    );
  return documents;
}

/** Gives the differences as text, which is empty if there are none. */
export async function diffText(
  mode: DiffMode,
  pair: RedactedSnapshot[],
  choices: Choices,
  options?: RenderOptions,
): Promise<Document> {
  const settings = withDefaults(choices);
  const out = new Writer(settings.maxSize);
  const [first, second] = pair;
  if (mode === 'lines')
    await writeLines(out, await textsToCompare(pair, choices, options), first, second);
  else if (settings.style !== 'pretty') await writePaths(out, first, second);
  else
    await runPaced(
      prettyDiff(
        { snapshot: second, settings, out, wantedCalls: [], declined: new Map(), scratchDepth: 0 },
        first,
        second,
      ),
      () => out.full,
    );
  return out.finish();
}

async function writeLines(
  out: Writer,
  documents: Document[],
  first: RedactedSnapshot,
  second: RedactedSnapshot,
): Promise<void> {
  for (const { complete, notes } of documents) {
    for (const note of notes) out[complete ? 'note' : 'markIncomplete'](note);
  }
  const [before, after] = documents.map(({ text }) => text.replace(/\n$/, ''));
  const lines = lineDiff(before, after);
  // Equal texts that are not whole do not make equal values. A style's own limit leaves a note.
  const isCut = documents.some(({ complete }) => !complete);
  const hasNotes = documents.some(({ notes }) => notes.length > 0);
  if (
    lines.length === 0 &&
    (isCut || (hasNotes && (await changesBetween(first, second)).length > 0))
  ) {
    out.markIncomplete('The values may differ in what the texts leave out.');
    out.ascii('<no difference in what is shown>', 'gap');
  }
  for (const [index, line] of lines.entries()) {
    if (index > 0) out.newline();
    out.text(line, line[0] === '+' ? 'string' : line[0] === '-' ? 'gap' : undefined);
  }
}

async function writePaths(
  out: Writer,
  first: RedactedSnapshot,
  second: RedactedSnapshot,
): Promise<void> {
  const changes = await changesBetween(first, second);
  for (const [index, change] of changes.entries()) {
    const {
      path,
      before = '(missing)',
      after = '(missing)',
    } = describeChange(change, first, second, WIDEST_SIDE);
    if (index > 0) out.newline();
    out.text(`${path}: `, 'name');
    if (change.kind !== 'unknown') out.text(`${before} != ${after}`);
    else {
      out.markIncomplete('Some parts were not read, and so not compared.');
      out.ascii('<not compared in full>', 'gap');
    }
  }
  if (changes.length < MAX_CHANGES) return;
  out.markIncomplete(`Only the first ${MAX_CHANGES} differences are listed.`);
  out.newline();
  out.ascii('<there may be more>', 'gap');
}
