// This module says how a row of the Variables or Watch view is reached from the row above it.
// A row's `evaluateName` cannot be used for that: it may lead to another value, or to none.

import { trailingIndexText } from '../../../go/source/scan';
import { isIdentifier } from '../../../go/type-syntax';
import { dynamicTypeName } from '../../../program/types/delve-names';
import type { Row, ShownRow } from '../../../session/stop';
import { childrenAreOfKey, isEntryRow, keyAddressIn, splitEntry } from '../values/walk-map';

export type RowStep =
  /** A variable or a watch. `expression` is absent if none names it, as for a shadowed variable. */
  | { to: 'root'; expression?: string }
  | { to: 'field'; name: string }
  /** A blank field, or a part of a complex number. */
  | { to: 'unnamed'; index: number }
  | { to: 'element'; index: number }
  | { to: 'range'; start: number; count: number }
  | { to: 'target' | 'data' | 'length' | 'text' }
  | EntryStep;

export interface EntryStep {
  to: 'key' | 'value';
  key: Row;
  value: Row;
  /** The entry's index in the order in which Delve lists the map. */
  ordinal: number;
  /** Delve gives a key either by its address or as a literal. */
  keyAddress?: bigint;
  keyLiteral?: string;
}

/** A row in the chain from a variable or watch down to the clicked row. */
export interface Link {
  shown: ShownRow;
  /** For a map's entry, this is only the key or only the value. */
  row: Row;
  step: RowStep;
}

const PAIRED = /^\[(key|val) (\d+)\]$/;

/** Lists the rows from a variable or a watch down to the given one. */
export function linksTo(clicked: ShownRow): Link[] {
  const chain: ShownRow[] = [];
  for (let shown: ShownRow | undefined = clicked; shown; shown = shown.parent) chain.push(shown);
  const links: Link[] = [];
  for (const shown of chain.reverse()) {
    const above = links.at(-1);
    const step = above ? stepFrom(above.row, shown, shown === clicked) : rootStep(shown);
    const row = step.to === 'key' || step.to === 'value' ? step[step.to] : shown.row;
    links.push({ shown, row, step });
  }
  return links;
}

/** Returns a variable's name as it was declared. Delve lists a shadowed variable as `(name)`. */
export function declaredName(row: Row): string {
  return row.name.replace(/^\((.*)\)$/, '$1');
}

/** Tells whether a row is a variable of the program's source, and not one of the compiler's. */
export function isDeclared(row: Row): boolean {
  return isIdentifier(declaredName(row));
}

/** Returns the import path of the package whose global a row shows. */
export function packageOf({ scope }: ShownRow): string | undefined {
  return /^Globals \(package (.*)\)$/.exec(scope ?? '')?.[1];
}

/** Tells whether a row is a watch that calls a function. */
export function isCall({ row, container }: ShownRow): boolean {
  return container === undefined && /^\s*call\s/.test(row.name);
}

function rootStep(shown: ShownRow): RowStep {
  const { row, container, scope } = shown;
  if (container === undefined)
    return { to: 'root', expression: isCall(shown) ? undefined : row.name };
  if (scope === 'Registers') return { to: 'root', expression: row.evaluateName };
  if (!isIdentifier(row.name) || row.name === '_') return { to: 'root' };
  const path = packageOf(shown);
  return { to: 'root', expression: path ? `"${path}".${row.name}` : row.name };
}

function stepFrom(above: Row, shown: ShownRow, isLast: boolean): RowStep {
  const { row, range, siblings } = shown;
  const { name } = row;
  if (range) return { to: 'range', ...range };
  if (PAIRED.test(name) || isEntryRow(row)) return entryStep(shown, isLast);
  if (name === 'len()') return { to: 'length' };
  if (name === 'string()') return { to: 'text' };
  if (/^\[\d+\]$/.test(name)) return { to: 'element', index: Number(name.slice(1, -1)) };
  if (name === 'data' && isInterface(above, row)) return { to: 'data' };
  // The target of `&x` is listed as `x`.
  if (!name || (row.evaluateName ? row.evaluateName.endsWith(')') : above.type?.startsWith('*')))
    return { to: 'target' };
  // The parts of a complex number are the only fields of a value that is shown in parentheses.
  const isPart = /^(real|imaginary)$/.test(name) && /^\(\S+ \+ \S+i\)/.test(above.value);
  return isIdentifier(name) && name !== '_' && !isPart
    ? { to: 'field', name }
    : { to: 'unnamed', index: siblings.indexOf(row) };
}

function isInterface(above: Row, { evaluateName }: Row): boolean {
  return evaluateName ? evaluateName.endsWith('.(data)') : dynamicTypeName(above) !== undefined;
}

/** An entry that is one row stands for its value, but the rows below it may be its key's. */
function entryStep({ row, siblings, start = 0 }: ShownRow, isLast: boolean): EntryStep {
  const at = siblings.indexOf(row);
  const side = PAIRED.exec(row.name)?.[1];
  const first = side === 'val' ? at - 1 : at;
  const [key, value] = side ? siblings.slice(first, first + 2) : splitEntry(row);
  const earlier = siblings
    .slice(0, first)
    .filter((other) => PAIRED.exec(other.name)?.[1] === 'key' || isEntryRow(other));
  const isKey = side ? side === 'key' : !isLast && childrenAreOfKey(row);
  const keyAddress = keyAddressIn(value);
  const keyLiteral =
    keyAddress === undefined ? trailingIndexText(value.evaluateName ?? '') : undefined;
  const ordinal = start + earlier.length;
  return { to: isKey ? 'key' : 'value', key, value, ordinal, keyAddress, keyLiteral };
}
