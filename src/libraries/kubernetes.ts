import { call, numeral } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import type { Library } from './toolkit/entry';
import { bigint, field, giveUp, number, string } from './toolkit/fields';

const RESOURCE = 'k8s.io/apimachinery/pkg/api/resource';

export const KUBERNETES: Library = {
  types: {
    [`${RESOURCE}.Quantity`]: {
      literal: {
        uses: ['MustParse', 'NewQuantity', 'NewMilliQuantity', 'NewScaledQuantity'],
        value(quantity, { scope }) {
          const [text, format] = ['s', 'Format'].map((name) => string(field(quantity, name)));
          if (text) return call(scope.global(RESOURCE, 'MustParse'), stringCode(text));
          if (
            field(quantity, 'd', 'Dec').kind !== 'nil' ||
            !/^(BinarySI|DecimalSI|DecimalExponent)$/.test(format)
          )
            giveUp();
          const value = numeral(bigint(field(quantity, 'i', 'value')));
          const scale = number(field(quantity, 'i', 'scale'));
          const inUnits = { 0: 'NewQuantity', [-3]: 'NewMilliQuantity' }[scale];
          if (inUnits)
            return [
              '*',
              call(scope.global(RESOURCE, inUnits), value, scope.global(RESOURCE, format)),
            ];
          if (format !== 'DecimalSI')
            return call(scope.global(RESOURCE, 'MustParse'), stringCode(`${value.text}e${scale}`));
          return ['*', call(scope.global(RESOURCE, 'NewScaledQuantity'), value, numeral(scale))];
        },
      },
    },
  },
};
