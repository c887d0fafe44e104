// Writes what has grown between two answers to what is big.

import { byteSize } from '../base/byte-size';
import { commentText } from '../go/quote';
import type { Document } from '../render/document/document';
import { offsetsOf } from '../render/document/parts';
import type { Writer } from '../render/document/writer';
import { fieldOf, membersOf, plain } from '../render/styles/answers/parts';
import { mapKey, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';
import type { ChangeReport } from './change-report';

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

interface GrowthLine extends Pair {
  depth: number;
  detail: string;
}

interface Growth {
  total: GrowthLine;
  paths: GrowthLine[];
  types: GrowthLine[];
  isCut: boolean;
}

/** It gives nothing if no change is worth a line. */
function growthOf(roots: Value[]): Growth | undefined {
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
  if (parts.length + types.length === 0 && Math.abs(totals[1] - totals[0]) < least)
    return undefined;
  const countsOf = ({ sides: own }: Pair, field: string): string => {
    const counts = own.map((side) => (side ? numberIn(side, field).toLocaleString('en') : 'few'));
    return own.some((side) => numberIn(side, field) > 0) ? ` (${counts.join(' → ')})` : '';
  };
  const paths: GrowthLine[] = [];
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
    const detail = countsOf(last, 'Len') + (within && `  in ${within}`);
    paths.push({ ...next.pair, sides: last.sides, depth: next.depth, title, detail });
    for (const pair of inner.reverse()) pending.push({ pair, depth: next.depth + 1 });
  }
  const detail = ` (${totals.map(byteSize).join(' → ')})`;
  return {
    total: { title: 'in all', sides, growth: totals[1] - totals[0], depth: 0, detail },
    paths,
    types: types
      .slice(0, MAX_LINES)
      .map((pair) => ({ ...pair, depth: 0, detail: countsOf(pair, 'Objects') })),
    isCut: pending.length > 0 || types.length > MAX_LINES,
  };
}

export function writeGrowth(out: Writer, roots: Value[]): void {
  const found = growthOf(roots);
  if (!found) return;
  const line = ({ depth, growth, title, detail }: GrowthLine): void => {
    if (out.offset > 0) out.newline('  ', depth);
    out.text(signed(growth), growth > 0 ? 'gap' : 'string');
    out.text(`  ${commentText(title.trim())}`, 'name');
    out.text(commentText(detail), 'note');
  };
  [found.total, ...found.paths].forEach(line);
  if (found.isCut) out.markIncomplete(`Only ${MAX_LINES} paths and types are listed.`);
  if (found.types.length > 0) out.text('\nBy type', 'note');
  found.types.forEach(line);
}

/** Lists the same lines for a viewer, with their places in the text of the second answer. */
export function reportGrowth(roots: Value[], document: Document): ChangeReport {
  const found = growthOf(roots);
  if (!found) return { summary: 'No growth', rows: [], changed: new Int32Array() };
  const { total, paths, types, isCut } = found;
  const lines = [...paths, ...types.map((each) => ({ ...each, title: `type ${each.title}` }))];
  const places = lines.map(({ sides }) => sides[1] ?? rootPath(roots[1]));
  const offsets = offsetsOf(places, document).map(([offset]) => offset);
  const change = `${total.growth < 0 ? 'Shrank' : 'Grew'} by ${byteSize(Math.abs(total.growth))}`;
  return {
    summary: change + (isCut ? ` (the first ${MAX_LINES} paths and types listed)` : ''),
    rows: lines.map(({ depth, growth, title, detail }, at) => ({
      path: `${signed(growth)}  ${'  '.repeat(depth)}${commentText(title.trim())}`,
      text: commentText(detail.trim()),
      offset: offsets[at],
    })),
    changed: Int32Array.from(offsets.filter(Boolean)).sort(),
  };
}

function signed(growth: number): string {
  return `${growth > 0 ? '+' : ''}${byteSize(growth)}`;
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
