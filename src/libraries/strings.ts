import { call } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import { decodeGoString } from '../go/strings';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import type { Library } from './toolkit/entry';
import { bytes, field, giveUp } from './toolkit/fields';
import { inSteps, newOf, unreadReader } from './toolkit/recipe';

function builtText(builder: Value): string {
  return decodeGoString(bytes(field(builder, 'buf')));
}

export const STRINGS: Library = {
  types: {
    'strings.Builder': {
      methods: { onPointer: true, String: builtText },
      equality: { by: 'its bytes', facts: (builder) => ({ text: builtText(builder) }) },
      literal: {
        uses: ['WriteString'],
        // A Builder knows its own address, and refuses to work once it has been copied.
        isUncopyable: true,
        pointer(builder, { scope }) {
          const text = stringCode(isZero(builder) ? giveUp() : builtText(builder));
          const type = scope.global('strings', 'Builder', 'type');
          const made = newOf(scope, 'strings', 'Builder');
          return inSteps(type, 'b', [' := ', made], [call('WriteString', text)]);
        },
      },
    },
    'strings.Reader': { literal: unreadReader('strings') },
  },
};
