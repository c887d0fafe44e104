import { call, NIL } from '../go/code/code';
import {
  assembledInteger,
  assembledList,
  assembledStruct,
  assembledText,
  STRING_TYPE,
} from '../snapshot/values/assembled';
import type { GoType } from '../snapshot/values/types';
import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { addressIn, bigint, field, giveUp, optionalField } from './toolkit/fields';
import type { HiddenReader, ReadSteps } from './toolkit/program';
import { byCall, unlessLeftOut } from './toolkit/recipe';

/** Two bits of a `reflect.Value`'s flag. */
const [IS_INDIRECT, IS_METHOD] = [1n << 7n, 1n << 9n];

function* readHeld(value: Value, reader: HiddenReader): ReadSteps<Value | undefined> {
  const flag = bigint(field(value, 'flag'));
  if (flag === 0n || flag & IS_METHOD) return undefined;
  const descriptor = addressIn(optionalField(value, 'typ_') ?? field(value, 'typ'));
  return yield* reader.box(descriptor, addressIn(field(value, 'ptr')), (flag & IS_INDIRECT) !== 0n);
}

function describe({ name, kind, size, syntax, key, elem, fields }: GoType): Value {
  const members = fields.map((each) =>
    assembledText(`${each.name} ${each.type.name}${each.tag && ` \`${each.tag}\``}`),
  );
  return assembledStruct({
    String: assembledText(name),
    PkgPath: syntax.form === 'named' && syntax.path ? assembledText(syntax.path) : undefined,
    Kind: assembledText(kind === 'pointer' ? 'ptr' : kind),
    Size: assembledInteger(size),
    Key: key && assembledText(key.name),
    Elem: elem && assembledText(elem.name),
    Fields: kind === 'struct' ? assembledList(STRING_TYPE, members) : undefined,
  });
}

export const REFLECT: Library = {
  returnedInterfaces: ['reflect.Type'],
  types: {
    'reflect.Value': {
      contents: { are: 'its value', read: readHeld, selector: '.Interface()' },
      literal: byCall('value', 'reflect', 'ValueOf', (value, { code }) => {
        // `ValueOf` would see through an interface that the value has as its own type.
        const held = unboxed(value.hidden ?? giveUp());
        return held.type.kind === 'interface' ? giveUp() : [unlessLeftOut(code(held, 'boxed'))];
      }),
    },
    'reflect.rtype': {
      contents: {
        are: 'its name, kind, size and parts',
        // `hidden` has to be a value, so a nil value carries the type.
        *read(_, reader, address) {
          return { kind: 'nil', type: yield* reader.typeAt(address ?? giveUp()) };
        },
        of: ({ hidden }) => hidden && describe(hidden.type),
        areDetails: true,
      },
      literal: {
        uses: ['TypeOf'],
        pointer({ hidden }, { scope, types }) {
          const type = (hidden?.kind === 'nil' && types.of(hidden.type)) || giveUp();
          return [scope.call('reflect', 'TypeOf', call(['(*', type, ')'], NIL)), '.Elem()'];
        },
      },
    },
  },
};
