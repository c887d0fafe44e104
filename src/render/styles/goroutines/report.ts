// Writes all goroutines for reading: the deadlocks, then whoever holds a lock that others wait for, and
// then one line for each group. The details of each line follow it, and in the panel are a closed fold.

import { commentText } from '../../../go/quote';
import { FewWords } from '../../../meaning/few-words';
import { inside } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { gapOf } from '../../../snapshot/values/values';
import type { Style } from '../../printer/context';
import { counted } from '../answers/lines';
import { countOf, fieldOf, membersOf, plain, sourceOf } from '../answers/parts';
import { linkTo } from './frame-links';
import { StackLines } from './stacks';

export const goroutinesStyle: Style = (context, root) => new Report(context).whole(root);

/** The arguments of a function, and a goroutine's labels, get about this many characters. */
const [ARGUMENTS_ROOM, LABELS_ROOM] = [64, 80];
const MIN_ARGUMENT_ROOM = 32;
const MAX_IDS = 10;
/** A deadlock lists this many of its goroutines, and this many holders are listed. */
const MAX_SINGLES = 20;
const MAX_DEADLOCKS = 200;
/** The details of one line are taken to need about this many lines. */
const DETAIL_LINES = 6;

class Report extends StackLines {
  private readonly words = new FewWords(this.context, () => false, true);

  whole(root: ValuePath): void {
    const { settings, hints } = this.context;
    const [deadlocks, holders, groups] = ['Deadlocks', 'Holders', 'Groups'].map((name) =>
      fieldOf(root, name),
    );
    const maxLines = (!hints && settings.maxLines) || Infinity;
    const maxDeadlocks = Math.min(MAX_DEADLOCKS, Math.ceil(maxLines / DETAIL_LINES));
    const locked = membersOf(deadlocks, maxDeadlocks).flatMap((each) =>
      membersOf(fieldOf(each, 'Goroutines'), MAX_SINGLES),
    );
    const singles = [...locked, ...membersOf(holders, MAX_SINGLES)];
    const shown = new Set(singles.map((each) => inside(each).value));
    const listed = membersOf(groups).filter((group) => {
      const members = membersOf(fieldOf(group, 'Goroutines'), shown.size + 1);
      return members.length === 0 || members.some((each) => !shown.has(inside(each).value));
    });
    const room = Math.max(
      1,
      maxLines - singles.length - Math.min(countOf(deadlocks), maxDeadlocks) - 3,
    );
    this.detailed = Math.floor((room - listed.length) / DETAIL_LINES);
    this.section(root, deadlocks, membersOf(deadlocks, maxDeadlocks), (each) =>
      this.deadlock(each),
    );
    this.rest(countOf(deadlocks) - maxDeadlocks, 'more deadlock');
    this.section(root, holders, membersOf(holders, MAX_SINGLES), (each) => this.single(each, 0));
    this.section(root, groups, listed.slice(0, room), (each) => this.group(each, 0));
    this.rest(listed.length - room, 'more group');
    this.totals(root);
    this.out.newline();
  }

  /** Writes a line for each of some members of a list. */
  private section(
    root: ValuePath,
    list: ValuePath | undefined,
    members: ValuePath[],
    write: (member: ValuePath) => void,
  ): void {
    const name = list?.field?.name ?? '';
    if (list && gapOf(list.value)) this.line(0, () => this.field(root, name, `${name}: `));
    if (!list || members.length === 0) return;
    // The panel marks a member that is gone on its list's first line, which therefore is a heading.
    const hasHeading = this.context.hints === true && list.value.kind === 'map';
    const writeAll = (): void => {
      if (hasHeading) this.out.text(counted(countOf(list), 'group'), 'note');
      if (hasHeading) this.offer('table', { shows: list, as: 'table' });
      members.forEach((each, at) =>
        this.within(list, each, () => write(each), at > 0 || hasHeading ? 0 : undefined),
      );
    };
    this.within(root, list, writeAll, 0);
  }

  private rest(count: number, noun: string): void {
    if (count <= 0) return;
    this.out.markIncomplete(
      'Some lines are left out to save room. Raise maxLines, or use the style spew.',
    );
    this.line(0, () => this.out.text(`… ${counted(count, noun)}`, 'note'));
  }

  private totals(root: ValuePath): void {
    const runtime = membersOf(fieldOf(root, 'Runtime'));
    const own = runtime.reduce((sum, group) => sum + Number(plain(group, 'Count') ?? 0), 0);
    this.line(0, () => {
      this.field(root, 'Count', '', 'note', (count) => counted(Number(count), 'goroutine'));
      this.out.text(`, and ${own} of the runtime's own`, 'note');
    });
    if (this.context.hints)
      this.details(() =>
        runtime.forEach((group) => this.within(root, group, () => this.group(group, 1), 1)),
      );
  }

  private deadlock(deadlock: ValuePath): void {
    const members = fieldOf(deadlock, 'Goroutines');
    const count = countOf(members);
    this.out.text(plain(deadlock, 'IsProven') ? 'deadlock' : 'probable deadlock', 'gap');
    this.out.text(
      `: ${count === 1 ? '1 goroutine waits for itself' : counted(count, 'goroutine')}`,
    );
    const cycle = fieldOf(deadlock, 'Cycle');
    if (cycle) this.offer('graph', { shows: cycle, as: 'graph' });
    // These lines are in no fold, as the panel would close that when there are many groups.
    for (const each of membersOf(members, MAX_SINGLES))
      this.within(deadlock, each, () => this.single(each, 1), 1);
    if (count > MAX_SINGLES)
      this.line(1, () => this.out.text(`… ${count - MAX_SINGLES} more`, 'note'));
  }

  private single(goroutine: ValuePath, depth: number): void {
    const { out } = this;
    this.field(goroutine, 'ID', '', 'number');
    this.field(goroutine, 'Function', ' ', 'name');
    const args = fieldOf(goroutine, 'Arguments');
    if (args && args.value.kind !== 'nil')
      this.within(goroutine, args, () => out.text(`(${this.argumentsText(inside(args))})`));
    this.field(goroutine, 'At', ' ');
    this.field(goroutine, 'Wait', '  ', 'keyword');
    this.field(goroutine, 'Holder', ', ', 'string');
    const [sure, likely] = ['Blocks', 'MayBlock'].map((name) =>
      Number(plain(goroutine, name) ?? 0),
    );
    const waiters = (count: number, how: string): void =>
      out.text(`; it ${how}holds up ${counted(count, 'goroutine')}`, 'string');
    // In a deadlock, one waiter goes without saying.
    if (sure > depth) waiters(sure, '');
    if (likely > depth) waiters(likely, 'probably ');
    this.details(() => {
      this.evidence(goroutine, depth + 1);
      this.labels(goroutine, goroutine, depth + 1);
      this.stack(goroutine, goroutine, depth + 1);
    });
  }

  private argumentsText(args: ValuePath): string {
    if (args.value.kind === 'missing') return this.words.of(args, ARGUMENTS_ROOM);
    const all = membersOf(args);
    const known = all.filter(
      ({ value }) => value.kind !== 'missing' || value.gap.reason === 'masked',
    );
    const room = Math.max(MIN_ARGUMENT_ROOM, ARGUMENTS_ROOM / known.length);
    const texts: string[] = [];
    for (const each of known)
      if (texts.join(', ').length < ARGUMENTS_ROOM)
        texts.push(`${commentText(each.field?.name ?? '')}: ${this.words.of(each, room)}`);
    return [...texts, ...(texts.length < all.length ? ['…'] : [])].join(', ');
  }

  private group(group: ValuePath, depth: number): void {
    const members = fieldOf(group, 'Goroutines');
    this.field(group, 'Count', '', 'number');
    this.field(group, 'Wait', ' × ', 'keyword');
    this.field(group, 'Holder', ', ', 'string');
    this.field(group, 'At', ', ');
    this.field(group, 'StartedBy', ', started by ');
    this.details(() => {
      const first = membersOf(members, MAX_IDS);
      this.line(depth + 1, () => {
        this.out.text(first.length === 1 ? 'goroutine' : 'goroutines', 'note');
        first.forEach((each, at) =>
          this.within(group, each, () =>
            this.field(each, 'ID', at > 0 ? ', ' : ' ', 'number', String),
          ),
        );
        const rest = countOf(members) - first.length;
        if (rest > 0) this.out.text(`, … ${rest.toLocaleString('en')} more`, 'note');
        const frames = membersOf(fieldOf(group, 'Stack'));
        const frame =
          first.length > 1 &&
          linkTo(
            first[0],
            frames,
            frames.findIndex((each) => sourceOf(each) && plain(each, 'At') === plain(group, 'At')),
          );
        if (members && frame) this.offer('table', { shows: members, as: 'table' });
        if (frame) this.offer('read an expression in each…', { frame, isAcross: true });
      });
      const isShared = (name: string): boolean =>
        membersOf(members).every(
          (each) => fieldOf(each, name)?.value === fieldOf(first[0], name)?.value,
        );
      if (first.length > 0 && isShared('Evidence'))
        this.within(group, first[0], () => this.evidence(first[0], depth + 1));
      const labelled = membersOf(members).find(
        (each) => fieldOf(each, 'Labels')?.value.kind !== 'nil',
      );
      if (labelled)
        this.labels(
          group,
          labelled,
          depth + 1,
          isShared('Labels') ? '' : ` of ${plain(labelled, 'ID')}`,
        );
      this.stack(group, first[0], depth + 1);
    });
  }

  private evidence(goroutine: ValuePath, depth: number): void {
    for (const each of membersOf(fieldOf(goroutine, 'Evidence')))
      this.within(goroutine, each, () => this.leaf(each, 'note'), depth);
  }

  private labels(outer: ValuePath, goroutine: ValuePath, depth: number, whose = ''): void {
    const labels = fieldOf(goroutine, 'Labels');
    if (!labels || labels.value.kind === 'nil') return;
    this.within(
      outer,
      labels,
      () =>
        this.out.text(
          `labels${whose}: ${this.words.of(labels, LABELS_ROOM, { isUntyped: true })}`,
          'note',
        ),
      depth,
    );
  }
}
