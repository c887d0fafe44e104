// Finds fields and methods as Go's selectors do: breadth first through embedded fields.

import type { InterfaceMethod, MemberName, Method, Type } from './types';

export interface Selection {
  /** These are the indexes of the fields that lead to the member. A field's own index is the last. */
  steps: number[];
  method?: Method;
  interfaceMethod?: InterfaceMethod;
  /** The method can be called on a value that has no address. */
  isInMethodSet: boolean;
}

interface Holder {
  type: Type;
  steps: number[];
  isBehindPointer: boolean;
}

const selections = new WeakMap<Type, Map<string, Selection | undefined>>();

/** Gives nothing if there is no such member, or there are two at the same depth. */
export function select(type: Type, member: MemberName): Selection | undefined {
  let known = selections.get(type);
  if (!known) selections.set(type, (known = new Map()));
  const key = member.path ? `${member.path}.${member.name}` : member.name;
  if (!known.has(key)) known.set(key, search(type, member));
  return known.get(key);
}

function search(root: Type, member: MemberName): Selection | undefined {
  const start = holderOf(root, [], false);
  // A pointer to a pointer or to an interface has no members.
  if (start.isBehindPointer && /^(pointer|interface)$/.test(start.type.kind)) return undefined;
  const seen = new Set<Type>();
  for (let level = [start]; level.length > 0;) {
    const found = level.flatMap((holder) => membersOf(holder, member));
    if (found.length > 0) {
      const [first] = found;
      // A named pointer type has the fields of what it points at, but none of the methods.
      const isHidden =
        root.name && start.isBehindPointer && (first.method ?? first.interfaceMethod);
      return found.length === 1 && !isHidden ? first : undefined;
    }
    for (const { type } of level) seen.add(type);
    level = level.flatMap(embeddedIn).filter(({ type }) => !seen.has(type));
  }
  return undefined;
}

function holderOf(type: Type, steps: number[], isBehindPointer: boolean): Holder {
  return type.kind === 'pointer'
    ? { type: type.elem, steps, isBehindPointer: true }
    : { type, steps, isBehindPointer };
}

function embeddedIn({ type, steps, isBehindPointer }: Holder): Holder[] {
  return type.fields.flatMap((field, index) =>
    field.embedded ? [holderOf(field.type, [...steps, index], isBehindPointer)] : [],
  );
}

function membersOf(
  { type, steps, isBehindPointer }: Holder,
  { name, path }: MemberName,
): Selection[] {
  const matches = (other: MemberName): boolean => other.name === name && other.path === path;
  const index = type.fields.findIndex(matches);
  if (index >= 0) return [{ steps: [...steps, index], isInMethodSet: false }];
  const interfaceMethod = type.methods.find(matches);
  if (interfaceMethod) return [{ steps, interfaceMethod, isInMethodSet: true }];
  const method = !path || path === type.name?.path ? type.name?.method?.(name) : undefined;
  return method ? [{ steps, method, isInMethodSet: isBehindPointer || !method.onPointer }] : [];
}

export function signatureOf(selection: Selection | undefined): Type | undefined {
  return (selection?.method ?? selection?.interfaceMethod)?.signature;
}

/** Names the first method of an interface that a type lacks. */
export function missingMethod(type: Type, wanted: Type): string | undefined {
  return wanted.methods.find((method) => {
    const found = select(type, method);
    return !found?.isInMethodSet || signatureOf(found) !== method.signature;
  })?.name;
}

export function isComparable(type: Type): boolean {
  if (type.kind === 'struct') return type.fields.every((field) => isComparable(field.type));
  if (type.kind === 'array') return isComparable(type.elem);
  return type.kind !== 'slice' && type.kind !== 'map' && type.kind !== 'func';
}
