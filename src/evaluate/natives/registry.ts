import { decline } from '../declined';
import type { Func } from '../runtime/data';
import { step } from '../runtime/run';
import type { Type } from '../types/types';
import { MATH_NATIVES } from './math';
import { DOES_INPUT_OR_OUTPUT } from './native';
import { REFLECT_NATIVES } from './reflect-values';
import { SYNC_NATIVES, WAITS_FOR_LOCK } from './sync';
import { TEXT_NATIVES } from './text';

const NATIVES = new Map(
  Object.entries({ ...TEXT_NATIVES, ...MATH_NATIVES, ...SYNC_NATIVES, ...REFLECT_NATIVES }),
);

/** The first pattern that fits a function with no Go body says why it cannot be run. */
const REASONS: [RegExp, string][] = [
  [/^time\./, 'it uses the clock'],
  [/^(internal\/)?sync\./, WAITS_FOR_LOCK],
  [
    /^(os|net|syscall|internal\/(poll|syscall|runtime\/syscall)|golang\.org\/x\/sys)[./]/,
    DOES_INPUT_OR_OUTPUT,
  ],
  [/^(math|crypto)\/rand[./]/, 'it uses random numbers'],
];

/** These packages work on the runtime's own structures, which evaluated code does not have. */
const CLOSED_PACKAGES =
  /^(runtime|reflect|internal\/reflectlite|unique|weak|internal\/runtime\/(maps|atomic|sys))\./;
const FILES_AND_SOCKETS = /^internal\/poll\.FD\./;
/** These functions of theirs are plain Go all the same. */
const OPEN_FUNCTIONS =
  /^runtime\.(\w+\.(Error|RuntimeError)|appendIntStr|itoa)$|^reflect\.((Kind|ChanDir|StructTag|StructField|Method|ValueError)\.\w+|Indirect)$/;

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
  const isClosed =
    (CLOSED_PACKAGES.test(symbol) || FILES_AND_SOCKETS.test(symbol)) &&
    !OPEN_FUNCTIONS.test(symbol);
  const context = { original: (!isClosed && original) || refuse, typeArguments, packagePath };
  const native = NATIVES.get(symbol);
  return native ? (args) => (step(), native(args, context)) : context.original;
}
