// Says why traced code has panicked, in the names of its source. The innermost expression that a panic passes
// is its cause.

import { operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Frame, Operand, ValueOperand } from '../compile/operand';
import { unparenthesized, withRun } from '../compile/scope';
import type { Scope } from '../compile/scope';
import { memberIn } from '../compile/selectors';
import { unlessDeclined } from '../declined';
import type { Aggregate, AssignTarget, Datum, Ref } from '../runtime/data';
import { GoPanic } from '../runtime/panics';
import { select } from '../types/members';
import { codeOf, recorder } from './hooks';

const MAY_PANIC =
  /^(selector|index|slice|call|type_assertion)_expression$|^(pointer_type|qualified_type|generic_type)$/;
const NIL_POINTER = /nil pointer dereference|called using nil/;

interface NilPart {
  code: string;
  type: ValueOperand['type'];
}

/** Compiles an expression so that it notes a panic that begins in it. */
export function blamed(node: SyntaxNode, compile: () => Operand, scope: Scope): Operand {
  const isDivision = node.kind === 'binary_expression' && /^[/%]$/.test(operatorOf(node));
  const isStar = node.kind === 'unary_expression' && operatorOf(node) === '*';
  const { hoisted } = scope.func;
  const lastBefore = hoisted.at(-1);
  const operand = compile();
  if (!isDivision && !isStar && !MAY_PANIC.test(node.kind)) return operand;
  const note = (error: unknown, frame: Frame): never => {
    if (error instanceof GoPanic) noteCause(error, node, frame, scope);
    throw error;
  };
  const guarded =
    <Result>(part: (frame: Frame) => Result) =>
    (frame: Frame): Result => {
      try {
        return part(frame);
      } catch (error) {
        return note(error, frame);
      }
    };
  // A call, a slice expression and an assertion run ahead of their statement.
  const own = hoisted.at(-1);
  if (own && own !== lastBefore && /^(call|slice|type_assertion)_/.test(node.kind))
    own.run = guarded(own.run);
  if (operand.mode !== 'value') return operand;
  const { run, address, locate } = operand;
  const located = (frame: Frame): AssignTarget => {
    const target = (locate as NonNullable<typeof locate>)(frame);
    return { set: (value) => guarded(() => target.set(value))(frame) };
  };
  return {
    ...withRun(operand, guarded(run)),
    address: address && guarded(address),
    locate: locate && guarded(located),
  };
}

/** A call that is not traced has a step but no cause, which may be its nil receiver. */
function noteCause(thrown: GoPanic, node: SyntaxNode, frame: Frame, scope: Scope): void {
  const { panic } = recorder();
  const isOwnCall = panic?.step.site.node === node && !!panic.step.args && !panic.cause;
  if (panic?.thrown === thrown && !isOwnCall) return;
  const nil = unlessFailing(() => nilPart(node, frame, scope));
  // A method may allow a nil receiver, and so may have failed at something else.
  const doubt = isOwnCall && nil?.type.kind !== 'interface' ? 'probably ' : '';
  const cause = (message: string): string | undefined =>
    NIL_POINTER.test(message) ? nil && `${doubt}${nil.code} is nil` : causeOf(node, message);
  if (panic?.thrown === thrown) panic.cause = cause;
  else recorder().notePanic(thrown, cause);
}

/** Working an operand out once more must not change how the run ends. */
function unlessFailing(find: () => NilPart | undefined): NilPart | undefined {
  try {
    return unlessDeclined(find);
  } catch (error) {
    if (error instanceof GoPanic) return undefined;
    throw error;
  }
}

function causeOf(node: SyntaxNode, message: string): string | undefined {
  const code = (field: string): string => codeOf(node.optional(field) ?? node);
  const whole = code('operand');
  const valued = (field: string, value: string): string =>
    code(field) === value || !node.optional(field) ? value : `${code(field)} is ${value}`;
  const [, index, length] =
    /index out of range \[(-?\d+)\](?: with length (\d+))?/.exec(message) ?? [];
  if (index !== undefined && node.kind === 'index_expression') {
    if (length === undefined) return `${valued('index', index)}, and an index cannot be negative`;
    return code('index') === index
      ? `len(${whole}) is ${length}, so there is no ${codeOf(node)}`
      : `${valued('index', index)}, but len(${whole}) is ${length}`;
  }
  const [, low, high, limit, size] =
    /out of range \[(-?\d*):(-?\d*)\](?: with (len|cap)\w+ (\d+))?/.exec(message) ?? [];
  if (low !== undefined && node.kind === 'slice_expression') {
    const [start, end] = [valued('start', low), valued('end', high)];
    const bound = (text: string, name: string): string =>
      /^-?\d+$/.test(text) ? `the ${name} is ${text}` : text;
    if (limit) return `${bound(end, 'end')}, but ${limit}(${whole}) is ${size}`;
    if (!low || !high)
      return `${low ? bound(start, 'start') : bound(end, 'end')}, and a bound cannot be negative`;
    return `${bound(start, 'start')}, but ${node.optional('end') ? bound(end, 'end') : `len(${whole}) is ${high}`}`;
  }
  if (/divide by zero/.test(message) && node.kind === 'binary_expression')
    return `${codeOf(unparenthesized(node.part('right')))} is 0`;
  if (/entry in nil map/.test(message) && node.kind === 'index_expression')
    return `${whole} is a nil map`;
  const complaint = /^interface conversion: .*? is (.*)/.exec(message)?.[1];
  if (!complaint || node.kind !== 'type_assertion_expression') return undefined;
  const held = /^interface conversion: (.*?) is not .*: (missing method \S+)$/.exec(message);
  if (held) return `${whole} holds a ${held[1]}, which is no ${code('type')} (${held[2]})`;
  return complaint.startsWith('nil,') ? `${whole} is nil` : `${whole} holds a ${complaint}`;
}

/** Spells the part of an expression that is nil. That may be an embedded field, which the source does not name. */
function nilPart(node: SyntaxNode, frame: Frame, scope: Scope): NilPart | undefined {
  const used = node.kind === 'call_expression' ? unparenthesized(node.part('function')) : node;
  const name = (used.optional('field') ?? used.optional('name'))?.text;
  const parts = ['operand', 'package', 'type'].map((field) => used.optional(field));
  const holder = used !== node && !name ? used : (parts.find(Boolean) ?? used.children[0]);
  const operand = scope.func.tracing?.operands.get(holder);
  return operand?.mode === 'value'
    ? firstNil(codeOf(holder), operand, name, frame, scope)
    : undefined;
}

function firstNil(
  code: string,
  operand: ValueOperand,
  name: string | undefined,
  frame: Frame,
  scope: Scope,
): NilPart | undefined {
  let [text, type, datum]: [string, ValueOperand['type'], Datum] = [
    code,
    operand.type,
    operand.run(frame),
  ];
  for (const index of (name && select(type, memberIn(type, name, scope))?.steps) || []) {
    if (datum === null) break;
    const struct = type.kind === 'pointer' ? (datum as Ref).get() : datum;
    const field = (type.kind === 'pointer' ? type.elem : type).fields[index];
    [text, type, datum] = [`${text}.${field.name}`, field.type, (struct as Aggregate)[index]];
  }
  return datum === null ? { code: text, type } : undefined;
}
