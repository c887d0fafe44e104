// The packages `encoding/json`, `encoding/binary` and `io`.

import { asText } from '../go/code/string-code';
import { decodeGoString } from '../go/strings';
import type { Library, LibraryType } from './toolkit/entry';
import { bytes } from './toolkit/fields';
import { byVariable } from './toolkit/recipe';

function byOrder(name: string): LibraryType {
  return { literal: { ...byVariable('encoding/binary', name), isConcrete: true } };
}

export const ENCODING: Library = {
  types: {
    'encoding/json.RawMessage': {
      summary: (message) =>
        message.kind === 'nil' ? undefined : asText(bytes(message))?.replace(/\n\s*/g, ' '),
      marshalJson: (message) => (message.kind === 'nil' ? 'null' : decodeGoString(bytes(message))),
    },
    'encoding/binary.bigEndian': byOrder('BigEndian'),
    'encoding/binary.littleEndian': byOrder('LittleEndian'),
    'io.discard': { literal: byVariable('io', 'Discard') },
  },
  returnedInterfaces: ['io.Writer'],
};
