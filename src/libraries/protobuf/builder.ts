// A message of the opaque API has no exported fields, and is made by the builder that is generated for it.

import { composite, isLeftOut, partly, word } from '../../go/code/code';
import type { Code, Item } from '../../go/code/code';
import { isIdentifier } from '../../go/type-syntax';
import { newPointer } from '../../snapshot/values/assembled';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { giveUp, optionalField } from '../toolkit/fields';
import type { Recipe, RecipeContext } from '../toolkit/recipe';
import { accessorName, payloadFields } from './fields';
import type { PayloadField } from './fields';

const UNWRITTEN = { unknownFields: 'unknown fields', extensionFields: 'extensions' };

export const BY_BUILDER: Recipe = { uses: ['Build'], pointer: built };

function built(message: Value, context: RecipeContext): Code {
  const { syntax, name } = message.type;
  if (syntax.form !== 'named' || !context.scope.canName(syntax)) return giveUp();
  const items = payloadFields(message)
    .filter(({ value, isSet }) => isSet || !isZero(value))
    .map((each) => itemFor(each, context));
  for (const [field, what] of Object.entries(UNWRITTEN)) {
    const value = optionalField(message, field);
    const isEmpty = !value || isZero(value) || ('length' in value && value.length === 0);
    if (!isEmpty) items.push({ value: partly('', `the ${what} of a ${name}`) });
  }
  const builder = context.scope.global(syntax.path, `${syntax.name}_builder`, 'type');
  return [composite(builder, items), '.Build()'];
}

function itemFor({ field, value, isSet }: PayloadField, { code }: RecipeContext): Item {
  const name = accessorName(field);
  // The names in a saved file may be any text, which must not become code.
  if (!isIdentifier(name)) giveUp();
  const made = code(isSet ? asSet(value) : value, 'typed');
  return isLeftOut(made)
    ? { value: partly('', `${name}, ${made.what}`) }
    : { key: word(name, 'name'), value: made };
}

/** A builder takes nil for a field that is not set, and so has a pointer for a number or a string. */
function asSet(value: Value): Value {
  const { type } = value;
  if (value.kind === 'nil' && type.elem?.kind === 'uint8')
    return { kind: 'bytes', type, length: 0, capacity: 0, data: new Uint8Array() };
  return /^(pointer|slice|map)$/.test(type.kind) ? value : newPointer(value);
}
