import type { GoType } from '../../snapshot/types';
import type { Integer } from '../../snapshot/values';
import { CaptureError, Refusal } from '../adapter';
import type { Row, ShownRow } from '../stop';
import { Block } from './memory/block';
import { parseInteger, parseSliceHeader, parseString } from './row-text';
import type { Deliver, ValueReader } from './values/reader';
import { isEntryRow, splitEntry } from './values/walk-map';

// The first value of a capture is the hard one: all others are found from it, in memory.

export async function readExpression(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<void> {
  if (await readAddressable(reader, expression, deliver)) return;
  const { delve, types, machine } = reader.program;
  const row = await delve.evaluate(expression).catch((error: unknown) => {
    throw error instanceof Refusal ? explain(expression, error) : error;
  });
  const type = await types.named(typeNameOf(row));
  const words = await headerWords(reader, expression, row, type);
  if (words) deliver(reader.decode(Block.ofWords(words, machine), 0, type));
  else reader.walker.walk(row, type, deliver);
}

/** Reads the very row that was clicked, which its `evaluateName` does not always lead to. */
export async function readShownRow(
  reader: ValueReader,
  shown: ShownRow,
  deliver: Deliver,
): Promise<void> {
  if (shown.container === undefined) return readExpression(reader, shown.row.name, deliver);
  const { delve, types } = reader.program;
  const inMap = isEntryRow(shown.row) || /^\[(key|val) \d+\]$/.test(shown.row.name);
  const row = isEntryRow(shown.row) ? splitEntry(shown.row)[1] : shown.row;
  const type = await types.named(typeNameOf(row));

  const name = declaredName(row);
  const isFirst = shown.siblings.find((sibling) => declaredName(sibling) === name) === shown.row;
  const address = isFirst && !inMap && (await delve.childAddress(shown.container, name));
  if (address && (await reader.walker.readAt(address, type, deliver))) return;

  if (row.evaluateName && isSpelledRight(shown)) {
    // Looking a key up can find another entry, or none: NaN equals nothing.
    const again = await delve.probe(row.evaluateName);
    if (again?.value === row.value) return readExpression(reader, row.evaluateName, deliver);
  }
  reader.walker.walk(row, type, deliver);
}

async function readAddressable(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<boolean> {
  const { delve, types } = reader.program;
  const [typeName, address] = await Promise.all([
    delve.typeOf(expression),
    delve.word(`&(${expression})`),
  ]);
  if (!typeName || !address) return false;
  return reader.walker.readAt(address, await types.named(typeName), deliver);
}

/** `&x` and `s[1:3]` are nowhere in memory, but what they refer to is. */
async function headerWords(
  { program: { delve } }: ValueReader,
  expression: string,
  row: Row,
  type: GoType,
): Promise<Integer[] | undefined> {
  if (type.kind === 'pointer') {
    const target = await delve.word(expression);
    return typeof target === 'number' ? [target] : undefined;
  }
  // Delve makes up addresses for a conversion such as `[]byte(s)`.
  if (!/:[^[\]]*\][\s)]*$/.test(expression)) return undefined;
  const header = type.kind === 'string' ? parseString(row.value) : parseSliceHeader(row.value);
  const base = header?.length && (await delve.word(`&(${expression})[0]`));
  if (!header || typeof base !== 'number' || !base) return undefined;
  return [base, header.length, 'capacity' in header ? header.capacity : header.length];
}

/** Delve gives no type for an untyped constant. */
function typeNameOf({ type, value: text }: Row): string {
  if (type) return type === 'nil' ? 'interface {}' : type;
  if (text === 'true' || text === 'false') return 'bool';
  if (text.startsWith('"')) return 'string';
  if (text.startsWith('(')) return 'complex128';
  return parseInteger(text) === undefined ? 'float64' : 'int';
}

/** A shadowed variable is listed as `(name)`. */
export function declaredName(row: Row): string {
  return row.name.replace(/^\((.*)\)$/, '$1');
}

/** A shadowed name means another variable, and `_` means the first blank field. */
function isSpelledRight(shown: ShownRow): boolean {
  for (let step: ShownRow | undefined = shown; step?.container; step = step.parent) {
    if (step.row.name === '_' || (!step.parent && declaredName(step.row) !== step.row.name)) {
      return false;
    }
  }
  return true;
}

function explain(expression: string, refusal: Refusal): CaptureError {
  const cause = refusal.message.replace(/^Unable to evaluate expression:? ?/, '');
  const isCall = /^\s*call\s/.test(expression) || cause.includes('function calls not allowed');
  // The position of a syntax error would count the parenthesis that was put around the text.
  const reason = isCall ? 'Spew does not call functions' : cause.replace(/^\d+:\d+: /, '');
  return new CaptureError(`Cannot read ${expression}: ${reason}.`);
}
