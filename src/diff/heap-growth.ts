// Writes what has grown between two answers to what is big.

import { byteSize } from '../base/byte-size';
import { commentText } from '../go/quote';
import type { Writer } from '../render/document/writer';
import { fieldOf, membersOf, plain } from '../render/styles/answers/parts';
import { mapKey, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';

/** A change of less than this share of the larger heap is left out. That is well above the size of a part that an answer lacks. */
const LEAST_SHARE = 1 / 200;
/** A change is told by the one part within it that has this share of it. */
const JOINING_SHARE = 0.9;
const MAX_LINES = 100;

interface Pair {
  title: string;
  sides: (ValuePath | undefined)[];
  growth: number;
}

export function writeGrowth(out: Writer, roots: Value[]): void {
  const sides = roots.map((root) => rootPath(root));
  const least = Math.max(1, ...sides.map((side) => numberIn(side, 'Bytes') * LEAST_SHARE));
  const pairsIn = (holders: Pair['sides'], field: string): Pair[] => {
    const byTitle = holders.map((holder) => membersByTitle(holder && fieldOf(holder, field)));
    return [...new Set(byTitle.flatMap((each) => [...each.keys()]))]
      .map((title) => {
        const own = byTitle.map((each) => each.get(title));
        return { title, sides: own, growth: numberIn(own[1], 'Bytes') - numberIn(own[0], 'Bytes') };
      })
      .filter(({ growth }) => Math.abs(growth) >= least)
      .sort((a, b) => b.growth - a.growth);
  };
  const [parts, types] = [pairsIn(sides, 'Parts'), pairsIn(sides, 'Types')];
  const totals = sides.map((side) => numberIn(side, 'Bytes'));
  if (parts.length + types.length === 0 && Math.abs(totals[1] - totals[0]) < least) return;
  const line = (depth: number, growth: number, title: string, detail: string): void => {
    if (out.offset > 0) out.newline('  ', depth);
    out.text(`${growth > 0 ? '+' : ''}${byteSize(growth)}`, growth > 0 ? 'gap' : 'string');
    out.text(`  ${commentText(title.trim())}`, 'name');
    out.text(commentText(detail), 'note');
  };
  const countsOf = ({ sides: own }: Pair, field: string): string => {
    const counts = own.map((side) => (side ? numberIn(side, field).toLocaleString('en') : 'few'));
    return own.some((side) => numberIn(side, field) > 0) ? ` (${counts.join(' → ')})` : '';
  };
  line(0, totals[1] - totals[0], 'in all', ` (${totals.map(byteSize).join(' → ')})`);
  const pending = parts.map((pair) => ({ pair, depth: 0 })).reverse();
  for (let lines = 0, next; lines < MAX_LINES && (next = pending.pop()); lines++) {
    const within = String(
      plain((next.pair.sides[1] ?? next.pair.sides[0]) as ValuePath, 'In') ?? '',
    );
    let [last, title] = [
      next.pair,
      within ? next.pair.title.slice(0, -` in ${within}`.length) : next.pair.title,
    ];
    let inner = pairsIn(last.sides, 'Parts');
    while (
      inner.length === 1 &&
      inner[0].growth / last.growth >= JOINING_SHARE &&
      !countsOf(last, 'Len')
    ) {
      [last, title] = [inner[0], title + inner[0].title];
      inner = pairsIn(last.sides, 'Parts');
    }
    line(next.depth, next.pair.growth, title, countsOf(last, 'Len') + (within && `  in ${within}`));
    for (const pair of inner.reverse()) pending.push({ pair, depth: next.depth + 1 });
  }
  if (pending.length > 0 || types.length > MAX_LINES)
    out.markIncomplete(`Only ${MAX_LINES} paths and types are listed.`);
  if (types.length > 0) out.text('\nBy type', 'note');
  for (const pair of types.slice(0, MAX_LINES))
    line(0, pair.growth, pair.title, countsOf(pair, 'Objects'));
}

function numberIn(struct: ValuePath | undefined, field: string): number {
  return Number((struct && plain(struct, field)) ?? 0);
}

function membersByTitle(map: ValuePath | undefined): Map<string, ValuePath> {
  return new Map(
    membersOf(map).flatMap((path) => {
      const { value } = mapKey(map as ValuePath, path.slot);
      return value.kind === 'string' ? [[value.text, path] as const] : [];
    }),
  );
}
