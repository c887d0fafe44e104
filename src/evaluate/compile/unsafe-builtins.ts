// The functions of the package `unsafe`.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, unsupported } from '../declined';
import { follow, Ref, Slice } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { ImportedRef } from '../runtime/importer';
import { addedTo } from '../runtime/pointer-arithmetic';
import { currentRun } from '../runtime/run';
import { textData, textOver } from '../runtime/shared-text';
import { sliceOver } from '../runtime/slices';
import { select } from '../types/members';
import { extentOf } from '../types/spelling';
import { basicType, BYTE, pointerTo, sliceOf, STRING, UNSAFE_POINTER } from '../types/types';
import type { Builtin } from './builtins';
import { integerConstant } from './constants';
import { operandOf } from './expressions';
import { asValue, coerce, computed, integerOf, valueOfKind } from './operand';
import type { Operand } from './operand';
import { constantOperand } from './operators';
import { unparenthesized } from './scope';
import type { Scope } from './scope';
import { memberIn } from './selectors';

function sizeOrAlignment(part: 'size' | 'align'): Builtin {
  return ([arg], scope) =>
    constantOperand(
      integerConstant(extentOf(asValue(arg, scope).type, scope.wordSize)[part]),
      basicType('uintptr'),
      scope,
    );
}

/** Gives the elements from a pointer on, as `unsafe.Slice` does. */
function sliceFrom(pointer: Datum, length: number): Slice | null {
  if (!pointer && length === 0) return null;
  const { holder, index } = follow(pointer);
  if (length >= 0 && index + length <= holder.length)
    return new Slice(holder, index, length, length);
  if (length < 0 || !(pointer instanceof ImportedRef) || !pointer.address)
    return unsupported('memory beyond what a pointer leads to');
  const type = { form: 'array', length, elem: pointer.cell.value.type.syntax } as const;
  const array = currentRun().memory.refTo({ kind: 'address', address: pointer.address, type });
  return sliceOver(follow(array).get() as Datum[]);
}

/** Compiles `unsafe.Offsetof(x.f)`. The offset of a promoted field counts from the start of `x`. */
export function offsetOf(argument: SyntaxNode | undefined, scope: Scope): Operand {
  const node = argument && unparenthesized(argument);
  if (node?.kind !== 'selector_expression') return decline('unsafe.Offsetof takes a field');
  const { type } = scope.unevaluated(() => asValue(operandOf(node.part('operand'), scope), scope));
  const found = select(type, memberIn(type, node.part('field').text, scope));
  if (!found || found.method || found.interfaceMethod) decline('unsafe.Offsetof takes a field');
  let [holder, offset] = [type.kind === 'pointer' ? type.elem : type, 0];
  for (const index of found.steps) {
    const { offsets } = extentOf(holder, scope.wordSize);
    offset += offsets?.[index] ?? decline('unsafe.Offsetof takes no field behind a pointer');
    holder = holder.fields[index].type;
  }
  return constantOperand(integerConstant(offset), basicType('uintptr'), scope);
}

export const UNSAFE_BUILTINS: Record<string, Builtin> = {
  'unsafe.Add'([pointer, length], scope) {
    const [{ run }, count] = [coerce(pointer, UNSAFE_POINTER, scope), integerOf(length, scope)];
    return computed(UNSAFE_POINTER, (frame) => addedTo(run(frame), Number(count(frame))));
  },
  'unsafe.Sizeof': sizeOrAlignment('size'),
  'unsafe.Alignof': sizeOrAlignment('align'),
  'unsafe.String'([pointer, length], scope) {
    const [{ run }, count] = [coerce(pointer, pointerTo(BYTE), scope), integerOf(length, scope)];
    return computed(STRING, (frame) => textOver(sliceFrom(run(frame), count(frame))));
  },
  'unsafe.Slice'([pointer, length], scope) {
    const [{ type, run }, count] = [
      valueOfKind(pointer, /^pointer$/, scope),
      integerOf(length, scope),
    ];
    return computed(sliceOf(type.elem), (frame) => sliceFrom(run(frame), count(frame)));
  },
  'unsafe.StringData'([text], scope) {
    const { run } = coerce(text, STRING, scope);
    return {
      ...computed(pointerTo(BYTE), (frame) => textData(run(frame) as string)),
      isElementPointer: true,
    };
  },
  'unsafe.SliceData'([arg], scope) {
    const { type, run } = valueOfKind(arg, /^slice$/, scope);
    const first = computed(pointerTo(type.elem), (frame) => {
      const slice = run(frame) as Slice | null;
      return slice && new Ref(slice.array, slice.offset);
    });
    return { ...first, isElementPointer: true };
  },
};
