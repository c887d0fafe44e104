// Finds fields and methods as Go's selectors do: breadth first through embedded fields.

import type { InterfaceMethod, MemberName, Method, Type } from './types';

export interface Selection {
  /** The indexes of the fields that lead to the member. A field's own index is the last. */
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

/** Finds a field with no look at the methods that might hide it, which only the source has. */
export function selectField(type: Type, member: MemberName): Selection | undefined {
  return search(type, member, fieldsOf);
}

function search(root: Type, member: MemberName, find = membersOf): Selection | undefined {
  const start = holderOf(root, [], false);
  // A pointer to a pointer or to an interface has no members.
  if (start.isBehindPointer && /^(pointer|interface)$/.test(start.type.kind)) return undefined;
  const seen = new Set<Type>();
  for (let level = [start]; level.length > 0;) {
    const found = level.flatMap((holder) => find(holder, member));
    if (found.length > 0) {
      const [first] = found;
      // A named pointer type has the fields of what it points at, but none of the methods.
      const isHidden =
        root.name && start.isBehindPointer && (first.method ?? first.interfaceMethod);
      return found.length === 1 && !isHidden ? first : undefined;
    }
    for (const { type } of level) seen.add(type);
    // Two paths to a type make its members ambiguous, and further paths add nothing.
    const pathCounts = new Map<Type, number>();
    level = level.flatMap(embeddedIn).filter(({ type }) => {
      pathCounts.set(type, (pathCounts.get(type) ?? 0) + 1);
      return !seen.has(type) && (pathCounts.get(type) ?? 0) <= 2;
    });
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

function fieldsOf({ type, steps }: Holder, { name, path }: MemberName): Selection[] {
  const index = type.fields.findIndex((field) => field.name === name && field.path === path);
  return index < 0 ? [] : [{ steps: [...steps, index], isInMethodSet: false }];
}

function membersOf(holder: Holder, member: MemberName): Selection[] {
  const fields = fieldsOf(holder, member);
  if (fields.length > 0) return fields;
  const [{ type, steps, isBehindPointer }, { name, path }] = [holder, member];
  const matches = (other: MemberName): boolean => other.name === name && other.path === path;
  const interfaceMethod = type.methods.find(matches);
  if (interfaceMethod) return [{ steps, interfaceMethod, isInMethodSet: true }];
  const method = !path || path === type.name?.path ? type.name?.method?.(name) : undefined;
  if (!method) return [];
  return [
    { steps, method, isInMethodSet: !method.generic && (isBehindPointer || !method.onPointer) },
  ];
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

/** Makes a test of whether a type, or a field or an element that lies within it, is of some kinds. */
function containsKind(kinds: RegExp): (type: Type) => boolean {
  const known = new WeakMap<Type, boolean>();
  return function holds(type): boolean {
    let answer = known.get(type);
    if (answer !== undefined) return answer;
    answer =
      type.kind === 'array'
        ? holds(type.elem)
        : kinds.test(type.kind) || type.fields.some((field) => holds(field.type));
    known.set(type, answer);
    return answer;
  };
}

const holdsUncomparable = containsKind(/^(slice|map|func)$/);

export const holdsPointers = containsKind(
  /^(pointer|slice|map|chan|func|interface|string|unsafe\.Pointer)$/,
);

export function isComparable(type: Type): boolean {
  return !holdsUncomparable(type);
}
