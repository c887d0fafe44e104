import { Pacer } from '../../base/pacer';
import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import { changesBetween } from '../../diff/changes';
import type { Document } from '../../render/document/document';
import { Writer } from '../../render/document/writer';
import { ChangedParts } from '../../render/glance/changed-parts';
import { Glances } from '../../render/glance/glances';
import type { RenderContext } from '../../render/printer/context';
import { evaluatorOf } from '../../render/render';
import { expressionFor } from '../../snapshot/paths/expression';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import { evaluatorsFor } from '../evaluation';
import { samePlace } from '../part-choices';

/** The part of a value that a table, a graph or a picture shows, at one stop. */
export class VisualSubject {
  readonly glances: Glances;

  constructor(
    readonly context: RenderContext,
    readonly path: ValuePath,
    /** The value is compared with this one. */
    readonly baseline?: RedactedSnapshot,
  ) {
    this.glances = new Glances(context);
  }

  /** Finds the part at the same place in another snapshot, if there is one. */
  movedTo(context: RenderContext, baseline?: RedactedSnapshot): VisualSubject | undefined {
    const { snapshot } = context;
    const own =
      snapshot.several && snapshot.root.kind === 'struct' && snapshot.root.fields[this.rootIndex];
    const within = own ? { ...snapshot, root: own, several: undefined } : snapshot;
    const found = snapshot === this.context.snapshot ? this.path : samePlace(this.path, within);
    return found && new VisualSubject({ ...context, out: new Writer(0) }, found, baseline);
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

  /** These say what the cells and boxes that were made so far lack. */
  get findings(): Pick<Document, 'complete' | 'notes'> {
    const { complete, notes } = this.context.out.finish();
    return { complete, notes: [...notes, ...(this.context.evaluator?.notes ?? [])] };
  }

  /** Gives the number that a table shows before a row. */
  numberOf(row: number): number {
    return row;
  }

  /** Gives the same part with no findings yet. */
  afresh(): VisualSubject {
    return new VisualSubject({ ...this.context, out: new Writer(0) }, this.path, this.baseline);
  }

  /** Gives the same part of the value that this one is compared with. */
  earlier(): VisualSubject | undefined {
    const { baseline: snapshot, context } = this;
    const evaluator =
      snapshot && evaluatorOf(snapshot, context.settings, evaluatorsFor(context.settings));
    return snapshot && this.movedTo({ ...context, snapshot, evaluator, calls: undefined });
  }

  async changedParts(): Promise<ChangedParts> {
    const parts = new ChangedParts();
    const { changes = [] } = this.baseline
      ? await changesBetween(this.baseline, this.context.snapshot)
      : {};
    for (const { kind, after } of changes)
      if (kind !== 'unknown') parts.add(after, kind !== 'removed');
    return parts;
  }

  /** Has a thing made and built again for as long as the texts of its methods have to be waited for. */
  async built<T>(make: () => T, build: (made: T) => Task): Promise<T> {
    const { evaluator } = this.context;
    for (;;) {
      const made = make();
      let hasWaited = false;
      await runPaced(build(made), () => (hasWaited ||= evaluator?.isWaiting === true));
      if (!hasWaited && !evaluator?.isWaiting) return made;
      await evaluator?.catchUp();
    }
  }

  /** Works out something for each index, with pauses, and waits for the texts of methods. */
  async each<T>(count: number, workOut: (index: number) => T): Promise<T[]> {
    const { evaluator } = this.context;
    const pacer = new Pacer();
    const results: T[] = [];
    while (results.length < count) {
      const result = workOut(results.length);
      if (evaluator?.isWaiting) await evaluator.catchUp();
      else results.push(result);
      if (pacer.due()) await pacer.rest();
    }
    return results;
  }
}
