// An `Any` is the bytes of a message and the name of its type. The program's registry leads from
// that name to the Go type, by whose tags the bytes are decoded.

import type { Value } from '../../snapshot/values/values';
import { bytes, field, giveUp, string } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { Decoder } from './decoder';

const REGISTRY = '"google.golang.org/protobuf/reflect/protoregistry".GlobalTypes.typesByName';

export function* readPacked(any: Value, reader: HiddenReader): ReadSteps<Value | undefined> {
  const name = /[\w.]+$/.exec(string(field(any, 'TypeUrl')))?.[0] ?? giveUp();
  const descriptor = yield* reader.fixedAddress(
    `${REGISTRY}["${name}"].(data).GoReflectType.(data)`,
  );
  const { elem } = yield* reader.typeAt(descriptor ?? giveUp());
  return yield* new Decoder(reader).message(elem ?? giveUp(), bytes(field(any, 'Value')), 0);
}
