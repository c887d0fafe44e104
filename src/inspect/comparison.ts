// Compares two values. The same choices redact both.

import type { ChangeReport } from '../diff/change-report';
import { changesBetween } from '../diff/changes';
import type { Differences } from '../diff/changes';
import { textsToCompare } from '../diff/diff';
import { reportChanges } from '../diff/report-changes';
import type { Document } from '../render/document/document';
import { valuesPerMember } from '../render/table/member-size';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import { hasPages } from '../snapshot/pages/page-source';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';
import { nodesOf } from '../snapshot/values/graph';
import type { Inspection } from './inspection';
import { lacksMasks } from './redaction';

/** Values of up to this many parts are compared in a moment. */
const FEW_VALUES = 20_000;

/** Writes the two values for a side-by-side editor. */
export async function renderPair(pair: Inspection[], choices: Choices): Promise<Document[]> {
  const settings = withDefaults(choices);
  return textsToCompare(await Promise.all(pair.map((each) => each.meaning(settings))), choices);
}

interface Found extends Differences {
  /** The changes are paths in these two. */
  snapshots: RedactedSnapshot[];
}

/** The search for the changes from one value to another. It starts at once, and serves every text and table of the second. */
export class Comparison {
  /** This is set once the search has ended. */
  found?: Found;
  /** This rejects if the search is cancelled. */
  readonly ended: Promise<Found>;
  private readonly snapshots: Snapshot[];
  private readonly controller = new AbortController();

  constructor(
    private readonly pair: Inspection[],
    private readonly settings: Settings,
  ) {
    this.snapshots = pair.map(({ snapshot }) => snapshot);
    this.ended = this.search();
  }

  /** The search may take more than a moment. */
  get isLarge(): boolean {
    return this.snapshots.some(hasManyValues);
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Tells whether a new search would find the same. */
  isOf(pair: Inspection[], { redact }: Settings): boolean {
    return (
      pair.every((each, at) => each === this.pair[at] && each.snapshot === this.snapshots[at]) &&
      JSON.stringify(redact) === JSON.stringify(this.settings.redact) &&
      !this.found?.snapshots.some((each) => lacksMasks(each, this.settings))
    );
  }

  /** Lists the changes, and where a text of the second value shows them. `isSoFar` is for a text that is still loading. */
  async list(document: Document, settings = this.settings, isSoFar = false): Promise<ChangeReport> {
    const found = await this.ended;
    // A method that needs all of a long collection is declined, and the data stands in for its text.
    const meanings = this.pair.map((each, at) =>
      each.meaning(
        settings,
        { allowsDraft: isSoFar },
        { ...found.snapshots[at], pages: undefined },
      ),
    );
    return reportChanges(found, await Promise.all(meanings), document, isSoFar);
  }

  private async search(): Promise<Found> {
    const { pair, settings, controller } = this;
    const snapshots = await Promise.all(pair.map((each) => each.visibleInPages(settings)));
    const differences = await changesBetween(snapshots[0], snapshots[1], {
      signal: controller.signal,
      skipsEqualBytes: settings.redact.length === 0,
    }).catch((error: unknown) => {
      // A page has named a further secret, so the search starts again with that masked.
      if (!snapshots.some((each) => lacksMasks(each, settings))) throw error;
    });
    return differences ? (this.found = { ...differences, snapshots }) : this.search();
  }
}

/** The values in pages are estimated from the members that a collection holds itself. */
function hasManyValues({ size, root, bytes }: Snapshot): boolean {
  let count = size;
  for (const node of bytes && size <= FEW_VALUES ? nodesOf([root]) : [])
    if ('kind' in node && hasPages(node)) count += node.length * Math.max(1, valuesPerMember(node));
  return count > FEW_VALUES;
}
