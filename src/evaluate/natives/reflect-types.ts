// `reflect.Type`, over the evaluator's own types. It also serves `internal/reflectlite`.

import { KINDS } from '../../snapshot/values/types';
import { underlyingOf } from '../compile/checks';
import { decline, unsupported } from '../declined';
import type { SourceProgram } from '../packages/source-program';
import { Boxed, markUnread, Ref } from '../runtime/data';
import type { Aggregate, Datum, Func } from '../runtime/data';
import { nilPanic } from '../runtime/panics';
import { currentRun } from '../runtime/run';
import { sliceOver } from '../runtime/slices';
import { toBytes } from '../runtime/text';
import { isComparable, missingMethod } from '../types/members';
import { extentOf, syntaxOf } from '../types/spelling';
import { pointerTo, Type } from '../types/types';
import type { Method } from '../types/types';

/** This is what the pointer in a `reflect.Type` leads to. */
class TypeHandle extends Ref {
  constructor(readonly type: Type) {
    super([]);
  }

  override get(): never {
    return unsupported('the insides of a reflect.Type');
  }
}

const handles = new WeakMap<Type, TypeHandle>();
const implementations = new WeakMap<SourceProgram, Map<string, Type>>();

/** Gives the `reflect.Type` of a type. */
export function reflected(type: Type, packagePath: string): Boxed {
  if (!handles.has(type)) handles.set(type, new TypeHandle(type));
  return new Boxed(implementationIn(packagePath), handles.get(type));
}

/** Gives the type that a `reflect.Type` stands for. */
export function unreflected(datum: Datum): Type {
  const handle = datum instanceof Boxed ? datum.value : (datum ?? nilPanic());
  return handle instanceof TypeHandle ? handle.type : unsupported('a reflect.Type of the program');
}

/** Makes a `*rtype` whose methods are the natives here, with the signatures of the real interface. */
function implementationIn(packagePath: string): Type {
  const { program } = currentRun();
  const byPackage = implementations.get(program) ?? new Map<string, Type>();
  implementations.set(program, byPackage);
  const method = (name: string): Method | undefined => {
    const signature = program
      .namedType(packagePath, 'Type')
      .methods.find((each) => each.name === name)?.signature;
    const invoke: Func = ([handle, ...args]) =>
      Object.hasOwn(TYPE_METHODS, name)
        ? TYPE_METHODS[name](unreflected(handle), args, packagePath)
        : unsupported(`reflect.Type.${name}`);
    return signature && { onPointer: true, signature, invoke };
  };
  if (!byPackage.has(packagePath))
    byPackage.set(
      packagePath,
      pointerTo(
        new Type({ path: packagePath, name: 'rtype', args: [], method }, () => ({
          kind: 'struct',
        })),
      ),
    );
  return byPackage.get(packagePath) as Type;
}

/** A wrong use of `reflect` panics with words that vary between releases. */
export function requireKind(type: Type, kinds: RegExp): Type {
  return kinds.test(type.kind)
    ? type
    : decline(`it uses reflect on a ${type.kind} in a way that panics`);
}

export function kindNumber({ kind }: Type): number {
  return KINDS.indexOf(kind);
}

function structField(struct: Type, index: number, packagePath: string): Aggregate {
  const { program } = currentRun();
  const { name, path, tag, embedded } =
    struct.fields[index] ?? decline('it asks reflect for a field that is not there');
  const parts: Record<string, () => Datum> = {
    Name: () => toBytes(name),
    PkgPath: () => toBytes(path),
    Type: () => reflected(struct.fields[index].type, packagePath),
    Tag: () => toBytes(tag),
    Index: () => sliceOver([index]),
    Anonymous: () => embedded,
  };
  const field: Aggregate = [];
  program.namedType(packagePath, 'StructField').fields.forEach(({ name: part }, slot) => {
    // An offset needs the source of every field before it, and is seldom asked for.
    if (part === 'Offset') markUnread(field, slot, () => unsupported("a field's offset"));
    else field[slot] = parts[part]();
  });
  return field;
}

export function isAssignableTo(type: Type, target: Type): boolean {
  if (target.kind === 'interface') return !missingMethod(type, target);
  return (
    type === target || ((!type.name || !target.name) && underlyingOf(type) === underlyingOf(target))
  );
}

const TYPE_METHODS: Record<string, (type: Type, args: Datum[], packagePath: string) => Datum> = {
  Kind: kindNumber,
  String: (type) => toBytes(currentRun().program.typeText(type)),
  Name(type) {
    const syntax = syntaxOf(type);
    return syntax.form === 'named' ? toBytes(syntax.linkName) : '';
  },
  PkgPath: (type) => toBytes(type.name?.path ?? ''),
  Comparable: isComparable,
  Size: (type) => extentOf(type, currentRun().program.wordSize).size,
  Bits: (type) =>
    extentOf(requireKind(type, /int(\d*|ptr)$|^float|^complex/), currentRun().program.wordSize)
      .size * 8,
  Elem: (type, _, packagePath) =>
    reflected(requireKind(type, /^(array|chan|map|pointer|slice)$/).elem, packagePath),
  Key: (type, _, packagePath) => reflected(requireKind(type, /^map$/).key, packagePath),
  Len: (type) => requireKind(type, /^array$/).length,
  NumField: (type) => requireKind(type, /^struct$/).fields.length,
  Field: (type, [index], packagePath) => structField(type, index as number, packagePath),
  NumMethod: (type) =>
    type.kind === 'interface' ? type.methods.length : unsupported('reflect.Type.NumMethod'),
  Implements: (type, [other]) =>
    !missingMethod(type, requireKind(unreflected(other), /^interface$/)),
  AssignableTo: (type, [other]) => isAssignableTo(type, unreflected(other)),
};
