// Reads durations and times as Go prints them and as people type them. All are in nanoseconds.

const [SECOND, MILLISECOND] = [1_000_000_000n, 1_000_000n];
const DAY = 86_400n * SECOND;
const UNITS: Record<string, bigint> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ms: MILLISECOND,
  s: SECOND,
  m: 60n * SECOND,
  h: 3600n * SECOND,
};
const DURATION_PART = /(\d*)(?:\.(\d+))?(?<=\d) ?(ns|us|µs|μs|ms|s|m|h)/g;
const TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d{1,9}))?)? ?(?:(Z|UTC)|([-+])(\d\d):?(\d\d)(?: \S+)?)?(?: m=\S+)?$/;

export function parseDuration(text: string): bigint | undefined {
  if (text === '0') return 0n;
  const parts = [...text.matchAll(DURATION_PART)];
  if (parts.length === 0 || !/^[-+]?$/.test(text.replace(DURATION_PART, ''))) return undefined;
  const sum = parts
    .map(
      ([, whole, fraction = '', unit]) =>
        (BigInt(whole + fraction) * UNITS[unit]) / 10n ** BigInt(fraction.length),
    )
    .reduce((a, b) => a + b);
  return text.startsWith('-') ? -sum : sum;
}

interface ParsedTime {
  /** The date and the clock, counted from 1970 as if they were in UTC. */
  clock: bigint;
  /** How far the zone is ahead of UTC, if the text says so. */
  offset?: bigint;
  /** A date alone stands for all of its day. */
  length: bigint;
}

export function parseTime(text: string): ParsedTime | undefined {
  const [, day, time, fraction = '', utc, sign, hours, minutes] = TIME.exec(text) ?? [];
  const milliseconds = Date.parse(`${day}T${time ?? '00:00'}Z`);
  // JavaScript takes the 30th of February for a day in March.
  if (Number.isNaN(milliseconds) || !new Date(milliseconds).toISOString().startsWith(day))
    return undefined;
  const offset = sign
    ? BigInt(`${sign}${Number(hours) * 60 + Number(minutes)}`) * UNITS.m
    : undefined;
  return {
    clock: BigInt(milliseconds) * MILLISECOND + BigInt(fraction.padEnd(9, '0')),
    offset: utc ? 0n : offset,
    length: time ? 1n : DAY,
  };
}
