// Chooses the ticks of a plot's axis, and writes them as the column's cells are written.

import { nanosecondsText } from '../../libraries/time/format';
import { amountText, parseAmount, PLAIN_FORM } from './amounts';
import type { ColumnMeaning } from './column-meaning';
import type { Tick } from './view-model';

const [MILLISECOND, SECOND, MINUTE, HOUR, DAY] = [1e6, 1e9, 6e10, 36e11, 864e11];
/** From 10 seconds to 2 weeks, a clock's steps are not decimal. */
const CLOCK_STEPS = [
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14].map((count) => count * DAY),
];
/** A number beyond these is written with an exponent. */
const [LEAST_PLAIN, MOST_PLAIN] = [1e-6, 1e18];

/** Returns the least round step that is at least as wide as `wanted`. */
export function stepFor({ scale }: ColumnMeaning, numbers: number[], wanted: number): number {
  const largest = numbers.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  // A step cannot be narrower than the floats around it are apart.
  const finest = Math.max(
    scale === 'time' ? MILLISECOND : numbers.every(Number.isInteger) ? 1 : 1e-300,
    largest * 1e-14,
  );
  const width = Math.max(finest, wanted || (scale === 'time' ? SECOND : largest / 10));
  if ((scale !== 'time' && scale !== 'duration') || width < SECOND) return decimalStep(width);
  return CLOCK_STEPS.find((step) => step >= width) ?? decimalStep(width / DAY) * DAY;
}

function decimalStep(width: number): number {
  const power = Number(`1e${Math.floor(Math.log10(width))}`);
  return power * ([1, 2, 5].find((factor) => factor * power >= width) ?? 10);
}

interface Axis {
  /** The first is at or below the least number, and the last is above the greatest. */
  ticks: Tick[];
  /** Gives the index of the tick at or below a number. */
  binOf(number: number): number;
  stepText: string;
}

export function axisFor(
  meaning: ColumnMeaning,
  step: number,
  least: number,
  greatest: number,
): Axis {
  const offset = Number(meaning.offset ?? 0);
  const stepsTo = (number: number): number => Math.floor((number + offset) / step + 1e-9);
  const binOf = (number: number): number => stepsTo(number) - stepsTo(least);
  const isClock = meaning.scale === 'time' || meaning.scale === 'duration';
  const amount = (number: number): string =>
    isClock ? durationLabel(number) : numberLabel(number, meaning);
  const ticks = Array.from({ length: binOf(greatest) + 2 }, (_, index): Tick => {
    const round = (stepsTo(least) + index) * step;
    return {
      at: round - offset,
      label: meaning.scale === 'time' ? timeLabel(round, step, greatest - least) : amount(round),
    };
  });
  const days = meaning.scale === 'time' ? step / DAY : 0;
  return {
    ticks,
    binOf,
    stepText: days < 1 ? amount(step) : `${days} ${days === 1 ? 'day' : 'days'}`,
  };
}

function numberLabel(number: number, { amounts }: ColumnMeaning): string {
  const text = number.toPrecision(15);
  const size = Math.abs(number);
  const exact =
    size === 0 || (size >= LEAST_PLAIN && size < MOST_PLAIN)
      ? parseAmount(text, '.')?.exact
      : undefined;
  if (!exact) return Number(text).toExponential();
  const form = amounts.units.length === 1 ? amounts.formOf(amounts.units[0]) : PLAIN_FORM;
  const separator = form.separator || (size < 10_000 ? '' : form.mark === '.' ? ',' : '.');
  return amountText(exact, {
    ...form,
    separator,
    places: Number.isInteger(Number(text)) ? 0 : form.places,
  });
}

function durationLabel(nanoseconds: number): string {
  return nanosecondsText(BigInt(Math.round(nanoseconds)))
    .replace(/(?<=m)0s$/, '')
    .replace(/(?<=h)0m$/, '');
}

/** A label has the parts of a time that the axis tells apart. */
function timeLabel(nanoseconds: number, step: number, span: number): string {
  const date = new Date(Math.round(nanoseconds / MILLISECOND));
  const [day, clock] = Number.isNaN(date.getTime()) ? ['', ''] : date.toISOString().split('T');
  if (step >= DAY) return day;
  const time = clock.slice(0, step >= MINUTE ? 5 : step >= SECOND ? 8 : 12);
  return span >= 12 * HOUR ? `${day.slice(-5)} ${time}` : time;
}
