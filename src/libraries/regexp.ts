import { stringCode } from '../go/code/string-code';
import { isZero } from '../snapshot/values/zero';
import type { Library } from './toolkit/entry';
import { boolean, field, giveUp, string, textOfField } from './toolkit/fields';

export const REGEXP: Library = {
  types: {
    'regexp.Regexp': {
      methods: { onPointer: true, String: textOfField('expr'), MarshalText: textOfField('expr') },
      literal: {
        uses: ['MustCompile', 'MustCompilePOSIX'],
        pointer(regexp, { scope }) {
          const compile = boolean(field(regexp, 'longest')) ? 'MustCompilePOSIX' : 'MustCompile';
          const text = isZero(regexp) ? giveUp() : string(field(regexp, 'expr'));
          return scope.call('regexp', compile, stringCode(text));
        },
      },
    },
  },
};
