// Decides whether a table is long. A long table is gone through in batches, and no column of it is kept.

import { valuesPerMember } from '../../render/table/member-size';
import type { Rows } from '../../render/table/rows';

const MAX_KEPT_ROWS = 1_000_000;
/** The first rows may be this many times as large as the others. */
const MARGIN = 4;

export function isLong(rows: Rows, maxNodes: number): boolean {
  if (rows.count > MAX_KEPT_ROWS) return true;
  if (!rows.arePaged || !rows.container) return false;
  const perRow = Math.max(fewestValuesIn(rows), valuesPerMember(rows.container.value) / MARGIN);
  return rows.count * perRow > (maxNodes || Infinity);
}

/** Each row has at least this many values, by its type. */
export function fewestValuesIn({ container }: Rows): number {
  const { key, elem } = container?.value.type ?? {};
  return 1 + Number(!!key) + (elem?.kind === 'struct' ? elem.fields.length : 0);
}
