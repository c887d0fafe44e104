import path from 'node:path';
import { changesBetween, MAX_CHANGES } from '../../diff/changes';
import type { Change } from '../../diff/changes';
import { describeChange } from '../../diff/describe';
import type { Comparison, Crumb, Heading, ToPanel } from '../../protocol/messages';
import type { Document } from '../../render/document/document';
import { offsetsOf, partAt } from '../../render/document/parts';
import type { Part } from '../../render/document/parts';
import { outlineOf } from '../../render/document/outline';
import { expressionFor } from '../../snapshot/paths/expression';
import type { Snapshot } from '../../snapshot/snapshot';

/** A snapshot that another is compared with. */
export interface Baseline {
  snapshot: Snapshot;
  /** As in `the stop before`. */
  label: string;
}

const MAX_ROWS = 500;
const WIDEST_SIDE = 80;
const MAX_CRUMBS = 30;
let lastId = 0;

export function titleOf({ expression }: Pick<Snapshot, 'expression'>): string {
  return expression || 'all locals';
}

export function headingOf(snapshot: Snapshot): Heading {
  const { functionName, file, line } = snapshot.site;
  return {
    expression: titleOf(snapshot),
    functionName,
    // A remote program's path may have either kind of slash.
    location: file ? `${path.win32.basename(file)}:${line}` : '',
  };
}

/** One text as the page has it, and the way back from its offsets to values. */
export class RenderedPage {
  readonly id = ++lastId;

  /** The snapshots are what may be shown of them. */
  constructor(
    readonly snapshot: Snapshot,
    readonly document: Document,
    readonly baseline?: Baseline,
  ) {}

  async message(keepsPlace: boolean, signal: AbortSignal): Promise<ToPanel> {
    const { snapshot, document, baseline } = this;
    const { text, tokens, folds, links, hints, notes } = document;
    const changes = baseline ? await changesBetween(baseline.snapshot, snapshot, signal) : [];
    const offsets = offsetsOf(
      changes.map(({ after }) => after),
      document,
    );
    const changed = Int32Array.from(
      offsets.filter((_, index) => changes[index].kind !== 'unknown').flat(),
    ).sort();
    return {
      type: 'show',
      pageId: this.id,
      page: { text, tokens, folds, links, hints, changed, ...(await outlineOf(document)) },
      heading: headingOf(snapshot),
      notes,
      comparison: baseline && this.comparison(baseline, changes, offsets),
      keepsPlace,
    };
  }

  part(offset: number): Part {
    return partAt(this.snapshot, this.document, offset);
  }

  /** The path of the value at an offset, cut into its steps. */
  crumbs(offset: number): Crumb[] {
    const { trail, rootName } = this.part(offset);
    const shown = trail.slice(-MAX_CRUMBS);
    const paths = shown.map(({ valuePath }) => expressionFor(rootName, valuePath));
    const whole = paths.at(-1) ?? titleOf({ expression: rootName });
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

  private comparison(baseline: Baseline, changes: Change[], offsets: number[][]): Comparison {
    const rows = changes.slice(0, MAX_ROWS).map((change, index) => {
      const { path, before, after } = describeChange(
        change,
        baseline.snapshot,
        this.snapshot,
        WIDEST_SIDE,
      );
      const texts = {
        changed: `${before} → ${after}`,
        added: `added ${after}`,
        removed: `removed ${before}`,
        unknown: 'not compared in full',
      };
      return { path, text: texts[change.kind], offset: offsets[index][0] };
    });
    const count = changes.filter(({ kind }) => kind !== 'unknown').length;
    const summary = [
      `${changes.length >= MAX_CHANGES ? 'At least ' : ''}${count || 'No'} ${count === 1 ? 'change' : 'changes'}`,
      count < changes.length ? ' in what was read' : '',
      rows.length < changes.length ? ` (the first ${MAX_ROWS} listed)` : '',
    ];
    return { against: baseline.label, summary: summary.join(''), rows };
  }
}
