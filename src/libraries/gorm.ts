// gorm, and the `database/sql` package that it builds on.

import type { Library, LibraryType } from './toolkit/entry';
import { boolean, field } from './toolkit/fields';

/** Each of the `Null…` types has two fields: the value, and `Valid`. */
const NULLABLE: LibraryType = {
  summary: (value) =>
    boolean(field(value, 'Valid')) && value.kind === 'struct' ? value.fields[0] : 'NULL',
};

export const GORM: Library = {
  derivedType: ({ syntax, fields }) =>
    syntax.form === 'named' &&
    /^(Null|DeletedAt$)/.test(syntax.name) &&
    fields.length === 2 &&
    fields[1].name === 'Valid'
      ? NULLABLE
      : undefined,
  types: {
    'database/sql.DB': { isResource: true },
    'database/sql.Tx': { isResource: true },
    'gorm.io/gorm.DB': { isResource: true },
  },
};
