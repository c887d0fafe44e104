import type { MarkerAction } from '../meaning/marks';
import { actionAt, NODE_FIELDS } from '../render/document/document';
import type { Crumb, Document, Outline, Remarks } from '../render/document/document';
import { outlineOf } from '../render/document/outline';
import { offsetsOf, partAt } from '../render/document/parts';
import type { Part } from '../render/document/parts';
import { expressionFor } from '../snapshot/paths/expression';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';

const MAX_CRUMBS = 30;

/** Gives the names of several values, each at the start of its text. */
export function titlesIn({ nodes: { labels, spans } }: Document): Remarks {
  const roots = [...labels].filter(([node]) => spans[node * NODE_FIELDS + 2] < 0);
  return {
    offsets: Int32Array.from(roots, ([node]) => spans[node * NODE_FIELDS]),
    texts: roots.map(([, name]) => name),
  };
}

/** A value's text, with the way back from its offsets to the parts of the value. */
export class TextView {
  constructor(
    private readonly snapshot: RedactedSnapshot,
    private readonly document: Document,
  ) {}

  part(offset: number): Part {
    return partAt(this.snapshot, this.document, offset);
  }

  /** Says what a click on a marker does, if it does not jump. */
  actionAt(target: number): MarkerAction | undefined {
    return actionAt(this.document, target);
  }

  /** Gives the offset at which the text shows each value, or else its nearest shown container. */
  offsetsOf(paths: ValuePath[]): number[] {
    return offsetsOf(paths, this.document).map(([first]) => first);
  }

  expressionOf(path: ValuePath): string {
    return expressionFor(this.snapshot.several ? '' : this.snapshot.expression, path);
  }

  titles(): Remarks {
    return this.snapshot.several
      ? titlesIn(this.document)
      : { offsets: new Int32Array(), texts: [] };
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
}
