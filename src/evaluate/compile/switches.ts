import type { SyntaxNode } from '../../go/source/syntax-tree';
import { once } from '../declined';
import type { Boxed, Datum } from '../runtime/data';
import { inSequence, PAUSED, pauseFor } from '../runtime/pausing';
import { chargeScan } from '../runtime/run';
import { asBranch, asCase, asSubject } from '../trace/hooks';
import { ANY } from '../types/types';
import type { Type } from '../types/types';
import { typeTest, unboxedAs } from './assertions';
import { operandOf, typeOf } from './expressions';
import { endingAtBreak, isJumpFor } from './loops';
import { computed, copiedIfShared, asValue } from './operand';
import type { Eval, Frame, Operand } from './operand';
import { binary } from './operators';
import type { Exec, Jump, Scope } from './scope';
import { blockOf, compileStatement } from './statements';

function clausesOf(node: SyntaxNode): { clauses: SyntaxNode[]; fallback: number } {
  const clauses = node.items;
  return { clauses, fallback: clauses.findIndex(({ kind }) => kind === 'default_case') };
}

export function expressionSwitch(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
  const { exec: start, scope } = compileStatement(node.optional('initializer'), outer.open());
  return inSequence(start, casesOfSwitch(node, scope, label));
}

/** Compiles an expression switch but for its initialiser. No case above `firstCase` is tested. */
export function casesOfSwitch(
  node: SyntaxNode,
  scope: Scope,
  label: string | undefined,
  firstCase?: SyntaxNode,
): Exec {
  const { clauses, fallback } = clausesOf(node);
  const slot = scope.func.layout.newSlot();
  const tagNode = node.optional('value');
  let tag: Operand | undefined;
  const compileTag = (): Eval =>
    scope.withHoisting(() => {
      if (!tagNode) return () => undefined;
      const value = asValue(operandOf(tagNode, scope), scope);
      tag = computed(value.type, (frame) => frame[slot], false);
      return copiedIfShared(value);
    }, true);
  const readTag = asSubject(node, tagNode, scope, compileTag);
  const compileTest = (value: SyntaxNode): Eval =>
    scope.withHoisting(() => {
      const operand = operandOf(value, scope);
      return asValue(tag ? binary('==', tag, operand, scope) : operand, scope).run;
    }, true);
  const testOf = (value: SyntaxNode): (() => Eval) =>
    once(() =>
      tag ? compileTest(value) : asBranch(value, value, 'case', scope, () => compileTest(value)),
    );
  const tests = clauses
    .flatMap((clause, index) =>
      (clause.optional('value')?.children ?? []).map((value) => ({ index, test: testOf(value) })),
    )
    .filter(({ index }) => clauses[index].from >= (firstCase?.from ?? 0));
  const bodies = clauses.map((clause, index) => {
    const body = blockOf(clause, scope.open());
    // Without a tag, the test that holds has said so.
    return tag || index === fallback ? asCase(clause, scope, body) : body;
  });
  /** Goes on after the case at an index, which has ended with `ending`. */
  const runAfter = (frame: Frame, index: number, ending?: Jump): Jump | undefined => {
    let [at, jump] = [index, ending];
    while (jump?.kind === 'fallthrough') jump = bodies[++at](frame);
    if (jump === PAUSED) return pauseFor(resume, [frame, at]);
    return isJumpFor(jump, 'break', label) ? undefined : jump;
  };
  const resume = ([frame, at]: [Frame, number], jump?: Jump): Jump | undefined =>
    runAfter(frame, at, jump);
  /** Goes on after the test at an index, which has given `result`. */
  const testAfter = (frame: Frame, index: number, result: Datum): Jump | undefined => {
    let [at, holds] = [index, result];
    for (; !holds && ++at < tests.length; holds = tests[at].test()(frame)) chargeScan(2);
    if (holds === PAUSED) return pauseFor(resumeTests, [frame, at]);
    const first = holds ? tests[at].index : fallback;
    return first < 0 ? undefined : runAfter(frame, first, bodies[first](frame));
  };
  const resumeTests = ([frame, at]: [Frame, number], result: Datum): Jump | undefined =>
    testAfter(frame, at, result);
  const choose = (frame: Frame, value: Datum): Jump | undefined => {
    frame[slot] = value;
    return testAfter(frame, -1, false);
  };
  return inSequence(readTag, choose);
}

export function typeSwitch(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
  const { exec: start, scope } = compileStatement(node.optional('initializer'), outer.open());
  const { clauses, fallback } = clausesOf(node);
  let held = ANY;
  const subject = asSubject(node, node.part('value'), scope, () =>
    scope.withHoisting(() => {
      const { type, run } = asValue(operandOf(node.part('value'), scope), scope);
      held = type;
      return run;
    }, true),
  );
  const testOf = (typeNode: SyntaxNode): (() => (box: Boxed | null) => boolean) =>
    once(() =>
      isNil(typeNode, scope) ? (box) => box === null : typeTest(typeOf(typeNode, scope)),
    );
  const tests = clauses.flatMap((clause, index) =>
    clause.all('type').map((typeNode) => ({ index, test: testOf(typeNode) })),
  );
  const bodies = clauses.map((clause) =>
    once(() =>
      asCase(clause, scope, typeCase(clause, node.optional('alias')?.text, held, scope.open())),
    ),
  );
  // The same type always takes the same case.
  const chosen = new Map<Type | undefined, number>();
  const choose = (frame: Frame, datum: Datum): Jump | undefined => {
    const box = datum as Boxed | null;
    let index = chosen.get(box?.type);
    if (index === undefined)
      chosen.set(box?.type, (index = tests.find(({ test }) => test()(box))?.index ?? fallback));
    return index < 0 ? undefined : endingAtBreak(label, bodies[index]()(frame, box));
  };
  return inSequence(start, inSequence(subject, choose));
}

function isNil(node: SyntaxNode, scope: Scope): boolean {
  return operandOf(node, scope).mode === 'nil';
}

/** Compiles one case. Its variable has the case's type if it lists just one, and else the interface's. */
function typeCase(
  clause: SyntaxNode,
  name: string | undefined,
  held: Type,
  scope: Scope,
): (frame: Frame, box: Boxed | null) => Jump | undefined {
  if (!name) return blockOf(clause, scope);
  const listed = clause.all('type');
  const type = listed.length === 1 && !isNil(listed[0], scope) ? typeOf(listed[0], scope) : held;
  const variable = scope.func.layout.newVariable(name, type);
  const body = blockOf(clause, scope.with(name, variable));
  return (frame, box) => {
    variable.declare(frame, box && unboxedAs(type, box));
    return body(frame);
  };
}
