// These parts of a text are spelled alike in every style.

import type { Task } from '../../base/task';
import { quote } from '../../go/quote';
import { scalarText } from '../../meaning/go-format';
import type { MarkerAction } from '../../meaning/marks';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import { hexAddress } from '../../snapshot/values/values';
import type { BoolOrNumber, Gap, Integer, StringValue } from '../../snapshot/values/values';
import type { Writer } from '../document/writer';

/** How one container is punctuated. */
export interface Layout {
  open: string;
  close: string;
  /** Writes what comes before a member: a separator, a new line. */
  lead(index: number): void;
  /** Writes the member, with its name or key. */
  member(path: ValuePath, index: number): Task | void;
  /** Writes what comes before the closing bracket. */
  tail?(count: number): void;
}

function writeInteger(out: Writer, value: Integer, inHex: boolean): void {
  if (typeof value === 'number' && value >= 0) out.digits(value, inHex ? 16 : 10, 'number');
  else if (!inHex) out.ascii(String(value), 'number');
  else out.ascii(value < 0 ? `-${hexAddress(-value)}` : hexAddress(value), 'number');
}

export function writeScalar(out: Writer, value: BoolOrNumber, inHex: boolean): void {
  if (value.kind === 'int') writeInteger(out, value.value, inHex);
  else out.ascii(scalarText(value), value.kind === 'bool' ? 'keyword' : 'number');
}

export const HOLDS = '<holds> ';

export function writeString(
  out: Writer,
  { text, source }: StringValue,
  spell: (text: string) => string,
): void {
  const share = Math.max(0, out.shareEnd - out.offset);
  if (source) return out.actionLink(spell(text), { source });
  if (text.length > share || spell !== quote || !out.plainlyQuoted(text))
    out.text(spell(text.slice(0, Math.min(share, out.remaining))), 'string');
  if (text.length > share) out.cutShare();
}

/** `mayBeNew` says that a value with no address may be one that was computed or decoded. */
export function writeAddress(
  out: Writer,
  address: Integer | undefined,
  spell: typeof hexAddress,
  mayBeNew: boolean,
): void {
  if (typeof address === 'number' && spell === hexAddress) return out.digits(address, 16, 'note');
  if (address !== undefined) return out.ascii(spell(address), 'note');
  if (mayBeNew) return out.ascii('<new>', 'note');
  out.markIncomplete('The debugger gave no address for some values.');
  out.ascii('<address unknown>', 'gap');
}

const READ_MORE: MarkerAction = { limit: 'maxNodes' };

export function writeGap(out: Writer, gap: Gap, amount?: string): void {
  const text = `<${out.noteGap(gap, amount)}>`;
  if (gap.reason === 'budget') out.actionLink(text, READ_MORE);
  else out.text(text, 'gap');
}

/**
 * Divides what is left of `maxSize` among the root's fields that are still to be written. Each gets a
 * third of its part, as closing the brackets that are open at the cut may take twice as much again.
 */
export function fieldShare(charactersLeft: number, fieldsLeft: number): number {
  return Math.floor(charactersLeft / (3 * fieldsLeft));
}

/** Indents all lines of a text but its first. */
export function indented(text: string, indent: string, depth: number): string {
  return text.replaceAll('\n', `\n${indent.repeat(depth)}`);
}

/** Measures the longest name among a struct's members. */
export function widestName(members: Members): number {
  let width = 0;
  for (let index = 0; index < members.count; index++) {
    const { field } = members.at(index);
    if (!field) break;
    width = Math.max(width, field.name.length);
  }
  return width;
}
