// Resolves the names in one function's source to the variables that they mean, by Go's rules of scope.

import { declarationsIn } from './declarations';
import { parseGo } from './syntax-tree';
import type { SyntaxNode } from './syntax-tree';

const FUNCTION = /^(function_declaration|method_declaration|func_literal)$/;
const SCOPE = /^(block|(if|for|\w+_switch|select)_statement|\w+_case)$/;
const SHORT_DECLARATION = /^(short_var_declaration|range_clause|receive_statement)$/;

/** A name that a function declares. */
export interface LocalName {
  name: string;
  kind: 'argument' | 'result' | 'variable' | 'constant';
  line: number;
  /** The name can be used from this offset to the end of `scope`. */
  from: number;
  scope: SyntaxNode;
  function?: SyntaxNode;
}

/** A place where a name is written, with the fields that are selected from it. */
export interface NameUse {
  /** This is the name, and then each longer selector, as in `a`, `a.b` and `a.b.c`. */
  nodes: SyntaxNode[];
  /** A name of the package has none. */
  local?: LocalName;
  line: number;
  isAssigned: boolean;
  /** This is the innermost function that the use is in. */
  function?: SyntaxNode;
}

/** One top-level declaration of a file, with the function literals in it. Lines count from 1. */
export class FunctionSource {
  readonly locals: LocalName[] = [];
  readonly uses: NameUse[] = [];
  private readonly parents = new Map<SyntaxNode, SyntaxNode>();
  private readonly lineStarts = [0];

  private constructor(
    private readonly root: SyntaxNode,
    private readonly firstLine: number,
  ) {
    for (const { index } of root.source.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    const nodes = [...root.descendants()];
    for (const node of nodes) for (const child of node.children) this.parents.set(child, node);
    const declared = new Map(nodes.flatMap((node) => this.declare(node)));
    for (const node of nodes)
      if (node.kind === 'identifier' && node.text !== '_' && !this.isLabel(node))
        this.uses.push(this.useOf(node, declared.get(node)));
  }

  /** Gives nothing if no declaration is at the line. The parser must have been loaded. */
  static at(source: string, line: number): FunctionSource | undefined {
    const lines = source.split('\n');
    const end = lines.slice(0, line).join('\n').length;
    const declaration = declarationsIn(source).findLast(({ from }) => from <= end);
    if (!declaration) return undefined;
    const start = source.lastIndexOf('\n', declaration.from + declaration.text.search(/\S/)) + 1;
    const { root, hasError } = parseGo(
      source.slice(start, declaration.from + declaration.text.length),
    );
    return hasError
      ? undefined
      : new FunctionSource(root, source.slice(0, start).split('\n').length);
  }

  /** Finds the function at a line that lies within so many literals, itself included. */
  functionAt(line: number, literals: number): SyntaxNode | undefined {
    const found = [...this.parents.keys()].filter(
      (node) =>
        FUNCTION.test(node.kind) &&
        this.lineOf(node.from) <= line &&
        line <= this.lineOf(node.to) &&
        [node, ...this.ancestorsOf(node)].filter(({ kind }) => kind === 'func_literal').length ===
          literals,
    );
    return found.length === 1 ? found[0] : undefined;
  }

  /** Gives the offset of the code that a program is about to run when it stops at a line. */
  offsetOfStop(line: number): number {
    const start = this.offsetOf(line);
    const rest = this.root.source.slice(start, this.lineStarts[line - this.firstLine + 1]);
    return start + (/^\s*(\}\s*else\s+)?/.exec(rest)?.[0].length ?? 0);
  }

  /** Lists the nodes around one, from the inside out. */
  ancestorsOf(node: SyntaxNode): SyntaxNode[] {
    const ancestors: SyntaxNode[] = [];
    for (let each = this.parents.get(node); each; each = this.parents.get(each))
      ancestors.push(each);
    return ancestors;
  }

  /** Finds the name or field where a line's text `before` ends. The white space in that may differ. */
  nameAfter(line: number, before: string): SyntaxNode | undefined {
    const count = before.replace(/\s/g, '').length;
    const start = this.offsetOf(line);
    const skipped = new RegExp(`^(\\s*\\S){${count}}\\s*`).exec(this.root.source.slice(start));
    const offset = start + (skipped?.[0].length ?? Infinity);
    return [...this.parents.keys()].find(
      ({ kind, from, to }) => /^(field_)?identifier$/.test(kind) && from <= offset && offset <= to,
    );
  }

  /** Gives the local that a name means at an offset. */
  resolve(name: string, offset: number): LocalName | undefined {
    return this.locals.findLast(
      (local) => local.name === name && local.from <= offset && offset < local.scope.to,
    );
  }

  private offsetOf(line: number): number {
    return this.lineStarts[line - this.firstLine] ?? Infinity;
  }

  lineOf(offset: number): number {
    return this.firstLine + this.lineStarts.findLastIndex((start) => start <= offset);
  }

  /** Adds the names that a node declares, and gives each with the node that spells it. */
  private declare(node: SyntaxNode): [SyntaxNode, LocalName][] {
    const list = this.parents.get(node);
    const owner = list && this.parents.get(list);
    if (node.kind.endsWith('parameter_declaration') && !node.kind.startsWith('type_')) {
      if (!owner || !FUNCTION.test(owner.kind)) return [];
      const kind = list.field === 'result' ? 'result' : 'argument';
      return this.add(node.all('name'), kind, owner.optional('body')?.from ?? owner.to, owner);
    }
    if (node.field === 'alias' && list) return this.declareInCases(node, list);
    const left = SHORT_DECLARATION.test(node.kind) ? node.optional('left') : undefined;
    const isShort = left && /^\s*:=/.test(node.source.slice(left.to, node.to));
    const names = isShort
      ? left.children
      : /^(var|const)_spec$/.test(node.kind) && node.all('name');
    const block = names && this.ancestorsOf(node).find(({ kind }) => SCOPE.test(kind));
    if (!names || !block) return [];
    // A function's parameters are in the same scope as its outermost block.
    const holder = this.parents.get(block) as SyntaxNode;
    const scope = FUNCTION.test(holder.kind) ? holder : block;
    return this.add(names, node.kind === 'const_spec' ? 'constant' : 'variable', node.to, scope);
  }

  /** Each case of a type switch has a variable of its own. The name in the header is none of them. */
  private declareInCases(alias: SyntaxNode, { children }: SyntaxNode): [SyntaxNode, LocalName][] {
    for (const clause of children.filter(({ kind }) => kind.endsWith('_case'))) {
      const from = clause.all('type').at(-1)?.to ?? clause.from;
      for (const [, local] of this.add(alias.children, 'variable', from, clause))
        local.line = this.lineOf(clause.from);
    }
    return this.add(alias.children, 'variable', alias.to, alias);
  }

  private add(
    names: SyntaxNode[],
    kind: LocalName['kind'],
    from: number,
    scope: SyntaxNode,
  ): [SyntaxNode, LocalName][] {
    const owner = [scope, ...this.ancestorsOf(scope)].find((each) => FUNCTION.test(each.kind));
    return names.map((node) => {
      const name = node.text;
      const again = this.locals.find((local) => local.name === name && local.scope === scope);
      const local = again ?? {
        name,
        kind,
        line: this.lineOf(node.from),
        from,
        scope,
        function: owner,
      };
      if (!again) this.locals.push(local);
      return [node, local];
    });
  }

  /** A literal's key may name a field, and a function's own name is no variable. */
  private isLabel(node: SyntaxNode): boolean {
    const parent = this.parents.get(node) as SyntaxNode;
    if (parent.kind === 'literal_element')
      return (
        parent.field === 'key' && this.ancestorsOf(parent)[2]?.optional('type')?.kind !== 'map_type'
      );
    if (node.field !== 'name') return false;
    const owner = parent.kind.endsWith('parameter_declaration') && this.ancestorsOf(parent)[1];
    return owner ? !FUNCTION.test(owner.kind) : FUNCTION.test(parent.kind);
  }

  private useOf(name: SyntaxNode, declared: LocalName | undefined): NameUse {
    const ancestors = this.ancestorsOf(name);
    const selectors = ancestors.findIndex(
      ({ kind, field }) => kind !== 'selector_expression' || field === 'function',
    );
    const [holder, statement] = ancestors.slice(selectors);
    const isLeft = holder.field === 'left' && holder.kind === 'expression_list' && !!statement;
    return {
      nodes: [name, ...ancestors.slice(0, selectors)],
      local: declared ?? this.resolve(name.text, name.from),
      line: this.lineOf(name.from),
      isAssigned: !!declared || isLeft || /^(inc|dec)_statement$/.test(holder.kind),
      function: ancestors.find(({ kind }) => FUNCTION.test(kind)),
    };
  }
}
