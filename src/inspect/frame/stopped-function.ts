// Matches the names in a stopped function's source with the variables that the debugger lists.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { FunctionSource } from '../../go/source/function-source';
import type { LocalName, NameUse } from '../../go/source/function-source';
import { loadParser } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { packageVariables } from '../../go/workspace/source-package';
import type { FrameEntry, FrameValues } from './frame-values';

/** Holds what the source of a program has told, until the program is built again. */
export class SourceCache {
  private last?: { text: string; source: FunctionSource };
  private readonly variables = new Map<string, ReadonlySet<string>>();

  functionAt(text: string, line: number, literals: number): FunctionSource | undefined {
    if (this.last?.text === text && this.last.source.functionAt(line, literals))
      return this.last.source;
    const source = FunctionSource.at(text, line);
    this.last = source && { text, source };
    return source;
  }

  packageVariables(file: string, text: string): ReadonlySet<string> {
    const known = this.variables.get(file) ?? packageVariables(file, text);
    this.variables.set(file, known);
    return known;
  }
}

export class StoppedFunction {
  private readonly entries = new Map<LocalName, FrameEntry>();
  private readonly offset: number;

  private constructor(
    readonly values: FrameValues,
    readonly source: FunctionSource,
    private readonly node: SyntaxNode,
    private readonly packageVariables: ReadonlySet<string>,
  ) {
    this.offset = Math.max(source.offsetOfStop(values.frame.line), node.from);
    for (const name of new Set(values.variables.map((variable) => variable.name))) this.match(name);
  }

  /**
   * `text` is the frame's file as it was built. It is parsed while the variables are listed. This gives nothing
   * if the function is not found there.
   */
  static async of(
    { name, line, source: file }: DebugProtocol.StackFrame,
    listed: Promise<FrameValues>,
    text: string,
    cache: SourceCache,
  ): Promise<StoppedFunction | undefined> {
    const literals = literalsIn(name);
    const [values, [source, variables]] = await Promise.all([
      listed,
      loadParser().then(
        () =>
          [
            cache.functionAt(text, line, literals),
            cache.packageVariables(file?.path ?? '', text),
          ] as const,
      ),
    ]);
    const node = source?.functionAt(line, literals);
    return source && node && new StoppedFunction(values, source, node, variables);
  }

  /** Lists the uses of names in the function itself, without the literals within it. */
  get uses(): NameUse[] {
    return this.source.uses.filter((use) => use.function === this.node);
  }

  /** Gives the variable that a use means, if it exists at this stop. */
  entryOf({ local, nodes: [{ text }] }: NameUse): FrameEntry | undefined {
    if (local) return this.entries.get(local);
    return this.packageVariables.has(text) && !this.isHidden(text)
      ? this.values.expression(text)
      : undefined;
  }

  /** Tells whether a name means the same at the stop as where it is used. */
  meansTheSame(use: NameUse): boolean {
    const { local, nodes } = use;
    if (!local) return !this.isHidden(nodes[0].text);
    if (local.kind === 'constant') return this.source.resolve(local.name, this.offset) === local;
    return this.entryOf(use)?.isShadowed === false;
  }

  isArgument(entry: FrameEntry): boolean {
    return [...this.entries].some(
      ([{ kind, scope }, each]) => each === entry && kind === 'argument' && scope === this.node,
    );
  }

  private isHidden(name: string): boolean {
    const isListed = this.values.variables.some((variable) => variable.name === name);
    return isListed || !!this.source.resolve(name, this.offset);
  }

  /** Delve lists a variable from the line after its name on, even if its declaration is not finished. */
  private match(name: string): void {
    const { source, node, offset } = this;
    const { line } = this.values.frame;
    const listed = this.values.variables.filter((variable) => variable.name === name);
    const namesakes = source.locals.filter(
      (each) => each.name === name && each.kind !== 'constant',
    );
    const isOwn = ({ scope }: LocalName): boolean => node.from <= scope.from && scope.to <= node.to;
    const expected = namesakes.filter(
      (each) =>
        isOwn(each) &&
        each.scope.from <= offset &&
        offset < each.scope.to &&
        (each.kind !== 'variable' || each.line < line),
    );
    const captured = node.kind === 'func_literal' ? source.resolve(name, node.from) : undefined;
    if (captured && listed.length > expected.length) expected.unshift(captured);
    // If the counts differ, as in an optimised build, a namesake's value might be shown.
    const isCertain = listed.length === expected.length;
    if (!isCertain && (namesakes.length > 1 || expected.length !== 1)) return;
    expected.forEach((local, at) => {
      if (local.kind !== 'variable' || local.from <= offset)
        this.entries.set(local, listed[isCertain ? at : listed.length - 1]);
    });
  }
}

/** Has the parser's first run, which takes many times as long as a later one. */
export async function warmUpSource(): Promise<void> {
  await loadParser();
  FunctionSource.at(
    'func f(a *T) { for _, b := range a.c { if d := g(b); d != nil { return } } }',
    1,
  );
}

/** Counts the function literals in a name such as `main.(*T).run.func1.2`. */
function literalsIn(name: string): number {
  const plain = name.replace(/\[.*\]/, '').replace(/-range\d+/g, '');
  return /(?<=\..*)\.func\d+(\.(func)?\d+)*$/.exec(plain)?.[0].match(/\./g)?.length ?? 0;
}
