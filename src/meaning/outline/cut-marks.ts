// A mark for a cut names the expression that reads what is left out.

import { commentText } from '../../go/quote';
import { hasPages } from '../../snapshot/pages/page-source';
import { canBeRead, expressionFor, isWholePath, keyText } from '../../snapshot/paths/expression';
import { member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { ViewContext } from '../context';
import type { Piece } from './nodes';

/** Returns the expression that reads a value, or its elements from an index on, if there is one. */
export function expressionToRead(
  { snapshot, namesEveryCut }: ViewContext,
  path: ValuePath,
  from = 0,
): string | undefined {
  // The name of a type is no expression for its instances.
  if (snapshot.isAnswer) return undefined;
  const { value } = path;
  // An expression needs only an element's index, so its page is not decoded.
  const page = hasPages(value) && from > 0 && value.kind === 'list' && { ...value, first: from };
  const target = page ? member({ ...path, value: page }, 0) : from > 0 ? member(path, from) : path;
  const whole = expressionFor(snapshot.expression, target);
  if (!(namesEveryCut ? isWholePath(whole) : whole && canBeRead(whole, target))) return undefined;
  if (from === 0) return whole;
  const index = value.kind === 'map' ? keyText(value, from) : String(from);
  const container = whole.slice(0, -index.length - 2);
  // The rest of `s[10:]` from 5 on is written as `s[15:]`.
  const [tail = '', skipped = 0] = /\[(\d+):\]$/.exec(container) ?? [];
  return `${container.slice(0, container.length - tail.length)}[${Number(skipped) + from}:]`;
}

/** Makes the mark for what was cut to fit `maxLines`. */
export function cutMark(what: string, opens: ValuePath, expression: string | undefined): Piece {
  return {
    text: `… ${what}: ${commentText(expression ?? 'see maxLines')}`,
    action: { opens },
    isCut: true,
  };
}
