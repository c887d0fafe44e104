// Decides whether a table is long. A long table is gone through in batches, and no column of it is kept.

import type { Rows } from '../../render/table/rows';
import { nodesOf } from '../../snapshot/values/graph';
import { heldValues } from '../../snapshot/values/values';

const MAX_KEPT_ROWS = 1_000_000;
/** The first rows may be this many times as large as the others. */
const MARGIN = 4;
const MAX_COUNTED = 50_000;

export function isLong(rows: Rows, maxNodes: number): boolean {
  if (rows.count > MAX_KEPT_ROWS) return true;
  const perRow = Math.max(fewestValuesIn(rows), valuesInFirst(rows) / MARGIN);
  return rows.arePaged && rows.count * perRow > (maxNodes || Infinity);
}

/** Each row has at least this many values, by its type. */
export function fewestValuesIn({ container }: Rows): number {
  const { key, elem } = container?.value.type ?? {};
  return 1 + Number(!!key) + (elem?.kind === 'struct' ? elem.fields.length : 0);
}

/** Counts the values of an average row among those at hand, without what the rows share. */
function valuesInFirst({ container, arePaged }: Rows): number {
  const held = container && arePaged ? heldValues(container.value) : [];
  const half = held.length >> 1;
  const [some, all] = [held.slice(0, half), held].map((each) => nodesOf(each, MAX_COUNTED).size);
  return half && (some >= MAX_COUNTED ? some : all - some) / half;
}
