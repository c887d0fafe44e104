import type { MarkerAction, Skipped } from '../meaning/marks';
import { settledPath } from '../meaning/same-path';
import { routeTo } from '../meaning/windows';
import type { Route } from '../meaning/windows';
import { actionAt, lastNodeBy, NODE_FIELDS, skippedIn } from '../render/document/document';
import type {
  Crumb,
  Document,
  Outline,
  Remarks,
  WrittenMembers,
} from '../render/document/document';
import { outlineOf } from '../render/document/outline';
import { memberText, offsetsOf, partAt } from '../render/document/parts';
import type { MemberText, Part } from '../render/document/parts';
import { Routes } from '../render/document/routes';
import { SHORT_COLLECTION } from '../snapshot/pages/page-source';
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
  private readonly routes: Routes;

  constructor(
    private readonly snapshot: RedactedSnapshot,
    private readonly document: Document,
  ) {
    this.routes = new Routes(document);
  }

  /** Lists the markers that scrolling opens, each with the target of its link. */
  get skips(): (Skipped & { target: number })[] {
    return this.document.actions.flatMap((action, index) =>
      'skipped' in action && !action.skipped.needsClick
        ? { ...action.skipped, target: -1 - index }
        : [],
    );
  }

  get hasSkipped(): boolean {
    return skippedIn(this.document).length > 0;
  }

  part(offset: number): Part {
    return partAt(this.snapshot, this.document, offset);
  }

  /** Says what a click on a marker does, if it does not jump. */
  actionAt(target: number): MarkerAction | undefined {
    return actionAt(this.document, target);
  }

  /** Gives the offset at which the text shows a part, or else its nearest shown container. */
  async offsetOf(path: ValuePath): Promise<number> {
    return offsetsOf([await this.own(path)], this.document)[0][0];
  }

  /** Gives the text of a part, if there is one. Of several values, it is in the one at an index. */
  async textOf(path: ValuePath, variable: number): Promise<MemberText | undefined> {
    const { snapshot, document } = this;
    const { root, several } = snapshot;
    const within =
      several && root.kind === 'struct'
        ? { ...snapshot, root: root.fields[variable] ?? root, several: undefined }
        : snapshot;
    const own = await settledPath(path, within);
    return own && memberText(own, document);
  }

  /** Gives the offset of the member that a route leads to, or else of its nearest shown container. */
  follow(route: Route | undefined): { offset: number; isReached: boolean } {
    const { node, isReached } = this.routes.follow(route);
    return { offset: this.routes.startOf(node), isReached };
  }

  /** Lists the containers that have windows or may have had them, with their members in the text. */
  get longContainers(): WrittenMembers[] {
    const skipped = skippedIn(this.document);
    const nodes = new Set([
      ...skipped.map(({ node }) => node),
      ...this.routes.withOver(SHORT_COLLECTION),
    ]);
    return [...nodes].map((node) => {
      const skips = skipped.filter((skip) => skip.node === node);
      const starts = this.routes.membersOf(node).map((member) => this.routes.startOf(member));
      let [next, passed] = [0, 0];
      const indexes = starts.map((start) => {
        for (; skips[passed]?.start < start; passed++) next = skips[passed].to;
        return next++;
      });
      return { node, starts, indexes };
    });
  }

  routeAt(offset: number): Route | undefined {
    return this.routes.to(lastNodeBy(this.document.nodes, offset));
  }

  routeOf({ node }: Skipped): Route | undefined {
    return this.routes.to(node);
  }

  async routeTo(path: ValuePath): Promise<Route | undefined> {
    return routeTo(await this.own(path), this.snapshot);
  }

  /** A path may be of the same value decoded otherwise, with pages or without. */
  private async own(path: ValuePath): Promise<ValuePath> {
    return (await settledPath(path, this.snapshot)) ?? path;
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
