// A method value of the program, such as `buffer.Write`. Its closure is the address of its code and
// then its receiver, and the name of the code tells the receiver's type. A method expression, such as
// `(*Buffer).Write`, has no receiver, and nor has an instance of a generic function.

import { splitSymbol } from '../../go/symbols';
import { predeclared } from '../../go/type-syntax';
import type { TypeSyntax } from '../../go/type-syntax';
import type { Integer } from '../../snapshot/values/values';
import { methodOf } from '../compile/selectors';
import { decline } from '../declined';
import { copyOf } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { syntaxOf } from '../types/spelling';
import { memberName, pointerTo } from '../types/types';
import type { MemberName, Type } from '../types/types';
import { UNKNOWN_CLOSURE } from './closure-literals';
import { argumentsIn } from './closure-types';

const METHOD = /^(\(\*)?([\p{L}\p{N}_]+)(\[.*\])?\)?\.([\p{L}\p{N}_]+)(-fm)?$/u;
const INSTANCE = /^([\p{L}\p{N}_]+)(\[.*\])$/u;
const NO_RECEIVER = "the debugger cannot read a method value's receiver";

function valueAt(address: Integer, type: TypeSyntax): Datum {
  const pointer = currentRun().memory.refTo({ kind: 'address', address, type });
  return (pointer ?? decline(NO_RECEIVER)).get();
}

/** Reads a list such as `[int,main.ID]`. */
export function typesIn(list: string | undefined): Type[] {
  const args = list ? (argumentsIn(list) ?? decline(UNKNOWN_CLOSURE)) : [];
  return args.map((arg) => currentRun().program.types.fromSyntax(arg));
}

/** `address` is that of the variable or field that holds the function. It gives nothing for any other function. */
export function methodValueAt(address: number | undefined, symbol: string): Func | undefined {
  const { path, name } = splitSymbol(symbol);
  const [, star, typeName, list, method, isBound] = METHOD.exec(name) ?? [];
  if (!path || !method) return undefined;
  const { program } = currentRun();
  const named = program.namedType(path, typeName, typesIn(list));
  const type = star ? pointerTo(named) : named;
  const member = memberName(method, path);
  if (!isBound) return methodOf(type, member);
  const closure = Number(valueAt(address ?? decline(NO_RECEIVER), predeclared('uintptr')));
  return boundMethodIn(closure, type, member);
}

/** Gives the method of the receiver that a closure's record starts with. */
export function boundMethodIn(closure: number, type: Type, member: MemberName): Func {
  const invoke = methodOf(type, member);
  const receiver = valueAt(closure + currentRun().program.wordSize, syntaxOf(type));
  return (args) => (args.unshift(copyOf(receiver)), invoke(args));
}

/** Gives a function such as `slices.Max[[]int,int]`, and nothing for any other. */
export function instanceCalled(symbol: string): Func | undefined {
  const { path, name } = splitSymbol(symbol);
  const [, own, list] = INSTANCE.exec(name) ?? [];
  const generic = path && own ? currentRun().program.package(path).member(own) : undefined;
  const instance = generic?.mode === 'generic' ? generic.instantiate(typesIn(list)) : undefined;
  return instance?.mode === 'value' ? (instance.run([]) as Func) : undefined;
}
