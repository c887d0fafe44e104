import { isIdentifier } from '../../go/type-syntax';
import { addressOf, typeNameOf } from '../../program/symbols/places';
import { readComputed } from './computed';
import type { Deliver, ValueReader } from './values/reader';

/**
 * The first value of a capture is the hard one: all others are found from it, in memory. With a `site`, a
 * variable's type is asked for only once.
 */
export async function readExpression(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
  site?: string,
): Promise<void> {
  if (!(await readAddressable(reader, expression, deliver, site)))
    await readComputed(reader, expression, deliver);
}

async function readAddressable(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
  site: string | undefined,
): Promise<boolean> {
  const { program } = reader;
  const isVariable = isIdentifier(expression);
  const askType = (): Promise<string | undefined> => typeNameOf(program, expression);
  const [typeName, address] = await Promise.all([
    isVariable && site ? program.fact(`type of ${expression} ${site}`, askType) : askType(),
    addressOf(program, expression),
  ]);
  if (!typeName || !address) return false;
  const type = await program.types.named(typeName);
  // Delve takes `m[64:]` for the later entries of a map, but gives the address of all of it.
  if (type.kind === 'map' && /:\s*\][\s)]*$/.test(expression))
    reader.caveats.add('A map has no ranges in Go, so all of its entries are shown.');
  return reader.walker.readAt(address, type, deliver, isVariable);
}
