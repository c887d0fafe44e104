// Finds how one package uses its locks: which functions lock or unlock for their callers, and where a
// lock may be released by another goroutine than the one that took it.

import { appendTo, getOrMake } from '../../../base/collections';
import { noteSlowStep, Pacer } from '../../../base/pacer';
import type { PackageSource } from '../../../evaluate/source/package-source';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isExported } from '../../../go/type-syntax';
import { isFunction } from '../sources';
import type { FrameSources, ParsedFunction } from '../sources';
import { Effects } from './effects';
import { lastName, NO_LOCKS } from './state';
import type { PackageKnowledge, Summary } from './effects';
import { LockFlow } from './flow';
import { DeclaredTypes } from './declared-types';
import { LockIdentities } from './identities';
import type { LockName } from './state';

/** A lock is followed through this many levels of functions that lock or unlock for their callers. */
const ROUNDS = 6;
const LOCK_METHODS = ['R?Lock', 'R?Unlock', 'TryR?Lock', 'RLocker'];

/** Something that a line of the package does to a lock. */
interface LockUse {
  lock: LockName;
  /** This is a text such as `bank.go:25`. */
  at: string;
}

interface Leak extends LockUse {
  /** This is the function's name. */
  name: string;
}

export class PackageLocks implements PackageKnowledge {
  readonly types: DeclaredTypes;
  readonly identities: LockIdentities;
  /** The functions that take these locks return with them held on some paths, and not on others. */
  private leaks: Leak[] = [];
  private looseReleases: LockUse[] = [];
  /** These lines give a lock to another package. */
  private readonly passings: LockUse[] = [];
  /** A method is listed both as `Conn.Close` and as `.Close`. */
  private summaries = new Map<string, Summary[]>();
  private flows = new Map<SyntaxNode, LockFlow>();
  /** This counts the functions of each name. */
  private readonly namesakes = new Map<string, number>();

  private constructor(
    private readonly source: PackageSource,
    private readonly sources: FrameSources,
  ) {
    this.types = new DeclaredTypes(source, sources);
    this.identities = new LockIdentities(source, this.types);
    for (const { keyword, names } of source.files.flatMap((file) => file.declarations))
      for (const key of keyword === 'func' ? keysOf(names[0] ?? '') : [])
        this.namesakes.set(key, (this.namesakes.get(key) ?? 0) + 1);
  }

  static async of(source: PackageSource, sources: FrameSources): Promise<PackageLocks> {
    const locks = new PackageLocks(source, sources);
    await locks.visit([...locks.identities.names.keys()], (parsed) => {
      for (const { lock, node } of locks.identities.survey(parsed))
        locks.passings.push({ lock, at: `${parsed.file.name}:${parsed.lineOf(node.from)}` });
    });
    for (let round = 1; ; round++) {
      const found = new Map<string, Summary[]>();
      const names = [...locks.summaries.keys()].map((key) => key.replace(/^.*\./, ''));
      [locks.flows, locks.looseReleases, locks.leaks] = [new Map(), [], []];
      await locks.visit(names, (parsed, name) =>
        locks.analyse(parsed, name, found, round === ROUNDS),
      );
      if (round === ROUNDS || isEqual([...found], [...locks.summaries])) return locks;
      locks.summaries = found;
    }
  }

  flowOf(node: SyntaxNode, parsed: ParsedFunction): LockFlow {
    return getOrMake(this.flows, node, () => new LockFlow(node, parsed, this));
  }

  summariesOf(name: string): { summaries: Summary[]; isSure: boolean } {
    // An exported method's name may also be that of another package's.
    const mayBeForeign = name.startsWith('.') && isExported(name.slice(1));
    const isSure = this.namesakes.get(name) === 1 && !mayBeForeign;
    return { summaries: this.summaries.get(name) ?? [], isSure };
  }

  summaryOfLiteral(literal: SyntaxNode, parsed: ParsedFunction): Summary {
    return this.flowOf(literal, parsed).summary;
  }

  noteLooseRelease(lock: LockName, parsed: ParsedFunction, line: number): void {
    this.looseReleases.push({ lock, at: `${parsed.file.name}:${line}` });
  }

  leaksOf(wanted: LockName): Leak[] {
    const nameOf = ({ identity, expression }: LockName): string =>
      identity?.home ?? lastName(expression);
    return this.leaks.filter(({ lock }) => !lock.isStale && nameOf(lock) === nameOf(wanted));
  }

  /** Gives a clause that says how this package may unlock a lock behind the back of its holder. */
  looseReleaseOf(held: LockName): string | undefined {
    const fits = ({ lock }: LockUse): boolean => this.identities.mayRelease(lock, held);
    const [release, passing] = [this.looseReleases.find(fits), this.passings.find(fits)];
    if (release) return `the code at ${release.at} may unlock it for another goroutine`;
    return passing && `the code at ${passing.at} may give it to another package`;
  }

  /** Calls back with each function and variable that has a lock's method, or one of some names, in its text. */
  private async visit(
    names: string[],
    callback: (parsed: ParsedFunction, name: string) => void,
  ): Promise<void> {
    const mentions = new RegExp(`\\b(${[...new Set([...LOCK_METHODS, ...names])].join('|')})\\b`);
    const pacer = new Pacer();
    for (const file of this.source.files)
      for (const declaration of file.declarations) {
        const { keyword, text, names: declared } = declaration;
        if (!/^(func|var)$/.test(keyword) || !mentions.test(text)) continue;
        const parsed = this.sources.parse(file, declaration);
        if (parsed) callback(parsed, declared[0] ?? '');
        noteSlowStep();
        if (pacer.due()) await pacer.rest();
      }
  }

  private analyse(
    parsed: ParsedFunction,
    name: string,
    found: Map<string, Summary[]>,
    isLastRound: boolean,
  ): void {
    const { root } = parsed;
    const line = parsed.lineOf(root.from);
    if (!isFunction(root)) {
      // This notes the function values that a package's variable holds.
      new Effects(parsed, this).after(root, NO_LOCKS);
      return;
    }
    const { summary } = this.flowOf(root, parsed);
    const isEmpty = summary.acquires.length + summary.borrows.length === 0;
    if (!isEmpty) for (const key of keysOf(name)) appendTo(found, key, summary);
    for (const lock of summary.acquires)
      if (!lock.isSure) this.leaks.push({ lock, name, at: `${parsed.file.name}:${lock.line}` });
    // Any other function hands its releases on to its callers, which are all in this package.
    const isUnsettled = isLastRound && !isEqual([summary], this.summaries.get(name));
    const isPublic =
      isExported(name.replace(/^.*\./, '')) && (this.source.name !== 'main' || name.includes('.'));
    if (isUnsettled || isPublic || name === 'main' || name === 'init')
      for (const lock of summary.borrows) this.noteLooseRelease(lock, parsed, line);
  }
}

/** Gives `Conn.Close` and `.Close` for the first. */
function keysOf(name: string): string[] {
  return name.includes('.') ? [name, name.slice(name.indexOf('.'))] : [name];
}

function isEqual(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
