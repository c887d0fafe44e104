// The methods of a type as `reflect` lists them, and calls through `reflect`.

import { getOrMake } from '../../../base/collections';
import { fromBytes, toBytes } from '../../../go/byte-text';
import { isExported } from '../../../go/type-syntax';
import { methodOf } from '../../compile/selectors';
import { copyOf, refTo, zeroOf } from '../../runtime/data';
import type { Aggregate, Datum, Func } from '../../runtime/data';
import { andThen, callPausably, pausing } from '../../runtime/pausing';
import { currentRun } from '../../runtime/run';
import { elementsOf, sliceOver } from '../../runtime/slices';
import { select, signatureOf } from '../../types/members';
import { withReceiver } from '../../types/types';
import type { InterfaceMethod, Type } from '../../types/types';
import type { Native, Natives } from '../native';
import { fromReflectType, misuse, toReflectType, typeIn } from './type-handles';
import {
  inheritedFlags,
  invalidValue,
  makeValue,
  requireExported,
  unpackValue,
  valueToAssign,
} from './value-handles';

const methodLists = new WeakMap<Type, InterfaceMethod[]>();

/** For a concrete type, `reflect` lists the exported methods, even those that the linker dropped. */
function methodsOf(type: Type): InterfaceMethod[] {
  if (type.kind === 'interface') return type.methods;
  return getOrMake(methodLists, type, () =>
    [...methodNamesWithin(type)]
      .filter(isExported)
      .sort((a, b) => (toBytes(a) < toBytes(b) ? -1 : 1))
      .flatMap((name) => {
        const selection = select(type, { name, path: '' });
        const signature = selection?.isInMethodSet && signatureOf(selection);
        return signature ? [{ name, path: '', signature }] : [];
      }),
  );
}

function methodNamesWithin(type: Type): Set<string> {
  const holders = new Set([type.kind === 'pointer' ? type.elem : type]);
  const names = new Set<string>();
  for (const { name, methods, fields } of holders) {
    const hasOwn = name?.path && name.method;
    const own = hasOwn ? currentRun().program.package(name.path).methodNames(name.name) : [];
    for (const each of [...own, ...methods.map((method) => method.name)]) names.add(each);
    for (const field of fields)
      if (field.embedded) holders.add(field.type.kind === 'pointer' ? field.type.elem : field.type);
  }
  return names;
}

function methodType(): Type {
  return currentRun().program.namedType('reflect', 'Method');
}

/** Makes a `reflect.Method`. That of a concrete type takes its receiver as the first argument. */
function described(type: Type, index: number): Aggregate {
  const method = methodsOf(type)[index] ?? misuse();
  const { name, path, signature } = method;
  const isAbstract = type.kind === 'interface';
  const whole = isAbstract ? signature : withReceiver(type, signature);
  const parts: Record<string, Datum> = {
    Name: toBytes(name),
    PkgPath: toBytes(path),
    Type: toReflectType(whole),
    Func: isAbstract ? invalidValue() : makeValue(whole, refTo(methodOf(type, method)), 0),
    Index: index,
  };
  return methodType().fields.map((field) => parts[field.name] ?? misuse());
}

function indexOf(type: Type, name: Datum): number {
  const wanted = fromBytes(name as string);
  // Most searches are for a field, and so need no signature of any method.
  if (type.kind !== 'interface' && !select(type, { name: wanted, path: '' })?.isInMethodSet)
    return -1;
  return methodsOf(type).findIndex((method) => method.name === wanted);
}

/** The receiver is read when the method is called, as in Go. */
function bound(value: Datum, index: number): Aggregate {
  const receiver = unpackValue(value);
  const { type, ref } = receiver;
  const method = methodsOf(type)[index] ?? misuse();
  if (method.path || (type.kind === 'interface' && !ref.get())) misuse();
  const invoke = methodOf(type, method);
  const func: Func = (args) => (args.unshift(copyOf(ref.get())), invoke(args));
  return makeValue(method.signature, refTo(func), inheritedFlags(receiver));
}

function toValues(data: Datum[], types: Type[]): Datum {
  return types.length === 0
    ? null
    : sliceOver(types.map((type, at) => makeValue(type, refTo(data[at]), 0)));
}

function fromValues(values: Datum[], types: Type[]): Datum[] {
  if (values.length !== types.length) misuse();
  return values.map((value, at) => valueToAssign(value, types[at]));
}

/** `isSpread` says that the last argument is the slice of a variadic function. */
function calling(isSpread: boolean): Native {
  return ([value, list]) => {
    const { type, ref } = requireExported(unpackValue(value, /^func$/));
    const { params, results, shape } = type;
    if (isSpread && !shape.variadic) misuse();
    const given = elementsOf(list);
    const fixed = shape.variadic && !isSpread ? params.slice(0, -1) : params;
    const rest = fixed === params ? undefined : given.splice(fixed.length);
    const args = fromValues(given, fixed);
    if (rest)
      args.push(sliceOver(rest.map((each) => valueToAssign(each, params[fixed.length].elem))));
    // `Call` has a frame of its own, so a function that it calls cannot recover for a deferred `Call`.
    currentRun().depth++;
    return andThen(callPausably((ref.get() as Func | null) ?? misuse(), args), (result) => {
      currentRun().depth--;
      return toValues(results.length === 1 ? [result] : (result as Datum[]), results);
    });
  };
}

export const METHOD_NATIVES: Natives = {
  'rtype.NumMethod': ([type]) => methodsOf(fromReflectType(type)).length,
  'rtype.Method': ([type, index]) => described(fromReflectType(type), index as number),
  'rtype.MethodByName'([datum, name]) {
    const type = fromReflectType(datum);
    const index = indexOf(type, name);
    return index < 0 ? [zeroOf(methodType()), false] : [described(type, index), true];
  },
  'Value.NumMethod': ([value]) => methodsOf(unpackValue(value).type).length,
  'Value.Method': ([value, index]) => bound(value, index as number),
  'Value.MethodByName'([value, name]) {
    const index = indexOf(unpackValue(value).type, name);
    return index < 0 ? invalidValue() : bound(value, index);
  },
  'Value.Call': calling(false),
  'Value.CallSlice': calling(true),
  MakeFunc([datum, body]) {
    const type = typeIn(datum, /^func$/);
    const func = pausing((args) => {
      const given = toValues(args, type.params) ?? sliceOver([]);
      return andThen(callPausably((body as Func | null) ?? misuse(), [given]), (returned) => {
        const results = fromValues(elementsOf(returned), type.results);
        return results.length === 1 ? results[0] : results;
      });
    });
    return makeValue(type, refTo(func), 0);
  },
};
