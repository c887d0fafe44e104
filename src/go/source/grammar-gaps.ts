// Finds the Go that tree-sitter's grammar does not take, and writes a text that it does take instead.

import { blanked } from './scan';

/** A part of the source that is parsed by itself, after `prefix` and before `suffix`. */
export interface Graft {
  kind: 'interface_type' | 'struct_type' | 'type_parameter_list';
  from: number;
  to: number;
  prefix: string;
  suffix: string;
}

interface StandIn {
  /** Apart from the semicolons that were added, each character has its offset in the source. */
  text: string;
  /** The offsets of those semicolons in `text`, in rising order. */
  added: number[];
  grafts: Graft[];
}

const EMPTY_INITIALISER = /\b(?:if|switch)\s*;/g;
const GROUP = /\b(?:const|var|type)\s*\(/g;
const TYPE_LITERAL = /\b(interface|struct)\s*\{/g;
const GENERIC_METHOD = /^\s*func\s*\([^{}]*?\)\s*[\p{L}_][\p{L}\p{N}_]*\s*\[/u;

export function standInFor(source: string): StandIn {
  const code = blanked(source);
  const characters = source.split('');
  const endOf = (match: RegExpMatchArray): number => (match.index ?? 0) + match[0].length - 1;
  for (const match of code.matchAll(EMPTY_INITIALISER)) characters[endOf(match)] = ' ';

  const grafts: Graft[] = [];
  const method = GENERIC_METHOD.exec(code);
  if (method && !/\)\s*(map|chan)\s*\[$/.test(method[0])) {
    const [from, to] = [endOf(method), partnerOf(code, endOf(method)) + 1];
    grafts.push({ kind: 'type_parameter_list', from, to, prefix: 'func _', suffix: '()' });
    characters.fill(' ', from, to);
  }
  // A type literal before a selector, as in `interface{ M() }.M`, is replaced by a name.
  for (const match of code.matchAll(TYPE_LITERAL)) {
    const [from, to] = [match.index, partnerOf(code, endOf(match)) + 1];
    if (code[to] !== '.' || code[to + 1] === '.' || from < (grafts.at(-1)?.to ?? 0)) continue;
    const kind = match[1] === 'struct' ? 'struct_type' : 'interface_type';
    grafts.push({ kind, from, to, prefix: 'type _ ', suffix: '' });
    characters.fill('x', from, to);
  }

  // The last spec of a group needs a semicolon, where Go lets the parenthesis stand for one.
  const ends = Array.from(code.matchAll(GROUP), (match) => partnerOf(code, endOf(match)))
    .filter((end) => code[end] === ')' && !endsSpec(code, source, end))
    .sort((a, b) => a - b);
  for (const end of ends) characters[end] = ';)';
  return { text: characters.join(''), added: ends.map((end, count) => end + count), grafts };
}

/** Tells whether a group is empty, or has a semicolon or a line break before its parenthesis. */
function endsSpec(code: string, source: string, end: number): boolean {
  let at = end - 1;
  while (/[ \t]/.test(source[at])) at--;
  return /[;(\n]/.test(code[at]);
}

/** Gives the offset of the bracket that closes the one at `open`, or else the end of the code. */
function partnerOf(code: string, open: number): number {
  let at = open;
  for (let depth = 0; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (')]}'.includes(code[at]) && --depth === 0) break;
  }
  return at;
}
