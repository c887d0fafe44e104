// A recipe says how a value of a library's type is written as Go source.

import { builtin, call, ifThen, isLeftOut, NIL, partly, returningAfter } from '../../go/code/code';
import type { Code, CodeToken, Position, Qualified } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import type { GlobalName } from '../../go/symbols';
import type { Names } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Integer, Value } from '../../snapshot/values/values';
import { field, giveUp, number } from './fields';

/** What a recipe can refer to from the package that the literal is written for. */
export interface RecipeScope {
  names: Names;
  /** The module's version of Go has `0o644`. */
  hasOctalPrefix: boolean;
  /** Gives the text of an error within the value, if that is known with no code run. */
  errorText(error: Value): string | undefined;
  /** Gives what a value's `String` method returns, if that is known with no code run. */
  stringText(value: Value): string | undefined;
  canName(name: GlobalName): boolean;
  /** Tells whether the literal's package declares a predeclared name, such as `new`, itself. */
  shadows(name: string): boolean;
  /** Gives the code for a package's top-level name, and notes the import. */
  global(path: string, name: string, token?: CodeToken): Code;
  /** Gives the code for a call of a package's function, and notes the import. */
  call(path: string, name: string, ...args: Code[]): Code;
}

/** The part of the literal's builder that a recipe works with. */
export interface RecipeContext {
  scope: RecipeScope;
  /** `of` spells a type, or gives nothing if the literal's package cannot name it. */
  types: { of(type: GoType): Code | undefined };
  /** Gives the code for a part of the value. */
  code(value: Value, position: Position): Code;
}

/**
 * Writes the code for a value whose fields are unexported. Each function is given the value itself.
 * With no conversion, the code from `value` has the value's type, and that from `pointer` a pointer
 * to it.
 */
export interface Recipe {
  /** The docs list these as the names that the code is written with. */
  uses: string[];
  value?(value: Value, builder: RecipeContext): Code;
  pointer?(value: Value, builder: RecipeContext): Code;
  /** Gives the calls of methods, such as `Store(7)`, that fill in the type's zero value. */
  steps?(value: Value, builder: RecipeContext): Code[];
  /** A copy of the value does not work, so the value cannot be written as `*pointer`. */
  isUncopyable?: true;
  /** The code for an unexported type has that very type. Otherwise it has an interface type. */
  isConcrete?: true;
  /** The constructor calls methods of its arguments, so those must be filled in before it runs. */
  callsArguments?: true;
  /** The recipe is for types that are defined from this one, as in `type Date time.Time`. */
  definedAs?: GlobalName;
}

/** Makes a working argument for a test, where a copy of the value's fields would not work. */
export interface TestArgument {
  /** The docs list these as the names that the code is written with. */
  uses: string[];
  /** `name` is the variable that the argument is to be in. */
  setUp(value: Value, builder: TestContext, name: Code): TestSetup;
}

export interface TestContext extends RecipeContext {
  /** Makes a new variable, with this name or a similar one. */
  variable(wantedName: string): Code;
}

export interface TestSetup {
  /** These statements leave the argument in its variable. */
  statements: Code[];
  /** The test logs these after the call, as they show what it has done. */
  observed?: Code[];
}

/** Spells an integer as a person would. */
export interface IntegerRecipe {
  /** The docs show this as an example. */
  example: string;
  /** Gives code of the integer's own type, which is preferred to a constant's name. */
  typed?(value: Integer, scope: RecipeScope): Code | undefined;
  /** Gives an untyped constant in place of decimal digits. */
  digits?(value: Integer, scope: RecipeScope): Code;
  /** These constants read worse than their digits. */
  avoidedConstants?: string[];
}

/** Makes a recipe that is one call of a function, which returns the value or a pointer to it. */
export function byCall(
  returns: 'value' | 'pointer',
  path: string,
  name: string,
  args: (value: Value, builder: RecipeContext) => Code[] = () => [],
): Recipe {
  const code: Recipe['value'] = (value, builder) =>
    builder.scope.call(path, name, ...args(value, builder));
  return { uses: [name], [returns]: code };
}

/** Makes a recipe that hands the value's text to a function that parses it. */
export function byParser(
  path: string,
  parser: string,
  text: (value: Value) => string | undefined,
): Recipe {
  return byCall('value', path, parser, (value) => [stringCode(text(value) ?? giveUp())]);
}

/** Gives up on code that has nothing of its value. */
export function unlessLeftOut(code: Code): Code {
  return isLeftOut(code) ? giveUp() : code;
}

/** Writes `func() T { v, err := …; if err != nil { panic(err) }; return v }()`. */
export function orPanic(type: Code, made: Code, name = 'v', result: Code = name): Code {
  return returningAfter(type, [[`${name}, err := `, made], panicIf('err')], result);
}

/** Writes `if … != nil { panic(err) }`. */
export function panicIf(error: Code): Code {
  return ifThen([error, ' != ', NIL], call(builtin('panic'), 'err'));
}

/** Makes the recipe of a value that cannot be copied, such as a logger. `maker` gives a working replacement. */
export function byStandIn(path: string, maker: string, leftOut: string, suffix = ''): Recipe {
  return {
    uses: [maker],
    pointer: (_, { scope }) => partly([scope.call(path, maker), suffix], leftOut),
  };
}

/** Makes a recipe for a type whose only value is held by an exported variable. */
export function byVariable(
  path: string,
  name: string,
  kind: 'value' | 'pointer' = 'value',
): Recipe {
  const code: Recipe['value'] = (_, { scope }) => scope.global(path, name);
  return { uses: [`${path}.${name}`], [kind]: code };
}

/** Makes the recipe of `strings.Reader` and `bytes.Reader`. It gives up on one that was read. */
export function unreadReader(path: string): Recipe {
  return byCall('pointer', path, 'NewReader', (reader, { code }) => {
    if (number(field(reader, 'i')) !== 0 || number(field(reader, 'prevRune')) !== -1) giveUp();
    return [code(field(reader, 's'), 'typed')];
  });
}

/** Writes `new(pkg.T)`. */
export function newOf(scope: RecipeScope, path: string, name: string): Code {
  const type = scope.global(path, name, 'type');
  return scope.shadows('new') ? ['(&', type, '{})'] : call(builtin('new'), type);
}

/** Writes `func() *T { name := …; name.Step(); return name }()`. */
export function inSteps(type: Code, name: Code, first: Code, steps: Code[]): Code {
  const calls = steps.map((step) => [name, '.', step]);
  return returningAfter(['*', type], [[name, first], ...calls], name);
}

/** The variable in a generated function that fills in a value. No other variable of the literal takes this name. */
export const FILLED: Qualified = { form: 'qualified', name: 'filled' };
