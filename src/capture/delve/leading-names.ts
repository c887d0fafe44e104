// Finds the names that lead to a value, for redaction: those of the variables, fields and keys that
// its expression or its row goes through. They come from types and from memory, as many expressions
// can name one value. They are found even if nothing is redacted yet, since a pattern may be added
// after the program has moved on.

import { isCount, operandsIn } from '../../go/source/expression-forms';
import { loadParser, parseExpression } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isIdentifier } from '../../go/type-syntax';
import { libraryType } from '../../libraries/registry';
import { addressOf, typeNameOf } from '../../program/symbols/places';
import { CaptureError, unlessRefused } from '../../session/adapter';
import type { Row, ShownRow } from '../../session/stop';
import { byteTextOf, isText } from '../../snapshot/secrets/echoes';
import { isHarmless } from '../../snapshot/secrets/harmless';
import { namedSpans } from '../../snapshot/secrets/named-spans';
import { fieldName, keyName, spelledNames } from '../../snapshot/secrets/names';
import type { ValueName } from '../../snapshot/secrets/names';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import type { Root } from '../subject';
import { readExpression } from './roots';
import { typeOf } from './rows/locate';
import { pathOfRow } from './rows/path';
import { declaredName, linksTo } from './rows/steps';
import type { ValueReader } from './values/reader';

const ANY_NAME: ValueName = { isHarmless: false };
const MAX_EMBEDDED = 100;
/** For a substring, this many bytes before it are searched for a key such as `password=`. */
const LOOK_BACK_BYTES = 64 << 10;

/** Returns the names once the value has been read. */
export type NamesOfRoot = (root: Root) => ValueName[];

export class LeadingNames {
  constructor(private readonly reader: ValueReader) {}

  /** `expression` must be in the form that Delve accepts, with its package names resolved. */
  async ofExpression(expression: string): Promise<NamesOfRoot> {
    const name = expression.trim();
    if (isIdentifier(name)) return ofVariable(name);
    const names = await orAnyName(this.inText(expression));
    return () => names;
  }

  async ofRow(clicked: ShownRow): Promise<NamesOfRoot> {
    const { text, leadsBack } = pathOfRow(clicked);
    if (!clicked.parent) return ofVariable(declaredName(clicked.row));
    if (clicked.range && leadsBack) return this.ofExpression(text);
    const names = await orAnyName(this.alongRows(clicked));
    return () => names;
  }

  private async alongRows(clicked: ShownRow): Promise<ValueName[]> {
    const links = linksTo(clicked);
    const all = links.map(async ({ shown, row, step }, at): Promise<ValueName[]> => {
      const typeAt = (own: Row): Promise<GoType | undefined> =>
        unlessRefused(typeOf(this.reader, own));
      if (step.to === 'root' && shown.container === undefined) return this.inText(row.name);
      if (step.to === 'root') return [variableName(declaredName(row), await typeAt(row))];
      if (step.to === 'value') return this.keyInRow(step.key, await typeAt(row));
      if (step.to !== 'field') return [];
      const keyIn = (field: string): Promise<ValueName[]> =>
        this.keyInRow(shown.siblings.find(({ name }) => name === field));
      const names = await fieldNames(await typeAt(links[at - 1].row), step.name, keyIn);
      return names ?? [{ text: step.name, isHarmless: false }];
    });
    return (await Promise.all(all)).flat();
  }

  private async keyInRow(row: Row | undefined, valueType?: GoType): Promise<ValueName[]> {
    if (!row) return [ANY_NAME];
    const type = await unlessRefused(typeOf(this.reader, row));
    const { delve } = this.reader.program;
    if (type?.kind === 'interface') {
      const [data] = await delve.children(row);
      return data ? this.keyInRow(data, valueType) : [];
    }
    if (type && type.kind !== 'string') return [];
    const shown = await delve.stringIn(row);
    return [shown && !shown.cut ? variableName(shown.text, valueType) : ANY_NAME];
  }

  private async inText(expression: string): Promise<ValueName[]> {
    await loadParser();
    const node = parseExpression(expression);
    return node ? this.within(node) : [ANY_NAME];
  }

  private async within(node: SyntaxNode): Promise<ValueName[]> {
    const [operands, own] = await Promise.all([
      Promise.all(operandsIn(node).map((operand) => this.within(operand))),
      this.ofLastStep(node),
    ]);
    const names = [...operands.flat(), ...own];
    return isCount(node) ? names.map((name) => ({ ...name, isHarmless: true })) : names;
  }

  private async ofLastStep(node: SyntaxNode): Promise<ValueName[]> {
    const part = (field: string): string => node.optional(field)?.text ?? '';
    switch (node.kind) {
      case 'identifier':
        return this.variable(node.text, node.text);
      case 'selector_expression':
        return this.selected(part('operand'), part('field'), node.text);
      case 'index_expression':
        return this.indexed(part('operand'), part('index'), true);
      case 'slice_expression':
        return this.indexed(part('operand'), part('start'), false);
      default:
        // The grammar may take an index for a type argument.
        return node.kind === 'type_instantiation_expression' ? [ANY_NAME] : [];
    }
  }

  /** A name that is neither a variable's nor a function's is a package's, a type's or an integer constant's. */
  private async variable(name: string, expression: string): Promise<ValueName[]> {
    const type = await this.typeOf(expression);
    const isInteger = /^u?int(\d|$)/.test(type?.kind ?? '');
    const isConstant = isInteger && !(await addressOf(this.reader.program, expression));
    return type && !isConstant ? [variableName(name, type)] : [];
  }

  private async selected(operand: string, name: string, whole: string): Promise<ValueName[]> {
    const keyIn = (field: string): Promise<ValueName[]> => this.key(`(${operand}).${field}`);
    const holder = operand.startsWith('"') ? undefined : await this.dynamicTypeOf(operand);
    const names = await fieldNames(holder, name, keyIn);
    if (names) return names;
    return holder && holder.kind !== 'func' ? spelledNames(`.${name}`) : this.variable(name, whole);
  }

  private async indexed(operand: string, index: string, isIndex: boolean): Promise<ValueName[]> {
    const type = pointedAt(await this.dynamicTypeOf(operand));
    if (type?.kind === 'string' || (type?.kind !== 'map' && type?.elem?.kind === 'uint8'))
      return this.withinText(operand, index);
    return isIndex && (!type || type.kind === 'map') ? this.key(index, type?.elem) : [];
  }

  private async key(expression: string, valueType?: GoType): Promise<ValueName[]> {
    const name = keyName(await this.valueOf(expression), valueType);
    return name ? [{ ...name }] : [];
  }

  /** A substring may begin after the key, such as `password=`, that makes it a secret. */
  private async withinText(operand: string, index: string): Promise<ValueName[]> {
    const start = index ? Number(await this.reader.program.delve.word(index)) : 0;
    if (!(start > 0)) return [];
    const from = Math.max(0, start - LOOK_BACK_BYTES);
    const length = Number(await this.reader.program.delve.word(`len(${operand})`));
    const to = Math.min(length, start + LOOK_BACK_BYTES);
    const value = await this.valueOf(`(${operand})[${from}:${to}]`);
    if (!isText(value)) return [ANY_NAME];
    return [...namedSpans(byteTextOf(value))]
      .filter(({ nameAt, span }) => nameAt < start - from && span().to > start - from)
      .map(({ name, isHarmless }) => ({ text: name, isHarmless }));
  }

  private valueOf(expression: string): Promise<Value> {
    return this.reader.atOnce((part, take) => readExpression(part, expression, take));
  }

  private async dynamicTypeOf(expression: string): Promise<GoType | undefined> {
    const type = await this.typeOf(expression);
    return pointedAt(type)?.kind === 'interface' ? this.typeOf(`(${expression}).(data)`) : type;
  }

  private async typeOf(expression: string): Promise<GoType | undefined> {
    const { program } = this.reader;
    const name =
      (await typeNameOf(program, expression)) ?? (await program.delve.probe(expression))?.type;
    return name ? unlessRefused(program.types.named(name)) : undefined;
  }
}

/** A plain name needs no request, as its value shows its type and whether it is a constant. */
function ofVariable(name: string): NamesOfRoot {
  return ({ value, address }) =>
    value?.kind === 'int' && !address ? [] : [variableName(name, value?.type)];
}

function variableName(text: string, type: GoType | undefined): ValueName {
  return { text, isHarmless: isHarmless(text, type) };
}

function pointedAt(type: GoType | undefined): GoType | undefined {
  return type?.kind === 'pointer' ? type.elem : type;
}

/** A name that cannot be found might be a secret's, so it becomes `ANY_NAME`, which matches any pattern. */
function orAnyName(names: Promise<ValueName[]>): Promise<ValueName[]> {
  return names.catch((error: unknown) => {
    if (error instanceof CaptureError) return [ANY_NAME];
    throw error;
  });
}

/** Returns a field's names, after those of the embedded fields that it is promoted through. */
async function fieldNames(
  holder: GoType | undefined,
  name: string,
  keyIn: (field: string) => Promise<ValueName[]>,
): Promise<ValueName[] | undefined> {
  const structs = [{ type: pointedAt(holder), above: [] as ValueName[] }];
  for (const { type, above } of structs) {
    const field = type?.fields.find((each) => each.name === name);
    if (type && field) {
      const entry = libraryType(type)?.entryFields;
      const byKey = entry?.values.includes(name) ? await keyIn(entry.key) : [];
      return [...above, fieldName(field, type), ...byKey];
    }
    for (const each of type?.fields ?? [])
      if (type && each.embedded && structs.length < MAX_EMBEDDED)
        structs.push({ type: pointedAt(each.type), above: [...above, fieldName(each, type)] });
  }
  return undefined;
}
