import { toBytes } from '../../go/byte-text';
import { decline, unsupported } from '../declined';
import { copyOf, zeroOf } from '../runtime/data';
import type { Boxed, Datum } from '../runtime/data';
import { assertionPanic } from '../runtime/panics';
import { allocateText } from '../runtime/run';
import { checkDistinct } from '../types/local-types';
import { missingMethod } from '../types/members';
import type { Type } from '../types/types';
import { computed } from './operand';
import type { ValueOperand } from './operand';
import type { Scope } from './scope';

/** Makes a test of whether an interface's dynamic type is `wanted`, or implements it. */
export function typeTest(wanted: Type): (box: Boxed | null) => box is Boxed {
  const known = new Map<Type, boolean>();
  return (box): box is Boxed => {
    if (!box || box.type === wanted) return box !== null;
    if (wanted.kind !== 'interface') return (checkDistinct(box.type, wanted), false);
    let matches = known.get(box.type);
    if (matches === undefined) known.set(box.type, (matches = !missingMethod(box.type, wanted)));
    return matches;
  };
}

/** Gives an interface's value as a value of `type`. It must have passed `typeTest` for that type. */
export function unboxedAs(type: Type, box: Boxed): Datum {
  return type.kind === 'interface' ? box : copyOf(box.value);
}

function sameNameRemark({ name: a }: Type, { name: b }: Type): string {
  if (!a || !b) return unsupported('the panic for two types that are spelled alike');
  return ` (types from different ${a.path === b.path ? 'scopes' : 'packages'})`;
}

/** Compiles `x.(T)`. */
export function assertion(
  { type: held, run }: ValueOperand,
  type: Type,
  { program }: Scope,
): ValueOperand {
  if (held.kind !== 'interface') decline(`a ${program.typeText(held)} is not an interface`);
  const fits = typeTest(type);
  const fail = (box: Boxed | null): never => {
    const [wanted, found] = [program.typeText(type), box && program.typeText(box.type)];
    const complaint =
      type.kind !== 'interface'
        ? `${program.typeText(held)} is ${found ?? 'nil'}, not ${wanted}${box && found === wanted ? sameNameRemark(box.type, type) : ''}`
        : box
          ? `${found} is not ${wanted}: missing method ${missingMethod(box.type, type)}`
          : `interface is nil, not ${wanted}`;
    allocateText(16 * complaint.length);
    return assertionPanic(toBytes(complaint));
  };
  return {
    ...computed(type, (frame) => {
      const box = run(frame) as Boxed | null;
      return fits(box) ? unboxedAs(type, box) : fail(box);
    }),
    withOk(frame) {
      const box = run(frame) as Boxed | null;
      return fits(box) ? [unboxedAs(type, box), true] : [zeroOf(type), false];
    },
  };
}
