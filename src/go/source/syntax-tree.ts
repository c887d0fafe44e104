// Parses Go with tree-sitter. Its trees live in WebAssembly memory, which is slow to read and is
// never collected, so each is copied into plain objects and freed at once.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Parser, Tree } from 'web-tree-sitter';
import { standInFor } from './grammar-gaps';
import type { Graft } from './grammar-gaps';

/** A piece of Go source. Its kind and its fields have the names of the tree-sitter-go grammar. */
export class SyntaxNode {
  readonly children: SyntaxNode[] = [];

  constructor(
    readonly kind: string,
    /** The node has this role in its parent, such as `left`. */
    readonly field: string | undefined,
    readonly from: number,
    readonly to: number,
    readonly source: string,
  ) {}

  get text(): string {
    return this.source.slice(this.from, this.to);
  }

  /** Gives the children that have no role of their own, such as the items of a list. */
  get items(): SyntaxNode[] {
    return this.all(undefined);
  }

  all(field: string | undefined): SyntaxNode[] {
    return this.children.filter((child) => child.field === field);
  }

  optional(field: string): SyntaxNode | undefined {
    return this.children.find((child) => child.field === field);
  }

  /** Gives a child that the grammar requires. */
  part(field: string): SyntaxNode {
    const child = this.optional(field);
    if (!child) throw new SyntaxError(`a ${this.kind} has no ${field}`);
    return child;
  }

  /** Gives this node and all below it, each before its children. */
  *descendants(): Generator<SyntaxNode> {
    const stack: SyntaxNode[] = [this];
    for (let node; (node = stack.pop());) {
      yield node;
      for (let at = node.children.length; at-- > 0;) stack.push(node.children[at]);
    }
  }
}

let parser: Parser | undefined;
let loading: Promise<void> | undefined;

/** Loads the parser, which takes some 25 ms the first time. */
export function loadParser(): Promise<void> {
  return (loading ??= (async () => {
    const { Language, Parser } = await import('web-tree-sitter');
    await Parser.init({ locateFile: () => wasmFile('web-tree-sitter') });
    parser = new Parser().setLanguage(await Language.load(wasmFile('tree-sitter-go')));
  })());
}

export function isParserLoaded(): boolean {
  return parser !== undefined;
}

/** The build puts the file beside the bundle. Unbundled source finds it in its package. */
function wasmFile(name: string): string {
  const bundled = path.join(__dirname, `${name}.wasm`);
  return existsSync(bundled) ? bundled : createRequire(__filename).resolve(`${name}/${name}.wasm`);
}

interface Parsed {
  root: SyntaxNode;
  hasError: boolean;
}

/** Gives the offset in the source of an offset in the text that is parsed in its place. */
type Placing = (offset: number) => number;

/** Parses a file, or some declarations. A part that is not Go becomes a node of the kind `ERROR`. */
export function parseGo(source: string): Parsed {
  const plain = parseAs(source, source, (offset) => offset);
  if (!plain.hasError) return plain;
  const { text, added, grafts } = standInFor(source);
  const place: Placing = (offset) => offset - added.filter((each) => each < offset).length;
  // The grammar wants a type after `new` and `make`, but takes any call under another name.
  const renamed = [/\bnew(?=\s*\()/g, /\bmake(?=\s*\()/g].map((call) =>
    text.replace(call, (name) => name.toUpperCase()),
  );
  for (const each of new Set([text, ...renamed])) {
    const better = each !== source && parseAs(each, source, place);
    if (better && !better.hasError && grafts.every((graft) => addGraft(better.root, graft)))
      return better;
  }
  return plain;
}

/** Parses a part by itself and puts it into the tree. It tells whether that has worked. */
function addGraft(root: SyntaxNode, { kind, from, to, prefix, suffix }: Graft): boolean {
  const { source } = root;
  const place: Placing = (offset) => offset - prefix.length + from;
  const part = parseAs(prefix + source.slice(from, to) + suffix, source, place);
  const node = [...part.root.descendants()].find((each) => each.kind === kind);
  if (!node || part.hasError) return false;
  const holder = [...root.descendants()].findLast((each) => each.from <= from && each.to > to);
  if (!holder) return false;
  if (kind === 'type_parameter_list') return holder.children.push(node) > 0;
  const at = holder.children.findIndex((each) => each.from === from && each.to === to);
  if (at < 0) return false;
  holder.children[at] = new SyntaxNode(kind, holder.children[at].field, from, to, source);
  holder.children[at].children.push(...node.children);
  return true;
}

/** Parses a text that stands in for the source. */
function parseAs(text: string, source: string, place: Placing): Parsed {
  // A parse that a stack overflow has cut short would otherwise be resumed.
  parser?.reset();
  const tree = parser?.parse(`${text}\n`);
  if (!tree) throw new Error('The Go parser has not been loaded.');
  const [root, { hasError }] = [copyOf(tree, source, place), tree.rootNode];
  tree.delete();
  const stars = new Set([...root.descendants()].flatMap((node) => misreadStar(node) ?? []));
  if (stars.size === 0) return { root, hasError };
  return parseAs(
    text.replace(/\*/g, (star, at: number) => (stars.has(place(at)) ? '!' : star)),
    source,
    place,
  );
}

/**
 * Finds the star of `*a[i](x)`, which the grammar takes for a conversion to `*a[i]`. With `!` in
 * its place it parses correctly.
 */
function misreadStar(node: SyntaxNode): number | undefined {
  const type = /^type_(conversion|instantiation)_/.test(node.kind) && node.optional('type');
  return type && type.kind === 'pointer_type' ? type.from : undefined;
}

/** Parses one expression, or gives nothing if the text is anything else. */
export function parseExpression(text: string): SyntaxNode | undefined {
  const { root, hasError } = parseGo(`var _ = ${text}`);
  const values = root.children[0]?.children[0]?.optional('value')?.children;
  return !hasError && root.children.length === 1 && values?.length === 1 ? values[0] : undefined;
}

/** Comments and punctuation are dropped, apart from operators. */
function copyOf(tree: Tree, source: string, place: Placing): SyntaxNode {
  const cursor = tree.walk();
  const holder = new SyntaxNode('', undefined, 0, 0, source);
  const parents = [holder];
  for (;;) {
    const field = cursor.currentFieldName ?? undefined;
    const kind = cursor.nodeType;
    if ((cursor.nodeIsNamed && kind !== 'comment') || field === 'operator') {
      const node = new SyntaxNode(
        kind,
        field,
        place(cursor.startIndex),
        place(cursor.endIndex),
        source,
      );
      parents[parents.length - 1].children.push(node);
      if (!kind.endsWith('string_literal') && cursor.gotoFirstChild()) {
        parents.push(node);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      parents.pop();
      if (cursor.gotoParent()) continue;
      cursor.delete();
      return holder.children[0];
    }
  }
}
