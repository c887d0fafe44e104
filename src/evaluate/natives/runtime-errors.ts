// The texts of the runtime's errors that evaluated code has raised.

import { messageOf } from '../runtime/panics';
import { withPrefixes } from './native';
import type { Natives } from './native';

export const RUNTIME_ERROR_NATIVES: Natives = withPrefixes(
  ['runtime.boundsError', 'runtime.TypeAssertionError'],
  {
    Error: (args, { original }) => messageOf(args[0]) ?? original(args),
  },
);
