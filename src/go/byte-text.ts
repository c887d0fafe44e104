// A Go string is bytes. Where byte offsets matter, it is held as one JavaScript character for each byte.
// Then `<` also orders two strings as Go does.

import { decodeGoString, encodeGoString, isAscii } from './strings';

export function toBytes(text: string): string {
  return isAscii(text) ? text : Buffer.from(encodeGoString(text)).toString('latin1');
}

export function fromBytes(bytes: string): string {
  return isAscii(bytes) ? bytes : decodeGoString(Buffer.from(bytes, 'latin1'));
}
