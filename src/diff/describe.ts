import { asText } from '../go/code/string-code';
import { quote } from '../go/quote';
import { decodeGoString } from '../go/strings';
import { errorOrStringText } from '../libraries/methods';
import { goFormat } from '../render/printer/go-format';
import { expressionFor } from '../snapshot/paths/expression';
import { innermost } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Change } from './changes';

/** Two long texts show this many common characters before their first difference. */
const CONTEXT_LENGTH = 20;
const MAX_NUMBERS = 256;

interface Described {
  path: string;
  /** A side that does not have the value has no text. */
  before?: string;
  after?: string;
}

/**
 * Puts a change in words. Each side is cut with `…` to `width` characters around the difference.
 */
export function describeChange(
  change: Change,
  first: RedactedSnapshot,
  second: RedactedSnapshot,
  width: number,
): Described {
  const valuePath = change.kind === 'removed' ? change.before : change.after;
  const path = expressionFor(second.several ? '' : second.expression, valuePath);
  const cut = (text: string, from = 0): string =>
    `${from > 0 ? '…' : ''}${text.slice(from, from + width)}${text.length > from + width ? '…' : ''}`;
  if (change.kind === 'unknown') return { path };
  if (change.kind === 'added') return { path, after: cut(brief(valuePath, second)) };
  if (change.kind === 'removed') return { path, before: cut(brief(valuePath, first)) };

  const [a, b] = [change.before, change.after].map((side) => innermost(side).value);
  const isTyped = a.type.name !== b.type.name && a.kind !== 'nil' && b.kind !== 'nil';
  const [before, after] = [
    brief(change.before, first, isTyped),
    brief(change.after, second, isTyped),
  ];
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const from = common > width - CONTEXT_LENGTH ? common - CONTEXT_LENGTH : 0;
  return { path, before: cut(before, from), after: cut(after, from) };
}

function brief(valuePath: ValuePath, { names }: RedactedSnapshot, isTyped = false): string {
  const inner = { ...innermost(valuePath), flags: 0 };
  const { value } = inner;
  const known =
    errorOrStringText(value, names) ?? (value.kind === 'bytes' ? textOf(value.data) : undefined);
  let text: string;
  if (known !== undefined) text = quote(known);
  else if (value.kind === 'nil') text = 'nil';
  else if (value.kind === 'chan')
    text = `chan of ${value.length}/${value.capacity}${value.closed ? ', closed' : ''}`;
  else text = (value.kind === 'func' && value.name) || goFormat(inner, names, quote);
  return isTyped ? `${value.type.name}(${text})` : text;
}

/** Long bytes count as text, because a list of numbers would be cut before a late difference. */
function textOf(bytes: Uint8Array): string | undefined {
  return bytes.length > MAX_NUMBERS ? decodeGoString(bytes) : asText(bytes);
}
