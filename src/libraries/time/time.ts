import { call } from '../../go/code/code';
import type { GlobalName } from '../../go/symbols';
import type { Names } from '../../snapshot/snapshot';
import type { Value } from '../../snapshot/values/values';
import type { Library, LibraryType, MethodText } from '../toolkit/entry';
import { bigint, field, giveUp, items, number, string } from '../toolkit/fields';
import { MONTHS, WEEKDAYS } from './calendar';
import { LOCATION_EQUALITY, TIME_EQUALITY } from './equality';
import {
  durationString,
  instantOf,
  isZeroTime,
  timeGoString,
  timeRfc3339,
  timeString,
} from './format';
import { durationCode, locationCode, timeCode } from './literal';

/** Makes the entry of a type whose values, from `first` on, are named by the words. */
function enumeration(typeName: string, words: string[], first: number): LibraryType {
  const String: MethodText = (value) =>
    words[number(value) - first] ?? `%!${typeName}(${BigInt.asUintN(64, bigint(value))})`;
  return { methods: { String } };
}

/** The local zone has neither a name nor a list of zones until it is loaded. */
function locationString(location: Value): string {
  return string(field(location, 'name')) || (items(field(location, 'zone')).length ? '' : giveUp());
}

/** Leaves out the monotonic reading, and an offset or a zone's name that the other repeats. */
function shortTime(time: Value, names: Names): string {
  return timeString(time, names).replace(/ m=\S+| \+0000(?= UTC)|( [-+]\d+)(?=\1)/g, '');
}

function unixNanoseconds(time: Value): bigint {
  const { unixSeconds, nanosecond } = instantOf(time);
  return BigInt(unixSeconds) * 1_000_000_000n + BigInt(nanosecond);
}

/** A type such as `type Date time.Time` has a time's fields and none of its methods. */
const DEFINED_AS_TIME: LibraryType = {
  summary: shortTime,
  instant: unixNanoseconds,
  literal: {
    uses: ['Date'],
    definedAs: { path: 'time', name: 'Time' },
    value: (time, builder) =>
      call(builder.types.of(time.type) ?? giveUp(), timeCode(time, builder)),
  },
};

export const TIME: Library = {
  derivedType: ({ fields }) =>
    fields.length === 3 && fields[0].path === 'time' && fields[0].name === 'wall'
      ? DEFINED_AS_TIME
      : undefined,
  types: {
    'time.Time': {
      methods: { String: timeString, GoString: timeGoString, MarshalText: timeRfc3339 },
      marshalJson: (time, names) => `"${timeRfc3339(time, names)}"`,
      summary: shortTime,
      instant: unixNanoseconds,
      equality: TIME_EQUALITY,
      isZero: (time) => isZeroTime(instantOf(time)),
      literal: { uses: ['Date'], value: timeCode },
    },
    'time.Duration': {
      methods: { String: durationString },
      integerLiteral: { example: '90 * time.Second', typed: durationCode },
      hasUnitConstants: true,
    },
    'time.Month': enumeration('Month', MONTHS, 1),
    'time.Weekday': enumeration('Weekday', WEEKDAYS, 0),
    'time.Location': {
      methods: { onPointer: true, String: locationString },
      equality: LOCATION_EQUALITY,
      literal: { uses: ['FixedZone', 'LoadLocation'], pointer: locationCode },
      async findNames(_, program) {
        const inTime = (name: string): GlobalName => ({ path: 'time', name });
        await program.nameTarget(inTime('localLoc'), 'itself', inTime('Local'));
        await program.nameTarget(inTime('utcLoc'), 'itself', inTime('UTC'));
      },
    },
  },
};
