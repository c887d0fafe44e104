// Tells the forms of a parsed expression apart, by its syntax alone.

import type { SyntaxNode } from './syntax-tree';

/** A longer text than this is no path that a person has typed, and its parts are not looked into. */
const MAX_PATH_LENGTH = 10_000;
const POINTER_TYPE = /^\(\s*\*.*\)$/s;
/** These built-in functions and conversions run none of the program's code. */
const BUILT_IN =
  /^(len|cap|min|max|real|imag|complex(64|128)?|u?int(8|16|32|64|ptr)?|float(32|64)|string|byte|rune)$/;

/** Gives the function or the type of a call or a conversion. */
export function calleeOf(node: SyntaxNode): string | undefined {
  if (node.kind === 'type_conversion_expression') return node.part('type').text;
  return node.kind === 'call_expression' ? node.part('function').text : undefined;
}

export function isCount(node: SyntaxNode): boolean {
  return /^(len|cap)$/.test(calleeOf(node) ?? '');
}

/** Tells whether a call is a conversion to a basic type, or of a built-in function that has no effect. */
export function isBuiltIn(call: SyntaxNode): boolean {
  return BUILT_IN.test(calleeOf(call) ?? '');
}

/** Tells whether code may call a function. The grammar takes `f[T](x)` for a conversion. */
export function hasCall(expression: SyntaxNode): boolean {
  return [...expression.descendants()].some((node) =>
    node.kind === 'call_expression'
      ? !isBuiltIn(node)
      : node.kind === 'type_conversion_expression' && node.part('type').kind === 'generic_type',
  );
}

export function operatorOf(node: SyntaxNode): string {
  return node.optional('operator')?.text ?? '';
}

/** Lists the values that a node works on. Callees, types and the names of fields are left out. */
export function operandsIn(node: SyntaxNode): SyntaxNode[] {
  if (node.kind === 'call_expression') return node.part('arguments').children;
  return node.children.filter(({ field }) => !/^(operator|field|type)$/.test(field ?? ''));
}

/** Lists an expression and all of its operands, each before its own. */
export function subexpressionsOf(whole: SyntaxNode): SyntaxNode[] {
  const nodes = [whole];
  for (const node of nodes) for (const operand of operandsIn(node)) nodes.push(operand);
  return nodes;
}

/** Tells whether an expression only leads to a variable or to a part of one, or counts that. */
export function isPath(whole: SyntaxNode): boolean {
  if (whole.to - whole.from > MAX_PATH_LENGTH) return false;
  const nodes = subexpressionsOf(whole);
  // `(*T)(uintptr(p))` is no Go, but is Delve's way to see memory as another type.
  const addresses = new Set(nodes.filter(isPointerCast).flatMap(operandsIn));
  return nodes.every(
    (node) => isStep(node) || (addresses.has(node) && calleeOf(node) === 'uintptr'),
  );
}

function isPointerCast(node: SyntaxNode): boolean {
  return POINTER_TYPE.test(calleeOf(node) ?? '');
}

function isStep(node: SyntaxNode): boolean {
  switch (node.kind) {
    case 'unary_expression':
      return /^[*&]$/.test(operatorOf(node));
    case 'call_expression':
    case 'type_conversion_expression':
      return isCount(node) || isPointerCast(node);
    case 'slice_expression':
      // Delve has no slice expression with a third bound.
      return !node.optional('capacity');
    default:
      return /^(identifier|true|false|nil|(int|rune|\w+_string)_literal|(parenthesized|selector|index|type_assertion)_expression)$/.test(
        node.kind,
      );
  }
}
