import { builtin, call, partly, returningAfter, word } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import { giveUp } from '../../libraries/toolkit/fields';
import { orPanic, panicIf } from '../../libraries/toolkit/recipe';
import type { Recipe, RecipeContext } from '../../libraries/toolkit/recipe';
import type { Contract } from '../../snapshot/evaluation';
import type { Value } from '../../snapshot/values/values';

/** Makes the recipe that builds a value from its text, with a parser of `path` or `UnmarshalText`. */
export function contractRecipe({ text, parser, isProven }: Contract, path: string): Recipe {
  const code = (value: Value, { scope, types }: RecipeContext, asPointer: boolean): Code => {
    const type = types.of(value.type) ?? giveUp();
    const wanted = asPointer ? ['*', type] : type;
    const result = (isPointer: boolean): string =>
      isPointer === asPointer ? 'v' : asPointer ? '&v' : '*v';
    if (!parser) {
      const unmarshal = call(
        'v.UnmarshalText',
        call(['[]', builtin('byte', 'type')], stringCode(text)),
      );
      const declaration = [word('var', 'keyword'), ' v ', type];
      const made = returningAfter(
        wanted,
        [declaration, panicIf(['err := ', unmarshal, '; err'])],
        result(false),
      );
      return isProven
        ? made
        : partly(made, `whatever the text of a ${value.type.name} does not hold`);
    }
    const parsed = scope.call(path, parser.name, stringCode(text));
    if (parser.givesError) return orPanic(wanted, parsed, 'v', result(parser.givesPointer));
    if (parser.givesPointer === asPointer) return parsed;
    return asPointer ? returningAfter(wanted, [['v := ', parsed]], '&v') : ['*', parsed];
  };
  return {
    uses: [],
    value: (value, builder) => code(value, builder, false),
    pointer: (value, builder) => code(value, builder, true),
  };
}
