import { quote } from '../../go/quote';
import type { Names } from '../../snapshot/snapshot';
import { rootPath } from '../../snapshot/paths/value-path';
import { qualifiedName } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { hexAddress, unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { attempt, field, number, target } from '../../libraries/toolkit/fields';
import { goFormat } from './go-format';
import { asText } from '../../go/code/string-code';

const HINTED_KINDS = new Set(['int', 'func', 'bytes', 'chan', 'struct']);
const LONGEST_HINT = 300;
const MAX_CONTEXT_LAYERS = 100;

/** What is worth knowing about a value and is not in the library's text. It is never copied. */
export function hintFor(value: Value, names: Names): string | undefined {
  if (!HINTED_KINDS.has(value.kind)) return undefined;
  const hint = attempt(() => fullHint(value, names));
  return hint && hint.length > LONGEST_HINT ? `${hint.slice(0, LONGEST_HINT)}…` : hint;
}

/** For a scalar or a struct. */
export function mayHaveHint(type: GoType, names: Names): boolean {
  const { syntax } = type;
  const isOfPackage = syntax.form === 'named' && /^(sync|context)$/.test(syntax.path);
  return isOfPackage || !!names.constants.get(type)?.size;
}

function fullHint(value: Value, names: Names): string | undefined {
  const brief = (part: Value): string => goFormat(rootPath(part), names, quote);
  switch (value.kind) {
    case 'int':
      return names.constants
        .get(value.type)
        ?.get(value.value)
        ?.map(({ name }) => name)
        .join(' | ');
    case 'func':
      return value.name;
    case 'bytes': {
      const text = asText(value.data.subarray(0, 1 << 20));
      return text && quote(text.slice(0, LONGEST_HINT)) + (value.gap ? '…' : '');
    }
    case 'chan':
      return [value.closed && 'closed', value.queued && `holds ${brief(value.queued)}`]
        .filter(Boolean)
        .join(', ');
    case 'struct':
      return value.entries ? brief(value.entries) : structHint(value, brief);
    default:
      return undefined;
  }
}

function structHint(value: Value, brief: (part: Value) => string): string | undefined {
  const { syntax } = value.type;
  if (syntax.form !== 'named' || (syntax.path !== 'sync' && syntax.path !== 'context'))
    return undefined;
  if (syntax.name === 'Mutex') return mutexState(value);
  if (syntax.name === 'RWMutex') return readWriteState(value);
  return syntax.name === 'valueCtx' || syntax.name === 'timerCtx' || syntax.name === 'cancelCtx'
    ? contextHint(value, brief)
    : undefined;
}

const LOCKED = 1;
const WAITER_SHIFT = 3;
/** A writer takes this from the count of readers. */
const MAX_READERS = 2 ** 30;

/** From Go 1.24 on, the state is one struct further in. */
function mutexState(mutex: Value): string {
  const state = number(attempt(() => field(mutex, 'mu', 'state')) ?? field(mutex, 'state'));
  const waiting = state >> WAITER_SHIFT;
  return (state & LOCKED ? 'locked' : 'unlocked') + (waiting > 0 ? `, ${waiting} waiting` : '');
}

function readWriteState(mutex: Value): string {
  const atomic = (name: string): number =>
    number(attempt(() => field(mutex, name, 'v')) ?? field(mutex, name));
  const count = atomic('readerCount');
  if (count >= 0) return count === 0 ? 'unlocked' : `read-locked by ${count}`;
  const holding = atomic('readerWait');
  const waiting = count + MAX_READERS - holding;
  const state = holding > 0 ? `read-locked by ${holding}, a writer waiting` : 'write-locked';
  return state + (waiting > 0 ? `, ${waiting} waiting to read` : '');
}

/** The keys and the deadline, from this layer down. */
function contextHint(context: Value, brief: (part: Value) => string): string {
  const facts: string[] = [];
  let hasDeadline = false;
  let layer: Value | undefined = context;
  for (let count = 0; layer && count < MAX_CONTEXT_LAYERS; count++) {
    const current: Value = layer;
    const name = qualifiedName(current.type);
    if (name === 'context.valueCtx')
      facts.push(`${brief(field(current, 'key'))}: ${brief(field(current, 'val'))}`);
    if (name === 'context.timerCtx' && !hasDeadline) {
      hasDeadline = true;
      facts.push(`deadline ${brief(field(current, 'deadline')).replace(/ m=\S+/, '')}`);
    }
    const parent: Value | undefined = attempt(() =>
      field(current, name === 'context.timerCtx' ? 'cancelCtx' : 'Context'),
    );
    layer = parent && target(unboxed(parent));
  }
  return [...facts, ...(layer ? ['…'] : [])].join(', ');
}

/** For what a library prints as `<uintptr Value>`. */
export function addressHint(value: Value): string | undefined {
  const word = value.kind === 'int' ? value.value : 'address' in value ? value.address : 0;
  return word === undefined ? undefined : hexAddress(word);
}
