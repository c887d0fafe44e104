import { quote } from '../../go/quote';
import type { Names } from '../../snapshot/snapshot';
import { qualifiedName } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { attempt, bigint, field, giveUp, items, string } from '../toolkit/fields';
import { clockAt, MONTHS } from './calendar';
import { UTC, zoneAt } from './zones';
import type { Zone } from './zones';

const SECOND = 1_000_000_000n;
export const YEAR_1_TO_1970 = 62_135_596_800n;
const YEAR_1885_TO_1970 = 2_682_288_000n;

export interface Instant {
  unixSeconds: number;
  nanosecond: number;
  /** The reading of the monotonic clock, in nanoseconds. */
  monotonic?: bigint;
  /** The location is a `*time.Location`, or nil for UTC. */
  location: Value;
}

/**
 * With its top bit set, `wall` holds 33 bits of seconds too, and `ext` is the monotonic reading.
 */
export function instantOf(time: Value): Instant {
  const [wall, ext] = ['wall', 'ext'].map((name) => bigint(field(time, name)));
  const hasMonotonic = wall >> 63n === 1n;
  const seconds = hasMonotonic
    ? BigInt.asUintN(33, wall >> 30n) - YEAR_1885_TO_1970
    : ext - YEAR_1_TO_1970;
  const nanosecond = BigInt.asUintN(30, wall);
  if (!Number.isSafeInteger(Number(seconds)) || nanosecond >= SECOND) giveUp();
  return {
    unixSeconds: Number(seconds),
    nanosecond: Number(nanosecond),
    monotonic: hasMonotonic ? ext : undefined,
    location: field(time, 'loc'),
  };
}

export function isZeroTime({ unixSeconds, nanosecond }: Instant): boolean {
  return unixSeconds === -Number(YEAR_1_TO_1970) && nanosecond === 0;
}

/** Gives `UTC` or `Local`, if the pointer is one of those. */
export function standardLocation(location: Value, names: Names): string | undefined {
  if (location.kind === 'nil') return 'UTC';
  const global = location.kind === 'pointer' && names.globals.get(location.target.address ?? 0);
  return global ? global.name : undefined;
}

/** Gives nothing for the local zone until the program has loaded it, which Go does at its first use. */
export function zoneOf({ location, unixSeconds }: Instant, names: Names): Zone | undefined {
  if (location.kind === 'nil') return UTC;
  const isLoaded =
    string(field(location, 'name')) !== '' || items(field(location, 'zone')).length > 0;
  return isLoaded || standardLocation(location, names) !== 'Local'
    ? zoneAt(location, unixSeconds)
    : undefined;
}

const pad = (value: number | bigint, width: number): string =>
  value < 0 ? `-${pad(-value, width)}` : String(value).padStart(width, '0');

function fraction(value: number | bigint, digits: number): string {
  return `.${pad(value, digits)}`.replace(/\.?0*$/, '');
}

function dateAndTime(
  { unixSeconds, nanosecond }: Instant,
  { offset }: Zone,
  between: string,
): string {
  const { year, month, day, hour, minute, second } = clockAt(unixSeconds + offset);
  const date = `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
  return `${date}${between}${pad(hour, 2)}:${pad(minute, 2)}:${pad(second, 2)}${fraction(nanosecond, 9)}`;
}

function offsetText({ offset }: Zone, between: string): string {
  const minutes = Math.trunc(offset / 60);
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60), 2)}${between}${pad(size % 60, 2)}`;
}

/** This follows a local time that has to be shown in UTC. */
export const NO_LOCAL_ZONE = ' (local zone not loaded yet)';

export function timeString(time: Value, names: Names): string {
  const instant = instantOf(time);
  const known = zoneOf(instant, names);
  const zone = known ?? UTC;
  let text = `${dateAndTime(instant, zone, ' ')} ${offsetText(zone, '')} ${zone.name || offsetText(zone, '')}`;
  const { monotonic } = instant;
  if (monotonic !== undefined) {
    const size = monotonic < 0 ? -monotonic : monotonic;
    text += ` m=${monotonic < 0 ? '-' : '+'}${size / SECOND}.${pad(size % SECOND, 9)}`;
  }
  return known ? text : text + NO_LOCAL_ZONE;
}

export function timeRfc3339(time: Value, names: Names): string {
  const instant = instantOf(time);
  const zone = zoneOf(instant, names) ?? giveUp();
  const text = dateAndTime(instant, zone, 'T') + (zone.offset === 0 ? 'Z' : offsetText(zone, ':'));
  return /^\d{4}-/.test(text) && Math.abs(zone.offset) < 24 * 3600 ? text : giveUp();
}

/** Gives the arguments of `time.Date` that come before the location. The month is a number. */
export function dateArguments({ unixSeconds, nanosecond }: Instant, { offset }: Zone): number[] {
  const { year, month, day, hour, minute, second } = clockAt(unixSeconds + offset);
  return [year, month, day, hour, minute, second, nanosecond];
}

export function timeGoString(time: Value, names: Names): string {
  const instant = instantOf(time);
  const zone = zoneOf(instant, names);
  const [year, month, ...rest] = dateArguments(instant, zone ?? UTC);
  const date = `time.Date(${year}, time.${MONTHS[month - 1]}, ${rest.join(', ')}`;
  if (!zone) return `${date}, time.UTC).Local()`;
  const standard = standardLocation(instant.location, names);
  return `${date}, time.${standard ?? `Location(${quote(string(field(instant.location, 'name')))})`})`;
}

export function durationString(duration: Value): string {
  return nanosecondsText(bigint(duration));
}

export function nanosecondsText(signed: bigint): string {
  const size = signed < 0 ? -signed : signed;
  const inUnits = (value: bigint, digits: number): string =>
    value / 10n ** BigInt(digits) + fraction(value % 10n ** BigInt(digits), digits);
  const sign = signed < 0 ? '-' : '';
  if (size === 0n) return '0s';
  if (size < 1000) return `${signed}ns`;
  if (size < SECOND)
    return sign + (size < 1_000_000 ? `${inUnits(size, 3)}µs` : `${inUnits(size, 6)}ms`);
  const minutes = size / (60n * SECOND);
  const larger =
    minutes >= 60 ? `${minutes / 60n}h${minutes % 60n}m` : minutes > 0 ? `${minutes}m` : '';
  return `${sign}${larger}${inUnits(size % (60n * SECOND), 9)}s`;
}

/** Writes a time as the library `repr` does. Any other value gives nothing. */
export function timeAsReprPrintsIt(time: Value, names: Names): string | undefined {
  if (qualifiedName(time.type) !== 'time.Time') return undefined;
  return attempt(() => {
    const instant = instantOf(time);
    if (isZeroTime(instant)) return 'time.Time{}';
    const zone = zoneOf(instant, names);
    const date = `time.Date(${dateArguments(instant, zone ?? UTC).join(', ')}`;
    if (!zone) return `${date}, time.UTC).Local()`;
    return `${date}, time.${standardLocation(instant.location, names) ?? `FixedZone(${quote(zone.name)}, ${zone.offset})`})`;
  });
}
