import { runPaced } from '../base/task';
import type { Document } from '../render/document/document';
import { Writer } from '../render/document/writer';
import { evaluatorOf, render } from '../render/render';
import type { RenderOptions } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import type { MethodEvaluator } from '../snapshot/evaluation';
import type { RedactedSnapshot } from '../snapshot/redact';
import { changesBetween, MAX_CHANGES, MAX_UNKNOWN } from './changes';
import { describeChange } from './describe';
import { enumNames } from './enum-names';
import { lineDiff } from './lines';
import { OBSTACLES } from './obstacles';
import { notePassedOver } from './passed-over';
import { prettyDiff } from './pretty-diff';
import { ReportedParts } from './reported-parts';
import { shownInTexts } from './shown-in-texts';
import { Sides } from './sides';

const WIDEST_SIDE = 2000;

type Evaluators = (MethodEvaluator | undefined)[];

export interface DiffOptions extends RenderOptions {
  /** By path, an enum is given by its method's text, and not by its number. */
  namesEnums?: boolean;
}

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
  options?: DiffOptions,
): Promise<Document> {
  const settings = withDefaults(choices);
  const out = new Writer(settings.maxSize);
  const sides = new Sides(pair[0], pair[1]);
  const evaluators = pair.map((snapshot) => evaluatorOf(snapshot, settings, options));
  for (const caveat of pair.flatMap(({ caveats }) => caveats)) out.note(caveat);
  if (mode === 'lines')
    await writeLines(out, sides, await textsToCompare(pair, choices, options), settings);
  else if (settings.style === 'pretty') {
    // A first pass lets the evaluators load what the lines need.
    while (await wouldWait(sides, settings, evaluators))
      for (const each of evaluators) await each?.catchUp(options?.signal);
    await writePretty(out, sides, settings, evaluators);
  } else await writePaths(out, sides, options?.namesEnums ? evaluators : []);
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

async function wouldWait(
  sides: Sides,
  settings: Settings,
  evaluators: Evaluators,
): Promise<boolean> {
  if (evaluators.some(Boolean))
    await writePrettyLines(new Writer(settings.maxSize), sides, settings, evaluators);
  return evaluators.some((evaluator) => evaluator?.isWaiting);
}

async function writePrettyLines(
  out: Writer,
  sides: Sides,
  settings: Settings,
  evaluators: Evaluators,
): Promise<ReportedParts> {
  const reported = new ReportedParts();
  const shared = { settings, out, wantedCalls: [], declined: new Map(), scratchDepth: 0 };
  const contexts = [sides.first, sides.second].map((snapshot, side) => ({
    ...shared,
    snapshot,
    evaluator: evaluators[side],
  }));
  await runPaced(prettyDiff(contexts, sides, reported), () => out.full);
  return reported;
}

async function writePretty(
  out: Writer,
  sides: Sides,
  settings: Settings,
  evaluators: Evaluators,
): Promise<void> {
  const reported = await writePrettyLines(out, sides, settings, evaluators);
  if (!out.full) await notePassedOver(out, sides, (change) => reported.covers(change));
}

async function writePaths(out: Writer, sides: Sides, evaluators: Evaluators = []): Promise<void> {
  const { changes, hasMoreChanges, hasMoreUnknown } = await changesBetween(
    sides.first,
    sides.second,
  );
  for (const [index, change] of changes.entries()) {
    const {
      path,
      before = '(missing)',
      after = '(missing)',
    } = describeChange(change, sides, WIDEST_SIDE, await enumNames(change, sides, evaluators));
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
