// Delve lists a row `string()` below bytes and runes. It holds only the start of their text.

import { characterOf } from '../../../go/quote';
import { byteLength, decodeGoString } from '../../../go/strings';
import type { GoType } from '../../../snapshot/values/types';
import { elementCount, missing } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';

/** Converts bytes or runes to a string of `type`. If they were not read whole, the string is cut too. */
export function stringOf(list: Value, type: GoType): Value {
  if (list.kind === 'missing') return missing(type, list.gap);
  if (list.kind === 'nil') return { kind: 'string', type, text: '', length: 0 };
  if (list.kind === 'bytes') {
    const { data, length, gap } = list;
    return { kind: 'string', type, text: decodeGoString(data), length, gap };
  }
  if (list.kind !== 'list' || list.type.elem?.kind !== 'int32') return list;
  const lost = list.items.find((item) => item.kind === 'missing');
  const text = list.items
    .slice(0, lost ? list.items.indexOf(lost) : elementCount(list))
    .map((rune) => characterOf(rune.kind === 'int' ? rune.value : -1) ?? '\ufffd')
    .join('');
  const gap = lost?.gap ?? list.gap;
  return { kind: 'string', type, text, length: gap ? 0 : byteLength(text), gap };
}
