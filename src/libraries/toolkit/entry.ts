// The form in which a library's types are described. Every part of an entry is optional, and any
// function in it may call `giveUp`, after which the value is treated as raw data.

import type { GlobalName } from '../../go/symbols';
import type { PrinterMethod } from '../../snapshot/calls';
import type { Names } from '../../snapshot/snapshot';
import type { Field, GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import type { HiddenReader, ProgramNames, ReadSteps, SeenValues } from './program';
import type { IntegerRecipe, Recipe, TestArgument } from './recipe';

/** All that Spew knows of one Go library. */
export interface Library {
  /** Each key is an import path and a name, as in `net/url.URL`. */
  types: Record<string, LibraryType>;
  /** Gives the entry for a type that is not listed by name, such as `type Date time.Time`. */
  derivedType?(type: GoType): LibraryType | undefined;
  /** Tells whether a field is bookkeeping and not data. A literal leaves it out, and a diff ignores it. */
  isBookkeeping?(struct: GoType, field: Field): boolean;
  /** For each import path, the name that a literal gives a variable of one of that package's types. */
  variableNames?: Record<string, string>;
  /** The constructors of the library's unexported types return these interfaces. */
  returnedInterfaces?: string[];

  /** Recognises a method that the library's generator wrote for a type, by its body in braces. */
  generatedMethod?(typeName: string, body: string): GeneratedMethod | undefined;
}

/** What a generated method returns, so that its source need not be evaluated. */
export type GeneratedMethod =
  /** The method returns its receiver's entry in the package's map of this name, or else the number. */
  | { namesIn: string }
  /** The method returns this text. If `textFor` gives up, the call is declined with `obstacle` as the reason. */
  | { textFor(receiver: Value, program: MethodSources): string; obstacle: string };

/** What the text of a generated method may draw on. */
export interface MethodSources {
  /** Gives what a part's own `String` method returns. */
  stringOf(part: Value): string;
  variable(name: GlobalName): Value | undefined;
}

/** All that Spew knows of one type. */
export interface LibraryType {
  methods?: KnownMethods;
  /** The text of its methods is a number, which JSON does not quote. */
  isNumber?: true;
  /** Gives what the type's `MarshalJSON` method would return. `hasAddress` lets a pointer receiver count. */
  marshalJson?(value: Value, names: Names, hasAddress: boolean): string;
  /** Gives what the type's `IsZero` method would return. */
  isZero?(value: Value): boolean;
  hint?: Hint;
  /** Gives the shortest form of a value, for the `brief` style: a text, or a value to show in its place. */
  summary?(value: Value, names: Names): string | Value | undefined;
  /** The name that `brief` shows for the type, which is that of the interface that people know it by. */
  knownAs?: string;
  /** The type's exported fields are internals and not data, so a view collapses it unless it is asked for. */
  isInternals?: true;
  /** Gives the nanoseconds since 1970 that a value stands for, by which a table sorts it. */
  instant?(value: Value): bigint;
  /** Tells whether a value stands for nothing, as SQL's NULL does. A table takes it for nil. */
  isNothing?(value: Value): boolean;
  /** The type is a linked structure, so a graph shows its pointers and not its contents. */
  isLinked?: true;
  /** The type is a buffer, and has its bytes in this field. They may be an image file. */
  bytesField?: string;
  /** Gives the pixels of an image. */
  bitmap?(value: Value): Bitmap;
  /** Without this, a diff compares the type's values by their contents, or else field by field. */
  equality?: Equality;
  contents?: Contents;
  /** These fields lead to the library's descriptions of types, which are large and are not read. */
  descriptorFields?: { names: string[]; what: string };
  /** The struct holds one key and its values, which are redacted if the key matches a pattern. */
  entryFields?: { key: string; values: string[] };
  /** An error of this type has a `Format` method, which prints its `Error` text for `%w`. */
  formatsAsError?: true;
  /** The type is unexported or internal, and this alias of it is what people write. */
  exportedAs?: GlobalName;
  /** The type is a handle on something outside the program, such as a database, so a copy would not work. */
  isResource?: true;
  /** The type is an unexported context key, and this function makes a context with a value under it. */
  contextMaker?: GlobalName;
  literal?: Recipe;
  integerLiteral?: IntegerRecipe;
  /** Makes a working argument for a test, of this interface type or of a pointer to this type. */
  testArgument?: TestArgument;
  /** The type is a lock. A literal leaves it out, so the copy is always unlocked. */
  isLock?: true;
  /** Asks the program for the names and texts that the other parts of the entry need. */
  findNames?(seen: SeenValues, program: ProgramNames): Promise<void>;
  /** The type's constants are units, not an enumeration, so the debugger is not asked for them. */
  hasUnitConstants?: true;
}

export interface Bitmap {
  width: number;
  height: number;
  /** Gives a pixel as red, green, blue and alpha, from 0 to 255 and not premultiplied. */
  at(x: number, y: number): number[];
}

/** Works out a method's result. `errorText` gives the text of an error within the value. */
export type MethodText = (
  value: Value,
  names: Names,
  errorText: (error: Value) => string,
) => string;

/** What a type's methods would return. Each is given the value, never a pointer to it. */
export interface KnownMethods extends Partial<Record<PrinterMethod, MethodText>> {
  /** The methods have a pointer receiver. */
  onPointer?: true;
  /** Describes an error, in angle brackets, where `Error` gives up and no call gives its text. */
  errorStandIn?(value: Value, names: Names): string;
}

/** What a value holds, as opposed to how it is built. */
export interface Contents {
  /** The docs describe the contents in these words. */
  are: string;
  /**
   * Reads, during the capture, the memory that no typed pointer leads to. The result becomes the
   * value's `hidden`.
   */
  read?(
    value: Value,
    reader: HiddenReader,
    address: number | undefined,
  ): ReadSteps<Value | undefined>;
  /** A method's text needs what `read` gives, so that runs even where no contents are shown. */
  isNeededForText?: true;
  /** Puts the contents together from what was read. Without this, they are the value's `hidden`. */
  of?(value: Value): Value | undefined;
  /** In an expression this leads to the contents, as `.Load()` does. */
  selector?: string;
  /** The text of the value's method comes first, and the contents only add details. */
  areDetails?: true;
}

/** Values are equal if all their facts are. Each fact is exact, and its key names it to the user. */
export interface Equality {
  /** The docs describe the facts in these words. */
  by: string;
  facts(value: Value, names: Names): Facts;
  /** The first fact that differs describes a change, in place of the two values. */
  isToldByFacts?: true;
}

export type Facts = Record<string, string>;

/** A remark that the panel shows beside a value. */
export interface Hint {
  /** The docs describe the hint in these words. */
  shows: string;
  /** `summarise` gives a short text for a part of the value. */
  of(value: Value, summarise: (part: Value) => string): string | undefined;
}
