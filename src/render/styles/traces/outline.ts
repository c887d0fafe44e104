// Reads a trace's steps, and decides which of them start open. The way to the outcome always does. The user's
// calls do as far as there is room, and a loop is one line.

import type { ValuePath } from '../../../snapshot/paths/value-path';
import { fieldOf, membersOf, plain } from '../answers/parts';

/** A recorder keeps fewer levels, so only a damaged file has more. */
const MAX_DEPTH = 200;

export interface StepNode {
  path: ValuePath;
  kind: string;
  isOnWay: boolean;
  parent?: StepNode;
  depth: number;
  children: StepNode[];
  /** A step that is half open shows only the steps on the way, and counts the others. */
  state: 'closed' | 'half open' | 'open';
}

/** Gives a node for `holder`, which is a trace or a step, with all steps below it. */
export function stepTree(holder: ValuePath): StepNode {
  const nodeOf = (path: ValuePath, parent?: StepNode): StepNode => ({
    ...{ path, parent, children: [], state: 'closed' },
    kind: String(plain(path, 'Kind') ?? ''),
    isOnWay: !parent || plain(path, 'IsOnWay') === true,
    depth: parent ? parent.depth + 1 : 0,
  });
  const nodes = [nodeOf(holder)];
  for (const node of nodes) {
    const steps = node.depth < MAX_DEPTH ? membersOf(fieldOf(node.path, 'Steps')) : [];
    node.children = steps.map((path) => nodeOf(path, node));
    for (const child of node.children) nodes.push(child);
  }
  return nodes[0];
}

/** The parts of a loop's first line are told by its turns, unless they call something or end the trace. */
export function isListed(node: StepNode): boolean {
  return node.kind !== 'header' || node.children.length > 0 || node.isOnWay;
}

/** Opens steps until about `room` lines are used. */
export function openWithin(root: StepNode, room: number, opensLoops: boolean): void {
  const sizeOf = ({ children }: StepNode): number => children.filter(isListed).length;
  const way = [root];
  for (const node of way)
    way.push(...node.children.filter((each) => each.isOnWay || isUnderWay(each)));
  let left = room - 3 * way.length;
  const queue: StepNode[] = [];
  const open = (node: StepNode): void => {
    const isWanted = node.kind !== 'loop' || opensLoops || node === root;
    if (!isWanted || sizeOf(node) > left) return;
    node.state = 'open';
    left -= sizeOf(node);
    queue.push(...node.children.filter((each) => each.state === 'closed'));
  };
  for (const node of way) node.state = 'half open';
  // What is nearest to the outcome gets its room first.
  for (const node of way.toReversed()) open(node);
  for (const node of queue) open(node);
}

/** A forecast starts in the middle of such a loop or turn. */
export function isUnderWay({ path, kind, parent }: StepNode): boolean {
  if (kind === 'turn') return plain(path, 'Count') === 0 && parent !== undefined;
  return kind === 'loop' && plain(path, 'IsResumed') === true;
}
