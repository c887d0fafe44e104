// `MarshalJSONTo` writes to an encoder, so its text is what one with json.Marshal's options receives.

import type { Failed } from '../snapshot/evaluation';
import { UNSUPPORTED } from '../snapshot/calls';
import { methodOf } from './compile/selectors';
import type { SourceProgram } from './packages/source-program';
import { Boxed, refTo, zeroOf } from './runtime/data';
import type { Datum } from './runtime/data';
import { sliceOver } from './runtime/slices';
import { memberName, pointerTo } from './types/types';
import type { Type } from './types/types';

const JSON_TEXT = 'encoding/json/jsontext';

export function encoderType(program: SourceProgram): Type {
  return pointerTo(program.namedType(JSON_TEXT, 'Encoder'));
}

/** Gives what `write` puts into a new encoder, or the error that it returns. */
export function encodedBy(
  program: SourceProgram,
  write: (encoder: Datum) => Datum,
  errorText: (error: Boxed) => string,
): string | Failed {
  const call = (symbol: string, ...args: Datum[]): Datum => program.functionCalled(symbol)(args);
  const ask = (type: Type, receiver: Datum, method: string): Datum =>
    methodOf(type, memberName(method, ''))([receiver]);
  const bufferType = program.namedType('bytes', 'Buffer');
  const buffer = new Boxed(pointerTo(bufferType), refTo(zeroOf(bufferType)));
  const options = sliceOver([call('encoding/json.DefaultOptionsV1')]);
  const encoder = call(`${JSON_TEXT}.NewEncoder`, buffer, options);
  const error = write(encoder) as Boxed | null;
  const text = ask(buffer.type, buffer.value, 'String') as string;
  const isUnfinished = Number(ask(encoderType(program), encoder, 'StackDepth')) > 0;
  if (!error) return isUnfinished ? '' : text;
  const unsupported = program.member('errors', 'ErrUnsupported');
  const passes =
    !text &&
    !isUnfinished &&
    unsupported.mode === 'value' &&
    call('errors.Is', error, unsupported.run([]));
  return { error: passes ? UNSUPPORTED : errorText(error) };
}
