// The two ways in which an evaluation ends without a result of the Go code's own.

/** The code cannot be run exactly. The message says why, as a clause, and never quotes a value. */
export class Declined extends Error {
  /** The code had printed this by then. It has not passed redaction. */
  declare output?: string;

  /** Gives a copy, as one failure may be kept and thrown for many runs. */
  after(output: string | undefined): this {
    if (!output) return this;
    const Kind = this.constructor as new (message: string, options: ErrorOptions) => this;
    return Object.assign(new Kind(this.message, { cause: this.cause }), { output });
  }
}

/** The evaluation has run into one of its limits. */
export class OverLimit extends Declined {}

/**
 * Something has to be loaded first. Evaluation changes nothing, so it is simply
 * run again afterwards.
 */
export class Waiting {
  constructor(
    readonly load: () => Promise<void>,
    /** The load is a start-up cost of the evaluator, which a draft does not wait for. */
    readonly isSlow = false,
  ) {}
}

/** A reason may have `a` before any type's name, which these names turn into `an`. */
const BEFORE_VOWEL = /\ba (?=int|array|any\b|error|unsafe|untyped)/g;

export function decline(reason: string): never {
  throw new Declined(reason.replace(BEFORE_VOWEL, 'an '));
}

export function unsupported(what: string): never {
  return decline(`Spew cannot evaluate ${what}`);
}

export function unlessDeclined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}

/** Gives the `Declined` that some work rejects with as its result. */
export function orDeclined<T>(work: Promise<T>): Promise<T | Declined> {
  return work.catch((error: unknown) => {
    if (error instanceof Declined) return error;
    throw error;
  });
}

/** Runs a computation at its first use, and again if that threw. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/**
 * Repeats an attempt, loading what it waits for, until it gives a result. With `skipsSlowLoads`, it
 * rejects with the `Waiting` for a slow load.
 */
export async function whenLoaded<T>(
  attempt: () => T | Promise<T>,
  signal?: AbortSignal,
  skipsSlowLoads = false,
): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Waiting) || (skipsSlowLoads && error.isSlow)) throw error;
      await error.load();
    }
  }
}
