// Finds the methods that give a text, such as `String` and `MarshalJSON`.

import { fromBytes } from '../go/byte-text';
import { SHAPE_PATH } from '../go/type-syntax';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { Receiver } from '../snapshot/calls';
import type { Failed } from '../snapshot/evaluation';
import type { GoType } from '../snapshot/values/types';
import { methodOf } from './compile/selectors';
import { decline, Declined, unlessDeclined } from './declined';
import { encodedBy, encoderType } from './json-encoder';
import type { SourceProgram } from './packages/source-program';
import { copyOf } from './runtime/data';
import type { Boxed, Datum, Ref } from './runtime/data';
import { GoPanic } from './runtime/panics';
import { stringOfBytes } from './runtime/text';
import { select, signatureOf } from './types/members';
import {
  BOOL,
  BYTE,
  memberName,
  pointerTo,
  PREDECLARED_TYPES,
  sliceOf,
  STRING,
} from './types/types';
import type { Type } from './types/types';

export interface TextMethod {
  onPointer: boolean;
  /** It takes a pointer to the value, and gives the method's text or that of its error. */
  text(pointer: Ref): string | Failed;
}

export const ERROR_TYPE = PREDECLARED_TYPES.get('error') as Type;

/** What is known of the debugged process. Each function may throw `Waiting` or `Declined`. */
export interface ProcessKnowledge {
  source(): SourceProgram;
  /** Says what the runtime's descriptor has of a method, or nothing if there is no such record. */
  receiverOf(type: GoType, method: string): Receiver | undefined;
  /** This is called before a method's source is looked at, which takes long the first time. */
  beginMethod(type: GoType, method: string): void;
  /** Declines if the program has moved on since the evaluation began. */
  requireSameStop(): void;
}

export function findTextMethod(
  process: ProcessKnowledge,
  runtime: GoType,
  name: string,
): TextMethod | null {
  const isInterface = runtime.kind === 'interface';
  const listed = isInterface ? undefined : process.receiverOf(runtime, name);
  if (listed === 'none' || (!listed && !mayHaveMethod(process, runtime, name))) return null;
  process.beginMethod(runtime, name);
  const type = process.source().types.sourceType(runtime);
  const member = memberName(name, runtime.syntax.form === 'named' ? runtime.syntax.path : '');
  const owner = isInterface ? type : pointerTo(type);
  const signature = signatureOf(select(owner, member));
  if (!signature) return listed ? decline('its source does not declare it') : null;
  if (!fits(name, signature, process.source())) return null;
  const invoke = methodOf(owner, member);
  return {
    onPointer: !select(type, member)?.isInMethodSet,
    text(pointer) {
      const receiver = isInterface ? pointer.get() : pointer;
      if (name === 'MarshalJSONTo')
        return encodedBy(process.source(), (encoder) => invoke([receiver, encoder]), errorText);
      const result = invoke(name === 'AppendText' ? [receiver, null] : [receiver]);
      if (!Array.isArray(result)) return String(result);
      const [bytes, error] = result as [Datum, Boxed | null];
      return error ? { error: errorText(error) } : stringOfBytes(bytes);
    },
  };
}

function fits(
  name: string,
  { params, results: [first, second, third] }: Pick<Type, 'params' | 'results'>,
  program: SourceProgram,
): boolean {
  const isMarshaler = first === sliceOf(BYTE) && second === ERROR_TYPE && !third;
  const takes = (type: Type): boolean => params.length === 1 && params[0] === type;
  if (name === 'AppendText') return isMarshaler && takes(sliceOf(BYTE));
  if (name === 'MarshalJSONTo')
    return first === ERROR_TYPE && !second && takes(encoderType(program));
  if (params.length > 0) return false;
  if (name === 'MarshalText' || name === 'MarshalJSON') return isMarshaler;
  if (name === 'Unwrap') return first === ERROR_TYPE && !second;
  if (name === 'IsZero') return first === BOOL && !second;
  return (
    (first === STRING && !second) || (isMarshaler && !PRINTER_METHODS.some((each) => each === name))
  );
}

/** That there is an error is the result, whether or not its text can be had. */
function errorText({ type, value }: Boxed): string {
  try {
    return fromBytes(methodOf(type, memberName('Error', ''))([copyOf(value)]) as string);
  } catch (error) {
    if (error instanceof Declined || error instanceof GoPanic) return 'an error';
    throw error;
  }
}

/** Most types have no such method, which shows without parsing anything. */
function mayHaveMethod(process: ProcessKnowledge, root: GoType, name: string): boolean {
  const types = new Set([root]);
  for (const { syntax, kind, fields } of types) {
    if (kind === 'interface') return true;
    const isDeclared =
      syntax.form === 'named' && syntax.path && syntax.path !== SHAPE_PATH && !syntax.localSuffix;
    if (isDeclared && process.source().mayDeclareMethod(syntax.path, syntax.name, name))
      return true;
    for (const { embedded, type } of fields)
      if (embedded) types.add(type.kind === 'pointer' ? (type.elem ?? type) : type);
  }
  return false;
}

/** Tells whether a selector on a type means a method. If the source cannot tell, it is taken to be none. */
export function selectsMethod(process: ProcessKnowledge, runtime: GoType, name: string): boolean {
  const listed = process.receiverOf(runtime, name);
  if (listed || runtime.syntax.form !== 'named') return !!listed && listed !== 'none';
  const member = memberName(name, runtime.syntax.path);
  const type = unlessDeclined(() => process.source().types.sourceType(runtime));
  return !!type && !!unlessDeclined(() => signatureOf(select(pointerTo(type), member)));
}
