// Times are not compared by their text, which has neither the location's name nor the rules of its zones.

import { getOrMake } from '../../base/collections';
import type { Names } from '../../snapshot/snapshot';
import type { Value } from '../../snapshot/values/values';
import type { Equality, Facts } from '../toolkit/entry';
import { bigint, boolean, field, items, string, target } from '../toolkit/fields';
import { instantOf, standardLocation } from './format';

/** Many times share one location, which may have hundreds of rules. */
const knownRules = new WeakMap<Value, string>();

function rulesOf(location: Value): string {
  const zones = items(field(location, 'zone')).map((zone) => {
    const isSummer = boolean(field(zone, 'isDST'));
    return `${string(field(zone, 'name'))} ${bigint(field(zone, 'offset'))}s${isSummer ? ' DST' : ''}`;
  });
  const changes = items(field(location, 'tx')).map(
    (change) => `zone ${bigint(field(change, 'index'))} from ${bigint(field(change, 'when'))}`,
  );
  return [...zones, ...changes, string(field(location, 'extend'))].filter(Boolean).join(', ');
}

function locationFacts(location: Value): Facts {
  const own = target(location);
  return {
    location: string(field(own, 'name')),
    zones: getOrMake(knownRules, own, () => rulesOf(own)),
  };
}

function timeFacts(time: Value, names: Names): Facts {
  const { unixSeconds, nanosecond, monotonic, location } = instantOf(time);
  const place = location.kind === 'nil' ? { location: 'UTC', zones: '' } : locationFacts(location);
  return {
    instant: `${unixSeconds}s ${nanosecond}ns`,
    monotonic: String(monotonic ?? 'none'),
    ...place,
    location: standardLocation(location, names) ?? place.location,
    wall: bigint(field(time, 'wall')).toString(16),
  };
}

export const TIME_EQUALITY: Equality = {
  by: 'its instant, monotonic reading and location',
  facts: timeFacts,
};

export const LOCATION_EQUALITY: Equality = {
  by: 'its name and the rules of its zones',
  facts: locationFacts,
};
