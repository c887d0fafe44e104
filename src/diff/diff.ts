import { runPaced } from '../base/task';
import type { Meaning } from '../meaning/meaning';
import { settle } from '../meaning/settling';
import type { Document } from '../render/document/document';
import { Writer } from '../render/document/writer';
import { render } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import { HEAP } from '../snapshot/values/heap';
import { isOfType } from '../snapshot/values/own-types';
import { changesBetween, MAX_CHANGES, MAX_UNKNOWN } from './changes';
import { describeChange } from './describe';
import { writeGrowth } from './heap-growth';
import { lineDiff } from './lines';
import { OBSTACLES } from './obstacles';
import { notePassedOver } from './passed-over';
import { prettyDiff } from './pretty-diff';
import { ReportedParts } from './reported-parts';
import { shownInTexts } from './shown-in-texts';
import { Sides } from './sides';

const WIDEST_SIDE = 2000;

/** Renders two values for comparing: without addresses, and in godebug as its `Compare` does. */
export async function textsToCompare(pair: Meaning[], choices: Choices): Promise<Document[]> {
  const own = choices.style === 'godebug' ? { diffable: true, unexported: true } : {};
  const settings = withDefaults({ ...own, ...choices, pointerAddresses: false });
  const documents: Document[] = [];
  // JSON names a cycle by its path, which starts with the expression.
  const { expression } = pair[1].snapshot;
  for (const meaning of pair)
    documents.push(await render({ ...meaning.snapshot, expression }, meaning, settings));
  return documents;
}

/** Returns the differences as text, which is empty if there are none. */
export async function diffText(
  mode: DiffMode,
  pair: Meaning[],
  choices: Choices,
): Promise<Document> {
  const settings = withDefaults(choices);
  const sides = new Sides(pair[0].snapshot, pair[1].snapshot);
  const newWriter = (): Writer => {
    const out = new Writer(settings.maxSize);
    for (const caveat of pair.flatMap(({ snapshot }) => snapshot.caveats)) out.note(caveat);
    return out;
  };
  const roots = pair.map(({ snapshot }) => snapshot.root);
  if (mode === 'paths' && roots.every(({ type }) => isOfType(type, HEAP))) {
    const out = newWriter();
    writeGrowth(out, roots);
    return out.finish();
  }
  if (mode === 'paths' && settings.style === 'pretty') {
    const { out, reported } = await settle(pair, async () => {
      const [out, reported] = [newWriter(), new ReportedParts()];
      const contexts = pair.map((meaning) => ({
        snapshot: meaning.snapshot,
        meaning,
        settings,
        out,
      }));
      await runPaced(prettyDiff(contexts, sides, reported), () => out.full);
      return { out, reported };
    });
    if (!out.full) await notePassedOver(out, sides, (change) => reported.covers(change));
    return out.finish();
  }
  const out = newWriter();
  if (mode === 'lines') await writeLines(out, sides, await textsToCompare(pair, choices), settings);
  else await writePaths(out, sides, pair);
  return out.finish();
}

async function writeLines(
  out: Writer,
  sides: Sides,
  documents: Document[],
  { style }: Settings,
): Promise<void> {
  for (const { complete, notes } of documents) {
    for (const note of notes) out[complete ? 'note' : 'markIncomplete'](note);
  }
  const [before, after] = documents.map(({ text }) => text.replace(/\n$/, ''));
  const lines = lineDiff(before, after);
  const isCut = documents.some(({ complete }) => !complete);
  const isPassedOver = await notePassedOver(out, sides, shownInTexts(documents));
  // godebug's `Compare` gives nothing for equal texts, so there the notes alone tell.
  if (lines.length === 0 && (isCut || (isPassedOver && style !== 'godebug'))) {
    out.markIncomplete('The values may differ in what the texts leave out.');
    out.ascii('<no difference in what is shown>', 'gap');
  }
  for (const [index, line] of lines.entries()) {
    if (index > 0) out.newline();
    out.text(line, line[0] === '+' ? 'string' : line[0] === '-' ? 'gap' : undefined);
  }
}

async function writePaths(out: Writer, sides: Sides, pair: Meaning[]): Promise<void> {
  const { changes, hasMoreChanges, hasMoreUnknown } = await changesBetween(
    sides.first,
    sides.second,
  );
  for (const [index, change] of changes.entries()) {
    const {
      path,
      before = '(missing)',
      after = '(missing)',
    } = await describeChange(change, sides, pair, WIDEST_SIDE);
    if (index > 0) out.newline();
    out.text(`${path}: `, 'name');
    if (change.kind !== 'unknown') out.text(`${before} != ${after}`);
    else {
      out.markIncomplete('Some parts were not compared.');
      out.ascii(`<${OBSTACLES[change.obstacle]}>`, 'gap');
    }
  }
  if (hasMoreChanges) out.markIncomplete(`Only the first ${MAX_CHANGES} differences are listed.`);
  if (hasMoreUnknown)
    out.markIncomplete(`Only the first ${MAX_UNKNOWN} of those parts are listed.`);
  if (!hasMoreChanges && !hasMoreUnknown) return;
  out.newline();
  out.ascii('<there may be more>', 'gap');
}
