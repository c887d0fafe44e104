import type { Value } from '../../snapshot/values/values';
import { field, items, number, giveUp, string } from '../toolkit/fields';
import { MONTHS } from './calendar';
import { dateArguments, instantOf, standardLocation } from './format';
import type { Instant } from './format';
import { UTC } from './zones';
import type { Zone } from './zones';
import { call, calledAtOnce, numeral, partly, returning, word } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import type { RecipeContext, Recipes } from '../../render/literal/recipes/recipe';

/** What `time.FixedZone` makes: one zone, from the beginning of time. */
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
  const args = [
    numeral(year),
    scope.global('time', MONTHS[month - 1]),
    ...rest.map(numeral),
    location,
  ];
  return call(scope.global('time', 'Date'), ...args);
}

function wallTime(instant: Instant, builder: RecipeContext): Code {
  const { location } = instant;
  const inUtc = date(instant, UTC, builder.scope.global('time', 'UTC'), builder);
  const standard = standardLocation(location, builder.scope.names);
  if (standard) return standard === 'UTC' ? inUtc : [inUtc, '.Local()'];
  const zone = fixedZone(location);
  // Where clocks go back, a local time means two instants. One in UTC never does.
  const code = builder.code(location, 'typed');
  return zone ? date(instant, zone, code, builder) : call([inUtc, '.In'], code);
}

export const TIME_RECIPES: Recipes = {
  'time.Time': {
    value(time, builder) {
      const instant = instantOf(time);
      const code = wallTime(instant, builder);
      return instant.monotonic === undefined
        ? code
        : partly(code, 'the monotonic clock reading of a time');
    },
  },
  'time.Location': {
    pointer(location, { scope }) {
      const zone = fixedZone(location);
      if (zone)
        return call(scope.global('time', 'FixedZone'), stringCode(zone.name), numeral(zone.offset));
      const name = stringCode(string(field(location, 'name')) || giveUp());
      return calledAtOnce(
        ['*', scope.global('time', 'Location', 'type')],
        [
          { code: ['loc, err := ', call(scope.global('time', 'LoadLocation'), name)] },
          {
            code: {
              form: 'block',
              head: [word('if', 'keyword'), ' err != nil'],
              statements: [{ code: 'panic(err)' }],
              tail: '',
            },
          },
          returning('loc'),
        ],
      );
    },
  },
};
