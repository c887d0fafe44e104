import { hexBytes } from '../go/quote';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bytes } from './toolkit/fields';
import { byParser } from './toolkit/recipe';

function uuidText(uuid: Value): string {
  return hexBytes(bytes(uuid)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const UUID: Library = {
  types: {
    'github.com/google/uuid.UUID': {
      methods: { String: uuidText, MarshalText: uuidText },
      literal: byParser('github.com/google/uuid', 'MustParse', uuidText),
    },
    'github.com/gofrs/uuid.UUID': {
      literal: byParser('github.com/gofrs/uuid', 'FromStringOrNil', uuidText),
    },
  },
};
