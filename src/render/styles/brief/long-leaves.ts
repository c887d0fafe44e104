// Writes as rows a root that would otherwise be one very long line: many bytes, or a method's text of
// several lines. It gets one screen.

import { asText } from '../../../go/code/string-code';
import { quote } from '../../../go/quote';
import { byteLength } from '../../../go/strings';
import { cutMark, expressionToRead } from '../../../meaning/outline/cut-marks';
import { capacityPieces } from '../../../meaning/outline/leaves';
import { gapPiece, widthOf } from '../../../meaning/outline/nodes';
import type { BriefNode, Piece } from '../../../meaning/outline/nodes';
import { Outliner } from '../../../meaning/outline/outliner';
import { innermost } from '../../../snapshot/paths/value-path';
import type { BytesValue } from '../../../snapshot/values/values';
import type { RenderContext } from '../../printer/context';
import { ROW_BYTES, writeHexRow } from '../spew/hexdump';
import { CLICK_FACTOR } from './budget';
import { screenLines } from './plan';

/** Both brackets and a mark have a line each. */
const OTHER_LINES = 3;
const MIN_COLUMNS = 16;

/** The rows are lines of the text if there is one, and else a hexdump of the bytes. */
type LongLeaf = { text: string; bytes?: undefined } | { text?: string; bytes: BytesValue };

export function asLongLeaf(
  { path, head, body }: BriefNode,
  { settings }: RenderContext,
): LongLeaf | undefined {
  const { value } = innermost(path);
  if (body || screenLines(settings) <= OTHER_LINES + 1) return undefined;
  if (
    value.kind === 'bytes' &&
    head.some(({ text, token }) => text === 'bytes ' && token === 'note')
  )
    return widthOf(head) > settings.width ? { bytes: value, text: asText(value.data) } : undefined;
  const [text, other] = head.filter(({ token }) => token && token !== 'type');
  // A view that the user has chosen has its own lines.
  const isQuoted = value.kind === 'struct' && !other && text?.text.startsWith('"');
  return isQuoted && text.whole?.trimEnd().includes('\n') ? { text: text.whole } : undefined;
}

export function writeLongLeaf(
  { path: root }: BriefNode,
  { text, bytes }: LongLeaf,
  context: RenderContext,
  write: (pieces: Piece[]) => void,
): void {
  const { out, settings, meaning, namesEveryCut } = context;
  const path = innermost(root);
  const length = bytes?.data.length ?? byteLength(text ?? '');
  const marks = bytes?.gap ? [gapPiece(bytes.gap, 'the rest')] : [];
  // A model has no screen, and has said how many lines it wants.
  const lines = namesEveryCut ? settings.maxLines || Infinity : screenLines(settings);
  const clicks = meaning.chosen.opened.get(root.value) ?? 0;
  let rowsLeft = lines * CLICK_FACTOR ** clicks - OTHER_LINES - marks.length;
  const columns = Math.max(MIN_COLUMNS, settings.width - settings.indent.length - 2);
  // A row ends with its line, or else after its last space, or else anywhere.
  const row = `[^\\n]{0,${columns}}(?:\\n|$)|[^\\n]{0,${columns - 1}} |[^\\n]{${columns}}`;
  const textRows = text?.matchAll(new RegExp(row, 'gu'));
  const typeName = new Outliner(context).typeName(path.value.type);
  write([...capacityPieces(path.value), { text: typeName, token: 'type' }, { text: '(' }]);
  out.openFold();
  let shown = 0;
  for (; shown < length && rowsLeft > 0 && !out.full; rowsLeft--) {
    out.newline(settings.indent, 1);
    const textRow = textRows?.next().value?.[0];
    if (textRow) out.text(quote(textRow), 'string');
    else if (bytes) writeHexRow(out, bytes.data, shown);
    shown += textRow ? byteLength(textRow) : ROW_BYTES;
  }
  if (shown < length) {
    // Masks change the offsets within a text.
    const rest = bytes && !bytes.hasMasks ? expressionToRead(context, path, shown) : undefined;
    marks.unshift(cutMark(`${length - shown} more bytes`, root, rest));
  }
  for (const mark of marks) {
    out.newline(settings.indent, 1);
    write([mark]);
  }
  out.newline(settings.indent, 0);
  out.closeFold();
  out.ascii(')');
}
