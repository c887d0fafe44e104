// Delve tests a condition far sooner than Spew can, but it computes by rules of its own. So it only
// gets the conditions to which it gives Go's answer or none. Spew tests the others, and those at which
// Delve fails.

import { isCount, operatorOf, subexpressionsOf } from '../../go/source/expression-forms';
import { namesUnknownToDelve } from '../../go/source/hidden-names';
import { isParserLoaded, parseExpression } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { parseTypedCode } from '../../go/source/typed-code';
import { readText } from '../../go/workspace/disk';
import { SourcePackage } from '../../go/workspace/source-package';
import type { Point } from './breakpoint-lists';

/** A float32 holds any integer of seven digits exactly. */
const EXACT_LITERAL = /^(\d{1,7}|"(?:\\.|[^"\\])*"|`[^`]*`|'[^'\\]')$/;
/** None of these operators can overflow or round. */
const EXACT_OPERATOR = /^(\|\||&&|[=!<>]=|[<>%&])$/;
/** An assertion is not among these, as Delve compares the names of types. */
const EXACT_KIND = /^(identifier|true|false|nil|(parenthesized|selector)_expression)$/;
const MAX_LENGTH = 1000;

/** Returns a point's condition if Delve is to test it. That takes the parser to have been loaded. */
export function conditionForDelve({ file, line, condition }: Point): string | undefined {
  if (!condition?.trim() || condition.length > MAX_LENGTH || !isParserLoaded()) return undefined;
  // Delve says what is wrong with the syntax, and does so before the program runs.
  if (!parseTypedCode(condition)) return condition;
  const whole = parseExpression(condition);
  const nodes = whole && subexpressionsOf(whole);
  if (!nodes?.every(isExact)) return undefined;
  const source = readText(file) ?? '';
  const unknown = namesUnknownToDelve(source, line);
  const isInDoubt = ({ kind, text }: SyntaxNode): boolean =>
    kind === 'identifier' &&
    (isImported(text, source) ||
      unknown.constants.has(text) ||
      (unknown.all.has(text) && !!SourcePackage.of(file, source)?.facts.declared.has(text)));
  return nodes.some(isInDoubt) ? undefined : condition;
}

function isExact(node: SyntaxNode): boolean {
  switch (node.kind) {
    case 'binary_expression':
      return EXACT_OPERATOR.test(operatorOf(node));
    case 'unary_expression':
      return /^([!*]|-\s*\d+$)/.test(node.text);
    case 'index_expression':
      // Delve finds a key by going through the map.
      return !node.part('index').kind.endsWith('string_literal');
    default:
      return EXACT_KIND.test(node.kind) || EXACT_LITERAL.test(node.text) || isCount(node);
  }
}

/** Delve may take a package's name for that of another package. */
function isImported(name: string, source: string): boolean {
  return new RegExp(`^(import)?\\s*(${name} "|"(.*/)?${name}(/v\\d+)?"$)`, 'mu').test(source);
}
