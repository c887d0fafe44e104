// A column's filter is a substring of a cell's text, `nil`, or a comparison such as `>= 10`. A `!`
// negates either of the first two.

import type { Glance } from '../../meaning/glances';
import {
  compareKeys,
  hasMethodText,
  integerKey,
  keyOfRank,
  numberKey,
  RANKS,
  textKey,
} from './order';
import type { SortKey } from './order';

type Filter = (cell: Glance | undefined, key: SortKey) => boolean;

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '=': (order) => order === 0,
};
const NANOSECONDS: Record<string, number> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  ms: 1e6,
  s: 1e9,
  m: 6e10,
  h: 36e11,
};
const DURATION_PART = /(\d+(?:\.\d+)?)(ns|us|µs|ms|s|m|h)/g;
const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d{1,9}))?)? ?(Z|UTC|[-+]\d\d:?\d\d)?$/;

/** A cell that was not read passes no filter. */
export function parseFilter(source: string): Filter {
  const [, sign = '', rest] = /^\s*(<=|>=|==|!=|[<>=!])?\s*(.*?)\s*$/s.exec(source) ?? [];
  const isNegated = sign.startsWith('!');
  const test = testFor({ '==': '=', '!=': '=', '!': '' }[sign] ?? sign, rest);
  return (cell, key) => rest === '' || (key.rank !== RANKS.unread && test(cell, key) !== isNegated);
}

function testFor(operator: string, operand: string): Filter {
  if (operand === 'nil') return (_, { rank }) => rank <= RANKS.nil;
  const text = /^"(.*)"$/s.exec(operand)?.[1] ?? operand;
  const holds = COMPARISONS[operator];
  if (!holds) return (cell) => !!cell?.whole.toLowerCase().includes(text.toLowerCase());
  const [number, time] = [numberKey(text) ?? durationKey(text), timeKey(text)];
  return (cell, key) => {
    if (cell?.kind !== 'scalar') return false;
    if (operator === '=' && cell.whole === text) return true;
    if (key.rank === RANKS.text) return holds(compareKeys(key, textKey(text, hasMethodText(cell))));
    const other = key.rank === RANKS.time ? time : key.rank === RANKS.number ? number : undefined;
    if (!other || (other.text && other.text !== key.text)) return false;
    if (cell.value.kind !== 'float')
      return holds(compareKeys({ ...key, text: '' }, { ...other, text: '' }));
    // As in Go, a constant is rounded to the float's type.
    const rounded = cell.value.type.size === 4 ? Math.fround(other.approximate) : other.approximate;
    return holds(compareKeys(key, keyOfRank(RANKS.number, '', rounded)));
  };
}

function durationKey(text: string): SortKey | undefined {
  if (!/^-?$/.test(text.replace(DURATION_PART, '')) || text.length < 2) return undefined;
  const parts = [...text.matchAll(DURATION_PART)].map(
    ([, count, unit]) => Number(count) * NANOSECONDS[unit],
  );
  const sum = Math.round(parts.reduce((a, b) => a + b, 0));
  return keyOfRank(RANKS.number, '', text.startsWith('-') ? -sum : sum);
}

/** A time with no offset is in UTC. */
function timeKey(text: string): SortKey | undefined {
  const [, day, clock = '00:00', fraction = '', zone = 'Z'] = TIME.exec(text) ?? [];
  const milliseconds = Date.parse(`${day}T${clock}${zone.replace('UTC', 'Z')}`);
  if (!day || Number.isNaN(milliseconds)) return undefined;
  return integerKey(
    RANKS.time,
    BigInt(milliseconds) * 1_000_000n + BigInt(fraction.padEnd(9, '0')),
  );
}
