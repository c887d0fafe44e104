import type { ChangeReport } from '../diff/change-report';
import { reportChanges } from '../diff/report-changes';
import { limitAt } from '../render/document/document';
import type { Crumb, Document, Limit, Outline } from '../render/document/document';
import { outlineOf } from '../render/document/outline';
import { partAt } from '../render/document/parts';
import type { Part } from '../render/document/parts';
import { expressionFor } from '../snapshot/paths/expression';
import type { RedactedSnapshot } from '../snapshot/redact';

const MAX_CRUMBS = 30;

/** A value's text, with the way back from its offsets to the parts of the value. */
export class TextView {
  constructor(
    private readonly snapshot: RedactedSnapshot,
    private readonly document: Document,
  ) {}

  part(offset: number): Part {
    return partAt(this.snapshot, this.document, offset);
  }

  /** Names the setting that a marker's target stands for, if it stands for one. */
  limitAt(target: number): Limit | undefined {
    return limitAt(target);
  }

  outline(): Promise<Outline> {
    return outlineOf(this.document);
  }

  /**
   * Cuts the expression for the value at an offset into its steps. `title` stands for a root that
   * has no name.
   */
  crumbs(offset: number, title: string): Crumb[] {
    const { trail, rootName } = this.part(offset);
    const shown = trail.slice(-MAX_CRUMBS);
    const paths = shown.map(({ valuePath }) => expressionFor(rootName, valuePath));
    const whole = paths.at(-1) ?? (rootName || title);
    // Each path lies within the next, perhaps behind a `(*`.
    const ends = [shown.length < trail.length ? '' : rootName, ...paths].map((each) =>
      each && whole.includes(each) ? whole.indexOf(each) + each.length : 0,
    );
    if (shown.length === 0) return [{ text: whole, offset: 0 }];
    return ends
      .map((end, index) => ({
        text: whole.slice(ends[index - 1] ?? 0, end),
        offset: shown[index - 1]?.offset ?? 0,
      }))
      .filter(({ text }) => text);
  }

  /** Lists what differs from another value, and where the text shows it. */
  changesFrom(baseline: RedactedSnapshot, signal?: AbortSignal): Promise<ChangeReport> {
    return reportChanges(baseline, this.snapshot, this.document, signal);
  }
}
