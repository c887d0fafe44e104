import { numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bigint, field, giveUp, number, string } from './toolkit/fields';
import type { RecipeContext } from './toolkit/recipe';

const RESOURCE = 'k8s.io/apimachinery/pkg/api/resource';

function quantityCode(quantity: Value, { scope }: RecipeContext): Code {
  const parsed = (text: string): Code => scope.call(RESOURCE, 'MustParse', stringCode(text));
  const [text, format] = ['s', 'Format'].map((name) => string(field(quantity, name)));
  if (text) return parsed(text);
  const isKnownFormat = /^(BinarySI|DecimalSI|DecimalExponent)$/.test(format);
  if (field(quantity, 'd', 'Dec').kind !== 'nil' || !isKnownFormat) giveUp();
  const value = numeral(bigint(field(quantity, 'i', 'value')));
  const scale = number(field(quantity, 'i', 'scale'));
  const inUnits = { 0: 'NewQuantity', [-3]: 'NewMilliQuantity' }[scale];
  if (inUnits) return ['*', scope.call(RESOURCE, inUnits, value, scope.global(RESOURCE, format))];
  if (format !== 'DecimalSI') return parsed(`${value.text}e${scale}`);
  return ['*', scope.call(RESOURCE, 'NewScaledQuantity', value, numeral(scale))];
}

export const KUBERNETES: Library = {
  types: {
    [`${RESOURCE}.Quantity`]: {
      literal: {
        uses: ['MustParse', 'NewQuantity', 'NewMilliQuantity', 'NewScaledQuantity'],
        value: quantityCode,
      },
    },
  },
};
