// A method value of the program, such as `buffer.Write`. Its closure is the address of its code and
// then its receiver, and the name of the code tells the receiver's type. A method expression, such as
// `(*Buffer).Write`, has no receiver.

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

const METHOD = /^(\(\*)?([\p{L}\p{N}_]+)\)?\.([\p{L}\p{N}_]+)(-fm)?$/u;
const NO_RECEIVER = "the debugger cannot read a method value's receiver";

function valueAt(address: Integer, type: TypeSyntax): Datum {
  const pointer = currentRun().memory.refTo({ kind: 'address', address, type });
  return (pointer ?? decline(NO_RECEIVER)).get();
}

/** `address` is that of the variable or field that holds the function. It gives nothing for any other function. */
export function methodValueAt(address: number | undefined, symbol: string): Func | undefined {
  const { path, name } = splitSymbol(symbol);
  const [, star, typeName, method, isBound] = METHOD.exec(name) ?? [];
  if (!path || !method) return undefined;
  const { program } = currentRun();
  const named = program.namedType(path, typeName);
  const type = star ? pointerTo(named) : named;
  const invoke = methodOf(type, memberName(method, path));
  if (!isBound) return invoke;
  const closure = Number(valueAt(address ?? decline(NO_RECEIVER), predeclared('uintptr')));
  const receiver = valueAt(closure + program.wordSize, syntaxOf(type));
  return (args) => (args.unshift(copyOf(receiver)), invoke(args));
}
