// Goes through all that some roots keep alive, and counts each object once: for the root and the path that have the
// fewest pointers between them and it. Pointers with types go first, and all others after those.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { Clue } from '../../program/heap/graph';
import type { HeapGraph } from '../../program/heap/graph';
import { NOWHERE } from '../../program/heap/spans';
import { Parts } from './parts';
import type { Part } from './parts';
import type { Place } from './places';
import type { Shapes } from './shapes';
import { ObjectTypes } from './object-types';
import type { Root } from './variables';

/** A cause from this on stands for a root, and any lower one for an edge. */
const FIRST_ROOT = 0x80000000;
const PER_TAG = 2 ** 36;

export interface WalkOptions {
  /** It is called for each pointer that is followed, with the part that this leads to. */
  onEdge?(edge: number, part: Part): void;
  /** It is called now and then, and may throw to end the walk. */
  afterRest(): void;
}

export class Walk {
  readonly parts = new Parts();
  readonly types: ObjectTypes;
  /** For each edge that has been followed, this says which edge or root has led to its place. */
  private readonly causes: Uint32Array;
  /** These have the edge that has first led to each object, and the id of its part. */
  private readonly firstEdges: Uint32Array;
  private readonly owners: Uint32Array;
  /** This is a queue of edges whose places are still to be looked into, with their parts. */
  private readonly queue: { edges: Uint32Array; parts: Uint32Array; head: number; end: number };
  /** These objects have been reached, and may have pointers outside the places that have led to them. */
  private readonly reached: { nodes: Uint32Array; head: number; end: number };
  private readonly roots: Root[] = [];
  /** These number the classes of edges outside their places, and give the sizes of the allocator's types. */
  private readonly besides = new Map<string, number>();
  private readonly typeSizes = new Map<number, number>();
  private readonly pacer = new Pacer();

  constructor(
    private readonly graph: HeapGraph,
    private readonly shapes: Shapes,
    private readonly options: WalkOptions,
  ) {
    const [{ edgeCount }, { objectCount }] = [graph, graph.spans];
    this.types = new ObjectTypes(graph);
    this.causes = new Uint32Array(edgeCount);
    [this.firstEdges, this.owners] = [new Uint32Array(objectCount), new Uint32Array(objectCount)];
    this.queue = {
      edges: new Uint32Array(edgeCount),
      parts: new Uint32Array(edgeCount),
      head: 0,
      end: 0,
    };
    this.reached = { nodes: new Uint32Array(objectCount), head: 0, end: 0 };
  }

  isLive(object: number): boolean {
    return this.owners[object] !== 0;
  }

  isFollowed(edge: number): boolean {
    return this.causes[edge] !== 0;
  }

  /** Gives the way from a root to an edge that has been followed, with that edge last. */
  pathTo(edge: number): { root: Root; edges: number[] } {
    const edges = [edge];
    for (let cause = this.causes[edge]; ; cause = this.causes[cause - 1]) {
      if (cause >= FIRST_ROOT)
        return { root: this.roots[cause - FIRST_ROOT], edges: edges.reverse() };
      edges.push(cause - 1);
    }
  }

  placeAt(edge: number, shape: Place['shape']): Place {
    const { graph } = this;
    const [node, from] = [graph.targets[edge], graph.interiors[edge]];
    const source = shape.form === 'closure' ? graph.sourceOf(edge) : undefined;
    const holder = source === undefined ? undefined : graph.startOf(source) + graph.offsets[edge];
    return { node, from, to: from + this.shapes.extentOf(shape, edge), shape, holder };
  }

  /** Adds all that some roots keep alive, and that has not been reached yet. */
  async from(roots: Root[]): Promise<void> {
    const { graph, queue, reached, parts, pacer } = this;
    for (const root of roots) {
      const [cause, part] = [FIRST_ROOT + this.roots.push(root) - 1, parts.ofRoot(root)];
      await this.lookInto(
        root,
        part,
        cause,
        graph.edgeFrom(root.node, root.from),
        root.to,
        root.certainty,
      );
    }
    for (;;) {
      let pending: Promise<void> | undefined;
      if (queue.head < queue.end) {
        const [edge, part] = [queue.edges[queue.head], parts.all[queue.parts[queue.head++]]];
        const place = this.placeAt(edge, part.shape);
        const first = graph.edgeFrom(place.node, place.from);
        // Many slices may lie over one array. What this skips in the middle is taken with the rest of the object.
        const isDone =
          place.to - place.from > 4096 &&
          this.isFollowed(first) &&
          this.isFollowed(graph.edgeFrom(place.node, place.to) - 1);
        if (!isDone) pending = this.lookInto(place, part, edge + 1, first, place.to);
      } else if (reached.head < reached.end) {
        const node = reached.nodes[reached.head++];
        const [edge, part] = [this.firstEdges[node], parts.all[this.owners[node]]];
        if (this.hasUnfollowed(node))
          pending = this.lookInto(
            this.placeAt(edge, part.shape),
            part,
            edge + 1,
            graph.firstEdges[node],
            Infinity,
          );
      } else return;
      if (pending) await pending;
      if (pacer.due()) await this.rest();
    }
  }

  private async rest(): Promise<void> {
    await this.pacer.rest();
    this.options.afterRest();
  }

  private hasUnfollowed(node: number): boolean {
    const { firstEdges, targets } = this.graph;
    for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++)
      if (this.causes[edge] === 0 && targets[edge] !== NOWHERE) return true;
    return false;
  }

  /** Follows a node's edges from `first` on, up to the offset `end`. It gives a promise only if it has to wait. */
  private lookInto(
    place: Place,
    part: Part,
    cause: number,
    first: number,
    end: number,
    certainty = Infinity,
  ): Promise<void> | undefined {
    const { graph, causes, shapes } = this;
    const { node, from, to, shape } = place;
    for (
      let edge = first, last = graph.firstEdges[node + 1];
      edge < last && graph.offsets[edge] < end;
      edge++
    ) {
      if (
        causes[edge] !== 0 ||
        graph.targets[edge] === NOWHERE ||
        graph.certainties[edge] > certainty
      )
        continue;
      const offset = graph.offsets[edge] - from;
      const kind =
        offset >= 0 && offset < to - from
          ? shapes.classOf(shape, node, offset, edge)
          : this.classBeside(place, edge);
      const plain = part.links.get(kind);
      const next =
        plain === 'boxed' ? part.links.get(kind + (graph.tags[edge] + 1) * PER_TAG) : plain;
      const goOn = (): Promise<void> | undefined =>
        this.lookInto(place, part, cause, edge, end, certainty);
      if (typeof next !== 'object') return this.link(place, part, kind, edge).then(goOn);
      if ((edge & 0xfff) === 0xfff && edge > first) return this.rest().then(goOn);
      causes[edge] = cause;
      this.follow(edge, next);
    }
    return undefined;
  }

  /** An edge outside its place has a negative class, which goes by the type of the whole object if that is known. */
  private classBeside({ node, from, shape }: Place, edge: number): number {
    const { graph } = this;
    if (shape.form === 'elements' && shape.type.size > 0)
      return (
        -1 -
        ((((graph.offsets[edge] - from) % shape.type.size) + shape.type.size) % shape.type.size)
      );
    const type = graph.clueOf(node, Clue.Type);
    return type === undefined
      ? -1
      : -1 -
          getOrMake(
            this.besides,
            `${type} ${graph.offsets[edge] % (this.typeSizes.get(type) ?? Infinity)}`,
            () => this.besides.size + 1,
          );
  }

  private async link(place: Place, part: Part, kind: number, edge: number): Promise<void> {
    const { graph, shapes } = this;
    const clue = graph.clueOf(place.node, Clue.Type);
    if (kind < 0 && clue !== undefined && !this.typeSizes.has(clue)) {
      this.typeSizes.set(clue, (await shapes.allocatedType(place.node))?.size || 1);
      return;
    }
    const hop = await shapes.hopFrom(place, edge);
    if (hop.isBoxed) part.links.set(kind, 'boxed');
    part.links.set(
      hop.isBoxed ? kind + (graph.tags[edge] + 1) * PER_TAG : kind,
      this.parts.below(part, hop),
    );
  }

  private follow(edge: number, part: Part): void {
    const { graph, queue, reached } = this;
    const [target, { shape }] = [graph.targets[edge], part];
    const hasEdges = graph.firstEdges[target] < graph.firstEdges[target + 1];
    part.notePointer(edge, graph.lengths[edge]);
    this.options.onEdge?.(edge, part);
    if (target < graph.spans.objectCount) {
      const size = graph.sizeOf(target);
      this.types.note(edge, part, size);
      if (this.owners[target] === 0) {
        this.owners[target] = part.id;
        this.firstEdges[target] = edge;
        part.bytes += size;
        part.objects++;
        if (hasEdges) reached.nodes[reached.end++] = target;
      }
    }
    if (!hasEdges || shape.form === 'unknown' || shape.form === 'text') return;
    queue.edges[queue.end] = edge;
    queue.parts[queue.end++] = part.id;
  }
}
