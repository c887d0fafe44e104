// The built-in functions.

import { rational } from '../../go/rational';
import { decline, unsupported } from '../declined';
import { canAllocate, capacityOf, firstAppended } from '../runtime/capacities';
import { closeChannel, newChannel, sizeOfChannel } from '../runtime/channels';
import { Complex, copyOf, Slice, zeroOf, zeros } from '../runtime/data';
import type { Boxed, Channel, Datum } from '../runtime/data';
import { GoMap, NIL_MAP } from '../runtime/maps';
import { recover } from '../runtime/deferred';
import { GoPanic, runtimePanic } from '../runtime/panics';
import { chargeScan } from '../runtime/run';
import { append, copyInto, elementsOf, lengthOf, sliceOver } from '../runtime/slices';
import { bytesOf } from '../runtime/text';
import { ANY, basicType, FLOAT64, INT, sliceOf } from '../types/types';
import type { Type } from '../types/types';
import type { CallSyntax } from './calls';
import { integerConstant, numeric, ofHigherRank } from './constants';
import type { Constant } from './constants';
import { newVariable, operandsOf } from './expressions';
import { throughPointer } from './indexing';
import { assigned, asValue, coerce, computed, integerOf, valueOfKind } from './operand';
import type { Frame, Operand } from './operand';
import { binary, constantOperand, ownType } from './operators';
import { printing } from './printing';
import type { Scope } from './scope';
import { offsetOf, UNSAFE_BUILTINS } from './unsafe-builtins';

export type Builtin = (args: Operand[], scope: Scope, isSpread: boolean) => Operand;

function withoutResult(run: (frame: Frame) => void): Operand {
  return { mode: 'tuple', types: [], run };
}

function typeIn(operand: Operand): Type {
  return operand.mode === 'type' ? operand.type : decline('a value stands where a type is needed');
}

function lenOrCap(name: 'length' | 'capacity'): Builtin {
  return ([arg], scope) => {
    if (arg.mode === 'constant' && arg.constant.kind === 'string')
      return constantOperand(integerConstant(arg.constant.value.length), INT, scope);
    const { type, run } = throughPointer(asValue(arg, scope));
    if (type.kind === 'array') return constantOperand(integerConstant(type.length), INT, scope);
    if (type.kind === 'map')
      return computed(INT, (frame) => (run(frame) as GoMap | null)?.size ?? 0);
    if (type.kind === 'chan')
      return computed(INT, (frame) => sizeOfChannel(run(frame) as Channel | null, name));
    if (type.kind !== 'slice' && type.kind !== 'string') decline(`a ${type.kind} has no ${name}`);
    const size = name === 'length' ? lengthOf : capacityOf;
    return computed(INT, (frame) => size(run(frame)));
  };
}

function minOrMax(operator: '<' | '>'): Builtin {
  const ofFloats = operator === '<' ? Math.min : Math.max;
  return (args, scope) =>
    args.reduce((a, b) => {
      const isFirst = binary(operator, a, b, scope);
      const type = ownType(a) ?? ownType(b);
      if (isFirst.mode === 'constant' && a.mode === 'constant' && b.mode === 'constant') {
        const { constant } = 'value' in isFirst.constant && isFirst.constant.value ? a : b;
        return constantOperand(
          { ...constant, kind: ofHigherRank(a.constant, b.constant).kind } as Constant,
          type,
          scope,
        );
      }
      const [x, y] = [a, b].map((side) => coerce(side, type ?? INT, scope).run);
      // With floats the result is NaN if either is, and -0 is less than +0.
      if (type?.isFloat)
        return computed(type, (frame) => ofFloats(x(frame) as number, y(frame) as number));
      return computed(type ?? INT, (frame) => {
        const [first, second] = [x(frame), y(frame)] as number[];
        chargeScan(lengthOf(first) / 16);
        return first < second === (operator === '<') ? first : second;
      });
    });
}

function complexPart(part: 'real' | 'imag'): Builtin {
  return ([arg], scope) => {
    const own = ownType(arg);
    const type = own && basicType(own.kind === 'complex64' ? 'float32' : 'float64');
    if (arg.mode === 'constant')
      return constantOperand(
        { kind: 'float', real: numeric(arg.constant)[part], imag: rational(0n) },
        type,
        scope,
      );
    const { run } = valueOfKind(arg, /^complex/, scope);
    return computed(type ?? FLOAT64, (frame) => (run(frame) as Complex)[part]);
  };
}

const BUILTINS: Record<string, Builtin> = {
  len: lenOrCap('length'),
  cap: lenOrCap('capacity'),
  min: minOrMax('<'),
  max: minOrMax('>'),
  real: complexPart('real'),
  imag: complexPart('imag'),
  complex([real, imag], scope) {
    const part = ownType(real) ?? ownType(imag);
    const type = part && basicType(part.kind === 'float32' ? 'complex64' : 'complex128');
    if (real.mode === 'constant' && imag.mode === 'constant')
      return constantOperand(
        { kind: 'complex', real: numeric(real.constant).real, imag: numeric(imag.constant).real },
        type,
        scope,
      );
    const [x, y] = [real, imag].map(
      (side) => valueOfKind(coerce(side, part ?? FLOAT64, scope), /^float/, scope).run,
    );
    return computed(
      type ?? basicType('complex128'),
      (frame) => new Complex(x(frame) as number, y(frame) as number),
    );
  },
  append([first, ...rest], scope, isSpread) {
    const { type, run } = valueOfKind(first, /^slice$/, scope);
    const { elem } = type;
    if (!isSpread) {
      const items = rest.map((item) => assigned(item, elem, scope));
      // From Go 1.25 on, the optimiser may start a slice that stays in its function on the stack.
      const { goMinor, isOptimised } = scope.program.build;
      const mayBeOnStack =
        goMinor >= 25 && isOptimised && !(first.mode === 'value' && first.address);
      return computed(type, (frame) => {
        const [slice, more] = [run(frame), items.map((item) => item(frame))];
        return mayBeOnStack && more.length > 0 && capacityOf(slice) === 0
          ? firstAppended(more, elem)
          : append(slice, more, elem);
      });
    }
    const isText =
      rest[0].mode !== 'nil' &&
      asValue(rest[0], scope).type.kind === 'string' &&
      elem.kind === 'uint8';
    const more = (isText ? asValue(rest[0], scope) : coerce(rest[0], sliceOf(elem), scope)).run;
    const itemsOf = isText
      ? (text: Datum) => bytesOf(text as string)
      : (slice: Datum) => elementsOf(slice).map(copyOf);
    return computed(type, (frame) => append(run(frame), itemsOf(more(frame)), elem));
  },
  copy([target, source], scope) {
    const [to, from] = [
      valueOfKind(target, /^slice$/, scope).run,
      valueOfKind(source, /^(slice|string)$/, scope).run,
    ];
    return computed(INT, (frame) => copyInto(to(frame), from(frame)));
  },
  delete([map, key], scope) {
    const { type, run } = valueOfKind(map, /^map$/, scope);
    const at = coerce(key, type.key, scope).run;
    return withoutResult((frame) => ((run(frame) as GoMap | null) ?? NIL_MAP).delete(at(frame)));
  },
  clear([arg], scope) {
    const { type, run } = valueOfKind(arg, /^(map|slice)$/, scope);
    if (type.kind === 'map') return withoutResult((frame) => (run(frame) as GoMap | null)?.clear());
    return withoutResult((frame) =>
      copyInto(run(frame), sliceOver(zeros(type.elem, lengthOf(run(frame))))),
    );
  },
  make([first, ...sizes], scope) {
    const type = typeIn(first);
    const [length, capacity = length] = sizes.map((size) => integerOf(size, scope));
    if (type.kind === 'map') return computed(type, (frame) => (length?.(frame), GoMap.make()));
    if (type.kind === 'chan') return computed(type, (frame) => newChannel(type, length?.(frame)));
    if (type.kind !== 'slice' || !length) decline(`make cannot make this ${type.kind}`);
    return computed(type, (frame) => {
      const [len, cap] = [Number(length(frame)), Number(capacity(frame))];
      if (!canAllocate(len, type.elem)) runtimePanic('makeslice: len out of range');
      if (cap < len || !canAllocate(cap, type.elem)) runtimePanic('makeslice: cap out of range');
      return new Slice(zeros(type.elem, cap), 0, len, cap);
    });
  },
  new([arg], scope) {
    return newVariable(
      arg.mode === 'type' ? computed(arg.type, () => zeroOf(arg.type)) : asValue(arg, scope),
    );
  },
  panic([arg], scope) {
    const { run } = coerce(arg, ANY, scope);
    return withoutResult((frame) => {
      throw new GoPanic((run(frame) as Boxed | null) ?? unsupported('a panic with nil'));
    });
  },
  recover: () => computed(ANY, recover),
  close([arg], scope) {
    const { run } = valueOfKind(arg, /^chan$/, scope);
    return withoutResult((frame) => closeChannel(run(frame)));
  },
  print: (args, scope) => withoutResult(printing(args, '', '', scope)),
  println: (args, scope) => withoutResult(printing(args, ' ', '\n', scope)),
};

/** These built-ins need two arguments. `recover`, `print` and `println` need none, and the rest one. */
const TAKES_TWO = /^(complex|copy|delete|unsafe\.(Add|String|Slice))$/;

export function isBuiltin(name: string): boolean {
  return Object.hasOwn(BUILTINS, name) || Object.hasOwn(UNSAFE_BUILTINS, name);
}

export function builtinCall(name: string, { nodes, isSpread }: CallSyntax, scope: Scope): Operand {
  if (name === 'unsafe.Offsetof') return offsetOf(nodes[0], scope);
  if (/^unsafe\.(Size|Align)of$/.test(name))
    return appliedBuiltin(
      name,
      scope.unevaluated(() => operandsOf(nodes, scope)),
      isSpread,
      scope,
    );
  const { hoistedCount } = scope;
  const args = operandsOf(nodes, scope);
  const [first] = args;
  // The length of an array is not a constant if the operand has a call, so the array is evaluated.
  if (
    /^(len|cap)$/.test(name) &&
    scope.hoistedCount > hoistedCount &&
    first.mode === 'value' &&
    first.type.kind === 'array'
  )
    scope.hoist(first.run);
  return appliedBuiltin(name, args, isSpread, scope);
}

export function appliedBuiltin(
  name: string,
  args: Operand[],
  isSpread: boolean,
  scope: Scope,
): Operand {
  if (!isBuiltin(name)) unsupported(name);
  if (args.length < (TAKES_TWO.test(name) ? 2 : Number(!/^(recover|print)/.test(name))))
    decline(`${name} has too few arguments`);
  const result = (BUILTINS[name] ?? UNSAFE_BUILTINS[name])(args, scope, isSpread);
  return result.mode === 'value' || result.mode === 'tuple'
    ? { ...result, run: scope.hoist(result.run) }
    : result;
}
