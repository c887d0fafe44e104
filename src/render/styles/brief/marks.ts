// Nothing goes missing silently: each of these marks says what is left out, and a click shows it.

import { cutMark, expressionToRead } from '../../../meaning/outline/cut-marks';
import { gapPiece, kindOf } from '../../../meaning/outline/nodes';
import type { Body, BriefNode, Piece } from '../../../meaning/outline/nodes';
import { unreadAmount } from '../../../snapshot/values/values';
import type { RenderContext } from '../../printer/context';

/** Returns the marks that end a body, each of which has a line of its own if the members do. */
export function marksOf({ path, parent }: BriefNode, body: Body, context: RenderContext): Piece[] {
  const action = { opens: path };
  if (body.isCollapsed) return [{ text: '…', action }];
  const { value } = body.path;
  const marks: Piece[] = [];
  const left = body.members.count - body.next;
  if (left > 0) {
    const noun = { struct: 'field', map: 'entry' }[kindOf(body) as string] ?? 'item';
    const amount = body.next > 0 ? `${left} more` : counted(left, noun);
    const what = body.chain?.end === 'more' ? `over ${amount}` : amount;
    const hasRanges = value.kind === 'list' || (value.kind === 'map' && context.namesEveryCut);
    const isRange = hasRanges && body.next > 0 && !context.snapshot.isForeign;
    // The root's own expression would only give this text again.
    const expression = isRange
      ? expressionToRead(context, body.path, body.next)
      : parent && expressionToRead(context, body.chain ? body.members.at(body.next) : path);
    marks.push(cutMark(what, path, expression));
  }
  const counts = [
    body.zeroFields > 0 ? counted(body.zeroFields, 'zero field') : '',
    body.privateFields > 0 ? counted(body.privateFields, 'private field') : '',
    body.links > 0 ? counted(body.links, 'link') : '',
  ].filter(Boolean);
  if (counts.length > 0 && (left === 0 || body.next > 0))
    marks.push({ text: body.isInternal ? '…' : `… ${counts.join(', ')}`, action });
  if ((value.kind === 'list' || value.kind === 'map') && value.gap && !value.pages)
    marks.push(gapPiece(value.gap, unreadAmount(value)));
  return marks;
}

function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie')}s`}`;
}
