// Compiles the rest of a function, from the statement at which it is stopped. Each construct around that
// statement is entered in its middle, and goes on as usual once the part that was under way has ended.

import { returningTo, withDeferred } from '../../evaluate/compile/functions';
import { endingAtBreak, isJumpFor, mayBePointedAt } from '../../evaluate/compile/loops';
import { copiedIfShared } from '../../evaluate/compile/operand';
import type { Frame, ValueOperand } from '../../evaluate/compile/operand';
import { FrameLayout, Scope } from '../../evaluate/compile/scope';
import type { Exec, Jump } from '../../evaluate/compile/scope';
import {
  blockOf,
  compileStatement,
  labelsOf,
  sequenceOf,
  statementsIn,
} from '../../evaluate/compile/statements';
import type { CompiledStatement } from '../../evaluate/compile/statements';
import { casesOfSwitch } from '../../evaluate/compile/switches';
import { parametersOf } from '../../evaluate/compile/type-literals';
import { decline, once } from '../../evaluate/declined';
import { zeroOf } from '../../evaluate/runtime/data';
import type { Datum } from '../../evaluate/runtime/data';
import { inSequence } from '../../evaluate/runtime/pausing';
import { resultName } from '../../evaluate/trace/calls';
import { asStep, asTurn, recorder, Tracing } from '../../evaluate/trace/hooks';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { laterTurns, rangesOverFunction } from './resumed-loops';
import { ResumedScope } from './resumed-scope';
import type { ResumedFrame } from './resumed-scope';
import { madeCall } from './returned-call';
import { statementsOf } from './statement-lines';

/** Tells whether the function may have deferred a call before its stop. */
export function mayHaveDeferred({ source, func, statement }: ResumedFrame): boolean {
  if (!statement) return false;
  const loop = [statement, ...source.ancestorsOf(statement)].findLast(
    ({ kind, from }) => kind === 'for_statement' && from > func.from,
  );
  const end = /\bgoto\b/.test(func.text) ? func.to : (loop?.to ?? statement.from);
  return statementsOf(func).some(({ kind, from }) => kind === 'defer_statement' && from < end);
}

/** Runs the rest of the function in the current run, which must have a recorder. It may give `PAUSED`. */
export function runRest(frame: ResumedFrame): Datum {
  return new Continuation(frame).compile()([]);
}

class Continuation {
  private readonly names: ResumedScope;
  /** The declarations before this offset have been run. */
  private readonly offset: number;

  constructor(private readonly frame: ResumedFrame) {
    const { statement, func, firstCase } = frame;
    this.names = new ResumedScope(frame);
    this.offset = (firstCase ?? statement ?? func.part('body')).from;
  }

  compile(): (slots: Frame) => Datum {
    const { names, offset } = this;
    const { source, func, statement } = this.frame;
    const body = func.part('body');
    const layout = new FrameLayout(body);
    const around = source
      .ancestorsOf(func)
      .reduceRight(
        (scope, node) => names.declaredIn(node, func.from, scope.open()),
        new Scope(names),
      );
    const outputs = parametersOf(func.optional('result'), around);
    const locals = source.locals.filter((each) => each.function === func && each.kind === 'result');
    // On its first line, a function has not cleared its results yet.
    const kept = outputs.map(({ name }) =>
      statement && name !== '_' ? locals.find((each) => each.name === name) : undefined,
    );
    const made = outputs.map(({ name, type }, at) =>
      kept[at] ? undefined : layout.newVariable(name, type),
    );
    const results = kept.map((local, at) =>
      local ? names.variable(local) : (made[at] as ValueOperand),
    );
    const deferSlot = layout.newSlot();
    const compileReturn = returningTo(outputs, results);
    const opened = around.open({
      layout,
      hoisted: [],
      compileReturn,
      deferSlot,
      tracing: new Tracing(),
    });
    const scopeAt = (end: number): Scope =>
      outputs.reduce(
        (inner, { name }, at) => (made[at] && name !== '_' ? inner.with(name, results[at]) : inner),
        names.declaredIn(func, end, opened),
      );
    const rest = statement ? this.restOf(body, scopeAt) : blockOf(body, scopeAt(offset));
    // A deferred call reaches a result only through a closure or a pointer.
    const mayChangeResults = outputs.some(
      ({ name, type }, at) => kept[at] && mayBePointedAt(layout.newVariable(name, type)),
    );
    const exec = withDeferred(rest, deferSlot);
    const start: Exec = (slots) => {
      for (const variable of made) variable?.declare(slots, zeroOf(variable.type));
      return exec(slots);
    };
    return inSequence(start, (slots: Frame) => {
      if (mayChangeResults && mayHaveDeferred(this.frame))
        decline('the calls that it has deferred before the stop may change its results');
      results.forEach((result, at) =>
        recorder().noteOutcome(resultName(outputs[at]), result.type, copiedIfShared(result)(slots)),
      );
    });
  }

  /** Gives the child of a node that holds the stopped statement. */
  private wayInto(children: SyntaxNode[]): SyntaxNode {
    const { from, to } = this.frame.statement as SyntaxNode;
    return children.find((child) => child.from <= from && to <= child.to) as SyntaxNode;
  }

  /** `scopeAt` gives what the block or the case has declared before an offset. */
  private restOf(holder: SyntaxNode, scopeAt: (offset: number) => Scope): Exec {
    const nodes = statementsIn(holder);
    const first = this.wayInto(nodes);
    const rest = sequenceOf(nodes.slice(nodes.indexOf(first)), scopeAt(this.offset), (inner) =>
      this.statement(first, inner),
    );
    // A `goto` that leaves these statements for an earlier one runs the block from there.
    const goBack = (slots: Frame, jump: Jump | undefined): Jump | undefined => {
      const at = nodes.findIndex(
        (node) => jump?.kind === 'goto' && labelsOf(node).includes(jump.label),
      );
      if (at < 0) return jump;
      return inSequence(sequenceOf(nodes.slice(at), scopeAt(nodes[at].from)), goBack)(slots);
    };
    return inSequence(rest, goBack);
  }

  private block(holder: SyntaxNode, outer: Scope): Exec {
    return this.restOf(holder, (offset) => this.names.declaredIn(holder, offset, outer.open()));
  }

  /** It recurses as deep as the source is nested. */
  private statement(node: SyntaxNode, scope: Scope, label?: string): CompiledStatement {
    const { statement, when, firstCase } = this.frame;
    if (node === statement && when === 'before') return this.stopped(node, scope, label);
    if (node === statement && when === 'after') return { scope, exec: () => undefined };
    if (node.kind === 'labeled_statement')
      return this.statement(node.items[0], scope, node.part('label').text);
    if (node.kind === 'block') return { scope, exec: this.block(node, scope) };
    if (node.kind === 'for_statement') return { scope, exec: this.loop(node, scope, label) };
    const inner = this.names.declaredIn(node, this.offset, scope.open());
    if (node === statement) return { scope, exec: casesOfSwitch(node, inner, label, firstCase) };
    const part = this.wayInto(node.children);
    if (node.kind === 'if_statement') return { scope, exec: this.statement(part, inner).exec };
    const cases = this.fallingThrough(
      this.block(part, inner),
      node.items.slice(node.items.indexOf(part) + 1),
      inner,
    );
    return { scope, exec: (slots) => endingAtBreak(label, cases(slots)) };
  }

  private stopped(node: SyntaxNode, scope: Scope, label: string | undefined): CompiledStatement {
    const { returned, registers = [] } = this.frame;
    scope.func.madeCall = returned && madeCall(returned, registers);
    try {
      return compileStatement(node, scope, label);
    } finally {
      // A later turn of a loop makes the call as usual.
      scope.func.madeCall = undefined;
    }
  }

  private fallingThrough(body: Exec, [next, ...others]: SyntaxNode[], scope: Scope): Exec {
    const following = once(() => this.fallingThrough(blockOf(next, scope.open()), others, scope));
    return inSequence(body, (slots: Frame, jump) =>
      jump?.kind === 'fallthrough' ? following()(slots) : jump,
    );
  }

  private loop(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
    const inner = this.names.declaredIn(node, node.part('body').from, outer.open());
    const turn: Exec =
      node === this.frame.statement
        ? () => undefined
        : asTurn(node, inner, this.block(node.part('body'), inner), undefined, true);
    const goOn = (slots: Frame, jump: Jump | undefined): Jump | undefined => {
      if (this.frame.isInYield && rangesOverFunction(node, outer))
        decline('the function that this loop ranges over goes on from here');
      return jump && !isJumpFor(jump, 'continue', label)
        ? endingAtBreak(label, jump)
        : laterTurns(node, this.frame, outer, inner, label)(slots);
    };
    const rest = inSequence(turn, goOn);
    return asStep('loop', node, outer, (slots: Frame) => {
      const { kept } = recorder().top;
      if (kept) kept.isResumed = true;
      return rest(slots);
    });
  }
}
