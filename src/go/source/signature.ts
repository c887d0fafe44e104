import type { Callee, Parameter } from './callee';
import { blanked, importDeclarations, splitList } from './scan';

const TYPE_KEYWORDS = /^(chan|func|map|struct|interface)$/;

/** Reads the declaration of the top-level function that holds a line. */
export function signatureAbove(source: string, line: number): Callee | undefined {
  const code = blanked(source);
  const upToLine = code.split('\n', line).join('\n');
  const start = [...upToLine.matchAll(/^func /gm)].at(-1)?.index;
  if (start === undefined) return undefined;
  let at = start + 'func '.length;
  const take = (pattern: RegExp): string => {
    const found = pattern.exec(code.slice(at, at + 1000))?.[0] ?? '';
    at += found.length;
    return found.trim();
  };
  const takeList = (opener: string): string[] | undefined => {
    take(/^ */);
    if (code[at] !== opener) return undefined;
    const { entries, end } = splitList(code, at);
    at = end;
    return entries;
  };

  const receiver = takeList('(');
  const name = take(/^ *[\p{L}\p{N}_]+/u);
  const typeParams = takeList('[');
  const params = takeList('(');
  if (!name || !params) return undefined;
  // A single result has no parentheses, and runs up to the body.
  const results = takeList('(') ?? (code[at] === '{' ? [] : [take(/^.*?(?= \{|$)/m)]);
  return {
    name,
    isGeneric: typeParams !== undefined,
    typeParams: parameters(typeParams ?? []),
    imports: importDeclarations(source).flatMap(({ specs }) => specs),
    receiver: receiver && parameters(receiver)[0],
    params: parameters(params),
    results: parameters(results),
  };
}

/** In `a, b int` every entry starts with a name; in `int, string` none does. */
function parameters(entries: string[]): Parameter[] {
  const split = entries.map((entry) => {
    const match = /^([\p{L}\p{N}_]+)\s+([^]+)$/u.exec(entry);
    return match && !TYPE_KEYWORDS.test(match[1]) ? match : undefined;
  });
  if (!split.some(Boolean)) return entries.map((type) => ({ type }));
  return entries.map((entry, index) => {
    const name = split[index]?.[1] ?? entry;
    return {
      name: name === '_' ? undefined : name,
      type: split.slice(index).find(Boolean)?.[2] ?? '',
    };
  });
}
