// `internal/godebug`. The runtime keeps the settings in two strings: the build's defaults, and the
// environment's.

import { predeclared } from '../../go/type-syntax';
import { decline } from '../declined';
import { UnsafePointer } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { structAt } from './native';
import type { Natives } from './native';

const UNKNOWN = 'it depends on a GODEBUG setting that cannot be read';
/** These settings keep the value that they had when the program started, which cannot be read. */
const FIXED_AT_START = /^fips140/;

function runtimeVariable(name: string): Datum {
  const request = { kind: 'variable', name: { path: 'runtime', name } } as const;
  return (currentRun().memory.refTo(request) ?? decline(UNKNOWN)).get();
}

/** The variable is an atomic pointer, which is a struct around the pointer and some empty fields. */
function environmentSettings(): Datum {
  const [pointer] = [runtimeVariable('godebugEnv')].flat(Infinity);
  if (pointer === null) return '';
  const address = (pointer instanceof UnsafePointer && pointer.address) || decline(UNKNOWN);
  const request = { kind: 'address', address, type: predeclared('string') } as const;
  return (currentRun().memory.refTo(request) ?? decline(UNKNOWN)).get();
}

export const GODEBUG_NATIVES: Natives = {
  'internal/godebug.Setting.Value'([setting]) {
    const name = (structAt(setting)[0] as string).replace(/^#/, '');
    const settings = `${runtimeVariable('godebugDefault')},${environmentSettings()}`.split(',');
    const value = settings.findLast((each) => each.startsWith(`${name}=`))?.slice(name.length + 1);
    // A value with a `#` holds only for some call stacks.
    return FIXED_AT_START.test(name) || value?.includes('#') ? decline(UNKNOWN) : (value ?? '');
  },
  'internal/godebug.Setting.IncNonDefault': () => undefined,
};
