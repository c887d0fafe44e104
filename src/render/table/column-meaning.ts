// A column has one meaning, which is decided from all of its cells, or in a long table from a sample.
// Sorting, filters, sums, plots and copies all go by it.

import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import type { Glance } from '../../meaning/glances';
import { ColumnAmounts } from './column-amounts';
import { integerKey, keyOfRank, RANKS, textKey } from './order';
import type { SortKey } from './order';
import { parseDuration, parseTime } from './times';

/** `named` is for numbers that are shown by a name, as those of an enum are. */
export type Scale = 'number' | 'duration' | 'time' | 'named' | 'text';

/** What the user compares cells with. A date has an `end`, which is the start of the next day. */
export interface Operand {
  key: SortKey;
  end?: SortKey;
}

export class ColumnMeaning {
  /** The scale of most of the cells. */
  readonly scale: Scale;
  readonly amounts: ColumnAmounts;
  /** How far the times are ahead of UTC, if that is the same for all. */
  readonly offset?: bigint;
  /** This says how the column is ordered, where a reader could be in doubt. */
  readonly remark?: string;
  /** All cells are nil, or were not read. */
  readonly isEmpty: boolean;
  private readonly ranks: Set<number>;
  /** In a struct's text and in a version, each run of digits counts as a number. */
  private readonly countsDigits: boolean;
  private readonly textsAre: Exclude<Scale, 'time'>;

  constructor(cells: (Glance | undefined)[], isSample = false) {
    const scalars = cells.filter((cell): cell is Glance => cell?.kind === 'scalar');
    this.isEmpty = scalars.length === 0 && !cells.some((cell) => cell?.kind === 'compound');
    const times = scalars.filter((cell) => instantOf(cell) !== undefined);
    const worded = scalars.filter((cell) => !isBareNumber(cell) && instantOf(cell) === undefined);
    const texts = new Set(
      worded.flatMap(({ value, whole }) => (value.kind === 'bytes' ? [] : whole)),
    );
    const amounts = new ColumnAmounts(texts, isSample);
    this.textsAre = scaleOfTexts(worded, scalars, amounts);
    this.amounts = this.textsAre === 'number' ? amounts : new ColumnAmounts(new Set());
    this.countsDigits = worded.some(
      ({ value, whole }) =>
        value.kind === 'struct' || value.type.name === 'net.IP' || isVersion(whole, amounts),
    );
    const offsets = new Set(times.map(({ whole }) => parseTime(whole)?.offset));
    if (offsets.size === 1) [this.offset] = offsets;

    const isText = ({ whole }: Glance): boolean =>
      /^(text|number)$/.test(this.textsAre) && !this.amounts.byText.has(whole);
    const textCount = worded.filter(isText).length;
    const numbers = this.textsAre === 'text' ? 'number' : this.textsAre;
    const counts: [rank: number, scale: Scale, count: number][] = [
      [RANKS.number, numbers, scalars.length - times.length - textCount],
      [RANKS.time, 'time', times.length],
      [RANKS.text, 'text', textCount],
    ];
    const present = counts.filter(([, , count]) => count > 0);
    this.ranks = new Set(present.map(([rank]) => rank));
    this.scale = present.toSorted((a, b) => b[2] - a[2])[0]?.[1] ?? 'text';
    const remark = this.remarkOn(
      worded,
      cells.some((cell) => cell?.kind === 'compound'),
    );
    this.remark = remark && isSample ? `${remark}, as judged from a sample` : remark;
  }

  get hasSums(): boolean {
    return this.scale === 'number' || this.scale === 'duration';
  }

  keyOf(cell: Glance | undefined): SortKey {
    if (!cell) return keyOfRank(RANKS.absent);
    const { kind, value, whole } = cell;
    if (kind === 'compound')
      return keyOfRank(RANKS.compound, whole, 'length' in value ? value.length : 0);
    if (kind !== 'scalar') return keyOfRank(RANKS[kind]);
    if (
      (value.kind === 'int' || value.kind === 'float') &&
      (isBareNumber(cell) || this.textsAre === 'named')
    )
      return numberKey(value.value);
    const instant = instantOf(cell);
    if (instant !== undefined) return integerKey(RANKS.time, instant);
    const duration = this.textsAre === 'duration' ? parseDuration(whole) : undefined;
    if (duration !== undefined) return integerKey(RANKS.number, duration);
    const amount = this.amounts.amountOf(whole);
    return amount ? this.amounts.keyOf(amount) : textKey(whole, this.countsDigits);
  }

  /** Reads a text as a value of the column. It returns nothing if no cell can be compared with it. */
  operandOf(text: string): Operand | undefined {
    const number = this.ranks.has(RANKS.number) && this.numberOf(text);
    if (number) return { key: number };
    const time = this.ranks.has(RANKS.time) && parseTime(text);
    if (time) {
      const start = time.clock - (time.offset ?? this.offset ?? 0n);
      return {
        key: integerKey(RANKS.time, start),
        end: integerKey(RANKS.time, start + time.length),
      };
    }
    return this.ranks.has(RANKS.text) ? { key: textKey(text, this.countsDigits) } : undefined;
  }

  private numberOf(text: string): SortKey | undefined {
    if (this.textsAre === 'duration') {
      const duration = parseDuration(text);
      return duration === undefined ? undefined : integerKey(RANKS.number, duration);
    }
    const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0b[01]+|0o[0-7]+|inf)$/i.exec(text) ?? [];
    if (!digits) return this.amounts.keyOfTyped(text);
    const size = /^i/i.test(digits) ? Infinity : BigInt(digits);
    return numberKey(sign === '-' ? -size : size);
  }

  private remarkOn(worded: Glance[], hasCompounds: boolean): string | undefined {
    const { ranks, textsAre } = this;
    const kinds = (['number', 'time', 'text'] as const).filter((kind) => ranks.has(RANKS[kind]));
    const isOfStrings = worded.some(isString);
    const clauses = [
      kinds.length > 1 && kinds.map((kind) => `${kind}s`).join(' before '),
      textsAre === 'number' && isOfStrings && kinds.length === 1 && 'as numbers',
      ...this.amounts.doubts,
      textsAre === 'named' && 'by the number behind each name',
      ranks.has(RANKS.time) &&
        this.offset === undefined &&
        'by instant, with UTC for a filter that has no zone',
      textsAre === 'text' &&
        worded.some(({ whole }) => /\d/.test(whole)) &&
        (this.countsDigits ? 'as text, with each run of digits as a number' : 'as text'),
      hasCompounds && 'by length, and then as text',
    ].filter((clause) => clause !== false);
    return clauses.length > 0 ? `ordered ${clauses.join(', ')}` : undefined;
  }
}

/** Decides what the cells stand for that are neither times nor bare numbers. */
function scaleOfTexts(
  worded: Glance[],
  scalars: Glance[],
  amounts: ColumnAmounts,
): Exclude<Scale, 'time'> {
  if (worded.length === 0) return 'text';
  // Go ends each duration in seconds, so `5m` is something else.
  const isDuration = ({ whole }: Glance): boolean =>
    whole.endsWith('s') && parseDuration(whole) !== undefined;
  if (scalars.every(isDuration)) return 'duration';
  const hidesNumbers = scalars.every(({ value }) => value.kind === 'int' || value.kind === 'float');
  const isOfStrings = worded.some(isString);
  const mayBeAmounts =
    amounts.areUsual || (!isOfStrings && (!hidesNumbers || amounts.units.length === 1));
  const count = worded.filter(({ whole }) => amounts.byText.has(whole)).length;
  const hasVersions = worded.some(({ whole }) => isVersion(whole, amounts));
  if (mayBeAmounts && !hasVersions && 2 * count >= worded.length) return 'number';
  return hidesNumbers ? 'named' : 'text';
}

/** Tells whether a cell shows an integer or a float itself, and not a name or a method's text. */
export function isBareNumber({ value, token, text }: Glance): boolean {
  return value.kind === 'float'
    ? token === 'number'
    : value.kind === 'int' && token === 'number' && /^-?\d/.test(text);
}

/** Beside `1.2.3`, a `1.10` is no number either. */
function isVersion(text: string, { byText }: ColumnAmounts): boolean {
  return /^v?\d+\.\d+\.\d/.test(text) && !byText.has(text);
}

function isString({ value }: Glance): boolean {
  return value.kind === 'string' && !value.summary;
}

function numberKey(number: number | bigint): SortKey {
  if (typeof number === 'bigint') return integerKey(RANKS.number, number);
  return Number.isNaN(number) ? keyOfRank(RANKS.nan) : keyOfRank(RANKS.number, '', number);
}

function instantOf({ value }: Glance): bigint | undefined {
  const instant = value.kind === 'struct' ? libraryType(value.type)?.instant : undefined;
  return instant && attempt(() => instant(value));
}
