// The pointers of a program, without its other bytes. A node is an object of the heap, or an area outside it
// that holds roots. Its edges are numbered in a row, in the order of their offsets.

import type { Spans } from './spans';
import { NOWHERE } from './spans';

/** The collector follows a `Sure` edge. A frame with no map of its slots has `Maybe` ones, and any other word of a stack is `Stale`. */
export const enum Certainty {
  Sure,
  Maybe,
  Stale,
}

/** An edge that leads `NOWHERE` has one of these as its `interior`, and an offset into the binary as its `length`. */
export const enum Clue {
  /** The object starts with the address of some code, as a closure does. */
  Code,
  /** The object is an array of the type with this descriptor. */
  Type,
}

export interface Area {
  kind: 'package data' | 'stack' | 'finalizers' | 'a register';
  start: number;
  size: number;
}

export const WORD = 8;
const HIGH = 2 ** 32;

export class HeapGraph {
  edgeCount = 0;
  /** The edges of a node end where those of the next begin. */
  readonly firstEdges: Uint32Array;
  /** Each edge starts this many bytes into its node. */
  readonly offsets: Uint32Array;
  readonly targets: Uint32Array;
  /** Each edge leads this many bytes into its target. */
  readonly interiors: Uint32Array;
  /** This has the word after each pointer, which for a slice or a string is its length. */
  readonly lengths: Uint32Array;
  /** If the word before a pointer may be an interface's first, this has its index in `typeWords`. */
  readonly tags: Uint16Array;
  readonly certainties: Uint8Array;
  readonly typeWords = [0];
  private readonly tagsByWord = new Map<number, number>();
  private readonly data: number[];
  private nextNode = 0;

  /**
   * The arrays have room for `maxEdges`, but the system gives them memory only as they are filled. `isTypeWord` tells
   * whether a word is the address of a type's descriptor or of an itab.
   */
  constructor(
    readonly spans: Spans,
    readonly areas: Area[],
    maxEdges: number,
    private readonly isTypeWord: (word: number) => boolean,
  ) {
    this.firstEdges = new Uint32Array(spans.objectCount + areas.length + 1);
    [this.offsets, this.targets, this.interiors, this.lengths] = [0, 0, 0, 0].map(
      () => new Uint32Array(maxEdges),
    );
    this.tags = new Uint16Array(maxEdges);
    this.certainties = new Uint8Array(maxEdges);
    this.data = areas.flatMap(({ kind }, at) => (kind === 'package data' ? [at] : []));
  }

  get nodeCount(): number {
    return this.spans.objectCount + this.areas.length;
  }

  areaOf(node: number): Area | undefined {
    return node < this.spans.objectCount ? undefined : this.areas[node - this.spans.objectCount];
  }

  startOf(node: number): number {
    return this.areaOf(node)?.start ?? this.spans.startOf(node);
  }

  sizeOf(node: number): number {
    return this.areaOf(node)?.size ?? this.spans.sizeOf(node);
  }

  /** Finds the node that holds an address, be it in a stack. */
  nodeAt(address: number): number | undefined {
    const object = this.spans.objectAt(address);
    if (object !== NOWHERE) return object;
    const at = this.areas.findIndex(
      ({ start, size }) => address >= start && address < start + size,
    );
    return at < 0 ? undefined : this.spans.objectCount + at;
  }

  /** Gives the address that an edge leads to. */
  addressOf(edge: number): number {
    return this.startOf(this.targets[edge]) + this.interiors[edge];
  }

  sourceOf(edge: number): number {
    let low = 0;
    for (let high = this.nodeCount; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.firstEdges[middle] <= edge) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Gives the first of a node's edges that starts at an offset or after it. */
  edgeFrom(node: number, offset: number): number {
    let [low, high] = [this.firstEdges[node], this.firstEdges[node + 1]];
    if (offset === 0) return low;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.offsets[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Gives the offset into the binary that an object has for a clue. */
  clueOf(node: number, clue: Clue): number | undefined {
    const edge = this.firstEdges[node];
    const isClue = edge < this.firstEdges[node + 1] && this.targets[edge] === NOWHERE;
    return isClue && this.interiors[edge] === clue ? this.lengths[edge] : undefined;
  }

  /** The edges that are added next are this node's. Nodes are begun in the order of their numbers. */
  begin(node: number): void {
    while (this.nextNode <= node) this.firstEdges[this.nextNode++] = this.edgeCount;
  }

  addClue(clue: Clue, offset: number): void {
    const edge = this.edgeCount++;
    this.targets[edge] = NOWHERE;
    this.interiors[edge] = clue;
    this.lengths[edge] = offset;
  }

  /**
   * Adds the pointer in the word at an index, if it leads to a node. `words` has each word's two halves. Only a stack
   * points into itself, and its node is `stack`.
   */
  add(words: Uint32Array, index: number, offset: number, stack?: number): boolean {
    const address = wordAt(words, index);
    if (address === 0) return false;
    const { spans } = this;
    let target = spans.objectAt(address);
    let { interior } = spans;
    for (let at = 0; target === NOWHERE && at <= this.data.length; at++) {
      const node = at < this.data.length ? spans.objectCount + this.data[at] : stack;
      const area = node === undefined ? undefined : this.areaOf(node);
      interior = address - (area?.start ?? NaN);
      if (area && interior >= 0 && interior < area.size) target = node as number;
    }
    if (target === NOWHERE) return false;
    const edge = this.edgeCount++;
    this.offsets[edge] = offset;
    this.targets[edge] = target;
    this.interiors[edge] = interior;
    if (2 * index + 3 < words.length && words[2 * index + 3] === 0)
      this.lengths[edge] = words[2 * index + 2];
    const before =
      index > 0 && (words[2 * index - 2] & (WORD - 1)) === 0 ? wordAt(words, index - 1) : 0;
    if (before !== 0 && this.isTypeWord(before)) this.tags[edge] = this.tagOf(before);
    return true;
  }

  private tagOf(word: number): number {
    const known = this.tagsByWord.get(word);
    if (known !== undefined || this.typeWords.length > 0xffff) return known ?? 0;
    this.tagsByWord.set(word, this.typeWords.length);
    return this.typeWords.push(word) - 1;
  }
}

export function wordAt(words: Uint32Array, index: number): number {
  return words[2 * index] + words[2 * index + 1] * HIGH;
}

export function wordsOf(bytes: Buffer): Uint32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, bytes.length >>> 2);
}
