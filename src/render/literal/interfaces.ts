import { is, isLeftOut } from '../../go/code/code';
import type { Code, Position } from '../../go/code/code';
import { isReturnedInterface } from '../../libraries/registry';
import type { GoType } from '../../snapshot/values/types';
import type { InterfaceValue, Value } from '../../snapshot/values/values';
import type { Builder } from './builder';
import { standInForError } from './lost-errors';
import { sentinelFor } from './named-values';

export function interfaceCode(
  builder: Builder,
  box: InterfaceValue,
  position: Position,
  field?: string,
): Code {
  const { scope, types } = builder;
  const { type, value } = box;
  const sentinel = sentinelFor(box, scope);
  const losesMethods = !sentinel && type.hasMethods !== false && !types.keepsMethods(value.type);
  let code = losesMethods
    ? builder.leftOut(type, position, `a ${value.type.name}, whose copy would lack its methods`)
    : sentinel
      ? scope.global(sentinel.path, sentinel.name)
      : heldCode(builder, box, field);
  const standIn = standInForError(builder, box, code);
  if (standIn) return position === 'free' ? types.convert(type, standIn) : standIn;
  if (isLeftOut(code)) return builder.leftOut(type, position, code.what);

  const needsAssertion = sentinel
    ? sentinel.declaredAs !== 'pointer' &&
      type.hasMethods !== false &&
      !(sentinel.declaredAs === 'error' && type.name === 'error')
    : isWrittenAsInterface(builder, value) && !acceptsConstructorResult(type);
  if (needsAssertion) {
    const asked = types.of(type);
    if (!asked) return builder.unnameable(type, position);
    // The referenced storage may yet be left out as nil, which cannot be asserted, so `Finisher` decides.
    code = is(code, 'ref') ? { ...code, assertedAs: asked } : [code, '.(', asked, ')'];
  }
  return position === 'free' ? types.convert(type, code) : code;
}

/** Tells whether a value's code has an interface's type, as the call of `errors.New` has. */
export function isWrittenAsInterface({ scope, types }: Builder, value: Value): boolean {
  const recipe = scope.recipeFor(value.kind === 'pointer' ? value.target.value.type : value.type);
  return recipe !== undefined && !recipe.isConcrete && !types.of(value.type);
}

/** Tells whether what a constructor of a private type returns can be assigned to an interface. */
export function acceptsConstructorResult(type: GoType): boolean {
  return type.hasMethods === false || isReturnedInterface(type);
}

function heldCode(builder: Builder, box: InterfaceValue, field?: string): Code {
  const { value } = box;
  const { type } = value;
  const isBox = (type.kind === 'struct' || type.kind === 'array') && value.kind !== 'missing';
  if (!isBox || !(builder.scope.recipeFor(type) || builder.types.of(type)))
    return builder.code(value, 'boxed', field);
  const storage = builder.storage('box', box, value, { field });
  return { form: 'ref', storage, value, position: 'boxed' };
}
