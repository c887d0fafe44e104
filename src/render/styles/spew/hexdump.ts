import { hex } from '../../../go/quote';
import { TOKENS } from '../../../meaning/marks';
import type { BytesValue, ListValue } from '../../../snapshot/values/values';
import type { Writer } from '../../document/writer';

export const ROW_BYTES = 16;
const PAIRS_AT = 10;
const TEXT_AT = 60;
const [SPACE, DOT, BAR] = Buffer.from(' .|');
const row = Buffer.alloc(TEXT_AT + ROW_BYTES + 2, SPACE);
const view = new DataView(row.buffer, row.byteOffset);
const ROW_TOKENS = [
  [0, PAIRS_AT, TOKENS.indexOf('note')],
  [PAIRS_AT, TEXT_AT, TOKENS.indexOf('number')],
  [TEXT_AT, row.length, TOKENS.indexOf('string')],
].flat();
/** These tables hold each byte's two hex digits and the character that shows it. */
const PAIRS = new Uint16Array(256).map((_, byte) => Buffer.from(hex(byte, 2)).readUint16BE());
const SHOWN = new Uint8Array(256).map((_, byte) => (byte >= 0x20 && byte < 0x7f ? byte : DOT));

/** Returns the bytes of a list that go-spew shows as a hexdump: any bytes, and C's `char`. */
export function hexdumpBytes(list: ListValue | BytesValue): Uint8Array | undefined {
  if (list.kind === 'bytes') return list.data;
  if (list.type.elem?.kind !== 'int8' || !list.type.elem.name.endsWith('._Ctype_char'))
    return undefined;
  if (!list.items.every((item) => item.kind === 'int')) return undefined;
  return Uint8Array.from(list.items, (item) => Number(item.value));
}

/** Writes one line as `hex.Dump` does. */
export function writeHexRow(out: Writer, bytes: Uint8Array, from: number): void {
  const count = Math.min(ROW_BYTES, bytes.length - from);
  for (let digit = 0; digit < 4; digit++)
    view.setUint16(digit * 2, PAIRS[(from >>> (24 - 8 * digit)) & 0xff]);
  if (count < ROW_BYTES) row.fill(SPACE, PAIRS_AT, TEXT_AT);
  for (let index = 0; index < count; index++) {
    const byte = bytes[from + index];
    view.setUint16(PAIRS_AT + index * 3 + (index >> 3), PAIRS[byte]);
    row[TEXT_AT + 1 + index] = SHOWN[byte];
  }
  row[TEXT_AT] = row[TEXT_AT + 1 + count] = BAR;
  out.codes(row, TEXT_AT + count + 2, ROW_TOKENS);
}
