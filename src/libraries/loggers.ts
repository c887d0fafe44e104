// A copy of a logger would have nowhere to write, so a literal has a working logger in its place.

import { partly } from '../go/code/code';
import { assembledBool, assembledMap } from '../snapshot/values/assembled';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import { assembledDuration } from './time/assembled';
import type { Library } from './toolkit/entry';
import { bigint, field, giveUp, number, unlessNil } from './toolkit/fields';
import { byStandIn } from './toolkit/recipe';

const [ZAP, LOGRUS, ZEROLOG] = [
  'go.uber.org/zap',
  'github.com/sirupsen/logrus',
  'github.com/rs/zerolog',
];
const SETUP = "a logger's output and fields";

/** The values of `zapcore.FieldType`, which says which field of the struct holds the value. */
const [ZAP_BOOL, ZAP_DURATION, ZAP_INTEGERS, ZAP_STRING] = [4, 8, [11, 12, 13, 14], 15];

function zapField(own: Value): Value {
  const [key, integer] = [field(own, 'Key'), field(own, 'Integer')];
  const type = number(field(own, 'Type'));
  const entry = (value: Value): Value => assembledMap([key], [value], key.type, value.type);
  if (type === ZAP_STRING) return entry(field(own, 'String'));
  if (type === ZAP_DURATION) return entry(assembledDuration(bigint(integer)));
  if (type === ZAP_BOOL) return entry(assembledBool(number(integer) === 1));
  if (ZAP_INTEGERS.includes(type)) return entry(integer);
  return isZero(integer) ? entry(unlessNil(field(own, 'Interface')) ?? giveUp()) : giveUp();
}

export const LOGGERS: Library = {
  types: {
    'log.Logger': { literal: byStandIn('log', 'Default', SETUP) },
    [`${ZAP}.Logger`]: { literal: byStandIn(ZAP, 'NewNop', SETUP) },
    [`${ZAP}.SugaredLogger`]: { literal: byStandIn(ZAP, 'NewNop', SETUP, '.Sugar()') },
    [`${ZAP}/zapcore.Field`]: {
      summary: zapField,
      entryFields: { key: 'Key', values: ['Integer', 'String', 'Interface'] },
    },
    [`${LOGRUS}.Logger`]: { isInternals: true, literal: byStandIn(LOGRUS, 'New', SETUP) },
    [`${ZEROLOG}.Logger`]: {
      literal: {
        uses: ['Nop'],
        value: (_, { scope }) => partly(scope.call(ZEROLOG, 'Nop'), SETUP),
      },
    },
  },
};
