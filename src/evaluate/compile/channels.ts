// Sends, receives and `select`.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, once } from '../declined';
import { canReceive, canSend, receiveFrom, sendTo, WAITS_FOR_GOROUTINE } from '../runtime/channels';
import type { Aggregate, Datum } from '../runtime/data';
import { chargeScan } from '../runtime/run';
import { asCase, asStep } from '../trace/hooks';
import { BOOL } from '../types/types';
import { assignTo, declareVariables } from './assignments';
import { operandOf } from './expressions';
import { endingAtBreak, isDeclaring } from './loops';
import { assigned, asValue, computed } from './operand';
import type { Frame, ValueOperand } from './operand';
import { unparenthesized } from './scope';
import type { Exec, Jump, Scope } from './scope';
import { blockOf } from './statements';

/** `wrongDirection` is that of a channel which does not allow the operation. */
function channelIn(node: SyntaxNode, wrongDirection: string, scope: Scope): ValueOperand {
  const channel = asValue(operandOf(node, scope), scope);
  const { type } = channel;
  return type.kind === 'chan' && type.shape.direction !== wrongDirection
    ? channel
    : decline(`<- does not work on a ${scope.program.typeText(type)}`);
}

/** Compiles `<-channel`, which takes its turn among the calls of its statement. */
export function receiveExpression(node: SyntaxNode, scope: Scope): ValueOperand {
  const { type, run } = channelIn(node.part('operand'), 'chan<-', scope);
  const withOk = scope.hoist((frame) => receiveFrom(run(frame), type.elem));
  const value = scope.hoist((frame) => (withOk(frame) as Aggregate)[0]);
  return { ...computed(type.elem, value), withOk };
}

/** Compiles the channel and the value of a send. */
function sendOperands(node: SyntaxNode, scope: Scope): (frame: Frame) => Datum[] {
  const { type, run } = channelIn(node.part('channel'), '<-chan', scope);
  const value = assigned(operandOf(node.part('value'), scope), type.elem, scope);
  return (frame) => [run(frame), value(frame)];
}

export function sendStatement(node: SyntaxNode, scope: Scope): (frame: Frame) => void {
  const operands = sendOperands(node, scope);
  return (frame) => {
    const [channel, value] = operands(frame);
    sendTo(channel, value);
  };
}

interface SelectCase {
  /** Gives the channel, and for a send its value too. */
  operands(frame: Frame): Datum[];
  isReady(channel: Datum): boolean;
  run(frame: Frame, operands: Datum[]): Jump | undefined;
}

export function selectStatement(node: SyntaxNode, scope: Scope, label: string | undefined): Exec {
  const fallback = node.children.find(({ kind }) => kind === 'default_case');
  const otherwise = fallback && asCase(fallback, scope, blockOf(fallback, scope.open()));
  const cases = node.children
    .filter((clause) => clause !== fallback)
    .map((clause) =>
      clause.part('communication').kind === 'send_statement'
        ? sendCase(clause, scope.open())
        : receiveCase(clause, scope.open()),
    );
  const choose = asStep('branch', node, scope, (frame: Frame): Exec => {
    chargeScan(16 * cases.length);
    const operands = cases.map((each) => each.operands(frame));
    const [chosen, other] = [...cases.keys()].filter((at) => cases[at].isReady(operands[at][0]));
    if (other !== undefined) decline('a select has several cases ready, of which Go picks any');
    if (chosen === undefined) return otherwise ?? decline(WAITS_FOR_GOROUTINE);
    return () => cases[chosen].run(frame, operands[chosen]);
  });
  return (frame) => endingAtBreak(label, choose(frame)(frame));
}

function sendCase(clause: SyntaxNode, scope: Scope): SelectCase {
  const body = asCase(clause, scope, blockOf(clause, scope));
  return {
    operands: scope.withHoisting(() => sendOperands(clause.part('communication'), scope)),
    isReady: canSend,
    run: (frame, [channel, value]) => (sendTo(channel, value), body(frame)),
  };
}

function receiveCase(clause: SyntaxNode, scope: Scope): SelectCase {
  const communication = clause.part('communication');
  const [left, right] = [communication.optional('left'), communication.part('right')];
  let elem = BOOL;
  const operands = scope.withHoisting(() => {
    const { type, run } = channelIn(unparenthesized(right).part('operand'), 'chan<-', scope);
    elem = type.elem;
    return (frame) => [run(frame)];
  });
  const slot = scope.func.layout.newSlot();
  // The left side is evaluated only if this case is chosen.
  const compiled = once(() => {
    const names = left?.children ?? [];
    const values = names.map((_, at) =>
      computed(at === 0 ? elem : BOOL, (frame) => (frame[slot] as Aggregate)[at]),
    );
    let inner = scope;
    const assign = scope.withHoisting(() => {
      if (!isDeclaring(left, right)) return assignTo(names, values, scope);
      const declared = declareVariables(names, values, scope);
      inner = declared.scope;
      return declared.action;
    });
    return { assign: asStep('case', clause, scope, assign), body: blockOf(clause, inner) };
  });
  return {
    operands,
    isReady: canReceive,
    run(frame, [channel]) {
      const { assign, body } = compiled();
      frame[slot] = receiveFrom(channel, elem);
      assign(frame);
      return body(frame);
    },
  };
}
