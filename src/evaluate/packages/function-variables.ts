// A snapshot has a closure's name, but not the variables that it captured. A package variable's
// closure can still be called in two cases: a function literal, and `sync.OnceValue` and its kin.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import type { FuncValue } from '../../snapshot/values/values';
import { decline, once } from '../declined';
import { copyOf, follow } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { importedFunctions } from '../runtime/importer';
import { currentRun } from '../runtime/run';
import type { SourceFile } from '../source/source-file';
import { syntaxOf } from '../types/spelling';
import type { Type } from '../types/types';

interface FunctionVariable {
  name: GlobalName;
  type: Type;
  file: SourceFile;
  initialiser: SyntaxNode;
  initialValue(): Datum;
}

/** The compiler gives such a name to a function literal outside every function. */
const TOP_LEVEL_LITERAL = /^(init|glob\.)\.func\d+$/;
const MADE_BY_ONCE = /\.Once(Func|Values?)(\[.*\])?\.func\d+$/;

/** Gives a function that does what the variable's closure does, or nothing if it is no such closure. */
export function closureIn(variable: FunctionVariable, value: FuncValue): Func | undefined {
  const make = MADE_BY_ONCE.test(value.name ?? '')
    ? () => onceFunction(variable)
    : TOP_LEVEL_LITERAL.test(splitSymbol(value.name ?? '').name)
      ? () => initialLiteral(variable, value, variable.initialiser)
      : undefined;
  if (!make) return undefined;
  const made = once(make);
  const func: Func = (args) => made()(args);
  importedFunctions.set(func, value);
  return func;
}

/** The variable may have been assigned since, so the program's closure must start where the literal does. */
function initialLiteral(
  { name, file, initialValue }: FunctionVariable,
  { address, name: symbol = '' }: FuncValue,
  literal: SyntaxNode | undefined,
): Func {
  const { memory } = currentRun();
  const entry = memory.functionAt(Number(address))?.entry;
  const { file: path = '', line = 0 } = (entry && memory.functionAt(entry)?.source) || {};
  const start = file.text.indexOf(literal?.source ?? '') + (literal?.from ?? 0);
  const lines = file.text.slice(0, start).split('\n');
  const isAlone = file.text.split('\n')[lines.length - 1].match(/\bfunc\b/g)?.length === 1;
  const isSame =
    literal?.kind === 'func_literal' &&
    splitSymbol(symbol).path === name.path &&
    path.endsWith(`/${file.name}`) &&
    line === lines.length &&
    isAlone;
  return isSame ? (initialValue() as Func) : decline('it calls a closure of the program');
}

/** Once the function has run, it returns its first result, so Delve is asked what the closure captured. */
function onceFunction(variable: FunctionVariable): Func {
  const { name, type, initialiser } = variable;
  const { memory, program } = currentRun();
  const captured = (part: string): ReturnType<typeof memory.snapshotOf> =>
    memory.snapshotOf({ kind: 'variable', name, captured: part });
  const unknown = (): never =>
    decline(`the debugger cannot read the result that ${name.name} has cached`);
  // From Go 1.25 on, the closure keeps all its variables in one struct.
  const [inStruct, functionPath] = captured('d.valid') ? ['d.', 'd.f'] : ['', 'g.f'];
  const valid = captured(`${inStruct}valid`)?.root;
  if (valid?.kind !== 'bool') return unknown();
  if (valid.value) {
    const results = type.results.map((result, index) => {
      const part = type.results.length === 1 ? 'result' : `r${index + 1}`;
      const address = captured(inStruct + part)?.address ?? unknown();
      return follow(memory.refTo({ kind: 'address', address, type: syntaxOf(result) })).get();
    });
    return () => copyOf(results.length === 1 ? results[0] : results);
  }
  const inner = captured(functionPath)?.root;
  if (inner?.kind !== 'func') return unknown();
  if (TOP_LEVEL_LITERAL.test(splitSymbol(inner.name ?? '').name))
    return initialLiteral(variable, inner, initialiser.optional('arguments')?.children[0]);
  const result = once(() => program.functionCalled(inner.name ?? '')([]));
  return () => copyOf(result());
}
