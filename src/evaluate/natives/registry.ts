import { decline } from '../declined';
import type { Func } from '../runtime/data';
import { pausing } from '../runtime/pausing';
import { step } from '../runtime/run';
import type { Type } from '../types/types';
import { GODEBUG_NATIVES } from './godebug';
import { HASH_NATIVES } from './hashes';
import { JSON_NATIVES } from './json-encoders';
import { LOCAL_ZONE_NATIVES } from './local-zone';
import { LOG_NATIVES } from './logs';
import { MAP_NATIVES } from './maps';
import { MATH_NATIVES } from './math';
import { DOES_INPUT_OR_OUTPUT, withPrefixes } from './native';
import { OUTPUT_NATIVES } from './output';
import { ADDRESS_NATIVES } from './reflect/addresses';
import { CHANNEL_NATIVES } from './reflect/channels';
import { CONVERSION_NATIVES } from './reflect/conversions';
import { areDeeplyEqual } from './reflect/deep-equal';
import { METHOD_NATIVES } from './reflect/methods';
import { TYPE_NATIVES } from './reflect/type-methods';
import { VALUE_READERS } from './reflect/value-readers';
import { VALUE_WRITERS } from './reflect/value-writers';
import { RUNTIME_NATIVES } from './runtime';
import { RUNTIME_ERROR_NATIVES } from './runtime-errors';
import { STACK_NATIVES } from './stacks';
import { SYNC_NATIVES, WAITS_FOR_LOCK } from './sync';
import { SYNC_MAP_NATIVES } from './sync-map';
import { TEXT_NATIVES } from './text';
import { UNIQUE_NATIVES } from './unique';

const NATIVES = new Map(
  Object.entries({
    ...TEXT_NATIVES,
    ...MATH_NATIVES,
    ...HASH_NATIVES,
    ...JSON_NATIVES,
    ...MAP_NATIVES,
    ...SYNC_NATIVES,
    ...SYNC_MAP_NATIVES,
    ...UNIQUE_NATIVES,
    ...GODEBUG_NATIVES,
    ...OUTPUT_NATIVES,
    ...LOCAL_ZONE_NATIVES,
    ...LOG_NATIVES,
    ...RUNTIME_NATIVES,
    ...STACK_NATIVES,
    ...RUNTIME_ERROR_NATIVES,
    ...withPrefixes(['reflect', 'internal/reflectlite'], {
      ...TYPE_NATIVES,
      ...METHOD_NATIVES,
      ...ADDRESS_NATIVES,
      ...CHANNEL_NATIVES,
      ...CONVERSION_NATIVES,
      ...VALUE_READERS,
      ...VALUE_WRITERS,
      DeepEqual: ([a, b]) => areDeeplyEqual(a, b),
    }),
  }),
);

/** The first pattern that fits a function with no Go body says why it cannot be run. */
const REASONS: [RegExp, string][] = [
  [/^math\.arch/, 'it uses a function of math whose last digit depends on the processor'],
  [/^iter\.newcoro$/, 'it starts a goroutine'],
  [/^iter\.coroswitch$/, 'it needs another goroutine to run'],
  [/^time\./, 'it uses the clock'],
  [/^(internal\/)?sync\./, WAITS_FOR_LOCK],
  [
    /^(os|net|syscall|internal\/(poll|syscall|runtime\/syscall)|golang\.org\/x\/sys)[./]/,
    DOES_INPUT_OR_OUTPUT,
  ],
  [/^(math|crypto)\/rand[./]/, 'it uses random numbers'],
];

/** These packages work on the runtime's own structures, which evaluated code does not have. */
const RUNTIME_PACKAGES =
  /^(runtime|reflect|internal\/reflectlite|unique|weak|internal\/runtime\/(maps|atomic|sys))\./;
/**
 * These functions reach the operating system. They are declined on entry, so that the
 * reason names that, and not some detail inside them.
 */
const EXTERNAL_EFFECTS = [
  /^internal\/poll\.FD\./,
  /^(syscall|golang\.org\/x\/sys\/\w+)\.(?!Getenv|Environ|Byte|String|Nsec|Time|UTF16|\w+Name$|Major|Minor)[A-Z]\w*$/,
  // A string is turned into a pointer only to be passed to a system call.
  /^(syscall|golang\.org\/x\/sys\/\w+)\.(Byte|UTF16)PtrFromString$/,
];
/** Exceptions to the two lists above: these functions are plain Go, and run from their source. */
const PLAIN_GO_FUNCTIONS =
  /^runtime\.(\w+\.(Error|RuntimeError)|appendIntStr|itoa)$|^reflect\.((Kind|ChanDir|StructTag|StructField|Method|ValueError)\.\w+|Indirect)$|^unique\.Handle\./;
/** These use nothing of `reflect` but its exported functions. */
const PLAIN_REFLECT_FUNCTIONS =
  /^reflect\.(Value\.(Comparable|Fields|Methods)|rtype\.(Fields|Methods|Ins|Outs)|VisibleFields|visibleFieldsWalker\.walk)$/;

/** Gives what stands in for a function. `original` is absent if the function has no Go body. */
export function implementationOf(
  packagePath: string,
  name: string,
  original: Func | undefined,
  typeArguments: Type[],
): Func {
  const symbol = `${packagePath}.${name}`;
  const refuse: Func = () =>
    decline(
      REASONS.find(([pattern]) => pattern.test(symbol))?.[1] ?? `Spew cannot evaluate ${symbol}`,
    );
  const isSourceUnusable =
    (RUNTIME_PACKAGES.test(symbol) || EXTERNAL_EFFECTS.some((pattern) => pattern.test(symbol))) &&
    !PLAIN_GO_FUNCTIONS.test(symbol) &&
    !PLAIN_REFLECT_FUNCTIONS.test(symbol);
  const context = { original: (!isSourceUnusable && original) || refuse, typeArguments };
  const native = NATIVES.get(symbol);
  if (!native) return context.original;
  return pausing((args) => (step(), native(args, context)));
}
