// Takes a Go expression apart, one level at a time. Nothing is checked, so any text has some shape.

import { blanked } from './scan';

/** `parts` are the expressions inside, and `glue` is the text before, between and after them. */
export interface ExpressionParts {
  form: 'leaf' | 'group' | 'binary' | 'unary' | 'call' | 'index' | 'slice' | 'selector';
  parts: string[];
  glue: string[];
}

type Span = [from: number, to: number];

/** The operators that bind least come first. */
const PRECEDENCE = ['||', '&&', '== != < <= > >=', '+ - | ^', '* / % << >> & &^'].map((level) =>
  level.split(' '),
);
const OPERATOR = /\|\||&&|[=!<>]=|<<|>>|&\^|[-+|^*/%&<>]/g;
const EXPONENT = /(?<![\p{L}\p{N}_.])(?:0x[\da-f_.]+p|[\d.][\d_.]*e)[-+]/giu;
const BUILT_INS = new Set(['len', 'cap', 'min', 'max', 'real', 'imag', 'complex']);

/** A binary shape has all the operands of one precedence. A missing bound of a slice is empty. */
export function shapeOf(expression: string): ExpressionParts {
  const text = expression.trim();
  const code = masked(text);
  const [form, spans] = outerForm(code, topLevel(code));
  const ends = [0, ...spans.flat(), text.length];
  return {
    form,
    parts: spans.map(([from, to]) => text.slice(from, to).trim()),
    glue: [...spans, undefined].map((_, at) => text.slice(ends[2 * at], ends[2 * at + 1])),
  };
}

/** Puts an expression together again, with other parts. */
export function joined({ glue }: ExpressionParts, parts: string[]): string {
  return glue.map((text, at) => text + (parts[at] ?? '')).join('');
}

/** Gives the function or the type in a call. */
export function calleeOf({ glue }: ExpressionParts): string {
  return glue[0].slice(0, -1).trim();
}

/** Tells whether a call may be a conversion. */
export function isConversion(shape: ExpressionParts): boolean {
  return shape.form === 'call' && shape.parts.length === 1 && !BUILT_INS.has(calleeOf(shape));
}

/** Gives what is between the brackets that end a text, whatever comes before them. */
export function trailingIndexText(text: string): string | undefined {
  const code = topLevel(masked(text));
  return code.endsWith(']') ? text.slice(code.lastIndexOf('[') + 1, -1) : undefined;
}

/** Fills literals with letters and comments with spaces, so that neither holds an operator. */
function masked(text: string): string {
  const [code, withLiterals] = [blanked(text), blanked(text, false)];
  return code
    .replace(/ /g, (space, at: number) => (withLiterals[at] === space ? space : 'x'))
    .replace(EXPONENT, (number) => '0'.repeat(number.length));
}

/** Fills what is inside brackets with letters. */
export function topLevel(code: string): string {
  let depth = 0;
  return code.replace(/[^]/g, (char) => {
    if (')]}'.includes(char)) depth--;
    const shown = depth > 0 ? 'x' : char;
    if ('([{'.includes(char)) depth++;
    return shown;
  });
}

function outerForm(code: string, top: string): [ExpressionParts['form'], Span[]] {
  const operators = [...top.matchAll(OPERATOR)].filter(({ index }) =>
    // The star of `[]*T` follows no operand.
    /[\p{L}\p{N}_)}.]$|[^[]\]$/u.test(top.slice(0, index).trimEnd().slice(-2)),
  );
  for (const level of PRECEDENCE) {
    const found = operators.filter(([operator]) => level.includes(operator));
    const starts = [0, ...found.map(({ 0: operator, index }) => index + operator.length)];
    if (found.length > 0)
      return ['binary', starts.map((from, at) => [from, found[at]?.index ?? top.length])];
  }
  if (/^[-+!^*&]/.test(top)) return ['unary', [[1, top.length]]];
  const selector = top.search(/(?<=[^\d\s]|[\p{L}_]\d+)\.\s*([\p{L}_][\p{L}\p{N}_]*|\(x*\))$/u);
  if (selector > 0) return ['selector', [[0, selector]]];
  const open = top.search(/\(x*\)$|\[x*\]$/);
  if (open < 0 || (open === 0 && top[0] === '[')) return ['leaf', []];
  const inside = (separator: string): Span[] => {
    let from = open + 1;
    return topLevel(code.slice(from, -1))
      .split(separator)
      .map((part): Span => [from, (from += part.length + 1) - 1]);
  };
  if (top[open] === '(') return open ? ['call', inside(',')] : ['group', [[1, top.length - 1]]];
  const bounds = inside(':');
  return [bounds.length > 1 ? 'slice' : 'index', [[0, open], ...bounds]];
}
