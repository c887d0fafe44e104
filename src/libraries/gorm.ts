// gorm, and the `database/sql` package that it builds on.

import type { GoType } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';
import type { Library, LibraryType } from './toolkit/entry';
import { boolean, field, number } from './toolkit/fields';

function isNull(value: Value): boolean {
  return !boolean(field(value, 'Valid'));
}

/** Each of the `Null…` types has `Valid` last, and most have just the value before it. */
const NULLABLE: LibraryType = {
  summary(value) {
    const [, second, third] = value.type.fields;
    const isFinite = second.name === 'InfinityModifier' && number(field(value, second.name)) === 0;
    return isNull(value) ? 'NULL' : !third || isFinite ? firstField(value) : undefined;
  },
  isNothing: isNull,
};

/** Libraries embed one of those types to add methods to it. */
const EMBEDS_NULLABLE: LibraryType = { summary: firstField };

function firstField(struct: Value): Value {
  return field(struct, struct.type.fields[0].name);
}

function isNullable({ syntax, fields }: GoType): boolean {
  if (syntax.form !== 'named' || fields.length < 2 || fields.at(-1)?.name !== 'Valid') return false;
  return (
    syntax.path.endsWith('/pgtype') ||
    (/^(Null|DeletedAt$)/.test(syntax.name) && fields.length === 2)
  );
}

export const GORM: Library = {
  derivedType(type) {
    const [first, second] = type.fields;
    if (first?.embedded && !second && isNullable(first.type)) return EMBEDS_NULLABLE;
    return isNullable(type) ? NULLABLE : undefined;
  },
  types: {
    'database/sql.DB': { isResource: true },
    'database/sql.Tx': { isResource: true },
    'gorm.io/gorm.DB': { isResource: true },
  },
};
