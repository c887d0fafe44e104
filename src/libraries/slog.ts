// A `slog.Value` is a number and an interface. The type in the interface says what the number is.

import type { Code } from '../go/code/code';
import {
  assembledBool,
  assembledInteger,
  assembledList,
  assembledMap,
  assembledStruct,
  FLOAT64_TYPE,
  pointerType,
  UINT64_TYPE,
} from '../snapshot/values/assembled';
import { qualifiedName } from '../snapshot/values/types';
import { toInteger, unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { assembledDuration, assembledTime, ZERO_TIME } from './time/assembled';
import type { Library } from './toolkit/entry';
import { addressIn, bigint, field, giveUp, items, number, target } from './toolkit/fields';
import type { HiddenReader, ReadSteps } from './toolkit/program';
import { byStandIn } from './toolkit/recipe';
import type { RecipeContext } from './toolkit/recipe';

const PATH = 'log/slog';
/** Decodes each `slog.Kind` whose value is in the number alone. */
const KINDS_OF_NUMBERS = new Map<number, (bits: bigint) => Value>([
  [1, (bits) => assembledBool(bits === 1n)],
  [2, (bits) => assembledDuration(BigInt.asIntN(64, bits))],
  [3, floatOf],
  [4, (bits) => assembledInteger(BigInt.asIntN(64, bits))],
  [7, (bits) => assembledInteger(bits, UINT64_TYPE)],
]);
/** Each of these types has a function that makes a value of it, such as `slog.StringValue`. */
const MAKERS = new Map(
  ['string', 'bool', 'float64', 'int64', 'uint64', 'time.Time', 'time.Duration'].map((name) => [
    name,
    name.replace(/^(time\.)?(.)/, (_, __, first: string) => first.toUpperCase()),
  ]),
);

function floatOf(bits: bigint): Value {
  const [value] = new Float64Array(BigUint64Array.of(bits).buffer);
  const nanBits = Number.isNaN(value) ? bits : undefined;
  return { kind: 'float', type: FLOAT64_TYPE, value, nanBits };
}

function* readStringOrGroup(value: Value, reader: HiddenReader): ReadSteps<Value | undefined> {
  const start = unboxed(field(value, 'any'));
  const length = toInteger(bigint(field(value, 'num')));
  if (start.type.name === 'slog.stringptr') return reader.text(addressIn(start), length);
  if (start.type.name !== 'slog.groupptr') return undefined;
  const attr = start.type.elem ?? (yield* reader.type(`${PATH}.Attr`));
  return reader.slice(attr, addressIn(start), length);
}

function heldBy(value: Value): Value | undefined {
  const [box, bits] = [field(value, 'any'), bigint(field(value, 'num'))];
  const held = unboxed(box);
  switch (qualifiedName(held.type)) {
    case `${PATH}.Kind`:
      return (KINDS_OF_NUMBERS.get(number(held)) ?? giveUp)(bits);
    case `${PATH}.timeLocation`:
      return held.kind === 'nil'
        ? ZERO_TIME
        : assembledTime(BigInt.asIntN(64, bits), { ...held, type: pointerType(target(held).type) });
    case `${PATH}.timeTime`:
      return { ...held, type: ZERO_TIME.type };
    case `${PATH}.stringptr`:
    case `${PATH}.groupptr`:
      return value.hidden;
    case `${PATH}.kind`:
      return giveUp();
    default:
      return box;
  }
}

function valueCode(value: Value, { scope, code }: RecipeContext): Code {
  const held = heldBy(value) ?? giveUp();
  const maker = MAKERS.get(held.type.name);
  if (held.type.kind === 'slice')
    return scope.call(PATH, 'GroupValue', ...items(held).map((attr) => code(attr, 'typed')));
  return scope.call(PATH, `${maker ?? 'Any'}Value`, code(held, 'typed'));
}

/** A record keeps its first few attributes in an array, and the rest in a slice. */
function attrsOf(record: Value): Value[] {
  const front = items(field(record, 'front')).slice(0, number(field(record, 'nFront')));
  return [...front, ...items(field(record, 'back'))];
}

function recordContents(record: Value): Value {
  const [Time, Level, Message] = ['Time', 'Level', 'Message'].map((name) => field(record, name));
  const Attrs = assembledList(field(record, 'back').type.elem ?? giveUp(), attrsOf(record));
  return assembledStruct({ Time, Level, Message, Attrs });
}

export const SLOG: Library = {
  types: {
    [`${PATH}.Value`]: {
      contents: { are: 'its value', read: readStringOrGroup, of: heldBy, selector: '.Any()' },
      literal: { uses: ['StringValue', 'GroupValue', 'AnyValue'], value: valueCode },
    },
    [`${PATH}.Attr`]: {
      entryFields: { key: 'Key', values: ['Value'] },
      contents: {
        are: 'its key and value',
        of(attr) {
          const [key, value] = [field(attr, 'Key'), field(attr, 'Value')];
          return assembledMap([key], [value], key.type, value.type);
        },
      },
    },
    [`${PATH}.Record`]: {
      contents: { are: 'its time, level, message and attributes', of: recordContents },
    },
    [`${PATH}.Logger`]: { literal: byStandIn(PATH, 'Default', "a logger's handler") },
  },
};
