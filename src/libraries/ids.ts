// The commonest types of identifiers. Each is stored as bytes, but people know it by its text.

import { stringCode } from '../go/code/string-code';
import { hexBytes } from '../go/quote';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bytes, giveUp } from './toolkit/fields';
import { byParser, orPanic } from './toolkit/recipe';
import type { Recipe } from './toolkit/recipe';

function uuidText(uuid: Value): string {
  return hexBytes(bytes(uuid)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function gofrsUuid(path: string): Library['types'] {
  return { [`${path}.UUID`]: { literal: byParser(path, 'FromStringOrNil', uuidText) } };
}

/** Makes the entry of a type whose parser takes what `String` gives. Only a `Must…` one returns no error. */
function parsedId(path: string, typeName: string, parser: string): Library['types'] {
  const value: Recipe['value'] = (id, { scope }) => {
    const parsed = scope.call(path, parser, stringCode(scope.stringText(id) ?? giveUp()));
    return parser.startsWith('Must')
      ? parsed
      : orPanic(scope.global(path, typeName, 'type'), parsed, 'id');
  };
  return { [`${path}.${typeName}`]: { literal: { uses: [parser], value } } };
}

export const IDS: Library = {
  types: {
    'github.com/google/uuid.UUID': {
      methods: { String: uuidText, MarshalText: uuidText },
      literal: byParser('github.com/google/uuid', 'MustParse', uuidText),
    },
    ...gofrsUuid('github.com/gofrs/uuid'),
    ...gofrsUuid('github.com/gofrs/uuid/v5'),
    ...parsedId('github.com/oklog/ulid/v2', 'ULID', 'MustParse'),
    ...parsedId('github.com/rs/xid', 'ID', 'FromString'),
    ...parsedId('github.com/segmentio/ksuid', 'KSUID', 'Parse'),
  },
};
