export const SECONDS_PER_DAY = 86_400;
/** The calendar repeats after 400 years, so `Date` can serve for years beyond its range. */
const CYCLE_SECONDS = 146_097 * SECONDS_PER_DAY;

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

interface Clock {
  year: number;
  /** January is 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export function clockAt(unixSeconds: number): Clock {
  const cycles = Math.floor(unixSeconds / CYCLE_SECONDS);
  const date = new Date((unixSeconds - cycles * CYCLE_SECONDS) * 1000);
  return {
    year: date.getUTCFullYear() + cycles * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** Gives the Unix time at which a day starts. A day past the month's end runs into the next. */
export function startOfDay(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / 1000 + cycles * CYCLE_SECONDS;
}

export function weekdayAt(unixSeconds: number): number {
  const thursday = 4;
  return (((Math.floor(unixSeconds / SECONDS_PER_DAY) + thursday) % 7) + 7) % 7;
}
