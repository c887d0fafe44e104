import { call, numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import { asText, stringCode } from '../go/code/string-code';
import { decodeGoString } from '../go/strings';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import type { Library } from './toolkit/entry';
import { bytes, field, giveUp, number } from './toolkit/fields';
import { inSteps, unreadReader } from './toolkit/recipe';

/**
 * Gives the calls that restore a buffer's read offset and its last read, which `UnreadByte` and
 * `UnreadRune` use.
 */
function bufferSteps(buffer: Value): Code[] {
  const [offset, lastRead] = ['off', 'lastRead'].map((name) => number(field(buffer, name)));
  const skip = (count: number): Code[] => (count > 0 ? [call('Next', numeral(count))] : []);
  if (lastRead > 0) return [...skip(offset - lastRead), 'ReadRune()'];
  return [...skip(offset), ...(offset > 0 && lastRead === 0 ? ['Write(nil)'] : [])];
}

function unreadText(buffer: Value): string {
  const [content, offset] = [bytes(field(buffer, 'buf')), number(field(buffer, 'off'))];
  return offset < 0 || offset > content.length
    ? giveUp()
    : decodeGoString(content.subarray(offset));
}

export const BYTES: Library = {
  types: {
    'bytes.Buffer': {
      methods: { onPointer: true, String: unreadText },
      bytesField: 'buf',
      equality: { by: 'its unread bytes', facts: (buffer) => ({ text: unreadText(buffer) }) },
      literal: {
        uses: ['NewBufferString', 'NewBuffer'],
        pointer(buffer, { scope, code }) {
          const content = field(buffer, 'buf');
          const text = asText(isZero(buffer) ? giveUp() : bytes(content));
          const withoutAddress = { ...content, address: undefined } as Value;
          const made = text
            ? scope.call('bytes', 'NewBufferString', stringCode(text))
            : scope.call('bytes', 'NewBuffer', code(withoutAddress, 'typed'));
          const steps = bufferSteps(buffer);
          return steps.length > 0
            ? inSteps(scope.global('bytes', 'Buffer', 'type'), 'b', [' := ', made], steps)
            : made;
        },
      },
    },
    'bytes.Reader': { bytesField: 's', literal: unreadReader('bytes') },
  },
};
