import { quote } from '../go/quote';
import type { Library } from './toolkit/entry';
import { field, string } from './toolkit/fields';

export const STRCONV: Library = {
  types: {
    'strconv.NumError': {
      methods: {
        onPointer: true,
        Error(error, _, errorText) {
          const [parser, input] = ['Func', 'Num'].map((name) => string(field(error, name)));
          return `strconv.${parser}: parsing ${quote(input)}: ${errorText(field(error, 'Err'))}`;
        },
      },
    },
  },
};
