// Finds the text that a value's own method gives, and judges whether it says more than the fields.

import { commentText, quote } from '../../go/quote';
import { originOf } from '../../libraries/summaries';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Value } from '../../snapshot/values/values';
import type { ViewContext } from '../context';
import type { MethodTexts } from '../method-texts';
import { plainOrQuoted, textPieces } from './leaves';
import type { LeafOptions } from './leaves';
import type { Piece } from './nodes';

/** A shorter text is kept even if it only lists the fields. */
const MIN_DUMP_LENGTH = 80;

export interface OwnText {
  text: string;
  isError: boolean;
}

/** Returns the text of a value's `Error`, `String` or `MarshalText`, or the mark for its panic. */
export function ownTextOf(
  path: ValuePath,
  methods: MethodTexts,
  { out }: ViewContext,
): OwnText | { panic: Piece } | undefined {
  const { value } = path;
  const error = methods.of(path, ['Error'], true);
  // The text of a map says no more than the value itself, and often less.
  const result =
    error ?? (value.kind === 'map' ? undefined : methods.of(path, ['String', 'MarshalText'], true));
  if (result && 'panic' in result)
    return {
      panic: { text: `<${result.method} panics: ${commentText(result.panic)}> `, token: 'gap' },
    };
  if (result && 'note' in result) out.note(`${result.note}.`);
  if (!result || !('text' in result)) return undefined;
  return !error && isDump(result.text, value) ? undefined : { text: result.text, isError: !!error };
}

/** An error's message is always quoted, and is followed by the line that made it, if that is known. */
export function ownTextPieces(
  { text, isError }: OwnText,
  value: Value,
  options: LeafOptions,
): Piece[] {
  const pieces = textPieces(text, options, isError ? quote : plainOrQuoted);
  const source = isError && originOf(value);
  if (!source) return pieces;
  const location = `${commentText(source.file.replace(/^.*[\\/]/, ''))}:${source.line}`;
  const link: Piece = { text: location, action: { source } };
  return [...pieces, { text: ' (at ', token: 'note' }, link, { text: ')', token: 'note' }];
}

/** Tells whether a long text names each of a struct's exported fields, as a generated `String` does. */
function isDump(text: string, { kind, type }: Value): boolean {
  if (kind !== 'struct' || text.length < MIN_DUMP_LENGTH) return false;
  // A struct may have the method of one that it embeds.
  const structs = [
    type,
    ...type.fields.filter(({ embedded }) => embedded).map((each) => each.type),
  ];
  return structs.some(({ fields }) => {
    const names = fields.filter(({ path, embedded }) => !path && !embedded).map(({ name }) => name);
    return names.length > 0 && names.every((name) => text.includes(`${name}:`));
  });
}
