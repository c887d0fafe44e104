import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline } from '../declined';
import { copyOf, Ref, zeroOf } from '../runtime/data';
import type { Aggregate, Slice } from '../runtime/data';
import { NIL_MAP } from '../runtime/maps';
import type { MapEntry, GoMap } from '../runtime/maps';
import { checkedIndex, plainPanic } from '../runtime/panics';
import { checkBounds, lengthOf, reslice, sliceOver } from '../runtime/slices';
import { BYTE, sliceOf } from '../types/types';
import type { Type } from '../types/types';
import { dereferenced, operandOf, typeOf } from './expressions';
import { assigned, computed, integerOf, stored, asValue } from './operand';
import type { Eval, Frame, Operand, ValueOperand } from './operand';
import type { Scope } from './scope';

/** Compiles `x[i]`, or the instantiation `G[A, B]`. */
export function indexed(operand: Operand, indexes: SyntaxNode[], scope: Scope): Operand {
  if (operand.mode === 'generic') {
    // Only a receiver has `_` here, where it stands for the type parameter in that position.
    const given = [
      ...operand.given,
      ...indexes.map((node, at) =>
        node.text === '_' ? scope.typeArguments()[at] : typeOf(node, scope),
      ),
    ];
    return given.length === operand.parameterCount
      ? operand.instantiate(given)
      : { ...operand, given };
  }
  const { type, run } = throughPointer(asValue(operand, scope));
  const key = operandOf(indexes[0], scope);
  if (type.kind === 'map') return mapElement(type, run, assigned(key, type.key, scope));
  const index = integerOf(key, scope);
  if (type.kind === 'string')
    return computed(BYTE, (frame) => {
      const text = run(frame) as string;
      return text.charCodeAt(checkedIndex(index(frame), text.length));
    });
  if (type.kind === 'array') {
    const { length } = type;
    return stored(
      type.elem,
      (frame) => new Ref(run(frame) as Aggregate, checkedIndex(index(frame), length)),
      (frame) => (run(frame) as Aggregate)[checkedIndex(index(frame), length)],
    );
  }
  if (type.kind !== 'slice') decline(`a ${type.kind} has no elements`);
  return stored(type.elem, (frame) => {
    const slice = run(frame) as Slice;
    const at = checkedIndex(index(frame), lengthOf(slice));
    return new Ref(slice.array, slice.offset + at);
  });
}

/** Dereferences a pointer to an array, as Go does implicitly. Any other value stays as it is. */
export function throughPointer(value: ValueOperand): ValueOperand {
  return value.type.kind === 'pointer' && value.type.elem.kind === 'array'
    ? dereferenced(value)
    : value;
}

function mapElement({ elem }: Type, map: Eval, key: Eval): ValueOperand {
  const find = (frame: Frame): MapEntry | undefined =>
    ((map(frame) as GoMap | null) ?? NIL_MAP).find(key(frame));
  return {
    mode: 'value',
    type: elem,
    run(frame) {
      const entry = find(frame);
      return entry ? entry[1] : zeroOf(elem);
    },
    withOk(frame) {
      const entry = find(frame);
      return entry ? [copyOf(entry[1]), true] : [zeroOf(elem), false];
    },
    locate(frame) {
      const [target, at] = [map(frame) as GoMap | null, key(frame)];
      return {
        set: (value) => (target ?? plainPanic('assignment to entry in nil map')).set(at, value),
      };
    },
  };
}

/** Compiles `x[low:high:max]`. */
export function sliced(node: SyntaxNode, scope: Scope): ValueOperand {
  const { type, run } = throughPointer(asValue(operandOf(node.part('operand'), scope), scope));
  const [low, high, max] = ['start', 'end', 'capacity'].map((field) => {
    const bound = node.optional(field);
    return bound && integerOf(operandOf(bound, scope), scope);
  });
  if (!/^(string|slice|array)$/.test(type.kind)) decline(`a ${type.kind} cannot be sliced`);
  const isArray = type.kind === 'array';
  const cut: Eval = (frame) => {
    const whole = isArray ? sliceOver(run(frame) as Aggregate) : run(frame);
    const [from, to] = [low?.(frame) ?? 0, high?.(frame) ?? lengthOf(whole)];
    if (typeof whole !== 'string')
      return reslice(whole, from, to, max?.(frame), isArray ? 'length' : 'capacity');
    checkBounds(from, to, undefined, whole.length, 'length');
    return whole.slice(from, to);
  };
  return computed(isArray ? sliceOf(type.elem) : type, scope.hoist(cut));
}
