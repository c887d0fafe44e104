// `unsafe` lets a string and a slice share their bytes. Here a string is always a copy, which is
// the same for as long as nobody changes those bytes. So a write to one of them declines.

import { unsupported } from '../declined';
import { Ref } from './data';
import type { Aggregate, Datum, Slice } from './data';
import { allocate, currentRun } from './run';
import { bytesOf, stringOfBytes } from './text';

/** Gives the string that lies over the bytes of a slice. */
export function textOver(datum: Datum): string {
  const slice = datum as Slice | null;
  if (slice?.length) noteShared(slice.array, slice.offset, slice.offset + slice.length);
  return stringOfBytes(slice);
}

/** Gives the bytes that lie under a string. */
export function bytesUnder(text: string): Aggregate {
  const bytes = bytesOf(text);
  noteShared(bytes, 0, bytes.length);
  return bytes;
}

/** Gives what `unsafe.StringData` does. For an empty string, Go leaves open whether that is nil. */
export function textData(text: string): Ref | null {
  const run = currentRun();
  if (text === '') run.hasUsedEmptyTextData = true;
  if (text === '' && run.choices.hasNilEmptyText) return null;
  const pointer = new Ref(bytesUnder(text));
  pointer.identity = () => unsupported('a comparison of the addresses of strings');
  return pointer;
}

function noteShared(array: Aggregate, from: number, to: number): void {
  const { bytesOfTexts } = currentRun();
  const known = bytesOfTexts.get(array) ?? { from, to };
  allocate(8);
  bytesOfTexts.set(array, { from: Math.min(from, known.from), to: Math.max(to, known.to) });
}
