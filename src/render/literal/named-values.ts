// Writes the values that the program has a name for: functions, sentinel errors and other globals.

import type { Code, Position } from '../../go/code/code';
import { splitSymbol } from '../../go/symbols';
import { libraryType } from '../../libraries/registry';
import type { Sentinel } from '../../snapshot/snapshot';
import { isNamed } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { FuncValue, PointerValue, Value } from '../../snapshot/values/values';
import type { Builder } from './builder';
import type { PackageScope } from './package-scope';

const FUNCTION = /^(?:(\(\*)?([\p{L}_][\p{L}\p{N}_]*)\)?\.)?([\p{L}_][\p{L}\p{N}_]*)$/u;
const MADE_BY_COMPILER = /^(func|gowrap|deferwrap)\d+$|^init$/;

export function funcCode(builder: Builder, func: FuncValue, position: Position): Code {
  const { scope, types } = builder;
  const { type, name: symbol = '' } = func;
  const { path, name } = splitSymbol(symbol);
  const [, star, receiver, last] = FUNCTION.exec(name) ?? [];
  const first = { path, name: receiver ?? last };
  const isDeclared = path && last && !MADE_BY_COMPILER.test(last);
  if (!isDeclared || !scope.canName(first) || !scope.canName({ path, name: last })) {
    const what = `the ${isDeclared ? 'function' : 'closure'} ${symbol}`;
    return builder.leftOut(type, position, symbol ? what : 'a function whose name is unknown');
  }
  const base = scope.global(path, first.name);
  const code = receiver ? [star ? ['(*', base, ')'] : base, `.${last}`] : base;
  if (position === 'typed' || !isNamed(type)) return code;
  return types.of(type) ? types.convert(type, code) : builder.unnameable(type, position);
}

/** Finds the package variable that holds an error, which may be in an interface or a bare pointer. */
export function sentinelFor(value: Value, scope: PackageScope): Sentinel | undefined {
  const held = unboxed(value);
  const boxedWord = value.kind === 'interface' ? value.words?.[1] : undefined;
  const address = (held.kind === 'pointer' ? held.target.address : boxedWord) ?? 0;
  const { globals, sentinels } = scope.names;
  // A name that a library gives comes first, as `fs.ErrExist` does before `os.ErrExist`.
  const known = held.kind === 'pointer' && globals.get(address);
  if (known && scope.canName(known)) return undefined;
  return sentinels
    ?.get(held.type)
    ?.get(address)
    ?.find((sentinel) => scope.canName(sentinel));
}

/** Writes a pointer as the variable that holds it, such as `os.Stdout`, if there is one. */
export function variableCode(
  { scope, types }: Builder,
  pointer: PointerValue,
  position: Position,
): Code | undefined {
  const { type, target } = pointer;
  const sentinel = sentinelFor(pointer, scope);
  if (sentinel) {
    const code = scope.global(sentinel.path, sentinel.name);
    const name = types.of(type);
    if (sentinel.declaredAs === 'pointer') return code;
    return name ? [code, '.(', name, ')'] : position === 'free' ? code : undefined;
  }
  // A pointer of another type may have the same address, as one to a first field has.
  const global = libraryType(target.value.type) && scope.names.globals.get(target.address ?? 0);
  if (!global || !scope.canName(global)) return undefined;
  const code = scope.global(global.path, global.name);
  if (position === 'typed' || !isNamed(type)) return code;
  return types.of(type) && types.convert(type, code);
}
