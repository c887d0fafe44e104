// What a library's entry may ask of the paused program while a value is being captured.

import type { GlobalName } from '../../go/symbols';
import type { HomePackage } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, Gap, Integer, Value } from '../../snapshot/values/values';

/** A read that waits for the debugger wherever it says `yield*`. */
export type ReadSteps<Result> = Generator<
  readonly { address: number; size: number }[] | Promise<unknown>,
  Result,
  unknown
>;

/**
 * Reads the memory that no typed pointer leads to. If a read fails, the value is left as raw data.
 * The values that it gives are filled in before the capture ends.
 */
export interface HiddenReader {
  wordSize: number;
  /** Once no more values may be read, this says why. */
  readonly gap: Gap | undefined;
  /** Gives the offsets of a struct type's fields, or nothing if it lacks one of them. */
  offsets(typeName: string, fields: string[]): ReadSteps<number[] | undefined>;
  type(typeName: string): ReadSteps<GoType>;
  typeAt(descriptor: number): ReadSteps<GoType>;
  /** Gives the address in a pointer of the program that never changes, if the expression has one. */
  fixedAddress(expression: string): ReadSteps<number | undefined>;
  /** Fetches `size` bytes at each address, so that `number` can read them. */
  load(addresses: number[], size: number): ReadSteps<void>;
  /** Reads an unsigned number, of one word unless a size is given. */
  number(address: number, size?: number): number;
  /** Adds the value at an address to a list. */
  append(values: Value[], address: number, type: GoType): void;
  pointer(type: GoType, address: Integer): Value;
  slice(elem: GoType, address: Integer, length: Integer): Value;
  text(address: Integer, length: Integer): Value;
  /** Reads a text that ends in a zero byte. */
  cText(address: number): ReadSteps<Value>;
  /** Gives an interface with a value of the descriptor's type. `word` is the value, or its address. */
  box(descriptor: number, word: Integer, isAddress: boolean): ReadSteps<Value>;
  /** Gives the function and the line of the call that each address returns from. */
  frames(returnAddresses: number[]): ReadSteps<Value[]>;
}

/** The values of one type that a capture met. */
export interface SeenValues {
  type: GoType;
  /** The values that pointers lead to. */
  cells: Cell[];
  integers: Set<Integer>;
}

/**
 * How a package variable leads to an address: it is at it, points to it, or is an interface with
 * such a pointer.
 */
export type VariableRelation = 'itself' | 'pointer' | 'interface';

/** Finds the program's own names for values, and records them in the snapshot's `Names`. */
export interface ProgramNames {
  home: HomePackage;
  /** The names that have been found so far, by address. */
  globals: Map<Integer, GlobalName>;
  /** The error numbers among the values are those of Windows. */
  isWindows?: boolean;
  /** The types of errors that were found to have a `Format` method. */
  formatters: Set<GoType>;
  /** Tells whether a type or a pointer to it has a method. */
  hasMethod(type: GoType, method: string): Promise<boolean>;
  /** Tells whether the names of sentinels are wanted, and the program's variables cannot be listed. */
  mustGuessSentinels(): Promise<boolean>;
  /** Tells whether a type of this package has been met. */
  knowsPackage(path: string): boolean;
  /** Records the variable's name, or `shownAs`, as the name of the address that it leads to. */
  nameTarget(variable: GlobalName, relation: VariableRelation, shownAs?: GlobalName): Promise<void>;
  /** Reads an element of a package's array of strings, or gives nothing if there is none. */
  tableEntry(table: GlobalName, index: Integer): Promise<{ text?: string } | undefined>;
  /** Reads a small variable of a package as it is now, or gives nothing if there is none. */
  variable(name: GlobalName): Promise<Value | undefined>;
  /** Records the text that the program has for an integer. */
  setText(type: GoType, value: Integer, text: string): void;
}
