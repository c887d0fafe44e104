// This module reads Delve's spelling of C types, such as `[2]*const char` or `union {i int@0}`.

/** A member of a struct or union, as listed in the name of a type that has no tag. */
export interface SpelledMember {
  name: string;
  typeName: string;
  offset: number;
  isBitField: boolean;
}

export function unqualified(typeName: string): string {
  return typeName.replace(/^((const|volatile|restrict) )+/, '');
}

/** Returns the name under which Delve finds a type, if it has one. */
export function lookupName(typeName: string): string | undefined {
  const bare = unqualified(typeName).replace(/^(struct|union|enum) (\w+)( \{.*)?$/, '$2');
  return /^[\w ]+$/.test(bare) ? `C.${bare}` : undefined;
}

/** Lists the members of `struct {a int@0; b int@4 : 3@0}`. A struct with a tag does not spell them. */
export function spelledMembers(typeName: string): SpelledMember[] | undefined {
  const body = /^(?:struct|union) \{(.*)\}$/s.exec(unqualified(typeName))?.[1];
  if (body === undefined) return undefined;
  const members: SpelledMember[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of `${body};`.matchAll(/[{};]/g)) {
    if (mark !== ';') depth += mark === '{' ? 1 : -1;
    if (mark !== ';' || depth > 0) continue;
    const match = /^(\w*) (.*?)@(\d+)( : \d+@-?\d+)?$/s.exec(body.slice(start, index));
    if (!match) return undefined;
    const [, name, memberType, offset, bits] = match;
    members.push({ name, typeName: memberType, offset: Number(offset), isBitField: !!bits });
    start = index + '; '.length;
  }
  return members;
}
