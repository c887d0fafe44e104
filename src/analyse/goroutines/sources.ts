// Finds the source of the frames of a stack, where it is on this machine and is what was built.

import { posix } from 'node:path';
import { getOrMake } from '../../base/collections';
import { Declined } from '../../evaluate/declined';
import type { SourceProgram } from '../../evaluate/packages/source-program';
import type { PackageSource } from '../../evaluate/source/package-source';
import type { SourceFile } from '../../evaluate/source/source-file';
import type { Declaration } from '../../go/source/declarations';
import { parseGo } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { CodePosition } from '../../program/functions/lookup';

type Frame = CodePosition & { isWrapper?: boolean };

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

function lineAt(lineStarts: number[], offset: number): number {
  let [low, high] = [0, lineStarts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lineStarts[middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One function of a file's top level, with the literals in it. */
export class ParsedFunction {
  private readonly lineStarts: number[];

  constructor(
    readonly root: SyntaxNode,
    readonly file: SourceFile,
    private readonly firstLine: number,
  ) {
    this.lineStarts = lineStartsOf(root.source);
  }

  lineOf(offset: number): number {
    return this.firstLine + lineAt(this.lineStarts, offset) - 1;
  }

  spans({ from, to }: SyntaxNode, line: number): boolean {
    return this.lineOf(from) <= line && line <= this.lineOf(to);
  }
}

/** The source of one frame. */
export interface FrameSource {
  package: PackageSource;
  parsed: ParsedFunction;
  /** This is the declaration, or the literal in it, that the frame runs. */
  function: SyntaxNode;
  line: number;
}

export function isFunction({ kind }: SyntaxNode): boolean {
  return /^(function_declaration|method_declaration|func_literal)$/.test(kind);
}

/** Lists a node and all below it, but not what is in a function literal. */
export function ownNodes(root: SyntaxNode): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop() as SyntaxNode;
    nodes.push(node);
    if (node === root || node.kind !== 'func_literal') stack.push(...node.children.toReversed());
  }
  return nodes;
}

/** Gives the names of a function's receiver and parameters, with an empty one where it has none. */
export function parametersOf(node: SyntaxNode): { name: string; type: string }[] {
  return ['receiver', 'parameters'].flatMap((field) =>
    (node.optional(field)?.children ?? []).flatMap((each) => {
      const [names, type] = [
        each.all('name').map(({ text }) => text),
        each.optional('type')?.text ?? '',
      ];
      return (names.length > 0 ? names : ['']).map((name) => ({ name, type }));
    }),
  );
}

/** The parser must have been loaded. */
export class FrameSources {
  /** Some frames have no source for these reasons, each a clause. */
  readonly obstacles = new Set<string>();
  private readonly parsed = new Map<Declaration, ParsedFunction | null>();
  private readonly lines = new Map<SourceFile, number[]>();
  private readonly packages = new Map<string, PackageSource | null>();
  private readonly frames = new Map<string, FrameSource | null>();

  constructor(private readonly program: SourceProgram | Declined) {}

  packageOf({ file }: CodePosition): PackageSource | undefined {
    return getOrMake(this.packages, file, () => this.findPackage(file) ?? null) ?? undefined;
  }

  private findPackage(file: string): PackageSource | undefined {
    try {
      if (this.program instanceof Declined) throw this.program;
      const path = this.program.packageOfFile(file);
      if (path !== undefined) return this.program.package(path).source;
      this.obstacles.add(`${posix.basename(file)} is not on this machine`);
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      this.obstacles.add(error.message);
    }
    return undefined;
  }

  of(frame: Frame): FrameSource | undefined {
    const key = `${frame.file} ${frame.line} ${frame.name}`;
    return getOrMake(this.frames, key, () => this.find(frame) ?? null) ?? undefined;
  }

  parse(file: SourceFile, declaration: Declaration): ParsedFunction | undefined {
    const make = (): ParsedFunction | null => {
      const { root, hasError } = parseGo(declaration.text);
      const firstLine = lineAt(this.linesOf(file), declaration.from);
      return hasError ? null : new ParsedFunction(root.children[0], file, firstLine);
    };
    return getOrMake(this.parsed, declaration, make) ?? undefined;
  }

  private linesOf(file: SourceFile): number[] {
    return getOrMake(this.lines, file, () => lineStartsOf(file.text));
  }

  private find(frame: Frame): FrameSource | undefined {
    const { line } = frame;
    const source = frame.file.endsWith('.go') ? this.packageOf(frame) : undefined;
    const file = source?.files.find((each) => each.name === posix.basename(frame.file));
    const end = file ? (this.linesOf(file)[line] ?? Infinity) : 0;
    const declaration = file?.declarations.findLast(({ from }) => from < end);
    const parsed = file && declaration && this.parse(file, declaration);
    if (!source || !parsed) return undefined;
    const node = functionAt(parsed, frame, source.goMinor);
    return node && { package: source, parsed, function: node, line };
  }
}

/** From this release on, the wrappers of `go` and `defer` statements take no numbers of literals. */
const NUMBERS_ONLY_LITERALS = 22;

/** On a literal's first or last line, only the frame's name tells whether it is the literal's own. */
function functionAt(
  parsed: ParsedFunction,
  { name, line, isWrapper }: Frame,
  goMinor: number,
): SyntaxNode | undefined {
  const { root } = parsed;
  const around = [...root.descendants()].filter(
    (node) => isFunction(node) && parsed.spans(node, line),
  );
  const surely = around.findLastIndex(
    ({ from, to }) => parsed.lineOf(from) < line && line < parsed.lineOf(to),
  );
  const candidates = around.slice(Math.max(0, surely));
  if (candidates.length <= 1 || isWrapper) return candidates[0];
  const [, outer, suffix = ''] =
    /([^.]*?)(?:\[\.\.\.\])?((?:\.func\d+(?:\.(?:func)?\d+)*)?)(?:-range\d+)*$/.exec(name) ?? [];
  const numbers = suffix.match(/\d+/g) ?? [];
  const depthOf = (node: SyntaxNode): number =>
    around.filter(
      ({ kind, from, to }) => kind === 'func_literal' && from <= node.from && node.to <= to,
    ).length;
  const fitting = candidates.filter((node) => depthOf(node) === numbers.length);
  if (fitting.length === 1) return fitting[0];
  if (goMinor < NUMBERS_ONLY_LITERALS || outer !== root.optional('name')?.text) return undefined;
  const numbered = numbers.reduce<SyntaxNode | undefined>(
    (node, number) =>
      node &&
      ownNodes(node).filter((each) => each !== node && isFunction(each))[Number(number) - 1],
    root,
  );
  return fitting.find((node) => node === numbered);
}
