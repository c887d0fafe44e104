// Delve converts and joins only as much of a string or slice as it loads, and may not say so:
// `len(string(runes))` is just too small. It also does not wrap `^u`, and turns `float32(nan)` into
// 0. So Spew works out those parts of an expression itself, from memory, and leaves the rest to
// Delve with their values written in.

import { quote } from '../../../go/quote';
import { calleeOf, isConversion, joined, shapeOf } from '../../../go/source/expression-shape';
import type { ExpressionParts } from '../../../go/source/expression-shape';
import { encodeGoString } from '../../../go/strings';
import { delveName } from '../../../program/types/delve-names';
import { CaptureError } from '../../../session/adapter';
import { parseInteger } from '../../../session/delve/row-text';
import { elementAt, missing } from '../../../snapshot/values/values';
import type { Gap, Value } from '../../../snapshot/values/values';
import { typeNameOf } from '../computed';
import type { ValueReader } from '../values/reader';
import { isUntyped } from './arithmetic';
import { concatenated, converted, isTextType, sliced } from './text';
import type { Text } from './text';

/** A subexpression: a text that Delve evaluates correctly, and its value if Spew has computed that. */
interface Reduced {
  text: string;
  value?: Value;
}

/** An expression with no call and none of these operators is left to Delve. */
const MAY_NEED_WORK = /[\p{L}\p{N}_)\]"]\s*\(|[-+^]/u;
const SHORT_CIRCUIT_VALUES = new Map([
  ['&&', 'false'],
  ['||', 'true'],
]);

export class Evaluator {
  /** `read` reads the whole value of an expression that has been reduced. */
  constructor(
    private readonly reader: ValueReader,
    private readonly read: (expression: string) => Promise<Value>,
  ) {}

  async reduce(expression: string): Promise<Reduced> {
    if (!MAY_NEED_WORK.test(expression)) return { text: expression };
    const parsed = shapeOf(expression);
    const parts = await this.reduceParts(parsed);
    const text = joined(
      parsed,
      parts.map((part) => part.text),
    );
    const value =
      (await this.compute(parsed, parts)) ?? (await this.missingFromOperands(expression, parts));
    return { text: (value && literalOf(value)) ?? text, value };
  }

  /** `&&` and `||` short-circuit, as the operands after the deciding one may not be readable. */
  private async reduceParts({ parts, glue }: ExpressionParts): Promise<Reduced[]> {
    const deciding = SHORT_CIRCUIT_VALUES.get(glue[1]);
    const reduced: Reduced[] = [];
    let isDecided = false;
    for (const text of parts) {
      const part: Reduced = isDecided ? { text } : await this.reduce(text);
      reduced.push(part);
      if (deciding && !isDecided)
        isDecided = (await this.reader.program.delve.probe(part.text))?.value === deciding;
    }
    return reduced;
  }

  private async compute(parsed: ExpressionParts, parts: Reduced[]): Promise<Value | undefined> {
    const { form, glue } = parsed;
    if (isConversion(parsed)) return this.convert(calleeOf(parsed), parts[0]);
    if (form === 'binary' && glue.slice(1, -1).every((operator) => operator === '+'))
      return this.concatenate(parts);
    if (form === 'unary' && /^[-^]/.test(glue[0]))
      return this.negateOrComplement(glue[0], parts[0]);
    const operand = parts[0]?.value;
    if (form === 'group') return operand;
    if (!operand || !isText(operand)) return undefined;
    if (form === 'call' && parts.length === 1) return this.lenOrCap(calleeOf(parsed), operand);
    if (operand.gap || (form !== 'index' && form !== 'slice')) return undefined;
    return this.indexOrSlice(operand, parts.slice(1));
  }

  /** If an operand was not read whole, the result is missing for the same reason. */
  private async missingFromOperands(
    expression: string,
    parts: Reduced[],
  ): Promise<Value | undefined> {
    const gap = parts.map(({ value }) => value && gapOf(value)).find(Boolean);
    if (!gap) return undefined;
    const { delve, types } = this.reader.program;
    const row = await delve.probe(expression);
    return missing(await types.named(row ? typeNameOf(row) : 'interface {}'), gap);
  }

  private async convert(callee: string, operand: Reduced): Promise<Value | undefined> {
    if (/^\(\s*\*/.test(callee)) return undefined;
    const { delve, types } = this.reader.program;
    // Only a string, `[]byte` or `[]rune` type can be converted from a string, so this tests for those.
    const sample = await delve.probe(`${callee}("")`);
    if (!sample) return this.toFloat(callee, operand);
    const type = await types.named(sample.type || 'string');
    if (!isTextType(type)) return undefined;
    const value = await this.valueOf(operand);
    const isRetyped = operand.value && isText(value) && value.type.elem === type.elem;
    return isRetyped ? { ...value, type } : converted(this.reader, value, type);
  }

  private async toFloat(callee: string, operand: Reduced): Promise<Value | undefined> {
    const { delve, types } = this.reader.program;
    const name = isUntyped(operand.text) ? undefined : (await delve.probe(`${callee}(0.5)`))?.type;
    const type = name ? await types.named(name) : undefined;
    if (!type?.kind.startsWith('float')) return undefined;
    const from = await this.valueOf(operand);
    if (from.kind !== 'float') return undefined;
    if (from.type.size === type.size) return { ...from, type };
    return { kind: 'float', type, value: type.size === 4 ? Math.fround(from.value) : from.value };
  }

  /** Applies `-` or `^`. Delve's result may overflow, and reading it wraps it to the type's size. */
  private async negateOrComplement(
    operator: string,
    { text, value }: Reduced,
  ): Promise<Value | undefined> {
    if (isUntyped(text) || (value && gapOf(value))) return undefined;
    const result = await this.read(operator + text);
    return result.kind === 'int' ? result : undefined;
  }

  private async concatenate(parts: Reduced[]): Promise<Value | undefined> {
    if (parts.some(({ text }) => /^[\d.']/.test(text))) return undefined;
    // Of the values that can be added, only strings have a length.
    const [first] = parts;
    if (!first.value && !(await this.reader.program.delve.probe(`len(${first.text})`)))
      return undefined;
    const values: Value[] = [];
    for (const part of parts) values.push(await this.valueOf(part));
    const lost = values.find((value) => value.kind === 'missing');
    return values.every((value) => value.kind === 'string') ? concatenated(values) : lost;
  }

  private async lenOrCap(builtIn: string, text: Text): Promise<Value | undefined> {
    const count =
      builtIn === 'len' ? text.length : builtIn === 'cap' && 'capacity' in text && text.capacity;
    if (count === false || (count === 0 && text.gap)) return undefined;
    return { kind: 'int', type: await this.reader.program.types.named('int'), value: count };
  }

  /** One bound is an index, and two are a range. */
  private async indexOrSlice(text: Text, bounds: Reduced[]): Promise<Value | undefined> {
    const { delve, types } = this.reader.program;
    const numbers: number[] = [];
    for (const [at, bound] of bounds.entries()) {
      if (bound.value && gapOf(bound.value)) return undefined;
      const row = bound.text
        ? await delve.probe(bound.text)
        : { value: at ? `${text.length}` : '0' };
      const number = row && parseInteger(row.value);
      if (number === undefined || at > 1) return undefined;
      numbers.push(Number(number));
    }
    const [from, to = from + 1] = numbers;
    if (from < 0 || to < from || to > text.length)
      throw new CaptureError(
        `[${numbers.join(':')}] is out of range: the length is ${text.length}.`,
      );
    if (numbers.length > 1) return sliced(text, from, to);
    if (text.kind !== 'string') return elementAt(text, from);
    return {
      kind: 'int',
      type: await types.named('uint8'),
      value: encodeGoString(text.text)[from],
    };
  }

  private async valueOf({ text, value }: Reduced): Promise<Value> {
    return value ?? this.read(text);
  }
}

function isText(value: Value): value is Text {
  return value.kind === 'string' || value.kind === 'bytes' || value.kind === 'list';
}

function gapOf(value: Value): Gap | undefined {
  return 'gap' in value ? value.gap : undefined;
}

function literalOf(value: Value): string | undefined {
  if (value.kind === 'string' && !value.gap) return quote(value.text);
  if (value.kind !== 'int') return undefined;
  // The value may be that of an untyped constant, which Delve calls an int.
  return `${value.type.name === 'int' ? '' : quote(delveName(value.type.syntax))}(${value.value})`;
}
