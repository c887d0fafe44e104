// What a style and the evaluator of Go source know of each other, and what that knows of the build.

import type { GlobalName } from '../go/symbols';
import type { Receiver } from './calls';
import type { ValuePath } from './paths/value-path';
import type { OutsideReads } from './secrets/method-reads';
import type { GoType } from './values/types';
import type { Value } from './values/values';

/** What came of evaluating a method. */
export type Evaluated =
  | { text: string }
  | { panic: string }
  /** The method could not be run exactly, for this reason. */
  | { declined: string }
  /** Something has to be loaded first, perhaps even to tell whether there is such a method. */
  | { pending: true; hasMethod: boolean };

/** The method has returned an error with this text. */
export interface Failed {
  error: string;
}

/** How a value whose insides are hidden can be made again from a text. */
export interface Contract {
  text: string;
  /** This function of the type's package takes the text. Without one, `UnmarshalText` does. */
  parser?: { name: string; givesPointer: boolean; givesError: boolean };
  /** The evaluator has seen that this gives the value back. */
  isProven: boolean;
}

/** Gives the results of methods with no code run in the program. */
export interface MethodEvaluator {
  /** The user must know these things about the texts. */
  readonly notes: ReadonlySet<string>;
  /** Some answer was `pending`, so the text has to be written again after `catchUp`. */
  readonly isWaiting: boolean;
  /** Some answer was left for later, so a text that used this evaluator is only a draft. */
  readonly hasPutOff: boolean;
  /**
   * Gives nothing if the value has no such method. `byPointer` lets a pointer receiver count. The text
   * of a bool is `true` or `false`.
   */
  outcomeOf(
    receiver: Pick<ValuePath, 'value' | 'address'>,
    method: string,
    byPointer: boolean,
  ): Evaluated | Failed | undefined;
  /** Tells whether a type has a method, or why that is unknown. An interface has those that it lists. */
  receiverOf(type: GoType, method: string): Receiver | { declined: string };
  /** Says what a method's texts so far have come of beyond their receivers, if that is known. */
  outsideReadsOf(type: GoType, method: string): OutsideReads | undefined;
  contractOf(value: Value): Contract | undefined;
  /** Names the constants of a value's own package and type that equal it. */
  constantsEqualTo(value: Value): GlobalName[];
  catchUp(signal?: AbortSignal): Promise<void>;
}

/** Works like `outcomeOf`, but takes a method that returns an error for one that is not there. */
export function evaluateMethod(
  evaluator: MethodEvaluator | undefined,
  ...question: Parameters<MethodEvaluator['outcomeOf']>
): Evaluated | undefined {
  const outcome = evaluator?.outcomeOf(...question);
  return outcome && 'error' in outcome ? undefined : outcome;
}

/** Asks something again and again, until the evaluator has waited for nothing on the way to the answer. */
export async function whenSettled<T>(
  evaluator: MethodEvaluator | undefined,
  ask: () => T,
  signal?: AbortSignal,
): Promise<T> {
  for (;;) {
    const answer = ask();
    if (!evaluator?.isWaiting) return answer;
    await evaluator.catchUp(signal);
  }
}

/** What a Go program holds about its own build. */
export interface RecordedBuild {
  /** This is what `runtime.Version` returns. */
  goVersion: string;
  /** This is the text that `go version -m` prints. It may be empty. */
  buildInfo: string;
  /** These are the files that the program has code from, as the compiler saw them. */
  sourceFiles: string[];
  wordSize: number;
  /** It is absent if it was not needed, or is too large or of an unknown format. */
  functions?: FunctionTable;
  /** These bytes hold all of the program's string literals. They are read with the table. */
  literals?: Buffer;
}

/** The go command gives this import path to a package that it builds from a list of files. */
export const FILE_LIST_PATH = 'command-line-arguments';

/** The runtime's table of the functions that the linker kept. */
export interface FunctionTable {
  packagePaths(): Iterable<string>;
  inPackage(path: string): LinkedFunction[];
}

export interface LinkedFunction {
  /** This is the linker's name after the package, as in `(*Order).Total`. */
  name: string;
  /** Go records the line of the keyword `func` since 1.20. */
  startLine?: number;
  /** The function has code from these lines of these files, its own and those that it inlines. */
  lines: ReadonlyMap<string, number[]>;
}

/** The build, with what the debug session adds to it. Times are in milliseconds since 1970. */
export interface BuildFacts extends RecordedBuild {
  builtAt?: number;
  /** The program existed by this time, so a file that is newer is not its source. */
  knownToExistAt: number;
  /** The debug session began at this time. */
  startedAt: number;
  /** Delve built the program on this machine, for this session. */
  isBuiltHere: boolean;
  /** Each rule says that the folder `from` holds what the program calls `to`. */
  substitutions: { from: string; to: string }[];
  /** The user's source may be near these groups of folders. The last is what the user has open. */
  folders: string[][];
}
