// Names what a goroutine waits on, by the statement that its frame is at.

import { splitSymbol } from '../../go/symbols';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Stack } from '../../program/goroutines/stacks';
import type { Wait } from './goroutine';
import { ownNodes } from './sources';
import type { FrameSource, FrameSources } from './sources';

const MAX_NAME = 60;

/** Gives each name that the statement may mean. There are several only if the line has several such statements. */
export function namesOf({ kind, frame }: Wait, stack: Stack, sources: FrameSources): string[] {
  if (kind === 'select' && stack.frames[frame]?.name === 'database/sql.(*DB).conn')
    return ['a free connection of the pool'];
  const source = stack.frames[frame] && sources.of(stack.frames[frame]);
  if (!source) return [];
  const nodes = ownNodes(source.function).filter((node) => source.parsed.spans(node, source.line));
  const names = (): (SyntaxNode | string | undefined)[] => {
    if (kind === 'select')
      return nodes.filter((node) => startsAt(node, source, 'select_statement')).map(casesOf);
    if (kind === 'send')
      return nodes.map((node) =>
        node.kind === 'send_statement' ? node.part('channel') : undefined,
      );
    if (kind === 'receive') return receivedFrom(nodes, source);
    const calls = callsOf(nodes, stack, frame);
    return calls.map((callee) => (kind === 'call' ? callee : callee.optional('operand')));
  };
  const texts = names().flatMap((name) =>
    typeof name === 'string' ? name : name ? oneLine(name) : [],
  );
  return [...new Set(texts)];
}

/** Names the call that a frame is making, as in `db.QueryRow`. */
export function calleeAt(stack: Stack, frame: number, sources: FrameSources): string | undefined {
  const names = namesOf({ kind: 'call', frame }, stack, sources);
  return names.length === 1 ? names[0] : undefined;
}

function startsAt(node: SyntaxNode, { parsed, line }: FrameSource, kind: string): boolean {
  return node.kind === kind && parsed.lineOf(node.from) === line;
}

function isReceive(node: SyntaxNode): boolean {
  return node.kind === 'unary_expression' && node.optional('operator')?.text === '<-';
}

function receivedFrom(nodes: SyntaxNode[], source: FrameSource): SyntaxNode[] {
  const receives = nodes.filter(isReceive).map((node) => node.part('operand'));
  const ranges = nodes
    .filter((node) => startsAt(node, source, 'range_clause'))
    .map((node) => node.part('right'));
  return [...receives, ...ranges];
}

function casesOf(select: SyntaxNode): string {
  const cases = select.children.flatMap((clause) => clause.optional('communication') ?? []);
  const text = (node: SyntaxNode): string =>
    node.kind === 'send_statement'
      ? `${oneLine(node.part('channel'))}<-`
      : oneLine(node.part('right'));
  return cases.map(text).join(', ');
}

/** Finds the callees that have the name of the next frame's function. */
function callsOf(nodes: SyntaxNode[], { frames }: Stack, frame: number): SyntaxNode[] {
  const called = splitSymbol(frames[frame - 1]?.name ?? '')
    .name.replace(/-fm$|\[\.\.\.\]/g, '')
    .replace(/^.*\./, '');
  return nodes
    .flatMap((node) => (node.kind === 'call_expression' ? node.part('function') : []))
    .filter((callee) => (callee.optional('field') ?? callee).text === called);
}

function oneLine({ text }: SyntaxNode): string {
  const line = text.replace(/\.\s+/g, '.').replace(/\s+/g, ' ');
  return line.length > MAX_NAME ? `${line.slice(0, MAX_NAME - 1)}…` : line;
}
