import { trailingIndexText } from '../../../go/source/scan';
import { parseLeadingType } from '../../../program/types/delve-names';
import { ROWS_PER_REQUEST } from '../../../session/frame-requests';
import type { Page, Row } from '../../../session/stop';
import type { GoType } from '../../../snapshot/values/types';
import { missing, toInteger, unreadable } from '../../../snapshot/values/values';
import type { MapValue, Value } from '../../../snapshot/values/values';
import { PENDING } from './schedule';
import type { Walker } from './walker';

/** Matches the key's address in an entry's expression: `m[(*(*"T")(0xc000010000))]`. */
const KEY_ADDRESS = /"\)\((0x[\da-f]+)\)\)\]?$/;
const LEAF_KEY = /^("|unsafe\.Pointer\()|^\S*$|( nil|\{\}|\[\]|= 0x[\da-f]+|\(-?\d+\))$/;

/** Delve lists an entry as two rows if its key and value both have children, and else as one. */
export async function walkMap(
  walker: Walker,
  row: Row,
  type: GoType,
  depth: number,
  { start: first, count: length }: Page = { start: 0, count: row.indexedVariables ?? 0 },
): Promise<Value> {
  const { program, budget } = walker.reader;
  const map: MapValue = { kind: 'map', type, length, keys: [], values: [] };
  const append = async (
    values: Value[],
    part: Row,
    partType: GoType | undefined,
  ): Promise<void> => {
    const of = partType ?? (await program.types.named(part.type ?? ''));
    const index = values.push(missing(of, PENDING)) - 1;
    const deliver = (value: Value): void => void (values[index] = value);
    const address = values === map.keys && keyAddressIn(part);
    if (!address || !(await walker.readAt(toInteger(address), of, deliver))) {
      walker.walk(part, of, deliver, depth);
    }
  };

  const wanted = Math.min(length, budget.remaining);
  for (let start = 0; start < wanted && map.keys.length === start; start += ROWS_PER_REQUEST) {
    const count = Math.min(ROWS_PER_REQUEST, wanted - start);
    const rows = await program.delve.children(row, { start: first + start, count });
    for (let index = 0; index < rows.length; index++) {
      const paired = /^\[key \d+\]$/.test(rows[index].name) && index + 1 < rows.length;
      const [key, value] = paired ? [rows[index], rows[++index]] : splitEntry(rows[index]);
      await append(map.keys, key, type.key);
      await append(map.values, value, type.elem);
    }
  }
  if (map.keys.length < wanted) map.gap = unreadable('the debugger lists no more');
  else if (wanted < length) map.gap = budget.gap;
  return map;
}

/** Returns the key and the value of an entry that is shown as one row, typed `K: V`. */
export function splitEntry(row: Row): [Row, Row] {
  const types = row.type ?? '';
  const afterKey = parseLeadingType(types).rest;
  // An interface key has its dynamic type in between.
  const rest = afterKey.startsWith('(') ? parseLeadingType(afterKey).rest : afterKey;
  const leaf = { variablesReference: 0, indexedVariables: 0 };
  const key = { ...row, value: row.name, type: types.slice(0, types.length - rest.length) };
  const value = { ...row, type: rest.slice(': '.length) };
  return childrenAreOfKey(row) ? [key, { ...value, ...leaf }] : [{ ...key, ...leaf }, value];
}

/** When an entry is one row, that row's children belong to the key if the key has any. */
export function childrenAreOfKey(row: Row): boolean {
  const isString =
    row.type?.startsWith('string: ') || trailingIndexText(row.evaluateName ?? '')?.[0] === '"';
  return !isString && !LEAF_KEY.test(row.name);
}

export function keyAddressIn({ evaluateName = '' }: Row): bigint | undefined {
  const address = KEY_ADDRESS.exec(evaluateName)?.[1];
  return address === undefined ? undefined : BigInt(address);
}

/** Tells whether a row is a whole map entry. A struct's tag may hold `: ` too. */
export function isEntryRow(row: Row): boolean {
  return row.type?.includes(': ') === true && splitEntry(row)[1].type !== '';
}
