import { noteSlowStep, Pacer } from '../../base/pacer';
import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import { changesBetween } from '../../diff/changes';
import type { Change } from '../../diff/changes';
import { ChangedPlaces } from '../../diff/places';
import { Glances } from '../../meaning/glances';
import { Meaning } from '../../meaning/meaning';
import { samePath } from '../../meaning/same-path';
import { settle } from '../../meaning/settling';
import { ChangedParts } from '../../render/changed-parts';
import type { Document } from '../../render/document/document';
import { Writer } from '../../render/document/writer';
import type { RenderContext } from '../../render/printer/context';
import { NeedsWholeValue } from '../../snapshot/pages/page-source';
import { withPages } from '../../snapshot/pages/visible-pages';
import { expressionFor } from '../../snapshot/paths/expression';
import { innermost } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Comparison } from '../comparison';
import type { InspectedValue } from '../inspection';

export interface VisualContext extends RenderContext {
  /** The snapshot is what may be shown of this value. */
  value: InspectedValue;
}

/** Tells whether some work has failed only as its subject is in pages. */
export function asksForWhole(error: unknown): boolean {
  return error instanceof NeedsWholeValue;
}

function withChanges<Parts extends ChangedParts>(parts: Parts, changes: Change[]): Parts {
  for (const { kind, after } of changes)
    if (kind !== 'unknown') parts.add(after, kind !== 'removed');
  return parts;
}

/** The part of a value that a table, a graph or a picture shows, at one stop. */
export class VisualSubject {
  readonly glances: Glances;
  private pacer = new Pacer();

  constructor(
    readonly context: VisualContext,
    readonly path: ValuePath,
    /** A graph of the value is compared with one of this. */
    readonly baseline?: InspectedValue,
  ) {
    this.glances = new Glances(context);
  }

  /** Finds the part at the same place in another snapshot, if there is one. */
  movedTo(context: VisualContext, baseline?: InspectedValue): VisualSubject | undefined {
    const { snapshot } = context;
    const own =
      snapshot.several && snapshot.root.kind === 'struct' && snapshot.root.fields[this.rootIndex];
    const within = own ? { ...snapshot, root: own, several: undefined } : snapshot;
    const found = snapshot === this.context.snapshot ? this.path : samePath(this.path, within);
    return found && new VisualSubject({ ...context, out: new Writer(0) }, found, baseline);
  }

  /** Works like `movedTo`, but takes the value with no pages, if the part lies within `maxNodes` of that. */
  async movedToWhole(
    context: VisualContext,
    baseline?: InspectedValue,
  ): Promise<VisualSubject | undefined> {
    const { value, settings, snapshot } = context;
    const whole = snapshot.bytes ? await value.contextFor(settings) : context;
    const found = this.movedTo(whole, baseline);
    const isBeyond =
      whole !== context && (!found || innermost(found.path).value.kind === 'missing');
    if (!isBeyond || snapshot !== this.context.snapshot) return found;
    const decoded = await value.contextFor(settings, { ...snapshot, pages: undefined });
    return new VisualSubject(decoded, this.path, baseline);
  }

  /** Works like `movedTo`, but takes the value in pages, unless all of it is decoded anyway. */
  async movedToPages(context: VisualContext): Promise<VisualSubject | undefined> {
    const { value, settings, snapshot } = context;
    const isCut = snapshot.size >= (settings.maxNodes || Infinity);
    if (!value.snapshot.bytes || (!snapshot.pages && !isCut)) return this.movedToWhole(context);
    try {
      const own = snapshot.pages
        ? context
        : await value.contextFor(settings, await value.visibleInPages(settings));
      return await withPages(() => this.movedTo(own));
    } catch (error) {
      if (!asksForWhole(error)) throw error;
      return this.movedToWhole(context);
    }
  }

  get expression(): string {
    const { root, expression } = this.context.snapshot;
    return (
      expressionFor(root.type.fields[this.rootIndex]?.name ?? expression, this.path) || 'all locals'
    );
  }

  /** Says which of several values the part is in, or gives -1 if there is only one. */
  private get rootIndex(): number {
    const { root, several } = this.context.snapshot;
    let top = this.path;
    while (top.parent) top = top.parent;
    return several && root.kind === 'struct' ? root.fields.indexOf(top.held) : -1;
  }

  /** Whether the cells and boxes made so far are complete, and the notes on what they lack. */
  get findings(): Pick<Document, 'complete' | 'notes'> {
    const { complete, notes } = this.context.out.finish();
    return {
      complete,
      notes: [...notes, ...(this.context.meaning.sources.evaluator?.notes ?? [])],
    };
  }

  /** Returns the number that a table shows before a row. */
  numberOf(row: number): number {
    return row;
  }

  /** Returns the same part with no findings yet. */
  withoutFindings(): VisualSubject {
    return new VisualSubject({ ...this.context, out: new Writer(0) }, this.path, this.baseline);
  }

  /** Returns the same part with an evaluator that has limits of its own, and takes its results with it. */
  withOwnEvaluator(): VisualSubject {
    const { value, settings, snapshot, meaning: old } = this.context;
    const evaluator = old.sources.evaluator && value.methods?.newEvaluator(settings);
    const meaning = new Meaning(snapshot, { ...old.sources, evaluator });
    const subject = new VisualSubject({ ...this.context, meaning }, this.path, this.baseline);
    subject.pacer = this.pacer;
    return subject;
  }

  /** Returns the same part of the value that this one is compared with. */
  async earlier(): Promise<VisualSubject | undefined> {
    const { baseline: value, context } = this;
    if (!value) return undefined;
    const meaning = await value.meaning(context.settings, { chosen: context.meaning.chosen });
    return this.movedTo({ ...context, value, meaning, snapshot: meaning.snapshot });
  }

  /** Tells which cells of a table have changed. It gives nothing while the search for changes goes on. */
  changedCells(comparison: Comparison | undefined): ChangedParts | undefined {
    const { changes, snapshots = [] } = comparison?.found ?? {};
    if (!changes) return undefined;
    if (!snapshots[1].pages) return withChanges(new ChangedParts(), changes);
    return Object.assign(withChanges(new ChangedPlaces(), changes), { rootSlot: this.rootIndex });
  }

  /** Tells which parts of a graph have changed, as far as `maxNodes` goes. */
  async changedParts(): Promise<ChangedParts> {
    const { baseline, context } = this;
    const before = await baseline?.visible(context.settings);
    const { changes = [] } = before ? await changesBetween(before, context.snapshot) : {};
    return withChanges(new ChangedParts(), changes);
  }

  /** Makes and fills an object, such as a graph, once the texts of its methods are there. */
  built<T>(make: () => T, build: (made: T) => Task, signal?: AbortSignal): Promise<T> {
    const pass = async (isProvisional: () => boolean): Promise<T> => {
      const made = make();
      await runPaced(build(made), isProvisional, signal);
      return made;
    };
    return settle([this.context.meaning], pass, signal);
  }

  /** Calls `compute` once for each index, with pauses. It may ask for no method's text and no page. */
  async paced<T>(count: number, compute: (index: number) => T, signal?: AbortSignal): Promise<T[]> {
    const results: T[] = [];
    while (results.length < count) {
      if (this.pacer.due()) await this.pacer.rest();
      signal?.throwIfAborted();
      results.push(compute(results.length));
    }
    return results;
  }

  /**
   * Calls `compute` for each index, with pauses. After waiting for a method or a page, it resumes at the
   * same index. `load` may fetch what an index is sure to need, which costs less than to start over.
   */
  each<T>(
    count: number,
    compute: (index: number) => T,
    signal?: AbortSignal,
    load?: (index: number) => Promise<unknown> | undefined,
  ): Promise<T[]> {
    const { pacer } = this;
    const results: T[] = [];
    const pass = async (isProvisional: () => boolean): Promise<T[]> => {
      noteSlowStep();
      while (results.length < count) {
        if (pacer.due()) await pacer.rest();
        const loading = load?.(results.length);
        if (loading) await loading;
        signal?.throwIfAborted();
        const result = compute(results.length);
        if (isProvisional()) break;
        results.push(result);
      }
      return results;
    };
    return settle([this.context.meaning], pass, signal);
  }
}
