import { readComputed } from './computed';
import type { Deliver, ValueReader } from './values/reader';

/** The first value of a capture is the hard one: all others are found from it, in memory. */
export async function readExpression(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<void> {
  if (!(await readAddressable(reader, expression, deliver)))
    await readComputed(reader, expression, deliver);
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
  const type = await types.named(typeName);
  // Delve takes `m[64:]` for the later entries of a map, but gives the address of all of it.
  if (type.kind === 'map' && /:\s*\][\s)]*$/.test(expression))
    reader.caveats.add('A map has no ranges in Go, so all of its entries are shown.');
  return reader.walker.readAt(address, type, deliver, /^[\p{L}\p{N}_]+$/u.test(expression));
}
