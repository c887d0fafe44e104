// The type arguments of a closure in generic code. Its code is shared by all arguments of one shape, such
// as `go.shape.int`, and the debugger gives the types of its variables in those shapes.

import { splitSymbol } from '../../go/symbols';
import { SHAPE_PATH } from '../../go/type-syntax';
import type { TypeSyntax } from '../../go/type-syntax';
import { parseLeadingType } from '../../program/types/delve-names';
import { Refusal } from '../../session/adapter';
import type { FuncValue } from '../../snapshot/values/values';
import { Inference, placeholderFor } from '../compile/inference';
import { decline, unlessDeclined } from '../declined';
import { currentRun } from '../runtime/run';
import { dictionaryOf } from '../source/dictionaries';
import { typeParametersOf } from '../source/local-names';
import { ANY } from '../types/types';
import type { Type } from '../types/types';
import type { ClosureSource } from './closure-literals';

const UNKNOWN_ARGUMENTS =
  'it calls a generic closure whose type arguments the program does not tell';

/** Gives the type arguments of a symbol, or nothing if they cannot be read. They start at `from`. */
export function argumentsIn(symbol: string, from = symbol.indexOf('[')): TypeSyntax[] | undefined {
  try {
    const { syntax } = parseLeadingType(`a.B${symbol.slice(from)}`);
    return from >= 0 && syntax.form === 'named' ? syntax.args : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/**
 * The closure's signature may tell all of its type arguments, and else its dictionary does. `signatureWith`
 * gives the literal's signature for some arguments.
 */
export function typeArgumentsOf(
  value: FuncValue,
  { file, owner, ownerName, isInlined }: ClosureSource,
  signatureWith: (args: Type[]) => Type,
): Type[] {
  const { types } = currentRun().program;
  const placeholders = typeParametersOf(owner).map(placeholderFor);
  if (placeholders.length === 0) return [];
  const inferred = unlessDeclined(() => {
    const constraints = placeholders.map(() => ANY);
    const inference = new Inference(signatureWith(placeholders), placeholders, constraints);
    inference.unify(inference.signature, types.sourceType(value.type));
    return inference.typeArguments();
  });
  if (inferred) return inferred;
  const symbol = (!isInlined && dictionaryOf(value)?.symbol) || decline(UNKNOWN_ARGUMENTS);
  const { path, name } = splitSymbol(symbol);
  const isOwn = path === file.packagePath && name.startsWith(`.dict.${ownerName.split('.')[0]}[`);
  const args = isOwn ? argumentsIn(symbol) : undefined;
  if (args?.length !== placeholders.length) return decline(UNKNOWN_ARGUMENTS);
  return args.map((arg) => types.fromSyntax(arg));
}

/** Gives the type that a shape stands for in a closure with these type arguments. */
export function typeForShape({ name = '' }: FuncValue, args: Type[], shape: string): Type {
  // After inlining, the name has the shapes of its callers first.
  let [depth, start] = [0, -1];
  for (let at = 0; at < name.length; at++)
    if (name[at] === ']') depth--;
    else if (name[at] === '[' && depth++ === 0) start = at;
  const shapes = argumentsIn(name, start) ?? [];
  const hasShape = (own: TypeSyntax | undefined): boolean =>
    own?.form === 'named' && own.path === SHAPE_PATH && own.name === shape;
  const [type, other] = new Set(args.filter((_, at) => hasShape(shapes[at])));
  return type && !other && shapes.length === args.length
    ? type
    : decline('the debugger cannot tell the type of a variable in a generic closure');
}
