// How much one evaluation may do.

import { getHeapStatistics } from 'node:v8';
import { OverLimit } from '../declined';

export interface Limits {
  /** A step is a call, an iteration of a loop, a few statements, or bulk work that takes about as long. */
  steps: number;
  depth: number;
  /** A cell is a field or an element, or 16 bytes of a string. Every allocation counts, even once it is garbage. */
  cells: number;
}

/** A value may have thousands of methods, and nobody has asked for any one of them. */
export const METHOD_LIMITS: Limits = { steps: 2_000_000, depth: 1000, cells: 8_000_000 };
/** The user waits for this one result. Most of its cells must be garbage by the time that it ends. */
export const EXPRESSION_LIMITS: Limits = { steps: 20_000_000, depth: 100_000, cells: 128_000_000 };

/** A result may have this many values, or as many as one read, if that is more. */
export const MAX_RESULT_VALUES = 1_000_000;
/** Some rare parts of an expression cannot pause, and so hold up the thread. Each is limited as a method is. */
export const MAX_STEPS_WITHOUT_REST = METHOD_LIMITS.steps;

/** This many cells always fit. A run that has allocated more is held to what it really keeps. */
export const UNMEASURED_CELLS = 8_000_000;
const CELLS_BETWEEN_MEASURES = 500_000;
const MAX_HEAP_GROWTH = 384 << 20;
/** An array takes this much for each cell, and may need a copy as it grows. */
const HEAP_BYTES_PER_CELL = 16;

export class MemoryLimit {
  private heapAtStart?: number;

  constructor(private readonly maxCells: number) {}

  /** Declines unless `added` more cells fit. It gives the total at which to check again. */
  check(total: number, added: number): number {
    if (total > this.maxCells) throw new OverLimit(TOO_MUCH_MEMORY);
    const { used_heap_size: used, total_available_size: free } = getHeapStatistics();
    this.heapAtStart = Math.min(used, this.heapAtStart ?? used);
    const room = Math.min(MAX_HEAP_GROWTH - (used - this.heapAtStart), free / 2);
    if (!((added + CELLS_BETWEEN_MEASURES) * HEAP_BYTES_PER_CELL <= room))
      throw new OverLimit(TOO_MUCH_MEMORY);
    return total + CELLS_BETWEEN_MEASURES;
  }
}

const TOO_MUCH_MEMORY = 'it takes too much memory';
