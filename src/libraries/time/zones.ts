// A `time.Location` has a list of zones (`zone`), a sorted list of the times at which it changes
// between them (`tx`), and a POSIX rule (`extend`). A time is in the zone of the last change before
// it. From the last listed change on, the rule decides: it gives a standard zone and perhaps a
// summer zone, with the days on which summer starts and ends each year.

import type { Value } from '../../snapshot/values/values';
import { boolean, field, items, number, giveUp, string } from '../toolkit/fields';
import { clockAt, SECONDS_PER_DAY, startOfDay, weekdayAt } from './calendar';

export interface Zone {
  name: string;
  /** The offset is in seconds east of UTC. */
  offset: number;
}

export const UTC: Zone = { name: 'UTC', offset: 0 };

/** Gives the zone that a `time.Location` is in at some time. */
export function zoneAt(location: Value, unixSeconds: number): Zone {
  const zones = items(field(location, 'zone'));
  const changes = items(field(location, 'tx'));
  if (zones.length === 0) return UTC;
  const last = changes.findLastIndex((change) => number(field(change, 'when')) <= unixSeconds);
  if (last < 0) return read(earliestZone(zones, changes));
  const byRule =
    last === changes.length - 1 && ruleZone(string(field(location, 'extend')), unixSeconds);
  return byRule || read(zones[number(field(changes[last], 'index'))] ?? giveUp());
}

function read(zone: Value): Zone {
  return { name: string(field(zone, 'name')), offset: number(field(zone, 'offset')) };
}

/**
 * Gives the zone before the first change: the first zone if no change leads to it, or else a
 * standard one.
 */
function earliestZone(zones: Value[], changes: Value[]): Value {
  const used = changes.map((change) => number(field(change, 'index')));
  const isStandard = (zone: Value): boolean => !boolean(field(zone, 'isDST'));
  if (!used.includes(0)) return zones[0];
  const before = isStandard(zones[used[0]] ?? giveUp()) ? [] : zones.slice(0, used[0]);
  return before.findLast(isStandard) ?? zones.find(isStandard) ?? zones[0];
}

const NAME = '([A-Za-z]{3,}|<[^>]*>)';
const TIME = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${TIME})?`;
const RULE = new RegExp(`^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?$`);

/** Gives the zone by a POSIX rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
function ruleZone(rule: string, unixSeconds: number): Zone | undefined {
  const match = RULE.exec(rule);
  if (!match) return undefined;
  const [
    ,
    name,
    west,
    summerName,
    summerWest,
    from = 'M3.2.0',
    fromTime = '2',
    to = 'M11.1.0',
    toTime = '2',
  ] = match;
  const zone = (spelled: string, offset: number): Zone => ({
    name: spelled.replace(/[<>]/g, ''),
    offset,
  });
  const standard = zone(name, 0 - seconds(west));
  if (!summerName) return standard;
  const summer = zone(summerName, summerWest ? 0 - seconds(summerWest) : standard.offset + 3600);
  const { year } = clockAt(unixSeconds);
  const start = dayOfRule(from, year) + seconds(fromTime) - standard.offset;
  const end = dayOfRule(to, year) + seconds(toTime) - summer.offset;
  const between = unixSeconds >= Math.min(start, end) && unixSeconds < Math.max(start, end);
  // South of the equator, summer spans the new year.
  return between === start <= end ? summer : standard;
}

function seconds(time: string): number {
  const [hours, minutes = 0, rest = 0] = time.replace(/^[-+]/, '').split(':').map(Number);
  return (time.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + rest);
}

function dayOfRule(rule: string, year: number): number {
  const [first, week, weekday] = rule.replace(/^[JM]/, '').split('.').map(Number);
  // `Jn` never counts February 29, and plain `n` counts from 0.
  if (rule[0] === 'J')
    return first < 60 ? startOfDay(year, 1, first) : startOfDay(year, 3, first - 59);
  if (rule[0] !== 'M') return startOfDay(year, 1, first + 1);
  const month = startOfDay(year, first, 1);
  const day = month + (((weekday - weekdayAt(month) + 7) % 7) + (week - 1) * 7) * SECONDS_PER_DAY;
  // The fifth week means the last.
  return day < startOfDay(year, first + 1, 1) ? day : day - 7 * SECONDS_PER_DAY;
}
