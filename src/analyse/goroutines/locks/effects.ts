// Says what one statement or expression does to the locks that its function holds.

import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isIdentifier } from '../../../go/type-syntax';
import { ownNodes, parametersOf } from '../sources';
import type { ParsedFunction } from '../sources';
import { acquired, assigned, deferred, released, renamed, spelling } from './state';
import type { Hold, LockName, Locks, Mode } from './state';

/** What a call of a function leaves locked, and what it releases that its caller had locked. */
export interface Summary {
  /** A method's receiver comes first. */
  parameters: string[];
  isMethod: boolean;
  acquires: Hold[];
  releases: LockName[];
}

/** What the analysis of one function needs of its package. */
export interface PackageKnowledge {
  /** Gives the summaries of the functions or the methods of that name. `isSure` says that a call can mean no other. */
  summariesOf(name: string, isMethod: boolean): { summaries: Summary[]; isSure: boolean };
  summaryOfLiteral(literal: SyntaxNode, parsed: ParsedFunction): Summary;
  mayBeSame(a: LockName, b: LockName): boolean;
  /** Tells whether a struct type has a field of its own, and not one that it has from an embedded type. */
  declaresField(type: string, field: string): boolean;
  /** Notes that a lock may be released at a line by another goroutine than the one that has locked it. */
  noteLooseRelease(lock: LockName, parsed: ParsedFunction, line: number): void;
}

const RELEASES: Record<string, Mode | undefined> = { Unlock: 'Lock', RUnlock: 'RLock' };

const ASSIGNMENT = /^((assignment|inc|dec|receive)_statement|short_var_declaration|range_clause)$/;

type CallEffect = Pick<Summary, 'acquires' | 'releases'>;

export class Effects {
  /** These are released when the function returns. */
  readonly deferredReleases: LockName[] = [];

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
    let locks = before;
    // An inner call ends before the call around it.
    for (const call of calls.toSorted((a, b) => a.to - b.to)) {
      const { acquires, releases } = this.effectOf(call);
      if (call !== later) {
        for (const lock of releases) locks = this.release(locks, lock);
        for (const hold of acquires) locks = acquired(locks, hold);
      } else if (node.kind === 'go_statement') this.noteLoose(releases, line);
      else locks = this.defer(locks, call, releases, line);
    }
    const callees = new Set(calls.map((call) => call.part('function')));
    const selected = new Set(nodes.flatMap((each) => each.optional('operand') ?? []));
    for (const each of nodes)
      if (!callees.has(each) && !selected.has(each))
        this.noteLoose(this.releasesOfValue(each), line);
    return assigned(locks, assignmentsOf(node));
  }

  release(locks: Locks, lock: LockName): Locks {
    return released(locks, lock, (a, b) => this.known.mayBeSame(a, b));
  }

  /** Gives the lock that a condition such as `mu.TryLock()` takes if it is true. */
  tried(condition: SyntaxNode): Hold | undefined {
    const callee = condition.kind === 'call_expression' ? condition.part('function') : undefined;
    const [, mode] = /^Try(R?Lock)$/.exec(callee?.optional('field')?.text ?? '') ?? [];
    const line = this.parsed.lineOf(condition.from);
    return callee && mode
      ? { ...this.named(callee.part('operand').text, mode as Mode), line, isSure: true }
      : undefined;
  }

  private defer(locks: Locks, call: SyntaxNode, releases: LockName[], line: number): Locks {
    const isDirect = !!RELEASES[call.part('function').optional('field')?.text ?? ''];
    for (const lock of releases) {
      if (
        !this.deferredReleases.some(
          (each) => each.expression === lock.expression && each.mode === lock.mode,
        )
      )
        this.deferredReleases.push(lock);
      // Only the record of a direct call has the lock's address, so any other goes by a line that no record has.
      locks = deferred(locks, { ...lock, line: isDirect && lock === releases[0] ? line : -line });
    }
    return locks;
  }

  private effectOf(call: SyntaxNode): CallEffect {
    const callee = call.part('function');
    const line = this.parsed.lineOf(callee.to);
    const args = call.optional('arguments')?.children.map(({ text }) => text) ?? [];
    if (callee.kind === 'func_literal')
      return this.bound([this.known.summaryOfLiteral(callee, this.parsed)], true, args, line);
    const [operand, name] = [
      callee.optional('operand')?.text,
      (callee.optional('field') ?? callee).text,
    ];
    const { summaries, isSure } = this.known.summariesOf(name, operand !== undefined);
    const effect = this.bound(
      summaries,
      isSure,
      operand === undefined ? args : [operand, ...args],
      line,
    );
    if (operand === undefined || args.length > 0) return effect;
    const releasedMode = RELEASES[name];
    if (releasedMode) effect.releases.unshift(this.named(operand, releasedMode));
    if (name === 'Lock' || name === 'RLock')
      effect.acquires.unshift({ ...this.named(operand, name), line, isSure: true });
    return effect;
  }

  /** Spells the locks of some summaries with a call's arguments in place of the parameters. */
  private bound(summaries: Summary[], isSure: boolean, args: string[], line: number): CallEffect {
    const bind = <Lock extends LockName>(lock: Lock, { parameters }: Summary): Lock => {
      const expression = renamed(lock.expression, (name) =>
        spelling(args[parameters.indexOf(name)] ?? name),
      );
      return { ...lock, expression, owner: lock.owner ?? this.named(expression, lock.mode).owner };
    };
    return {
      acquires: summaries.flatMap((summary) =>
        summary.acquires.map((hold) => ({
          ...bind(hold, summary),
          line,
          isSure: isSure && hold.isSure,
        })),
      ),
      releases: summaries.flatMap((summary) => summary.releases.map((lock) => bind(lock, summary))),
    };
  }

  /** Gives what a function value releases, which anyone may call. */
  private releasesOfValue(node: SyntaxNode): LockName[] {
    if (node.kind === 'func_literal')
      return this.known.summaryOfLiteral(node, this.parsed).releases;
    const isSelector = node.kind === 'selector_expression';
    if (!isSelector && node.kind !== 'identifier') return [];
    const name = (isSelector ? node.part('field') : node).text;
    const mode = isSelector ? RELEASES[name] : undefined;
    const own = mode ? [this.named(node.part('operand').text, mode)] : [];
    return [
      ...own,
      ...this.known.summariesOf(name, isSelector).summaries.flatMap(({ releases }) => releases),
    ];
  }

  private noteLoose(locks: LockName[], line: number): void {
    for (const lock of locks) this.known.noteLooseRelease(lock, this.parsed, line);
  }

  private named(text: string, mode: Mode): LockName {
    const expression = spelling(text);
    const [root, field, more] = expression.split('.');
    const { root: declaration } = this.parsed;
    const type =
      parametersOf(declaration)
        .find(({ name }) => name === root)
        ?.type.replace(/^\*|\[.*\]$/g, '') ?? '';
    const isShadowed =
      type !== '' &&
      new RegExp(`\\b${root}\\b[^\\n=]*:=|\\bvar ${root}\\b|func\\([^)]*\\b${root}\\b`).test(
        declaration.optional('body')?.text ?? '',
      );
    const isOwn =
      isIdentifier(type) &&
      !more &&
      isIdentifier(field ?? '') &&
      !isShadowed &&
      this.known.declaresField(type, field);
    return { expression, mode, owner: isOwn ? type : undefined };
  }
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
