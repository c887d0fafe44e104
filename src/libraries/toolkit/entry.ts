// A library says what Spew knows of its types in this form. Every part of an entry is optional, and
// any function in it may call `giveUp`, after which the value is treated as raw data.

import type { Code } from '../../go/code/code';
import type { PrinterMethod } from '../../snapshot/calls';
import type { Names } from '../../snapshot/snapshot';
import type { Field, GoType } from '../../snapshot/values/types';
import type { InterfaceValue, MapValue, StructValue, Value } from '../../snapshot/values/values';
import type { ContentsReader, ProgramNames, ReadSteps, SeenValues } from './program';
import type { IntegerRecipe, Recipe, RecipeContext, RecipeScope } from './recipe';

/** All that Spew knows of one Go library. */
export interface Library {
  /** Each key is an import path and a name, as in `net/url.URL`. */
  types: Record<string, LibraryType>;
  /** Gives the entry for a type that is not listed by name, such as `type Date time.Time`. */
  derivedType?(type: GoType): LibraryType | undefined;
  /** Tells whether a field is the library's own record. A literal leaves it out, and a diff does not count it. */
  isBookkeeping?(struct: GoType, field: Field): boolean;
  /** By import path, this is what a literal calls a variable of one of the package's types. */
  variableNames?: Record<string, string>;
  /** The constructors of the library's private types return these interfaces. */
  returnedInterfaces?: string[];
  /** Gives something to put in an interface whose own value cannot be written. */
  standIn?(box: InterfaceValue, scope: RecipeScope): Code | undefined;
  /** Recognises a method that the library's generator wrote for a type, by its body in braces. */
  generatedMethod?(typeName: string, body: string): GeneratedMethod | undefined;
}

/** What a generated method comes to, in place of evaluating its source. */
export type GeneratedMethod =
  /** It gives its receiver's name in this map of the package, or else the number. */
  | { namesIn: string }
  /** It has no text that can be worked out, for this reason. */
  | { declined: string };

/** All that Spew knows of one type. */
export interface LibraryType {
  methods?: KnownMethods;
  /** The text of its methods is a number, which JSON does not quote. */
  isNumber?: true;
  /** Gives what the type's `IsZero` method would return. */
  isZero?(value: Value): boolean;
  hint?: Hint;
  /** Without this, a diff compares the type's values field by field. */
  equality?: Equality;
  /** Reads what a struct holds behind its unsafe pointers. */
  contents?(struct: StructValue, reader: ContentsReader): ReadSteps<MapValue | undefined>;
  /** The struct is a map of one entry, so its value is redacted if its key matches. */
  entryFields?: { key: string; value: string };
  literal?: Recipe;
  integerLiteral?: IntegerRecipe;
  /** Writes an argument of this interface type for a test. The result is never left out. */
  testArgument?(value: Value, builder: RecipeContext): Code;
  /** The type is a lock. A literal leaves it out, so the copy is always unlocked. */
  isLock?: true;
  /** Asks the program for the names and texts that the other parts of the entry need. */
  findNames?(seen: SeenValues, program: ProgramNames): Promise<void>;
  /** The type's constants are units, not an enumeration, so the debugger is not asked for them. */
  hasUnitConstants?: true;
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

/** What decides whether two values of a type are equal. `by` describes that for the docs. */
export type Equality =
  /** Values are equal if all their facts are. Each fact is exact, and its key names it to the user. */
  | { by: string; facts(value: Value, names: Names): Facts }
  /** Values are equal if they hold equal entries. */
  | { by: string; entries(value: Value): MapValue };

export type Facts = Record<string, string>;

/** A remark that the panel shows beside a value. */
export interface Hint {
  /** The docs describe the hint in these words. */
  shows: string;
  /** `summarise` gives a short text for a part of the value. */
  of(value: Value, summarise: (part: Value) => string): string | undefined;
}
