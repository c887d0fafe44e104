// Nothing goes missing silently: each of these marks says what is left out, and a click shows it.

import { commentText } from '../../../go/quote';
import { canBeRead, expressionFor, isWholePath, keyText } from '../../../snapshot/paths/expression';
import { member } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { unreadAmount } from '../../../snapshot/values/values';
import type { RenderContext } from '../../printer/context';
import { gapPiece } from './nodes';
import type { Body, BriefNode, Piece } from './nodes';

/** Gives the expression that reads a value, or its elements from an index on, if there is one. */
export function wayTo(
  { snapshot, namesEveryCut }: RenderContext,
  path: ValuePath,
  from = 0,
): string | undefined {
  const target = from > 0 ? member(path, from) : path;
  const whole = expressionFor(snapshot.expression, target);
  if (!(namesEveryCut ? isWholePath(whole) : whole && canBeRead(whole, target))) return undefined;
  if (from === 0) return whole;
  const { value } = path;
  const index = value.kind === 'map' ? keyText(value, from) : String(from);
  const container = whole.slice(0, -index.length - 2);
  // The rest of a rest is one range.
  const [tail = '', skipped = 0] = /\[(\d+):\]$/.exec(container) ?? [];
  return `${container.slice(0, container.length - tail.length)}[${Number(skipped) + from}:]`;
}

/** Makes the mark for what was cut to save room. */
export function cutMark(what: string, opens: ValuePath, expression: string | undefined): Piece {
  return {
    text: `… ${what}: ${commentText(expression ?? 'see maxLines')}`,
    action: { opens },
    isCut: true,
  };
}

/** Gives the marks that end a body, each of which has a line of its own if the members do. */
export function marksOf({ path, parent }: BriefNode, body: Body, context: RenderContext): Piece[] {
  const action = { opens: path };
  if (body.isShut) return [{ text: '…', action }];
  const { value } = body.path;
  const marks: Piece[] = [];
  const left = body.members.count - body.next;
  if (left > 0) {
    const noun = { struct: 'field', map: 'entry' }[value.kind as string] ?? 'item';
    const what = body.next > 0 ? `${left} more` : counted(left, noun);
    const hasRanges = value.kind === 'list' || (value.kind === 'map' && context.namesEveryCut);
    const isRange = hasRanges && body.next > 0 && !context.snapshot.isForeign;
    // The root's own expression would only give this text again.
    const expression = isRange
      ? wayTo(context, body.path, body.next)
      : parent && wayTo(context, path);
    marks.push(cutMark(what, path, expression));
  }
  const counts = [
    body.zeroFields > 0 ? counted(body.zeroFields, 'zero field') : '',
    body.privateFields > 0 ? counted(body.privateFields, 'private field') : '',
  ].filter(Boolean);
  if (counts.length > 0 && (left === 0 || body.next > 0))
    marks.push({ text: `… ${counts.join(', ')}`, action });
  if ((value.kind === 'list' || value.kind === 'map') && value.gap)
    marks.push(gapPiece(value.gap, unreadAmount(value)));
  return marks;
}

function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie')}s`}`;
}
