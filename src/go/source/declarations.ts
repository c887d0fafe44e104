// Cuts a file into its top-level declarations without parsing it. A package may hold megabytes of
// source of which one method is wanted, and a fault in one declaration must not cost the others.
// The scanner blanks out comments and literals, counts brackets, and ends a declaration where Go
// would insert a semicolon outside all brackets.

import { COMMENT_OR_LITERAL } from './scan';

export interface Declaration {
  keyword: string;
  /** A method is listed as `Type.Method`. */
  names: string[];
  text: string;
  /** The text starts at this offset in its file. */
  from: number;
}

const STRUCTURE = new RegExp(`${COMMENT_OR_LITERAL.source}|[(){}[\\];\\n]`, 'g');
const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';
const KEYWORD = /^\s*(package|import|func|type|var|const)\b\s*/;
const FUNCTION = new RegExp(
  `^(?:\\(\\s*(?:${NAME}(?![\\p{L}\\p{N}_])\\s*)??[(*\\s]*(${NAME})\\s*(?:\\[[^\\]]*\\])?[\\s,)]*\\)\\s*)?(${NAME})`,
  'u',
);
const NAME_LIST = new RegExp(`^\\s*(${NAME}(?:\\s*,\\s*${NAME})*)`, 'u');
/** Go inserts no semicolon after these tokens. The point that ends a number such as `1.` is not one of them. */
const CONTINUES =
  /([-+*/%&|^<>=!,:]|(?<!\b\d[\d_]*)\.|\b(func|type|var|const|import|struct|interface|map|chan))$/;
/** A function's name lies within this many characters of its start. */
const MAX_HEADER = 2000;

export function declarationsIn(source: string): Declaration[] {
  return statementsIn(source).flatMap(({ text, from }) => {
    const [lead, keyword] = KEYWORD.exec(text) ?? [];
    return lead && keyword
      ? [{ keyword, names: namesIn(keyword, text.slice(lead.length)), text, from }]
      : [];
  });
}

function namesIn(keyword: string, rest: string): string[] {
  if (keyword === 'func') {
    const [, receiver, name] = FUNCTION.exec(withoutComments(rest.slice(0, MAX_HEADER))) ?? [];
    return name ? [receiver ? `${receiver}.${name}` : name] : [];
  }
  if (keyword === 'import' || keyword === 'package') return [];
  const code = withoutComments(rest).trim();
  const specs = code.startsWith('(')
    ? statementsIn(code.slice(1, -1)).map(({ text }) => text)
    : [code];
  return specs.flatMap((spec) => NAME_LIST.exec(spec)?.[1].split(/\s*,\s*/) ?? []);
}

function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) =>
    found[0] !== '/' ? found : found.includes('\n') ? '\n' : ' ',
  );
}

/** Each statement starts at its first token, so the comments before it are dropped. */
function statementsIn(source: string): { text: string; from: number }[] {
  const statements: ReturnType<typeof statementsIn> = [];
  let [start, done, depth, last] = [-1, 0, 0, ''];
  const finish = (end: number): void => {
    if (start >= 0) statements.push({ text: source.slice(start, end), from: start });
    start = -1;
  };
  for (const { 0: token, index } of source.matchAll(STRUCTURE)) {
    const code = depth === 0 ? source.slice(done, index).trim() : '';
    if (code) [start, last] = [start < 0 ? done : start, code];
    done = index + token.length;
    // A comment over several lines ends a line too.
    if (token[0] === '/' && !token.includes('\n')) continue;
    if (token === '\n' || token === ';' || token[0] === '/') {
      if (depth === 0 && (token === ';' || !CONTINUES.test(last))) finish(index);
      continue;
    }
    if ('([{'.includes(token[0])) depth++;
    else if (')]}'.includes(token[0])) depth = Math.max(0, depth - 1);
    last = token[0];
  }
  if (start < 0 && source.slice(done).trim()) start = done;
  finish(source.length);
  return statements;
}

/** Lists the names that a file declares at the top level. */
export function declaredNames(source: string): string[] {
  return declarationsIn(source).flatMap(({ names }) => names.filter((name) => !name.includes('.')));
}
