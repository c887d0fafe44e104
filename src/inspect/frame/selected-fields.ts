import type { SyntaxNode } from '../../go/source/syntax-tree';
import { inside, member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { ValueView } from './skimmed-value';

/** A field is looked for through this many levels of embedded structs. */
const MAX_EMBEDDING = 4;

/**
 * Follows selectors, as a `NameUse` has them, as far as they are fields that were read. `count` says how
 * many that is.
 */
export function fieldsFrom(
  { root, hasMethod }: ValueView,
  nodes: SyntaxNode[],
): { path: ValuePath; count: number } {
  let [path, count] = [root, 0];
  for (const selector of nodes.slice(1)) {
    const [name, holder] = [selector.part('field').text, inside(path).value];
    const field = fieldCalled(path, name);
    // A method hides a field of an embedded struct.
    if (!field || (field.parent?.value !== holder && hasMethod(holder.type, name))) break;
    [path, count] = [field, count + 1];
  }
  return { path, count };
}

/** Finds the shallowest field of that name, as Go does. */
function fieldCalled(holder: ValuePath, name: string): ValuePath | undefined {
  let level = [holder];
  for (let depth = 0; depth <= MAX_EMBEDDING; depth++) {
    const structs = level.map((path) => (path.value.kind === 'pointer' ? inside(path) : path));
    const fields = structs.flatMap((path) =>
      path.value.kind === 'struct' ? path.value.fields.map((_, slot) => member(path, slot)) : [],
    );
    const named = fields.filter(({ field }) => field?.name === name);
    // The field may be in a struct that is not there, and a deeper namesake must not stand for it.
    const mayHaveIt = ({ value: { kind, type } }: ValuePath): boolean =>
      kind !== 'struct' && (type.elem ?? type).fields.length > 0;
    if (named.length > 0) return named.length === 1 ? named[0] : undefined;
    if (structs.some(mayHaveIt)) return undefined;
    level = fields.filter(({ field }) => field?.embedded);
  }
  return undefined;
}
