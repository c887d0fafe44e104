// Follows every path through one function, to find the locks that it holds at each statement.

import { getOrMake } from '../../../base/collections';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { ownNodes, parametersOf } from '../sources';
import type { ParsedFunction } from '../sources';
import { assignmentsOf, Effects } from './effects';
import type { PackageKnowledge, Summary } from './effects';
import {
  acquired,
  assigned,
  common,
  includes,
  isSame,
  joined,
  NO_LOCKS,
  variablesIn,
} from './state';
import type { LockName, Locks } from './state';

/** The locks of a loop are settled after this many turns. */
const TURNS = 3;
/** A call of a method may mean each of its name, so the holds could multiply at each level of calls. */
const MAX_ACQUIRES = 8;
const NEVER_RETURNS = /^(panic|os\.Exit|log\.(Fatal|Panic)\w*|runtime\.Goexit)\(/;

type Path = Locks | undefined;

/** A statement that `break` or `continue` can leave, with the paths that do. */
interface Exit {
  label?: string;
  isLoop: boolean;
  broken?: Locks;
  continued?: Locks;
}

export class LockFlow {
  readonly summary: Summary;
  private readonly effects: Effects;
  /** This has what holds all through a statement, or through the header of one with a block. */
  private readonly during = new Map<SyntaxNode, { before?: Locks; after?: Locks }>();
  private readonly exits: Exit[] = [];
  private returned: Path;
  /** These are the paths that a `goto` takes to each label. */
  private readonly jumps = new Map<string, Path>();
  /** A caller that recovers from a panic goes on from these paths. */
  private panicked: Path;

  constructor(
    private readonly node: SyntaxNode,
    private readonly parsed: ParsedFunction,
    known: PackageKnowledge,
  ) {
    this.effects = new Effects(parsed, known);
    const body = node.optional('body');
    for (let turn = 0; body && turn < TURNS; turn++) {
      const jumps = JSON.stringify([...this.jumps]);
      const end = this.statements(body, NO_LOCKS);
      this.returned = joined(this.returned, end);
      if (JSON.stringify([...this.jumps]) === jumps) break;
    }
    this.summary = this.summarise();
  }

  /** Gives what holds wherever the function is on a line, or nothing if the line has no statement. */
  at(line: number): Locks | undefined {
    const states = [...this.during].flatMap(([node, { before, after }]) => {
      const isHere =
        node.kind === 'select_statement'
          ? this.parsed.lineOf(node.from) === line
          : this.parsed.spans(node, line);
      return isHere && before ? [before, after ?? before] : [];
    });
    if (line === this.parsed.lineOf(this.node.to) && this.returned) states.push(this.returned);
    return states.length > 0 ? states.reduce(common) : undefined;
  }

  /** Tells whether the function may be running its deferred calls at a line. */
  mayReturnAt(line: number): boolean {
    const isReturn = (node: SyntaxNode): boolean =>
      node.kind === 'return_statement' && this.parsed.spans(node, line);
    return line === this.parsed.lineOf(this.node.to) || [...this.during.keys()].some(isReturn);
  }

  private summarise(): Summary {
    const { node, effects } = this;
    const parameters = parametersOf(node).map(({ name }) => name);
    const changed = new Set(ownNodes(node).flatMap((each) => [...assignmentsOf(each).keys()]));
    // The caller knows only the parameters, as they were passed, and the variables that it shares.
    const asCallerKnows = <Lock extends LockName>(lock: Lock): Lock =>
      variablesIn(lock.expression).some((name) => changed.has(name))
        ? { ...lock, isStale: true }
        : lock;
    let locks = this.returned ?? this.panicked ?? NO_LOCKS;
    const deferred = locks.held.filter(({ isDeferred, isSure }) => isDeferred && isSure);
    locks = { ...locks, held: locks.held.filter(({ isDeferred }) => !isDeferred) };
    for (const lock of effects.deferredReleases)
      if (!deferred.some(({ expression }) => expression === lock.expression))
        locks = effects.release(locks, lock);
    // A function may unlock its caller's lock, and defer locking it again.
    for (const hold of [...effects.deferredHolds.values()].flat())
      if (locks.released.some((lock) => isSame(lock, hold))) locks = acquired(locks, hold);
    const unlocked = this.panicked?.released.filter((lock) => !includes(locks.released, lock));
    return {
      parameters,
      acquires: locks.held.slice(0, MAX_ACQUIRES).map(asCallerKnows),
      releases: [...locks.released, ...(unlocked ?? [])].map(asCallerKnows),
      borrows: effects.borrows.map(asCallerKnows),
    };
  }

  private statements(holder: SyntaxNode, before: Path): Path {
    const list = holder.children.find(({ kind }) => kind === 'statement_list')?.children ?? [];
    return list.reduce<Path>((locks, statement) => this.statement(statement, locks), before);
  }

  /** Ends the scope of the variables that a statement declares. */
  private leaving(node: SyntaxNode, locks: Path): Path {
    if (!locks || locks.held.length + locks.released.length === 0) return locks;
    const declares = (each: SyntaxNode): boolean =>
      /^(short_var|var)_declaration$/.test(each.kind) ||
      (/^(range_clause|receive_statement)$/.test(each.kind) && each.text.includes(':='));
    const names = ownNodes(node).flatMap((each) =>
      declares(each) ? [...assignmentsOf(each).keys()] : [],
    );
    return assigned(locks, new Map(names.map((name) => [name, undefined])));
  }

  private simple(node: SyntaxNode | undefined, before: Path): Path {
    if (!node || !before) return before;
    const after = this.effects.after(node, before);
    // An assignment comes last, so the variables keep their values while a call in it waits.
    this.note(node, before, {
      ...after,
      held: before.held.filter((hold) => after.held.some(({ line }) => line === hold.line)),
    });
    return after;
  }

  private note(node: SyntaxNode, before: Locks, after: Locks): void {
    const known = getOrMake(this.during, node, () => ({}) as { before?: Locks; after?: Locks });
    Object.assign(known, {
      before: joined(known.before, before),
      after: joined(known.after, after),
    });
  }

  private statement(node: SyntaxNode, before: Path, label?: string): Path {
    if (node.kind === 'labeled_statement') {
      const [inner] = node.items;
      const name = node.part('label').text;
      const locks = joined(before, this.jumps.get(name));
      return inner ? this.statement(inner, locks, name) : locks;
    }
    if (!before) return undefined;
    switch (node.kind) {
      case 'block':
        return this.leaving(node, this.statements(node, before));
      case 'if_statement':
        return this.leaving(node, this.branches(node, before));
      case 'for_statement':
        return this.leaving(node, this.loop(node, before, label));
      case 'expression_switch_statement':
      case 'type_switch_statement':
      case 'select_statement':
        return this.leaving(node, this.clauses(node, before, label));
      case 'return_statement':
        this.returned = joined(this.returned, this.simple(node, before));
        return undefined;
      case 'break_statement':
      case 'continue_statement':
        return this.jump(node, this.simple(node, before));
      case 'goto_statement':
        return this.goTo(node, this.simple(node, before));
      default: {
        const after = this.simple(node, before);
        if (!NEVER_RETURNS.test(node.text)) return after;
        this.panicked = joined(this.panicked, after);
        return undefined;
      }
    }
  }

  private jump({ kind, children: [label] }: SyntaxNode, locks: Path): undefined {
    const isBreak = kind === 'break_statement';
    const exit = this.exits.findLast((each) =>
      label ? each.label === label.text : isBreak || each.isLoop,
    );
    if (exit && isBreak) exit.broken = joined(exit.broken, locks);
    else if (exit) exit.continued = joined(exit.continued, locks);
    return undefined;
  }

  private goTo(node: SyntaxNode, locks: Path): undefined {
    const name = node.children[0].text;
    const nodes = ownNodes(this.node);
    const target = nodes.find(
      (each) => each.kind === 'labeled_statement' && each.part('label').text === name,
    );
    const holds = ({ from, to }: SyntaxNode, inner = node): boolean =>
      from <= inner.from && inner.to <= to;
    const left = nodes.find((each) => holds(each) && !holds(each, target)) ?? node;
    this.jumps.set(name, joined(this.jumps.get(name), this.leaving(left, locks)));
    return undefined;
  }

  /** Gives the paths on which a condition is true and false. */
  private test(condition: SyntaxNode | undefined, before: Path): [Path, Path] {
    const after = this.simple(condition, before);
    if (!condition || !after) return [after, undefined];
    const isNegated = condition.optional('operator')?.text === '!';
    const hold = this.effects.tried(isNegated ? condition.part('operand') : condition);
    const taken = hold ? acquired(after, hold) : after;
    return isNegated ? [after, taken] : [taken, after];
  }

  private branches(node: SyntaxNode, before: Locks): Path {
    const [ifTrue, ifFalse] = this.test(
      node.part('condition'),
      this.simple(node.optional('initializer'), before),
    );
    const alternative = node.optional('alternative');
    return joined(
      this.statement(node.part('consequence'), ifTrue),
      alternative ? this.statement(alternative, ifFalse) : ifFalse,
    );
  }

  private loop(node: SyntaxNode, before: Locks, label: string | undefined): Path {
    const [header] = node.items;
    const clause = header?.kind === 'for_clause' ? header : undefined;
    const isRange = header?.kind === 'range_clause';
    const exit: Exit = { label, isLoop: true };
    let [start, ended]: Path[] = [this.simple(clause?.optional('initializer'), before)];
    this.exits.push(exit);
    for (let turn = 0; turn < TURNS; turn++) {
      const [entered, left] = this.test(clause ? clause.optional('condition') : header, start);
      ended = left;
      const end = joined(this.statement(node.part('body'), entered), exit.continued);
      const next = joined(start, this.simple(clause?.optional('update'), end));
      if (JSON.stringify(next) === JSON.stringify(start)) break;
      start = next;
    }
    this.exits.pop();
    // The body of a range over a function runs while this frame stays at the header.
    if (isRange && start)
      for (const [inner, { before: within }] of [...this.during])
        if (within && inner.from > header.to && inner.to <= node.to)
          this.note(header, start, common(start, within));
    return joined(ended, exit.broken);
  }

  private clauses(node: SyntaxNode, before: Locks, label: string | undefined): Path {
    const isSelect = node.kind === 'select_statement';
    if (isSelect) this.note(node, before, before);
    let start = this.simple(
      node.optional('value'),
      this.simple(node.optional('initializer'), before),
    );
    const alias = node.optional('alias')?.text;
    if (alias && start) start = assigned(start, new Map([[alias, undefined]]));
    const clauses = node.children.filter(({ kind }) => kind.endsWith('_case'));
    const exit: Exit = { label, isLoop: false };
    let [end, fallen]: Path[] = [
      isSelect || clauses.some(({ kind }) => kind === 'default_case') ? undefined : start,
    ];
    this.exits.push(exit);
    for (const clause of clauses) {
      const entered = this.simple(
        clause.optional('communication') ?? clause.optional('value'),
        start,
      );
      const after = this.statements(clause, joined(entered, fallen));
      fallen = /\bfallthrough\s*$/.test(clause.text) ? after : undefined;
      if (!fallen) end = joined(end, after);
    }
    this.exits.pop();
    return joined(end, exit.broken);
  }
}
