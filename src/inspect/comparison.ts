// These functions write the texts that compare two values. The same choices redact both.

import type { ChangeReport } from '../diff/change-report';
import { textsToCompare } from '../diff/diff';
import type { InPages } from '../diff/long-collections';
import { reportChanges } from '../diff/report-changes';
import type { ReportOptions } from '../diff/report-changes';
import type { Document } from '../render/document/document';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { InspectedValue, Inspection } from './inspection';

export type { ReportOptions };

/** A text waits for its changes, so no more values than this many times `maxNodes` are compared in pages. */
const MOST_IN_PAGES = 5;

/** Gives two values in pages, if both have those and `maxNodes` cuts one of them. */
export async function pairInPages(
  values: InspectedValue[],
  settings: Settings,
): Promise<InPages | undefined> {
  const { maxNodes } = settings;
  if (maxNodes === 0 || values.some(({ snapshot }) => !snapshot.bytes)) return undefined;
  const wholes = await Promise.all(values.map((each) => each.visible(settings)));
  if (wholes.every(({ size }) => size < maxNodes)) return undefined;
  const pair = await Promise.all(values.map((each) => each.visibleInPages(settings)));
  return pair.every(({ pages }) => pages)
    ? { pair, maxValues: MOST_IN_PAGES * maxNodes }
    : undefined;
}

/** Writes the two values for a side-by-side editor. */
export async function renderPair(pair: Inspection[], choices: Choices): Promise<Document[]> {
  const settings = withDefaults(choices);
  return textsToCompare(await Promise.all(pair.map((each) => each.meaning(settings))), choices);
}

/** Lists what differs between two values, and where the text of the second shows it. */
export async function listChanges(
  pair: Inspection[],
  document: Document,
  settings: Settings,
  options: ReportOptions = {},
): Promise<ChangeReport> {
  const meanings = pair.map((each) => each.meaning(settings, { allowsDraft: options.isSoFar }));
  const [sides, inPages] = await Promise.all([Promise.all(meanings), pairInPages(pair, settings)]);
  return reportChanges(sides, document, options, inPages);
}
