// These parts of a text are spelled alike in every style.

import type { Task } from '../../base/task';
import type { Settings } from '../../settings/definitions';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import { hexAddress } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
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

const QUALIFIER = /[\p{L}_][\p{L}\p{N}_./%-]*\.(?=[\p{L}_])/gu;

/** Leaves out of a type's name the packages that the settings drop. */
export function shortenedName(
  typeName: string,
  { stripPackageNames, homePackage }: Pick<Settings, 'stripPackageNames' | 'homePackage'>,
): string {
  if (!stripPackageNames && !homePackage) return typeName;
  const isDropped = (qualifier: string): boolean =>
    stripPackageNames || `/${qualifier}`.endsWith(`/${homePackage}.`);
  return typeName.replace(QUALIFIER, (qualifier) => (isDropped(qualifier) ? '' : qualifier));
}

export function writeInteger(out: Writer, value: Integer, inHex: boolean): void {
  if (typeof value === 'number' && value >= 0) out.digits(value, inHex ? 16 : 10, 'number');
  else if (!inHex) out.ascii(String(value), 'number');
  else out.ascii(value < 0 ? `-${hexAddress(-value)}` : hexAddress(value), 'number');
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
