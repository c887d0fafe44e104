// One evaluation, and the limits on it. Several may take turns, and the current one is set for each turn.

import { getOrMake } from '../../base/collections';
import { noteSlowStep } from '../../base/pacer';
import type { Pacer } from '../../base/pacer';
import { decline, OverLimit } from '../declined';
import type { MemoryReads } from '../memory-reads';
import type { SourceProgram } from '../packages/source-program';
import type { Recorder } from '../trace/recorder';
import type { Aggregate, Datum, Ref } from './data';
import { ImportedMemory } from './imported-memory';
import { EXPRESSION_LIMITS, MemoryLimit, UNMEASURED_CELLS } from './limits';
import type { Limits } from './limits';
import type { GoMap } from './maps';
import type { Resumption } from './pausing';

/** Each object takes this many cells besides its content. */
export const HEADER_CELLS = 2;
const CELLS_PER_STEP = 16;
const BYTES_PER_CELL = 16;
const STEPS_BETWEEN_CHECKS = 2000;

/** A panic that is on its way up, while deferred functions run. */
interface Unwinding {
  value: Datum;
  /** Only a function that is called at this depth can recover. */
  depth: number;
  isRecovered: boolean;
}

interface Initialising {
  /** It has no call and follows no pointer, so it reads nothing through an address that it takes. */
  isPlain: boolean;
  /** These variables are known to be as they were at the start. */
  checked: Set<object>;
}

/** What a run chooses where Go's behaviour is random or is up to the compiler. */
export interface RunChoices {
  /** A loop over a map starts at the entry with this index. */
  mapStart?: number;
  reversesMaps?: boolean;
  /** A small new slice has the capacity of a buffer on the stack, and not that of the heap. */
  usesStackBuffers?: boolean;
  /** The data of an empty string is at the address 0. */
  hasNilEmptyText?: boolean;
  /** A stack trace of evaluated code fills all the room that it is given. */
  hasDeepStack?: boolean;
}

const twinAddresses = new WeakMap<MemoryReads, Set<number>>();

/** All that one evaluation changes. Nothing of it is kept for the next. */
export class Run {
  steps = 0;
  nextStepCheck = STEPS_BETWEEN_CHECKS;
  /** The run has had the thread for long enough, and pauses at its next call or turn of a loop. */
  isRestDue = false;
  cells = 0;
  nextMemoryCheck = UNMEASURED_CELLS;
  readonly memoryLimit: MemoryLimit;
  depth = 0;
  /** The calls beyond this depth are on JavaScript's stack. See `pausing.ts`. */
  stackStart = 0;
  /** The caller that has passed this list of arguments can take `PAUSED` for a result. */
  pausableArgs?: Datum[];
  /** What is left to do of each construct that is pausing, the innermost first. */
  readonly resumptions: Resumption[] = [];
  /** The bytes that the code has printed or logged. They go nowhere else. */
  output = '';
  /** This is set while the initialiser of a variable that the linker dropped is being evaluated. */
  initialising?: Initialising;
  unwinding?: Unwinding;
  /** This is set if the run is traced. */
  recorder?: Recorder;
  /** The size of the largest map that was ranged over. Go's order for it is random. */
  largestMapRanged = 0;
  /** The sizes of the maps whose loops are still running or were left early. */
  readonly openMapLoops: number[] = [];
  /** The compiler may have given the slices over these arrays another capacity. */
  readonly guessedCapacities = new Set<Datum>();
  hasUsedGuessedCapacity = false;
  hasUsedEmptyTextData = false;
  hasRecordedStack = false;
  /** The code may read the clock while it parses a zone's file. */
  isLoadingZone = false;
  /** The part of each array that a string lies over. */
  readonly bytesOfTexts = new Map<Aggregate, { from: number; to: number }>();
  /** The factors of each product that a fused multiply-add may use, by the product's absolute value. */
  readonly products = new Map<number, [number, number][]>();
  /** Some struct or array has a part that cannot be read. */
  hasUnreadParts = false;
  /** The package variables that have been used, by their declarations. */
  readonly variables = new Map<object, Ref>();
  /** The entries of each `sync.Map` that has been written to, by its struct. */
  readonly writtenSyncMaps = new Map<Aggregate, GoMap>();
  readonly imported: ImportedMemory;

  constructor(
    readonly program: SourceProgram,
    readonly memory: MemoryReads,
    readonly choices: RunChoices = {},
    readonly limits: Limits = EXPRESSION_LIMITS,
    /** Without it, the run never rests. */
    readonly pacer?: Pacer,
  ) {
    this.imported = new ImportedMemory(getOrMake(twinAddresses, memory, () => new Set()));
    this.memoryLimit = new MemoryLimit(limits.cells);
  }
}

let active: Run | undefined;

export function currentRun(): Run {
  return active ?? decline('its value is needed before the program runs');
}

/** Makes `run` the current run while `work` is done. */
export function withCurrentRun<T>(run: Run, work: () => T): T {
  const outer = active;
  active = run;
  try {
    return work();
  } finally {
    active = outer;
  }
}

/** Charges steps against the limit, and tells whether the run is due for a rest. */
export function step(count = 1): boolean {
  const run = currentRun();
  if (!((run.steps += count) <= run.nextStepCheck)) checkSteps(run);
  return run.isRestDue;
}

function checkSteps(run: Run): void {
  const { steps, limits, pacer } = run;
  if (!(steps <= limits.steps))
    throw new OverLimit(`it takes more than ${limits.steps.toLocaleString('en')} steps`);
  run.nextStepCheck = Math.min(steps + STEPS_BETWEEN_CHECKS, limits.steps);
  noteSlowStep();
  if (pacer?.due()) run.isRestDue = true;
}

/** Charges cells against the limit on memory. Call it before allocating them. */
export function allocate(cells: number): void {
  const run = currentRun();
  if ((run.cells += cells) > run.nextMemoryCheck)
    run.nextMemoryCheck = run.memoryLimit.check(run.cells, cells);
  chargeScan(cells);
}

/** Declines now if cells that will be allocated one by one are not going to fit. */
export function requireRoom(cells: number): void {
  const run = currentRun();
  if (run.cells + cells > run.nextMemoryCheck) run.memoryLimit.check(run.cells + cells, cells);
}

/** Charges the steps that it takes to go over `count` elements or bytes. */
export function chargeScan(count: number): void {
  step(count / CELLS_PER_STEP);
}

export function allocateText(bytes: number): void {
  allocate(bytes / BYTES_PER_CELL);
}
