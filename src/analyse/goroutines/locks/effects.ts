// Says what one statement or expression does to the locks that its function holds.

import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { ownNodes } from '../sources';
import type { ParsedFunction } from '../sources';
import type { DeclaredTypes } from './declared-types';
import type { LockIdentities } from './identities';
import {
  acquired,
  assigned,
  deferred,
  includes,
  isSame,
  joined,
  released,
  renamed,
  spelling,
} from './state';
import type { Hold, LockName, Locks, Mode } from './state';

/** What a call of a function leaves locked, and what it releases that its caller had locked. */
export interface Summary {
  /** A method's receiver comes first. */
  parameters: string[];
  acquires: Hold[];
  releases: LockName[];
  /** It unlocks these at some time without having locked them. It may lock them again, or never return. */
  borrows: LockName[];
}

/** What the analysis of one function needs of its package. */
export interface PackageKnowledge {
  types: DeclaredTypes;
  identities: LockIdentities;
  /**
   * Gives the summaries for a name such as `flush`, `Conn.Close`, or `.Close` for a method of any type.
   * `isSure` says that a call can mean no other function.
   */
  summariesOf(name: string): { summaries: Summary[]; isSure: boolean };
  summaryOfLiteral(literal: SyntaxNode, parsed: ParsedFunction): Summary;
  /** Notes that a lock may be released at a line by another goroutine than the one that has locked it. */
  noteLooseRelease(lock: LockName, parsed: ParsedFunction, line: number): void;
}

const RELEASES = new Map<string, Mode>([
  ['Unlock', 'Lock'],
  ['RUnlock', 'RLock'],
]);

const ASSIGNMENT = /^((assignment|inc|dec|receive)_statement|short_var_declaration|range_clause)$/;

const FUNCTION_VALUE = /^(func_literal|selector_expression|identifier)$/;
const MAX_EXPRESSION = 60;

interface CallEffect extends Omit<Summary, 'parameters'> {
  /** The call is of the lock's own method. */
  isDirect?: boolean;
}

export class Effects {
  /** These are released when the function returns, and were not held at their `defer`. */
  readonly deferredReleases: LockName[] = [];
  readonly deferredHolds = new Map<number, Hold[]>();
  readonly borrows: LockName[] = [];

  constructor(
    private readonly parsed: ParsedFunction,
    private readonly known: PackageKnowledge,
  ) {}

  /** Runs a statement with no blocks in it, or an expression. */
  after(node: SyntaxNode, before: Locks): Locks {
    const isLater = node.kind === 'defer_statement' || node.kind === 'go_statement';
    const later = isLater ? node.children[0] : undefined;
    const nodes = ownNodes(node);
    const calls = nodes.filter(({ kind }) => kind === 'call_expression');
    const line = this.parsed.lineOf(node.from);
    const optional = nodes.flatMap((each) =>
      /^(&&|\|\|)$/.test(each.optional('operator')?.text ?? '') ? each.part('right') : [],
    );
    let locks = before;
    // An inner call ends before the call around it.
    for (const call of calls.toSorted((a, b) => a.to - b.to)) {
      const effect = this.effectOf(call.part('function'), call);
      const mayBeSkipped = optional.some(({ from, to }) => from <= call.from && call.to <= to);
      if (mayBeSkipped) locks = joined(locks, this.call(locks, effect)) ?? locks;
      else if (call !== later) locks = this.call(locks, effect);
      else if (node.kind === 'go_statement') locks = this.handOver(locks, effect, line);
      else locks = this.defer(locks, effect, line);
    }
    const callees = new Set(calls.map((call) => call.part('function')));
    const selected = new Set(nodes.flatMap((each) => each.optional('operand') ?? []));
    const args = new Set(calls.flatMap((call) => call.optional('arguments')?.children ?? []));
    for (const each of nodes) {
      if (!FUNCTION_VALUE.test(each.kind) || callees.has(each) || selected.has(each)) continue;
      if (each.kind === 'identifier' && this.known.types.local(each, this.parsed)) continue;
      // Anyone may call a function value. One that is passed on is taken to be called.
      const effect = this.effectOf(each);
      const after = this.handOver(locks, effect, line);
      if (args.has(each) && !isLater) locks = after;
    }
    return assigned(locks, assignmentsOf(node));
  }

  release(locks: Locks, lock: LockName): Locks {
    const after = released(locks, lock, this.known.identities.mayRelease);
    if (after.released !== locks.released) this.borrow(lock);
    return after;
  }

  /** Gives the lock that a condition such as `mu.TryLock()` takes if it is true. */
  tried(condition: SyntaxNode): Hold | undefined {
    const callee = condition.kind === 'call_expression' ? condition.part('function') : undefined;
    const [, mode] = /^Try(R?Lock)$/.exec(callee?.optional('field')?.text ?? '') ?? [];
    const line = this.parsed.lineOf(condition.from);
    return callee && mode
      ? { ...this.named(callee.part('operand'), mode as Mode), line, isSure: true }
      : undefined;
  }

  private call(before: Locks, { acquires, releases, borrows }: CallEffect): Locks {
    this.lend(
      before,
      borrows.filter((lock) => !includes(releases, lock)),
    );
    const locks = releases.reduce((now, lock) => this.release(now, lock), before);
    return acquires.reduce(acquired, locks);
  }

  /** What a callee borrows and this function does not hold, this one borrows from its own caller. */
  private lend({ held }: Locks, borrows: LockName[]): void {
    for (const lock of borrows)
      if (!held.some((hold) => this.known.identities.mayRelease(lock, hold))) this.borrow(lock);
  }

  private borrow(lock: LockName): void {
    if (!includes(this.borrows, lock)) this.borrows.push(lock);
  }

  /** Notes that another goroutine may make a call, and gives up the locks that it would release. */
  private handOver(locks: Locks, { borrows }: CallEffect, line: number): Locks {
    for (const lock of borrows) this.known.noteLooseRelease(lock, this.parsed, line);
    const held = borrows.filter((lock) => locks.held.some((hold) => isSame(hold, lock)));
    return held.reduce((now, lock) => this.release(now, lock), locks);
  }

  private defer(before: Locks, effect: CallEffect, line: number): Locks {
    const { releases, borrows, isDirect } = effect;
    let locks = before;
    this.deferredHolds.set(line, effect.acquires);
    this.lend(
      locks,
      borrows.filter((lock) => !includes(releases, lock)),
    );
    for (const lock of releases) {
      const isHeld = locks.held.some((hold) => hold.isSure && isSame(hold, lock));
      if (!isHeld && !includes(this.deferredReleases, lock)) this.deferredReleases.push(lock);
      // Only the record of a direct call has the lock's address, so any other goes by a line that no record has.
      locks = deferred(locks, { ...lock, line: isDirect ? line : -line });
    }
    return locks;
  }

  /** Gives what a function does when it is called. Without a call, its arguments are not known. */
  private effectOf(written: SyntaxNode, call?: SyntaxNode): CallEffect {
    const { types } = this.known;
    const line = this.parsed.lineOf(written.to);
    const args = call?.optional('arguments')?.children ?? [];
    const local = written.kind === 'identifier' ? types.local(written, this.parsed) : undefined;
    const callee = local?.value ?? withoutTypeArguments(written);
    // A variable may have got another function since it was declared.
    if (callee.kind === 'func_literal')
      return this.bound([this.known.summaryOfLiteral(callee, this.parsed)], !local, args, line);
    if (callee.kind !== 'selector_expression') {
      const { summaries, isSure } = this.known.summariesOf(local ? '' : callee.text);
      return this.bound(summaries, isSure, args, line);
    }
    const [operand, name] = [callee.part('operand'), callee.part('field').text];
    const type = types.of(operand, this.parsed);
    const method = types.method(type, name);
    if (!method && args.length === 0) {
      const mode = RELEASES.get(name);
      const releases = mode ? [this.named(operand, mode)] : [];
      if (mode) return { acquires: [], releases, borrows: releases, isDirect: callee === written };
      if (name === 'Lock' || name === 'RLock') {
        const hold = { ...this.named(operand, name), line, isSure: !local };
        return { acquires: [hold], releases: [], borrows: [] };
      }
    }
    const isForeign = type?.node.kind === 'qualified_type' || types.isImport(operand, this.parsed);
    const { summaries, isSure } = this.known.summariesOf(method ?? (isForeign ? '' : `.${name}`));
    return this.bound(summaries, isSure && !local, [operand, ...args], line);
  }

  /** Spells the locks of some summaries with a call's arguments in place of the parameters. */
  private bound(
    summaries: Summary[],
    isSure: boolean,
    args: SyntaxNode[],
    line: number,
  ): CallEffect {
    const bind = <Lock extends LockName>(lock: Lock, { parameters }: Summary): Lock => {
      const argument = (name: string): SyntaxNode | undefined => args[parameters.indexOf(name)];
      const whole = !lock.isStale && !lock.identity?.home && argument(lock.expression);
      if (whole) return { ...lock, ...this.named(whole, lock.mode) };
      const expression = renamed(lock.expression, (name) => spelling(argument(name)?.text ?? name));
      // The name would grow with each turn of a recursion.
      return expression.length > MAX_EXPRESSION
        ? { ...lock, isStale: true }
        : { ...lock, expression };
    };
    const all = (list: 'releases' | 'borrows'): LockName[] =>
      summaries.flatMap((summary) => summary[list].map((lock) => bind(lock, summary)));
    const acquires = summaries.flatMap((summary) =>
      summary.acquires.map((hold) => ({
        ...bind(hold, summary),
        line,
        isSure: isSure && hold.isSure,
      })),
    );
    return { acquires, releases: all('releases'), borrows: all('borrows') };
  }

  private named(node: SyntaxNode, mode: Mode): LockName {
    return this.known.identities.named(node, mode, this.parsed);
  }
}

/** Gives `f` for `f[int]`. */
function withoutTypeArguments(callee: SyntaxNode): SyntaxNode {
  return callee.kind === 'index_expression' ? callee.part('operand') : callee;
}

/** Gives what a statement assigns to. A variable that is only copied from another comes with that one. */
export function assignmentsOf(node: SyntaxNode): Map<string, string | undefined> {
  if (node.kind === 'var_declaration')
    return new Map(
      ownNodes(node).flatMap((each) =>
        each.kind === 'var_spec' ? each.all('name').map(({ text }) => [text, undefined]) : [],
      ),
    );
  if (!ASSIGNMENT.test(node.kind)) return new Map();
  const [left, right] = ['left', 'right'].map((side) => node.optional(side)?.children ?? []);
  const isCopy = node.optional('operator')?.text === '=' && left.length === right.length;
  const targets = /^(inc|dec)_/.test(node.kind) ? node.children : left;
  return new Map(
    targets.flatMap(({ kind, text }, at) =>
      kind === 'identifier' && text !== '_'
        ? [[text, isCopy && right[at].kind === 'identifier' ? right[at].text : undefined]]
        : [],
    ),
  );
}
