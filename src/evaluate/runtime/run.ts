// One evaluation, and the limits on it. Evaluation is synchronous, so there is only one at a time.

import { decline, OverLimit } from '../declined';
import type { MemoryReads } from '../memory-reads';
import type { SourceProgram } from '../packages/source-program';
import type { Datum, Ref } from './data';
import { ImportedMemory } from './imported-memory';

/** A step is a call, a turn of a loop, a few statements, or bulk work that takes about as long. */
export const MAX_STEPS = 2_000_000;
export const MAX_CALL_DEPTH = 300;
/** A cell is a field or an element, or 16 bytes of a string. All that are ever made count. */
const MAX_CELLS = 8_000_000;
/** Any object takes this much besides its content. */
export const HEADER_CELLS = 2;
const CELLS_PER_STEP = 16;
const BYTES_PER_CELL = 16;

/** A panic that is on its way up, while deferred functions run. */
interface Unwinding {
  value: Datum;
  /** Only a function that is called at this depth can recover. */
  depth: number;
  isRecovered: boolean;
}

/** What a run chooses where Go leaves the choice to chance or to the compiler. */
export interface Choices {
  /** A loop over a map starts so many entries in. */
  mapStart?: number;
  reversesMaps?: boolean;
  /** A small new slice has the capacity of a buffer on the stack, and not that of the heap. */
  usesStackBuffers?: boolean;
}

/** All that one evaluation changes. Nothing of it is kept for the next. */
export class Run {
  steps = 0;
  cells = 0;
  depth = 0;
  /** So many initialisers of dropped variables are being evaluated. */
  openInitialisers = 0;
  unwinding?: Unwinding;
  /** This is the size of the largest map that was ranged over, whose order Go leaves to chance. */
  largestMapRanged = 0;
  /** These are the sizes of the maps whose loops have not come to their end. */
  readonly openMapLoops: number[] = [];
  /** The compiler may have given the slices over these arrays another capacity. */
  readonly guessedCapacities = new Set<Datum>();
  hasUsedGuessedCapacity = false;
  /** These are the factors of the products that a processor may add to unrounded, by their size. */
  readonly products = new Map<number, [number, number][]>();
  /** Some struct or array has a part that cannot be read. */
  hasUnreadParts = false;
  /** These are the package variables that have been used, by their declarations. */
  readonly variables = new Map<object, Ref>();
  readonly imported = new ImportedMemory();

  constructor(
    readonly program: SourceProgram,
    readonly memory: MemoryReads,
    readonly choices: Choices = {},
  ) {}
}

let active: Run | undefined;

export function currentRun(): Run {
  return active ?? decline('its value is needed before the program runs');
}

/** Does some work as the given run. */
export function within<T>(run: Run, work: () => T): T {
  active = run;
  try {
    return work();
  } finally {
    active = undefined;
  }
}

export function step(count = 1): void {
  if (!((currentRun().steps += count) <= MAX_STEPS))
    throw new OverLimit(`it takes more than ${MAX_STEPS.toLocaleString('en')} steps`);
}

/** Counts memory before it is taken. */
export function allocate(cells: number): void {
  if ((currentRun().cells += cells) > MAX_CELLS) throw new OverLimit('it takes too much memory');
  scan(cells);
}

/** Counts the work of going over so many elements or bytes. */
export function scan(count: number): void {
  step(count / CELLS_PER_STEP);
}

export function allocateText(bytes: number): void {
  allocate(bytes / BYTES_PER_CELL);
}
