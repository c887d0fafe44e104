import type { Row, ShownRow } from '../session/stop';
import { readComputed, typeNameOf } from './computed';
import type { Deliver, ValueReader } from './values/reader';
import { isEntryRow, splitEntry } from './values/walk-map';

// The first value of a capture is the hard one: all others are found from it, in memory.

export async function readExpression(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<void> {
  if (!(await readAddressable(reader, expression, deliver)))
    await readComputed(reader, expression, deliver);
}

/** Reads the row that was clicked, to which its `evaluateName` does not always lead. */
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
  if (address && (await reader.walker.readAt(address, type, deliver, !shown.parent))) return;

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
  return reader.walker.readAt(
    address,
    await types.named(typeName),
    deliver,
    /^[\p{L}\p{N}_]+$/u.test(expression),
  );
}

/** Gives a variable's name as it was declared. Delve lists a shadowed variable as `(name)`. */
export function declaredName(row: Row): string {
  return row.name.replace(/^\((.*)\)$/, '$1');
}

/**
 * Tells whether a row's expression leads back to that row. A shadowed name leads to another
 * variable, and `_` leads to the first blank field.
 */
export function isSpelledRight(shown: ShownRow): boolean {
  for (let step: ShownRow | undefined = shown; step?.container; step = step.parent) {
    if (step.row.name === '_' || (!step.parent && declaredName(step.row) !== step.row.name)) {
      return false;
    }
  }
  return true;
}
