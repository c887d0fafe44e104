// Writes a line for each step of a trace. What happens within a step is a fold.

import { isStandard } from '../../../go/code/imports';
import { commentText } from '../../../go/quote';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { counted } from '../answers/lines';
import { fieldOf, plain, sourceOf } from '../answers/parts';
import { isListed, isUnderWay } from './outline';
import type { StepNode } from './outline';
import { nameOf, ValueLines, valuesOf } from './values';

/** Deeper steps are not indented further, or their lines would have no room. */
const MAX_INDENT = 32;
const ARROW = '  → ';
/** A loop's line has the last values of this many of the variables that it assigns to. */
const MAX_LOOP_RESULTS = 3;

export class StepLines extends ValueLines {
  protected readonly closedLibraries = new Set<string>();

  /** It recurses as deep as `stepTree` allows. */
  protected children(node: StepNode, depth: number): void {
    const { hints } = this.context;
    if (node.shortcut) {
      this.out.note(MORE_LINES);
      this.line(depth, () => this.out.text('… further in', 'note'));
      return this.step(node.shortcut, node.path, depth);
    }
    const listed = node.children.filter(isListed);
    const isShown = (each: StepNode): boolean =>
      node.state !== 'half open' || each.state !== 'closed';
    for (let at = 0; at < listed.length;) {
      const first = at;
      while (at < listed.length && !isShown(listed[at])) at++;
      const hidden = listed.slice(first, at);
      if (hidden.length === 0) this.step(listed[at++], node.path, depth);
      else if (hidden.length === 1) this.step(hidden[0], node.path, depth);
      else {
        this.line(depth, () => this.out.text(this.summaryOf(hidden), 'note'));
        if (hints) this.out.openFold('…');
        if (hints) for (const each of hidden) this.step(each, node.path, depth + 1);
        if (hints) this.out.closeFold();
      }
    }
  }

  protected step(node: StepNode, outer: ValuePath, depth: number): void {
    const { out } = this;
    const write = (): void => {
      this.head(node);
      if (!node.children.some(isListed)) return;
      const isClosed = node.state === 'closed';
      if (isClosed && !this.context.hints) return this.noteClosed(node);
      out.openFold(isClosed ? '…' : undefined);
      this.children(node, Math.min(depth + 1, MAX_INDENT));
      out.closeFold();
    };
    if (node.parent) this.within(outer, node.path, write, depth);
    else this.line(depth, write);
  }

  private summaryOf(hidden: StepNode[]): string {
    const turns = hidden
      .filter(({ kind }) => kind === 'turn')
      .map(({ path }) => Number(plain(path, 'Count')));
    if (!this.context.hints) this.out.note(turns.length > 0 ? OPEN_LOOPS : MORE_LINES);
    if (turns.length === 0) return `… ${counted(hidden.length, 'step')}`;
    const count = turns[turns.length - 1] - turns[0] + 1;
    return `… ${counted(count, turns[0] === 1 && !isUnderWay(hidden[0].parent as StepNode) ? 'turn' : 'more turn')}`;
  }

  private noteClosed({ kind }: StepNode): void {
    const isByChoice = kind === 'loop' && !this.context.settings.openLoops;
    this.out.note(isByChoice ? OPEN_LOOPS : MORE_LINES);
    if (!isByChoice) this.out.text(' …', 'note');
  }

  private head(node: StepNode): void {
    const { out } = this;
    const { path, kind } = node;
    const [outcome, count] = [plain(path, 'Outcome'), Number(plain(path, 'Count'))];
    if (kind === 'dropped') {
      out.markIncomplete('Some steps are dropped.');
      return out.text(`<${counted(count, 'step')} dropped>`, 'gap');
    }
    if (kind === 'call') this.call(node);
    else if (kind === 'turn') this.turn(node, count);
    else {
      this.place(node);
      this.field(path, 'Code', '');
    }
    if (kind === 'loop') this.loop(node, count, outcome === '');
    else if (/^(true|false)$/.test(`${outcome}`) || this.hasValues(path, 'Inputs'))
      this.decision(path, kind);
    if (kind !== 'turn' && this.hasValues(path, 'Results') && !this.repeatsCode(node)) {
      out.text(ARROW, 'note');
      this.values(path, 'Results', ' = ');
    }
    const isInnermost = !node.children.some((each) => plain(each.path, 'Outcome') === outcome);
    if (outcome === 'panics' && isInnermost) out.text('  panics', 'gap');
    if (outcome === 'unfinished' && isInnermost) out.text('  not known from here', 'gap');
    if (kind === 'call') this.callPlace(node);
  }

  /** `return nil` and `n := 0` say what they give. */
  private repeatsCode({ path, kind }: StepNode): boolean {
    const constants = /(^return|:?=) ((nil|true|false|-?\d+|"[^"\\]{0,24}")(, |$))+$/;
    const code = String(plain(path, 'Code'));
    return kind !== 'call' && constants.test(code) && !/[-+*/%&|^<>]= /.test(code);
  }

  private decision(path: ValuePath, kind: string): void {
    if (kind === 'call') return;
    const hasOutcome = /^(true|false)$/.test(`${plain(path, 'Outcome')}`);
    this.out.text(ARROW, 'note');
    if (hasOutcome) this.field(path, 'Outcome', '', 'keyword');
    // A condition that is one name has said its value.
    const inputs = valuesOf(path, 'Inputs');
    const isSaid =
      inputs.length === 1 &&
      `${plain(path, 'Code')}`.replace(/^(if|case) !?/, '') === nameOf(inputs[0]);
    if (!this.hasValues(path, 'Inputs') || (hasOutcome && isSaid)) return;
    if (hasOutcome) this.out.text(', as ', 'note');
    this.values(path, 'Inputs', ' = ');
  }

  private call({ path }: StepNode): void {
    this.field(path, 'Code', '', 'type');
    this.out.ascii('(');
    this.values(path, 'Inputs', ': ');
    this.out.ascii(')');
  }

  /** A call that is traced has the place of its function. Any other is on its caller's line. */
  private callPlace({ path, children }: StepNode): void {
    const closed = plain(path, 'ClosedPackage');
    if (closed && !isStandard(String(closed))) this.closedLibraries.add(String(closed));
    if (closed) this.offer('open', { tracesInto: String(closed) });
    else if (children.length > 0) this.field(path, 'At', '  ', 'note');
  }

  private turn(node: StepNode, count: number): void {
    const { path, parent } = node;
    const isLater = parent && isUnderWay(parent);
    const text =
      count === 0 ? 'this turn' : `turn ${isLater ? '+' : ''}${count.toLocaleString('en')}`;
    const source = sourceOf(path);
    if (source) this.out.actionLink(text, { source });
    else this.out.text(text, 'note');
    if (!this.hasValues(path, 'Results')) return;
    this.out.ascii(': ');
    this.values(path, 'Results', ' = ');
  }

  private loop(node: StepNode, count: number, hasEnded: boolean): void {
    const { out } = this;
    const noun = isUnderWay(node) ? 'more turn' : 'turn';
    if (hasEnded || count > 0)
      out.text(`${ARROW}${hasEnded ? '' : 'at least '}${counted(count, noun)}`, 'note');
    const last = node.children.at(-1);
    if (count === 0 && last?.kind === 'header' && this.hasValues(last.path, 'Inputs')) {
      out.text(', as ', 'note');
      this.within(node.path, last.path, () => this.values(last.path, 'Inputs', ' = '));
    }
    if (hasEnded) this.lastValues(node);
  }

  /** Writes what a loop has left in the variables that it changes. Steps that are dropped may have changed others. */
  private lastValues(loop: StepNode): void {
    const [seen, lasts] = [new Set<string>(), [] as StepNode[]];
    for (
      const pending = [...loop.children];
      pending.length > 0 && lasts.length < MAX_LOOP_RESULTS;
    ) {
      const node = pending.pop() as StepNode;
      if (node.kind === 'dropped') break;
      if (node.kind === 'loop' || node.kind === 'turn') pending.push(...node.children);
      const results = node.kind === 'statement' ? valuesOf(node.path, 'Results') : [];
      const name = results.length === 1 ? nameOf(results[0]) : '';
      const isDeclared = /:=|^var /.test(String(plain(node.path, 'Code')));
      if (/^[\p{L}\p{N}_.]+$/u.test(name) && !seen.has(name)) lasts.push(node);
      for (const each of results) seen.add(nameOf(each));
      if (isDeclared && lasts.at(-1) === node) lasts.pop();
    }
    lasts.reverse().forEach(({ path }, at) => {
      this.out.text(at === 0 ? '; last ' : ', ', 'note');
      this.within(loop.path, path, () => this.values(path, 'Results', ' = ', 0));
    });
  }

  /** Within a call, a line's number is enough. */
  private place({ path }: StepNode): void {
    const [at, source] = [fieldOf(path, 'At'), sourceOf(path)];
    if (!at || !source) return;
    this.within(path, at, () => this.out.actionLink(commentText(String(source.line)), { source }));
    this.out.ascii('  ');
  }
}

const OPEN_LOOPS = 'A loop is one line. The setting openLoops shows its turns.';
const MORE_LINES =
  'Some steps are closed to save room. Raise maxLines, or name a function in the setting openCalls.';
