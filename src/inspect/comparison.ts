// These functions write the texts that compare two values. The same choices redact both.

import type { ChangeReport } from '../diff/change-report';
import { textsToCompare } from '../diff/diff';
import { reportChanges } from '../diff/report-changes';
import type { ReportOptions } from '../diff/report-changes';
import type { Document } from '../render/document/document';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { Inspection } from './inspection';

export type { ReportOptions };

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
  return reportChanges(await Promise.all(meanings), document, options);
}
