// A logger's copy would have nowhere to write, so a literal has one that works in its place.

import { call, partly } from '../go/code/code';
import type { Library } from './toolkit/entry';
import { byStandIn } from './toolkit/recipe';

const [ZAP, LOGRUS, ZEROLOG] = [
  'go.uber.org/zap',
  'github.com/sirupsen/logrus',
  'github.com/rs/zerolog',
];
const SETUP = "a logger's output and fields";

export const LOGGERS: Library = {
  types: {
    'log.Logger': { literal: byStandIn('log', 'Default', SETUP) },
    [`${ZAP}.Logger`]: { literal: byStandIn(ZAP, 'NewNop', SETUP) },
    [`${ZAP}.SugaredLogger`]: {
      literal: byStandIn(ZAP, 'NewNop', SETUP, (logger) => [logger, '.Sugar()']),
    },
    [`${ZAP}/zapcore.Field`]: {
      entryFields: { key: 'Key', values: ['Integer', 'String', 'Interface'] },
    },
    [`${LOGRUS}.Logger`]: { literal: byStandIn(LOGRUS, 'New', SETUP) },
    [`${ZEROLOG}.Logger`]: {
      literal: {
        uses: ['Nop'],
        value: (_, { scope }) => partly(call(scope.global(ZEROLOG, 'Nop')), SETUP),
      },
    },
  },
};
