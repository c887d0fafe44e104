// Parses what a user has typed: an expression, or statements whose last expression is the result.

import { blanked, splitAtCommas, topLevel } from './scan';
import { parseGo } from './syntax-tree';
import type { SyntaxNode } from './syntax-tree';

const OPENING = 'func _() {';
const STATEMENT_MARK =
  /;|:=|\+\+|--|(?<![=!<>])=(?!=)|\n|^\s*(for|if|switch|select|var|const|type|return)\b/;
/** The result is looked for after this many of the last semicolons and line breaks. */
const MAX_ENDINGS = 20;

export interface TypedCode {
  /** This is a block that ends by returning the result. */
  body: SyntaxNode;
  /** These are the texts of the result's expressions. */
  results: string[];
  /** These come before the result. They are absent if one of them may return another. */
  statements?: string;
  /** The code is nothing but this expression. */
  expression?: SyntaxNode;
}

/** A condition is parsed again at each pass. */
let lastParsed: { typed: string; code?: TypedCode } | undefined;

/** Tells statements, in which a comma may stand anywhere, from a list of expressions. */
export function hasStatements(text: string): boolean {
  return STATEMENT_MARK.test(topLevel(blanked(text)).trim().replace(/,\s+/g, ','));
}

/** Splits a list of Go expressions. Statements stay together. */
export function expressionsIn(text: string): string[] {
  return hasStatements(text) ? [text] : splitAtCommas(text);
}

/** Gives nothing if the text is not Go. A last statement that assigns has its variables for its result. */
export function parseTypedCode(typed: string): TypedCode | undefined {
  if (lastParsed?.typed !== typed) lastParsed = { typed, code: parse(typed) };
  return lastParsed.code;
}

function parse(typed: string): TypedCode | undefined {
  const text = typed.slice(0, blanked(typed, false).replace(/[\s;]+$/, '').length);
  const endings = [...topLevel(blanked(text)).matchAll(/[;\n]/g)].map(({ index }) => index + 1);
  for (const at of [0, ...endings.slice(-MAX_ENDINGS).reverse()]) {
    const code = returning(text.slice(0, at), text.slice(at));
    if (code) return code;
  }
  const body = bodyOf(text);
  const last = body && statementsOf(body).at(-1);
  if (!body || !last) return undefined;
  const declared = last.kind === 'var_declaration' ? [...last.descendants()] : [];
  const targets =
    last.optional('left')?.children ??
    (/^(inc|dec)_statement$/.test(last.kind) ? last.children : undefined) ??
    declared.flatMap((spec) => (spec.kind === 'var_spec' ? spec.all('name') : []));
  const names = targets.map((target) => target.text).filter((name) => name !== '_');
  return (names.length > 0 && returning(text, names.join(', '))) || { body, results: [] };
}

/** Names each of `count` results, and gives the code that leads to it alone, if there is any. */
export function namedResults(
  { results, statements }: TypedCode,
  count: number,
): { name: string; lead?: string }[] {
  const isOneCall = results.length !== count;
  const names = isOneCall ? Array.from({ length: count }, (_, at) => `result${at + 1}`) : results;
  const before = [statements, isOneCall && `${names.join(', ')} := ${results[0]}`].filter(Boolean);
  return names.map((name) => ({
    name,
    lead: statements === undefined ? undefined : [...before, name].join('; '),
  }));
}

function returning(statements: string, result: string): TypedCode | undefined {
  const body = bodyOf(`${statements}\nreturn ${result.trim()}`);
  const last = body && statementsOf(body).at(-1);
  const isResult =
    last?.kind === 'return_statement' && last.from === OPENING.length + statements.length + 1;
  const nodes = isResult ? last.children[0]?.children : undefined;
  if (!body || !nodes) return undefined;
  const before = blanked(statements, false)
    .replace(/[\s;]+$/, '')
    .trim();
  return {
    body,
    results: nodes.map(({ text }) => text),
    statements: returnsEarly(body) ? undefined : before,
    expression: !statements && nodes.length === 1 ? nodes[0] : undefined,
  };
}

function returnsEarly(body: SyntaxNode): boolean {
  let [returns, literalEnd] = [0, 0];
  for (const { kind, from, to } of body.descendants()) {
    if (kind === 'func_literal') literalEnd = Math.max(literalEnd, to);
    if (kind === 'return_statement' && from >= literalEnd) returns++;
  }
  return returns > 1;
}

function bodyOf(statements: string): SyntaxNode | undefined {
  const { root, hasError } = parseGo(`${OPENING}${statements}\n}`);
  return hasError || root.children.length !== 1 ? undefined : root.children[0].optional('body');
}

function statementsOf(body: SyntaxNode): SyntaxNode[] {
  return body.children.find(({ kind }) => kind === 'statement_list')?.children ?? [];
}
