// Delve tests a condition far sooner than Spew can, but it computes by rules of its own. So it only
// gets the conditions to which it gives Go's answer or none. Spew tests the others, and those at which
// Delve fails.

import { codeOfFunctionBefore } from '../../go/source/enclosing-function';
import { calleeOf, shapeOf } from '../../go/source/expression-shape';
import type { ExpressionParts } from '../../go/source/expression-shape';
import { isParserLoaded } from '../../go/source/syntax-tree';
import { hasStatements, parseTypedCode } from '../../go/source/typed-code';
import { isIdentifier } from '../../go/type-syntax';
import { readText } from '../../go/workspace/disk';
import { SourcePackage } from '../../go/workspace/source-package';
import type { Point } from './breakpoint-lists';

/** A float32 holds any integer of seven digits exactly. */
const EXACT_LITERAL = /^(\d{1,7}|"(?:\\.|[^"\\])*"|`[^`]*`|'[^'\\]')$/;
/** None of these operators can overflow or round. */
const EXACT_OPERATOR = /^(\|\||&&|[=!<>]=|[<>%&]|)$/;
const MAX_LENGTH = 1000;

/** Returns a point's condition if Delve is to test it. */
export function conditionForDelve({ file, line, condition }: Point): string | undefined {
  if (!condition?.trim() || condition.length > MAX_LENGTH) return undefined;
  // Delve says what is wrong with the syntax, and does so before the program runs.
  if (isParserLoaded() && !parseTypedCode(condition)) return condition;
  if (hasStatements(condition)) return undefined;
  const shapes = [shapeOf(condition)];
  for (const { parts } of shapes) shapes.push(...parts.map(shapeOf));
  if (!shapes.every(isExact)) return undefined;
  const names = shapes.flatMap(({ form, glue }) => (form === 'leaf' ? glue : []));
  const source = readText(file) ?? '';
  const code = codeOfFunctionBefore(source, line);
  const isInDoubt = (name: string): boolean =>
    isImported(name, source) ||
    (mayBeUnknownToDelve(name, code) && !!SourcePackage.of(file, source)?.facts.declared.has(name));
  return names.some((name) => isIdentifier(name) && isInDoubt(name)) ? undefined : condition;
}

function isExact(shape: ExpressionParts): boolean {
  const { form, parts, glue } = shape;
  if (form === 'leaf') return isIdentifier(glue[0]) || EXACT_LITERAL.test(glue[0]);
  if (form === 'binary') return glue.every((operator) => EXACT_OPERATOR.test(operator.trim()));
  if (form === 'unary') return /^[!*]/.test(glue[0]) || /^-\s*\d+$/.test(glue[0] + parts[0]);
  if (form === 'call') return /^(len|cap)$/.test(calleeOf(shape));
  // Delve finds a key by going through the map, and an assertion compares the names of types.
  if (form === 'index') return !/^["`]/.test(parts[1]);
  return form === 'group' || (form === 'selector' && !glue[1].includes('('));
}

/** Delve may take a package's name for that of another package. */
function isImported(name: string, source: string): boolean {
  return new RegExp(`^(import)?\\s*(${name} "|"(.*/)?${name}(/v\\d+)?"$)`, 'mu').test(source);
}

/** Delve knows no constant of a function, nor a variable that a closure has not captured. */
function mayBeUnknownToDelve(name: string, code: string): boolean {
  const word = `(?<![\\p{L}\\p{N}_.])${name}(?![\\p{L}\\p{N}_])`;
  const declaration = `${word}.*:=|\\b(var|const|func)\\b.*${word}|\\b(var|const) \\([^]*${word}`;
  return /\b(const|range)\b|func[^]*\bfunc\b/.test(code) && new RegExp(declaration, 'u').test(code);
}
