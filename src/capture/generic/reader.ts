import { Pacer } from '../../base/pacer';
import { gapFor, Refusal, unlessRefused } from '../../session/adapter';
import { unreadable } from '../../snapshot/values/values';
import type { Gap, Value } from '../../snapshot/values/values';
import type { Budget } from '../budget';
import type { Dialect, Leaf, LocatedRow } from './dialect';
import { Identities, summaryOf } from './identities';
import type { SeenObject } from './identities';
import type { Lister } from './lister';
import { ValueMaker } from './values';

/** The identities of this many objects are compared in one request. */
const BATCH = 500;
/** A sparse array can be of any length, so this limit holds even if the budget has none. */
const MAX_MEMBERS = 5_000_000;
const LONGEST_EXPRESSION = 20_000;
/**
 * Objects with no identity may form a cycle that cannot be detected. These limit their depth, and
 * how many may have the same name and summary as an ancestor, on one path and in total.
 */
const NO_IDENTITY_LIMITS = { depth: 100, alikeOnPath: 4, alikeInAll: 200 };
const NO_IDENTITY_GAP = unreadable('the debugger gives no identity here, so it may be a cycle');
const LAZY_GAP: Gap = { reason: 'declined', detail: 'that would run code' };

interface Job extends SeenObject {
  /** Set for a leaf whose text may be truncated, and so has to be fetched again. */
  leaf?: Leaf;
  deliver(value: Value): void;
}

/**
 * Reads values of any language by listing their rows, breadth first. In each batch the objects that
 * were met before are found first, and only the new ones are listed.
 */
export class RowReader {
  readonly maker: ValueMaker;
  private readonly identities: Identities;
  private queue: Job[] = [];
  private alike = 0;

  constructor(
    private readonly lister: Lister,
    private readonly dialect: Dialect,
    private readonly budget: Budget,
    private readonly mayRunCode: boolean,
  ) {
    this.maker = new ValueMaker(dialect);
    this.identities = new Identities(lister, dialect);
  }

  add({ row, expression }: LocatedRow, deliver: Job['deliver'], parent?: SeenObject): void {
    this.budget.spent++;
    const isUsable = expression && expression.length <= LONGEST_EXPRESSION;
    const job = {
      row,
      expression: isUsable ? expression : undefined,
      parent,
      deliver,
      lacksIdentity: true,
    };
    const leaf = row.presentationHint?.lazy ? undefined : this.dialect.leaf(row);
    if (leaf && !this.dialect.possibleTruncation(row, '')) deliver(this.maker.leaf(row, leaf));
    else this.queue.push({ ...job, leaf });
  }

  async drain(onProgress?: (values: number) => void): Promise<void> {
    const pacer = new Pacer();
    while (this.queue.length > 0) {
      const wave = this.queue;
      this.queue = [];
      for (let at = 0; at < wave.length; at += BATCH) {
        await this.runBatch(wave.slice(at, at + BATCH));
        onProgress?.(this.budget.spent);
        await pacer.rest();
      }
    }
  }

  private async runBatch(jobs: Job[]): Promise<void> {
    const objects: Job[] = [];
    for (const job of jobs) {
      const { leaf } = job;
      if (job.row.presentationHint?.lazy) await this.guarded(job, () => this.resolveLazy(job));
      else if (leaf) job.deliver(await this.wholeLeaf(job, leaf));
      else if (this.budget.remaining > 0) objects.push(job);
      else job.deliver(this.maker.missing(job.row, this.budget.gap));
    }
    // If the comparison is interrupted, so is each listing below, which then records the reason.
    const firsts = await this.identities
      .firstOf(objects)
      .catch((error) => (gapFor(error), objects));
    const fresh = objects.filter((job, at) => firsts[at] === job).values();
    const work = async (): Promise<void> => {
      for (const job of fresh) await this.guarded(job, () => this.list(job));
    };
    await Promise.all([work(), work(), work(), work()]);
    objects.forEach((job, at) => firsts[at].value && job.deliver(firsts[at].value));
  }

  private async guarded(job: Job, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      job.deliver((job.value = this.maker.missing(job.row, gapFor(error))));
    }
  }

  /** A lazy row, such as a getter's, has one child: the result of running it. */
  private async resolveLazy(job: Job): Promise<void> {
    const gap = !this.mayRunCode ? LAZY_GAP : this.gapIfOverLimit(job);
    if (gap) return job.deliver(this.maker.missing({ ...job.row, type: 'lazy' }, gap));
    const [row] = await this.lister.children(job.row);
    if (!row) throw new Refusal('the debugger returned no value for it');
    this.add({ row }, job.deliver, job);
  }

  private async wholeLeaf({ row, expression }: Job, leaf: Leaf): Promise<Value> {
    const { dialect, maker } = this;
    const { trustedLength = 0, whole = '' } =
      dialect.possibleTruncation(row, expression ?? '') ?? {};
    let gap = unreadable('the debugger shows no more');
    try {
      const again = expression && (await unlessRefused(this.lister.evaluate(whole, true)));
      const full = again && (dialect.leaf(again) ?? { form: 'data' as const, text: again.value });
      // If the same text comes again, it is whole, unless this debugger may truncate in every context.
      if (full && (again.value !== row.value || !dialect.mayAlwaysTruncate))
        return maker.leaf(row, full);
    } catch (error) {
      gap = gapFor(error);
    }
    if (!('text' in leaf)) return maker.missing(row, gap);
    if (trustedLength === 0) return maker.leaf(row, leaf);
    const start = row.value.slice(0, trustedLength).replace(/\\+\w{0,8}$/, '') + row.value.at(-1);
    return maker.leaf(
      row,
      dialect.leaf({ ...row, value: start }) ?? {
        form: 'data',
        text: row.value.slice(0, trustedLength),
      },
      gap,
    );
  }

  private async list(job: Job): Promise<void> {
    const { budget, maker } = this;
    const limit = this.gapIfOverLimit(job);
    if (limit) return void (job.value = maker.missing(job.row, limit));
    const maxMembers = Math.min(budget.remaining, MAX_MEMBERS);
    const listing = await this.dialect.list(this.lister, job, maxMembers);
    if (!listing) {
      const summary: Leaf = { form: 'data', text: job.row.value };
      const isCut = this.dialect.possibleTruncation(job.row, '');
      job.value = isCut ? await this.wholeLeaf(job, summary) : maker.leaf(job.row, summary);
      return;
    }
    const isCutByBudget = listing.members.length >= maxMembers && maxMembers < MAX_MEMBERS;
    const spent = budget.spent + listing.members.length;
    job.value = maker.container(
      job.row,
      listing,
      isCutByBudget ? budget.gap : unreadable('the debugger lists no more'),
      (source, deliver) => this.add(source, deliver, job),
    );
    // Bytes and the holes of an array count, too.
    budget.spent = Math.max(budget.spent, spent);
  }

  private gapIfOverLimit(object: SeenObject): Gap | undefined {
    if (this.budget.remaining === 0) return this.budget.gap;
    let [depth, alike] = [0, 0];
    for (
      let above = object.parent;
      object.lacksIdentity && above?.lacksIdentity;
      above = above.parent
    ) {
      depth++;
      if (above.row.name === object.row.name && summaryOf(above) === summaryOf(object)) alike++;
    }
    if (alike > 0 && ++this.alike > NO_IDENTITY_LIMITS.alikeInAll) return NO_IDENTITY_GAP;
    return depth >= NO_IDENTITY_LIMITS.depth || alike >= NO_IDENTITY_LIMITS.alikeOnPath
      ? NO_IDENTITY_GAP
      : undefined;
  }
}
