import { call, isLeftOut, numeral, partly } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import type { Integer, Value } from '../../snapshot/values/values';
import { attempt, field, giveUp, items, number, string } from '../toolkit/fields';
import { orPanic } from '../toolkit/recipe';
import type { RecipeContext, RecipeScope } from '../toolkit/recipe';
import { MONTHS, SECONDS_PER_DAY } from './calendar';
import { dateArguments, instantOf, standardLocation, zoneOf } from './format';
import type { Instant } from './format';
import { UTC, zoneAt } from './zones';
import type { Zone } from './zones';

/** Gives the zone of a location such as `time.FixedZone` makes, with one zone for all time. */
function fixedZone(location: Value): Zone | undefined {
  const [zones, changes] = ['zone', 'tx'].map((name) => items(field(location, name)));
  const name = string(field(location, 'name'));
  const isFixed =
    zones.length === 1 &&
    changes.length === 1 &&
    !string(field(location, 'extend')) &&
    string(field(zones[0], 'name')) === name;
  return isFixed ? { name, offset: number(field(zones[0], 'offset')) } : undefined;
}

function date(instant: Instant, zone: Zone, location: Code, { scope }: RecipeContext): Code {
  const [year, month, ...rest] = dateArguments(instant, zone);
  const monthName = scope.global('time', MONTHS[month - 1]);
  return scope.call('time', 'Date', numeral(year), monthName, ...rest.map(numeral), location);
}

/**
 * Gives the zone in which a time can be written by its wall clock. There is none if the location is
 * not loaded yet, or where clocks go back and the same reading means two instants.
 */
function unambiguousZone(instant: Instant, { names }: RecipeScope): Zone | undefined {
  const zone = zoneOf(instant, names);
  if (!zone) return undefined;
  const { location, unixSeconds } = instant;
  const wall = unixSeconds + zone.offset;
  const offsetAt = (seconds: number): number => zoneAt(location, seconds).offset;
  const isRepeated = items(field(location, 'zone'))
    .map((other) => number(field(other, 'offset')))
    .concat(offsetAt(wall - SECONDS_PER_DAY), offsetAt(wall + SECONDS_PER_DAY))
    .some((offset) => offset !== zone.offset && offsetAt(wall - offset) === offset);
  // `time.Date` looks up the reading as if it were UTC, and then corrects that guess once.
  return !isRepeated && offsetAt(wall - offsetAt(wall)) === zone.offset ? zone : undefined;
}

function wallTime(instant: Instant, builder: RecipeContext): Code {
  const { location } = instant;
  const inUtc = date(instant, UTC, builder.scope.global('time', 'UTC'), builder);
  const standard = standardLocation(location, builder.scope.names);
  if (standard === 'UTC') return inUtc;
  const zone = attempt(() => unambiguousZone(instant, builder.scope));
  if (!zone && standard) return [inUtc, '.Local()'];
  const code = builder.code(location, 'typed');
  // `time.Date` panics on a nil location, which is what one that is left out becomes.
  if (isLeftOut(code)) return partly(inUtc, `the location of a time, ${code.what}`);
  return zone ? date(instant, zone, code, builder) : call([inUtc, '.In'], code);
}

export function timeCode(time: Value, builder: RecipeContext): Code {
  const instant = instantOf(time);
  const code = wallTime(instant, builder);
  return instant.monotonic === undefined
    ? code
    : partly(code, 'the monotonic clock reading of a time');
}

export function locationCode(location: Value, { scope }: RecipeContext): Code {
  const zone = fixedZone(location);
  if (zone) return scope.call('time', 'FixedZone', stringCode(zone.name), numeral(zone.offset));
  const name = stringCode(string(field(location, 'name')) || giveUp());
  const type = ['*', scope.global('time', 'Location', 'type')];
  return orPanic(type, scope.call('time', 'LoadLocation', name), 'loc');
}

const UNITS: [string, bigint][] = [
  ['Hour', 3_600_000_000_000n],
  ['Minute', 60_000_000_000n],
  ['Second', 1_000_000_000n],
  ['Millisecond', 1_000_000n],
  ['Microsecond', 1000n],
  ['Nanosecond', 1n],
];

/** Writes a duration in the largest unit that divides it, as in `90 * time.Second`. */
export function durationCode(value: Integer, scope: RecipeScope): Code | undefined {
  if (value === 0) return undefined;
  const [name, size] = UNITS.find(([, size]) => BigInt(value) % size === 0n) ?? UNITS[0];
  const count = BigInt(value) / size;
  const unit = scope.global('time', name);
  if (count === 1n || count === -1n) return [count < 0 ? '-' : '', unit];
  return { form: 'binary', operator: '*', operands: [numeral(count), unit] };
}
