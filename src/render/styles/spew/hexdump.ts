import type { BytesValue, ListValue } from '../../../snapshot/values';
import type { Writer } from '../../writer';

export const ROW_BYTES = 16;
const PAIRS_AT = 10;
const TEXT_AT = 60;
const DIGITS = Buffer.from('0123456789abcdef');
const [SPACE, DOT, BAR] = Buffer.from(' .|');
const row = Buffer.alloc(TEXT_AT + ROW_BYTES + 2, SPACE);

/** The bytes of a list that go-spew shows as a hexdump: any bytes, and C's `char`. */
export function hexdumpBytes(list: ListValue | BytesValue): Uint8Array | undefined {
  if (list.kind === 'bytes') return list.data;
  if (list.type.elem?.kind !== 'int8' || !list.type.elem.name.endsWith('._Ctype_char'))
    return undefined;
  if (!list.items.every((item) => item.kind === 'int')) return undefined;
  return Uint8Array.from(list.items, (item) => Number(item.value));
}

/** One line of `hex.Dump`. */
export function writeHexRow(out: Writer, bytes: Uint8Array, from: number): void {
  const count = Math.min(ROW_BYTES, bytes.length - from);
  for (let digit = 0; digit < 8; digit++) row[digit] = DIGITS[(from >>> (28 - 4 * digit)) & 0xf];
  for (let index = 0; index < ROW_BYTES; index++) {
    const byte = index < count ? bytes[from + index] : 0;
    const column = PAIRS_AT + index * 3 + (index < ROW_BYTES / 2 ? 0 : 1);
    row[column] = index < count ? DIGITS[byte >> 4] : SPACE;
    row[column + 1] = index < count ? DIGITS[byte & 0xf] : SPACE;
    row[TEXT_AT + 1 + index] = byte >= 0x20 && byte < 0x7f ? byte : DOT;
  }
  row[TEXT_AT] = row[TEXT_AT + 1 + count] = BAR;
  out.codes(row, 0, PAIRS_AT, 'note');
  out.codes(row, PAIRS_AT, TEXT_AT, 'number');
  out.codes(row, TEXT_AT, TEXT_AT + count + 2, 'string');
}
