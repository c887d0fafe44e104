// What the libraries' entries say of a value as a whole, for the views that summarise, such as `brief`.

import { addIfNew } from '../base/collections';
import { isOwnPackage } from '../snapshot/snapshot';
import type { HomePackage, Names } from '../snapshot/snapshot';
import type { Field } from '../snapshot/values/types';
import { unboxed } from '../snapshot/values/values';
import type { SourceLine, Value } from '../snapshot/values/values';
import { contentsOf } from './contents';
import { libraryType } from './registry';
import { attempt, optionalField, target } from './toolkit/fields';

/** Gives the shortest text or value that says what a library's value is. The same value gives an equal answer. */
export function summaryOf(value: Value, names: Names): string | Value | undefined {
  const { summary, hint, contents } = libraryType(value.type) ?? {};
  return attempt(
    () => summary?.(value, names) ?? (contents ? undefined : hint?.of(value, () => '')),
  );
}

/** Tells whether a value is nil, or stands for nothing by its library's rules. */
export function isNothing(value: Value): boolean {
  if (value.kind !== 'struct') return value.kind === 'nil';
  return attempt(() => libraryType(value.type)?.isNothing?.(value)) === true;
}

/** Tells whether a struct is another module's internals, which people seldom want to see. */
export function isLibraryInternals({ kind, type }: Value, home: HomePackage): boolean {
  const { syntax, fields } = type;
  if (
    kind !== 'struct' ||
    syntax.form !== 'named' ||
    !syntax.path ||
    isOwnPackage(syntax.path, home)
  )
    return false;
  const entry = libraryType(type);
  return entry?.isInternals ?? entry?.isResource ?? !fields.some(isExportedField);
}

/** Tells whether a field is exported, or is an embedded struct with exported fields. */
export function isExportedField({ path, embedded, type }: Field): boolean {
  return path === '' || (embedded && type.fields.some(isExportedField));
}

/** Finds the line at which an error was made, in the stack of the innermost error that has one. */
export function originOf(error: Value): SourceLine | undefined {
  let origin: SourceLine | undefined;
  const seen = new Set<Value>();
  for (let parts = contentsOf(error); parts && addIfNew(seen, parts);) {
    const stack = optionalField(parts, 'stack');
    const top = stack?.kind === 'list' ? stack.items[0] : undefined;
    if (top?.kind === 'string') origin = top.source ?? origin;
    const cause = optionalField(parts, 'cause');
    parts = cause && contentsOf(target(unboxed(cause)));
  }
  return origin;
}
