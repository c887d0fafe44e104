// Reads a trace's steps, and decides which of them start open. The way to the outcome always does. The user's
// calls do as far as there is room, and a loop is one line.

import type { Settings } from '../../../settings/definitions';
import { matcher } from '../../../settings/patterns';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { fieldOf, membersOf, plain } from '../answers/parts';

/** A recorder keeps fewer levels, so only a damaged file has more. */
const MAX_DEPTH = 200;
const MAX_LEVELS_AT_EACH_END = 12;

export interface StepNode {
  path: ValuePath;
  kind: string;
  isOnWay: boolean;
  parent?: StepNode;
  depth: number;
  readonly children: StepNode[];
  /** A step that is half open shows only the steps on the way, and counts the others. */
  state: 'closed' | 'half open' | 'open';
  /** The way goes too deep, so the text goes straight on to this step within. */
  shortcut?: StepNode;
}

/** Gives a node for `path`, which is a trace or a step. The steps below it are read when they are first asked for. */
export function stepTree(path: ValuePath, parent?: StepNode): StepNode {
  const depth = parent ? parent.depth + 1 : 0;
  let children: StepNode[] | undefined;
  return {
    path,
    parent,
    depth,
    state: 'closed',
    kind: String(plain(path, 'Kind') ?? ''),
    isOnWay: !parent || plain(path, 'IsOnWay') === true,
    get children(): StepNode[] {
      const steps = depth < MAX_DEPTH && !children ? membersOf(fieldOf(path, 'Steps')) : [];
      return (children ??= steps.map((each) => stepTree(each, this)));
    },
  };
}

/** The parts of a loop's first line are told by its turns, unless they call something or end the trace. */
export function isListed({ kind, children, isOnWay, path, parent, state }: StepNode): boolean {
  if (children.length > 0 || isOnWay || state === 'half open') return true;
  // A call with no arguments and no results says no more than its statement.
  const isBare = (): boolean =>
    ['Inputs', 'Results'].every((list) => fieldOf(path, list)?.value.kind === 'nil');
  return kind !== 'header' && !(kind === 'call' && parent?.kind === 'statement' && isBare());
}

/** Opens steps until about `room` lines are used. */
export function openWithin(
  root: StepNode,
  room: number,
  { openLoops, openCalls }: Settings,
  hasFolds: boolean,
): void {
  const sizeOf = ({ children }: StepNode): number => children.filter(isListed).length;
  const chosen =
    openCalls.length === 0 ? [] : callsNamed(root, matcher('openCalls', openCalls), room);
  const way = new Set([root]);
  for (const node of way)
    for (const each of node.children) if (each.isOnWay || isUnderWay(each)) way.add(each);
  for (const call of chosen) for (const node of aroundOf(call)) way.add(node);
  if (!hasFolds && room < Infinity)
    shorten(way, Math.max(2, Math.min(MAX_LEVELS_AT_EACH_END, Math.floor(room / 8))));
  for (const node of way) node.state = 'half open';
  // A step that is half open may need a line for what comes before the way, and one for what follows.
  let left = room - 3 * way.size;
  /** Opens a step, and gives those within it that may be opened in turn. */
  const open = (node: StepNode, opensLoops: boolean): StepNode[] => {
    if (node.state === 'open' || node.shortcut) return [];
    const isWanted = node.kind !== 'loop' || opensLoops || node === root;
    const cost = sizeOf(node) - (node.state === 'half open' ? 2 : 0);
    if (isWanted && cost <= left) {
      node.state = 'open';
      left -= cost;
      return node.children;
    }
    const exit = node.state === 'closed' && left > 2 && returningTurn(node);
    if (!exit) return [];
    node.state = exit.state = 'half open';
    left -= 2;
    return [exit];
  };
  const spread = (queue: StepNode[], opensLoops: boolean): void => {
    for (const node of queue) for (const inner of open(node, opensLoops)) queue.push(inner);
  };
  spread([...chosen], true);
  // What is nearest to the outcome gets its room first.
  spread([...way].reverse(), openLoops);
}

/** Takes the middle out of the way to the deepest step, and keeps so many levels at each end. */
function shorten(way: Set<StepNode>, levels: number): void {
  const chain = aroundOf([...way].reduce((a, b) => (b.depth > a.depth ? b : a)));
  if (chain.length <= 2 * levels + 2) return;
  const [outer, inner] = [chain[levels], chain[chain.length - levels]];
  outer.shortcut = inner;
  for (const node of way) {
    const around = aroundOf(node);
    if (node !== outer && around.includes(outer) && !around.includes(inner)) way.delete(node);
  }
}

/** Lists the calls of some functions, as far as the ways to them fit in half of the room. */
function callsNamed(root: StepNode, isChosen: (name: string) => boolean, room: number): StepNode[] {
  const [found, around] = [[] as StepNode[], new Set<StepNode>()];
  for (
    const pending = [root];
    pending.length > 0 && (found.length === 0 || 4 * around.size < room);
  ) {
    const node = pending.pop() as StepNode;
    if (node.kind === 'call' && isChosen(String(plain(node.path, 'Code')))) {
      found.push(node);
      for (const each of aroundOf(node)) around.add(each);
    }
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

/** Lists a step with those around it, the outermost first. */
function aroundOf(node: StepNode): StepNode[] {
  const nodes: StepNode[] = [];
  for (let each: StepNode | undefined = node; each; each = each.parent) nodes.push(each);
  return nodes.reverse();
}

/** Gives a loop's last turn if the function returns in that. */
function returningTurn({ children }: StepNode): StepNode | undefined {
  let last = children.at(-1);
  while (last?.kind === 'turn' || last?.kind === 'loop') last = last.children.at(-1);
  return last?.kind === 'return' ? children.at(-1) : undefined;
}

/** A forecast starts in the middle of such a loop or turn. */
export function isUnderWay({ path, kind, parent }: StepNode): boolean {
  if (kind === 'turn') return plain(path, 'Count') === 0 && parent !== undefined;
  return kind === 'loop' && plain(path, 'IsResumed') === true;
}
