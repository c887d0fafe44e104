// Finds how one package uses its locks: which functions lock or unlock for their callers, and where a
// lock may be released by another goroutine than the one that took it.

import { appendTo, getOrMake } from '../../../base/collections';
import { noteSlowStep, Pacer } from '../../../base/pacer';
import type { PackageSource } from '../../../evaluate/source/package-source';
import { blanked } from '../../../go/source/scan';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isExported } from '../../../go/type-syntax';
import { isFunction } from '../sources';
import type { FrameSource, FrameSources, ParsedFunction } from '../sources';
import type { PackageKnowledge, Summary } from './effects';
import { LockFlow } from './flow';
import { lastName, variablesIn } from './state';
import type { LockName } from './state';

/** A lock is followed through this many levels of functions that lock or unlock for their callers. */
const ROUNDS = 5;
const LOCK_METHODS = ['R?Lock', 'R?Unlock', 'TryR?Lock'];
/** From this release on, each turn of a loop has variables of its own. */
const OWN_LOOP_VARIABLES = 22;

/** Something that a line of the package does to a lock. */
interface LockUse {
  lock: LockName;
  /** This is a text such as `bank.go:25`. */
  at: string;
}

export class PackageLocks implements PackageKnowledge {
  looseReleases: LockUse[] = [];
  /** The functions that take these locks return with them held on some paths, and not on others. */
  leaks: (LockUse & { name: string })[] = [];
  private summaries = new Map<string, Summary[]>();
  private flows = new Map<SyntaxNode, LockFlow>();
  /** This counts the functions of each name. A method's name has a dot before it. */
  private readonly namesakes = new Map<string, number>();
  private readonly answers = new Map<string, boolean>();
  private code?: { functions: string; all: string };

  private constructor(private readonly source: PackageSource) {}

  static async of(source: PackageSource, sources: FrameSources): Promise<PackageLocks> {
    const locks = new PackageLocks(source);
    const declarations = source.files.flatMap((file) =>
      file.declarations.map((declaration) => ({ file, declaration })),
    );
    for (const { declaration } of declarations.filter(
      (each) => each.declaration.keyword === 'func',
    )) {
      const key = keyOf(declaration.names[0] ?? '');
      locks.namesakes.set(key, (locks.namesakes.get(key) ?? 0) + 1);
    }
    const pacer = new Pacer();
    for (let round = 1; ; round++) {
      const names = [
        ...LOCK_METHODS,
        ...Array.from(locks.summaries.keys(), (key) => key.replace('.', '')),
      ];
      const mentions = new RegExp(`\\b(${names.join('|')})\\b`);
      const found = new Map<string, Summary[]>();
      [locks.flows, locks.looseReleases, locks.leaks] = [new Map(), [], []];
      for (const { file, declaration } of declarations) {
        const parsed =
          /^(func|var)$/.test(declaration.keyword) &&
          mentions.test(declaration.text) &&
          sources.parse(file, declaration);
        if (parsed) locks.analyse(parsed, declaration.names[0] ?? '', found, round === ROUNDS);
        if (parsed) noteSlowStep();
        if (pacer.due()) await pacer.rest();
      }
      if (round === ROUNDS || JSON.stringify([...found]) === JSON.stringify([...locks.summaries]))
        return locks;
      locks.summaries = found;
    }
  }

  flowOf(node: SyntaxNode, parsed: ParsedFunction): LockFlow {
    return getOrMake(this.flows, node, () => new LockFlow(node, parsed, this));
  }

  summariesOf(name: string, isMethod: boolean): { summaries: Summary[]; isSure: boolean } {
    const key = isMethod ? `.${name}` : name;
    // An exported method's name may also be that of another package's.
    const isSure =
      this.namesakes.get(key) === 1 &&
      !(isMethod && isExported(name) && this.source.name !== 'main');
    return { summaries: this.summaries.get(key) ?? [], isSure };
  }

  summaryOfLiteral(literal: SyntaxNode, parsed: ParsedFunction): Summary {
    return this.flowOf(literal, parsed).summary;
  }

  mayBeSame(a: LockName, b: LockName): boolean {
    if (a.owner && b.owner && a.owner !== b.owner) return false;
    return lastName(a.expression) === lastName(b.expression) || this.isAlias(a) || this.isAlias(b);
  }

  declaresField(type: string, field: string): boolean {
    return this.once(`${type}.${field}`, () => {
      const text =
        this.source.files.map((file) => file.declaration(type)?.text).find(Boolean) ?? '';
      return (
        text.trim().startsWith(`type ${type}`) &&
        new RegExp(`[\\n{;,]\\s*${field}(,[\\w, ]*)?[ \\t]+sync\\.`).test(blanked(text))
      );
    });
  }

  noteLooseRelease(lock: LockName, parsed: ParsedFunction, line: number): void {
    this.looseReleases.push({ lock, at: `${parsed.file.name}:${line}` });
  }

  /** Names a variable or a field on the way to a lock that other code may have changed since it was locked. */
  changeableIn(expression: string, { parsed, function: node }: FrameSource): string | undefined {
    const declaration = blanked(parsed.root.text);
    const assignment = (name: string): RegExp =>
      new RegExp(
        `${name}(\\[[^\\]\\n]*\\])*\\s*((,[^=\\n]*)?(?<![:=!<>])=(?!=)|\\+\\+|--|[-+*/%]=)`,
      );
    const isAssignedAnywhere = (pattern: string): boolean =>
      this.once(pattern, () => assignment(pattern).test(this.texts.functions));
    const variable = variablesIn(expression).find((name) => {
      const own = `(?<![.\\w]|var )${name}\\b`;
      const isGlobal = this.source.declares(name, 'var');
      if (isGlobal && isAssignedAnywhere(own)) return true;
      if (expression.includes(`${name}[`) && isAssignedAnywhere(`\\b${name}(?=\\[)`)) return true;
      if (!/\bfunc\s*\(/.test(declaration.slice(1))) return false;
      const isShared =
        node.kind === 'func_literal' &&
        this.source.goMinor < OWN_LOOP_VARIABLES &&
        new RegExp(`\\bfor\\b[^{\\n]*\\b${name}\\b[^{\\n]*:=`).test(declaration);
      return isShared || assignment(own).test(declaration);
    });
    const fields = Array.from(expression.matchAll(/\.([\p{L}\p{N}_]+)/gu), ([, name]) => name);
    return variable ?? fields.find((name) => isAssignedAnywhere(`\\.${name}\\b`));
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
      for (const node of root.descendants())
        if (isFunction(node))
          for (const lock of this.summaryOfLiteral(node, parsed).releases)
            this.noteLooseRelease(lock, parsed, line);
      return;
    }
    const { summary } = this.flowOf(root, parsed);
    const key = keyOf(name);
    if (summary.acquires.length + summary.releases.length > 0) appendTo(found, key, summary);
    for (const lock of summary.acquires)
      if (!lock.isSure) this.leaks.push({ lock, name, at: `${parsed.file.name}:${lock.line}` });
    // Any other function hands its releases on to its callers, which are all in this package.
    const hasUnseenCallers =
      isLastRound ||
      name === 'main' ||
      (isExported(key.replace('.', '')) && (this.source.name !== 'main' || summary.isMethod));
    if (hasUnseenCallers)
      for (const lock of summary.releases) this.noteLooseRelease(lock, parsed, line);
  }

  /** A plain name may stand for any lock, unless it is declared as a mutex itself. */
  private isAlias({ expression }: LockName): boolean {
    if (!/^\w+$/.test(expression)) return false;
    const declared = (type: string): boolean =>
      new RegExp(`(?<![.\\w])${expression}\\b[\\w, \\t]*${type}`).test(this.texts.all);
    return this.once(
      `alias ${expression}`,
      () => !declared('[ \\t]sync\\.(RW)?Mutex') || declared('(\\*sync\\.|sync\\.Locker|:?= *&)'),
    );
  }

  private get texts(): { functions: string; all: string } {
    const declarations = (): { keyword: string; text: string }[] =>
      this.source.files.flatMap((file) => file.declarations);
    const joined = (some: { text: string }[]): string =>
      blanked(some.map(({ text }) => text).join('\n'));
    return (this.code ??= {
      functions: joined(declarations().filter(({ keyword }) => keyword === 'func')),
      all: joined(declarations()),
    });
  }

  private once(question: string, answer: () => boolean): boolean {
    return getOrMake(this.answers, question, answer);
  }
}

/** Gives `.Close` for `Conn.Close`. */
function keyOf(name: string): string {
  return name.replace(/^.*\./, '.');
}
