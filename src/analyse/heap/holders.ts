// Finds the ways by which an object is kept alive: the shortest from each root, and through each pointer at it.

import { addIfNew, appendTo } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import type { HeapGraph } from '../../program/heap/graph';
import { NOWHERE } from '../../program/heap/spans';
import type { Root } from './variables';
import type { Walk } from './walk';

/** The ways of this many roots, and of this many pointers at the object, are looked at. */
const MAX_WAYS = 2000;
/** All ways together have at most this many edges, but the first is always whole. */
const MAX_EDGES = 2_000_000;

export interface Way {
  root: Root;
  edges: number[];
}

/** Gives the ways, the shortest first, and how many more there are at least. */
export async function waysTo(
  object: number,
  graph: HeapGraph,
  walk: Walk,
): Promise<{ ways: Way[]; more: number }> {
  const incoming = await incomingEdges(graph, walk);
  const edgesTo = (node: number): Uint32Array =>
    incoming.edges.subarray(incoming.starts[node], incoming.starts[node + 1]);
  const [ways, seen, pacer] = [[] as Way[], new Set<string>(), new Pacer()];
  let [more, edgeCount] = [0, 0];
  const add = (make: () => Way): void => {
    if (ways.length >= MAX_WAYS || edgeCount > MAX_EDGES) return void more++;
    const way = make();
    const { edges } = way;
    edgeCount += edges.length;
    // What the object itself keeps alive does not hold it.
    const isCircle = edges.slice(0, -1).some((edge) => graph.targets[edge] === object);
    if (!isCircle && addIfNew(seen, `${edges[0]} ${edges.at(-1)}`)) ways.push(way);
  };
  for (const edge of edgesTo(object).subarray(0, MAX_WAYS / 2)) add(() => walk.pathTo(edge));
  more += Math.max(0, edgesTo(object).length - MAX_WAYS / 2);
  // Each node gets the edge by which it is nearest to the object, plus one.
  const onward = new Uint32Array(graph.spans.objectCount);
  const queue = new Uint32Array(graph.spans.objectCount).fill(object, 0, 1);
  const firstOfAreas = graph.firstEdges[graph.spans.objectCount];
  const roots = new Set<Root>();
  for (let head = 0, end = 1; head < end; head++)
    for (const edge of edgesTo(queue[head])) {
      if (pacer.due()) await pacer.rest();
      if (edge < firstOfAreas) {
        const source = graph.sourceOf(edge);
        if (source !== object && onward[source] === 0) onward[(queue[end++] = source)] = edge + 1;
        continue;
      }
      const { root, edges } = walk.pathTo(edge);
      if (!addIfNew(roots, root)) continue;
      add(() => {
        for (let node = queue[head]; node !== object; node = graph.targets[onward[node] - 1])
          edges.push(onward[node] - 1);
        return { root, edges };
      });
    }
  return { ways: ways.sort((a, b) => a.edges.length - b.edges.length), more };
}

/** Groups the ways that are alike, as those of many goroutines in one function. */
export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) appendTo(groups, keyOf(item), item);
  return [...groups.values()];
}

/** Sorts the edges that have been followed by the objects that they lead to. */
async function incomingEdges(
  graph: HeapGraph,
  walk: Walk,
): Promise<{ starts: Uint32Array; edges: Uint32Array }> {
  const {
    targets,
    edgeCount,
    spans: { objectCount },
  } = graph;
  const [starts, pacer] = [new Uint32Array(objectCount + 2), new Pacer()];
  const counts = (edge: number): boolean =>
    targets[edge] !== NOWHERE && targets[edge] < objectCount && walk.isFollowed(edge);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (counts(edge)) starts[targets[edge] + 2]++;
    if (pacer.due()) await pacer.rest();
  }
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const edges = new Uint32Array(starts[objectCount + 1]);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (counts(edge)) edges[starts[targets[edge] + 1]++] = edge;
    if (pacer.due()) await pacer.rest();
  }
  return { starts, edges };
}
