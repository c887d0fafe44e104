// Pairs the variables that Delve lists at a line with their declarations in the source.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrMake } from '../../base/collections';
import { FunctionSource } from '../../go/source/function-source';
import type { LocalName } from '../../go/source/function-source';
import { loadParser } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { packageVariables } from '../../go/workspace/source-package';

/** What the source says of a variable that Delve lists. */
interface Pairing {
  /** This is absent if the variable might be a namesake. */
  local?: LocalName;
  /** The variable's memory does not hold its value yet, or no longer, as it has moved to the heap. */
  state?: 'unset' | 'moved';
}

/** Holds what the source of a program has told, until the program is built again. */
export class SourceCache {
  private last?: { text: string; source: FunctionSource };
  private readonly variables = new Map<string, ReadonlySet<string>>();

  /** `text` is the frame's file as it was built. This gives nothing if the function is not found there. */
  async scopeOf(frame: DebugProtocol.StackFrame, text: string): Promise<StoppedScope | undefined> {
    await loadParser();
    const [{ line }, file, literals] = [frame, frame.source?.path ?? '', literalsIn(frame.name)];
    const isKnown = this.last?.text === text && this.last.source.functionAt(line, literals);
    const source = isKnown ? this.last?.source : FunctionSource.at(text, line);
    const node = source?.functionAt(line, literals);
    if (!source || !node) return undefined;
    this.last = { text, source };
    const variables = getOrMake(this.variables, file, () => packageVariables(file, text));
    return new StoppedScope(source, node, line, variables);
  }
}

export class StoppedScope {
  readonly offset: number;
  /** On its first line, a function has only its arguments. */
  readonly isAtEntry: boolean;

  constructor(
    readonly source: FunctionSource,
    readonly node: SyntaxNode,
    private readonly line: number,
    readonly packageVariables: ReadonlySet<string>,
  ) {
    this.offset = Math.max(source.offsetOfStop(line), node.from);
    this.isAtEntry = source.lineOf(node.from) === line;
  }

  /** Gives a pairing for each of the `count` variables of one name, the outermost first. */
  pair(name: string, count: number): Pairing[] {
    const expected = this.expected(name);
    const pairings: Pairing[] = expected.map((local) => ({ local, state: this.stateOf(local) }));
    const parameter = expected.findIndex((local) => this.isParameter(local));
    if (parameter >= 0 && count === expected.length + 1)
      pairings.splice(parameter, 0, { state: 'moved' });
    if (pairings.length === count) return pairings;
    // The counts may differ in an optimised build. Only a name with no namesake is then certain.
    const isOnly = this.source.locals.filter((local) => local.name === name).length === 1;
    return Array.from(
      { length: count },
      (_, at) => (isOnly && at === count - 1 && pairings[0]) || {},
    );
  }

  /** Delve lists a variable from the line after its name on, even if its declaration is not finished. */
  private expected(name: string): LocalName[] {
    const { source, node, offset, line } = this;
    const own = source.locals.filter(
      (local) =>
        local.name === name &&
        local.function === node &&
        local.scope.from <= offset &&
        offset < local.scope.to &&
        (this.isParameter(local) || (local.kind === 'variable' && local.line < line)),
    );
    const outer = node.kind === 'func_literal' ? source.resolve(name, node.from) : undefined;
    const isCaptured = source.uses.some(
      ({ local, nodes: [{ from }] }) => local === outer && node.from <= from && from < node.to,
    );
    return outer && outer.kind !== 'constant' && isCaptured ? [outer, ...own] : own;
  }

  private isParameter({ kind, function: owner }: LocalName): boolean {
    return owner === this.node && (kind === 'argument' || kind === 'result');
  }

  private stateOf(local: LocalName): Pairing['state'] {
    const isSet = this.isAtEntry
      ? this.isParameter(local) && local.kind === 'argument'
      : this.isParameter(local) || local.from <= this.offset;
    return isSet ? undefined : 'unset';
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
