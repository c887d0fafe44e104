import { fromBytes, toBytes } from '../../go/byte-text';
import { escapePath } from '../../go/symbols';
import { decline } from '../declined';
import { copyOf, Ref } from '../runtime/data';
import type { Aggregate, Boxed, Datum, Func } from '../runtime/data';
import { nilPanic, plainPanic, uncertainPanic } from '../runtime/panics';
import { allocate, chargeScan } from '../runtime/run';
import { select, selectField, signatureOf } from '../types/members';
import type { Selection } from '../types/members';
import { memberName, withReceiver } from '../types/types';
import type { MemberName, Type } from '../types/types';
import { addressOperand, dereferenced } from './expressions';
import { asValue, computed, copiedIfShared, stored } from './operand';
import type { Eval, Operand, ValueOperand } from './operand';
import type { Scope } from './scope';

/** Compiles `x.name`. */
export function selector(operand: Operand, name: string, scope: Scope): Operand {
  const { program } = scope;
  if (operand.mode === 'package') return program.member(operand.path, name);
  // Delve, and so a user, names a package by its path in quotes.
  if (
    scope.isUserInput &&
    operand.mode === 'constant' &&
    !operand.type &&
    operand.constant.kind === 'string'
  )
    return program.member(fromBytes(operand.constant.value), name);
  const { type } = operand.mode === 'type' ? operand : asValue(operand, scope);
  const member = memberIn(type, name, scope);
  const selection =
    selectIn(type, member, scope) ??
    decline(`${program.typeText(type)} has no field or method ${name}`);
  const { method } = selection;
  if (!method?.generic) return selected(operand, type, selection, member, scope);
  const { generic } = method;
  const instantiate = (args: Type[]): Operand => {
    const instance = asValue(generic.instantiate(args), scope);
    const plain = { ...method, signature: instance.type, invoke: instance.run([]) as Func };
    return selected(operand, type, { ...selection, method: plain }, member, scope);
  };
  const pattern = generic.pattern?.();
  if (!pattern || operand.mode !== 'type') return { ...generic, instantiate };
  const signature = withReceiver(type, pattern.signature);
  return { ...generic, instantiate, pattern: () => ({ ...pattern, signature }) };
}

/** A user may select a promoted field of a type that has no source. */
function selectIn(type: Type, member: MemberName, scope: Scope): Selection | undefined {
  const { path = '' } = (type.kind === 'pointer' ? type.elem : type).name ?? {};
  const lacksSource = scope.isUserInput && path !== '' && !scope.program.hasSource(path);
  return (lacksSource && selectField(type, member)) || select(type, member);
}

/** Compiles the field or the method that has been found in `type`, which is the operand or its type. */
function selected(
  operand: Operand,
  type: Type,
  selection: Selection,
  member: MemberName,
  scope: Scope,
): Operand {
  const signature = signatureOf(selection);
  if (operand.mode === 'type') {
    if (!signature) return decline(`${member.name} is not a method`);
    const invoke = selection.method?.generic
      ? selectedMethod(type, selection, member)
      : methodOf(type, member);
    return computed(withReceiver(type, signature), () => invoke);
  }
  scope.func.layout.operandCount += selection.steps.length;
  const reached = selection.steps.reduce(fieldOf, asValue(operand, scope));
  if (!signature) return reached;
  const method = boundMethod(reached, selection, member);
  const run: Eval = (frame) => {
    const receiver = method.receiver(frame);
    if (selection.interfaceMethod && !receiver) nilPanic();
    allocate(16);
    return (args: Datum[]) => (args.unshift(copyOf(receiver)), method.invoke(args));
  };
  return { ...computed(signature, run), method };
}

/** A user may name the unexported members of any package, as in Delve. */
export function memberIn(type: Type, name: string, scope: Scope): MemberName {
  const own = memberName(name, scope.outer.packagePath);
  if (!scope.isUserInput || selectIn(type, own, scope)) return own;
  return memberName(name, (type.kind === 'pointer' ? type.elem : type).name?.path ?? '');
}

function fieldOf(holder: ValueOperand, index: number): ValueOperand {
  const { type, run } = holder.type.kind === 'pointer' ? dereferenced(holder) : holder;
  return stored(
    type.fields[index].type,
    (frame) => new Ref(run(frame) as Aggregate, index),
    (frame) => (run(frame) as Aggregate)[index],
  );
}

/** Takes the address of the receiver, or follows it, as the method needs. */
function boundMethod(
  holder: ValueOperand,
  { method }: Selection,
  member: MemberName,
): NonNullable<ValueOperand['method']> {
  if (!method)
    return {
      receiver: holder.run,
      invoke: dispatcher(member, !holder.address || 'declare' in holder),
      isDynamic: true,
    };
  const isPointer = holder.type.kind === 'pointer';
  const receiver =
    isPointer === method.onPointer
      ? holder
      : isPointer
        ? dereferenced(holder)
        : addressOperand(holder);
  return { receiver: copiedIfShared(receiver), invoke: method.invoke };
}

/**
 * Makes a function that calls a method of the interface in its first argument. `mayBeDirect` says
 * that Go's compiler may have devirtualised the call, which changes the panic for a nil receiver.
 */
function dispatcher(member: MemberName, mayBeDirect: boolean): Func {
  const methods = new Map<Type, Func>();
  return (args) => {
    const { type, value } = (args[0] as Boxed | null) ?? nilPanic();
    let invoke = methods.get(type);
    if (!invoke) methods.set(type, (invoke = methodOf(type, member, mayBeDirect)));
    args[0] = value;
    return invoke(args);
  };
}

/** Gives a method, own or promoted, as a function whose first argument is a value of the type. */
export function methodOf(type: Type, member: MemberName, mayBeDirect = false): Func {
  const selection = select(type, member);
  if (!selection?.isInMethodSet)
    return decline(`a type lacks the method ${member.name} that it had when it was built`);
  return selectedMethod(type, selection, member, mayBeDirect);
}

function selectedMethod(
  type: Type,
  selection: Selection,
  member: MemberName,
  mayBeDirect = false,
): Func {
  // The list of arguments serves as the frame.
  const first = stored(
    type,
    (args) => new Ref(args),
    (args) => args[0],
  );
  const { receiver, invoke } = boundMethod(
    selection.steps.reduce(fieldOf, first),
    selection,
    member,
  );
  const isWrapper =
    type.kind === 'pointer' &&
    selection.steps.length === 0 &&
    selection.method?.onPointer === false;
  return (args) => {
    if (isWrapper && !args[0]) {
      if (mayBeDirect) uncertainPanic();
      const { path = '', name, args: typeArguments = [] } = type.elem.name ?? {};
      const typeName = typeArguments.length > 0 ? `${name}[...]` : name;
      plainPanic(
        toBytes(
          `value method ${escapePath(path)}.${typeName}.${member.name} called using nil *${typeName} pointer`,
        ),
      );
    }
    chargeScan(selection.steps.length + 1);
    args[0] = receiver(args);
    return invoke(args);
  };
}
