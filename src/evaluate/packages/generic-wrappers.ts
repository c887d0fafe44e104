// In generic code, the compiler makes a closure for a method value such as `cache.evict`, and for an instance
// such as `less[T]`. It holds the receiver, if there is one, and then the dictionary of what it calls.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { splitSymbol } from '../../go/symbols';
import type { FuncValue } from '../../snapshot/values/values';
import { decline } from '../declined';
import type { Func } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { dictionaryOf } from '../source/dictionaries';
import { select } from '../types/members';
import { extentOf } from '../types/spelling';
import { memberName, pointerTo } from '../types/types';
import { UNKNOWN_CLOSURE } from './closure-literals';
import { boundMethodIn, instanceCalled, typesIn } from './method-values';

/** `onLine` has all the syntax that starts on the closure's line. */
export function wrappedFunction(value: FuncValue, onLine: SyntaxNode[]): Func {
  const { program } = currentRun();
  const { wordSize } = program;
  const { symbol, offset } = dictionaryOf(value) ?? decline(UNKNOWN_CLOSURE);
  const { path, name: whole } = splitSymbol(symbol);
  const [, name, list] = /^\.dict\.([^[]+)(.*)$/.exec(whole) ?? decline(UNKNOWN_CLOSURE);
  if (program.package(path).source.declares(name, 'func')) {
    const isOwn = offset === wordSize && onLine.some(({ text }) => text === name);
    return (isOwn && instanceCalled(symbol.replace('..dict.', '.'))) || decline(UNKNOWN_CLOSURE);
  }
  const named = program.namedType(path, name, typesIn(list));
  const called = onLine.map((node) => node.optional('function'));
  const selected = onLine
    .filter((node) => node.kind === 'selector_expression' && !called.includes(node))
    .map((node) => node.part('field').text);
  const [found, other] = [...new Set(selected)].flatMap((each) => {
    const member = memberName(each, path);
    const { method, steps } = select(pointerTo(named), member) ?? {};
    return method && steps?.length === 0
      ? [{ member, type: method.onPointer ? pointerTo(named) : named }]
      : [];
  });
  const words = found && Math.ceil(extentOf(found.type, wordSize).size / wordSize);
  return !other && value.captures && words > 0 && offset === (1 + words) * wordSize
    ? boundMethodIn(value.captures, found.type, found.member)
    : decline(UNKNOWN_CLOSURE);
}
