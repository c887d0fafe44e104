import { hex } from '../../../snapshot/quote';
import type { BytesValue, ListValue } from '../../../snapshot/values';
import type { Writer } from '../../writer';

export const ROW_BYTES = 16;
const HEX_COLUMN_WIDTH = 50;
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => `${hex(byte, 2)} `);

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
  let pairs = '';
  let text = '';
  for (let at = from; at < from + ROW_BYTES && at < bytes.length; at++) {
    const byte = bytes[at];
    pairs += at - from === ROW_BYTES / 2 ? ` ${HEX_PAIRS[byte]}` : HEX_PAIRS[byte];
    text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
  }
  out.ascii(`${hex(from, 8)}  `, 'note');
  out.ascii(pairs.padEnd(HEX_COLUMN_WIDTH), 'number');
  out.ascii(`|${text}|`, 'string');
}
