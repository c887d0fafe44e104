import { addressOf, typeNameOf } from '../../../program/symbols/places';
import { delveName } from '../../../program/types/delve-names';
import { unlessRefused } from '../../../session/adapter';
import { parseSliceHeader } from '../../../session/delve/row-text';
import type { Page, ShownRow } from '../../../session/stop';
import type { Integer, Value } from '../../../snapshot/values/values';
import { readExpression } from '../roots';
import { readSlice } from '../values/lists';
import type { Deliver, ValueReader } from '../values/reader';
import { walkMap } from '../values/walk-map';
import { findEntries } from './entries';
import { addOffset, firstElement, locateByAddress, locateRow, typeOf } from './locate';
import type { LocatedRow } from './locate';
import { currentLinks } from './relisting';
import { linksTo } from './steps';
import { stringOf } from './text-row';

/** Reads the clicked row from memory, or by walking Delve's rows if its address cannot be found. */
export async function readShownRow(
  reader: ValueReader,
  shown: ShownRow,
  deliver: Deliver,
): Promise<void> {
  const chain: LocatedRow[] = [];
  for (const link of await currentLinks(reader.program.delve, shown))
    chain.push(await locateRow(reader, link, chain.at(-1)));
  const [located, above, aboveThat] = chain.reverse();
  if (located.step.to === 'range') return readRange(reader, above, located.step, deliver);
  if (located.step.to !== 'text') return readLocated(reader, located, above, deliver);
  const list = await reader.atOnce((part, take) => readLocated(part, above, aboveThat, take));
  deliver(stringOf(list, await reader.program.types.named('string')));
}

/** Reads a variable that has just been listed. Its address then takes one request at most. */
export async function readVariable(
  reader: ValueReader,
  shown: ShownRow,
  deliver: Deliver,
  address?: Integer,
): Promise<void> {
  const [link] = linksTo(shown);
  const type = address && (await unlessRefused(typeOf(reader, link.row)));
  if (type && (await reader.walker.readAt(address, type, deliver, true))) return;
  const located = (await locateByAddress(reader, link)) ?? (await locateRow(reader, link));
  await readLocated(reader, located, undefined, deliver);
}

async function readLocated(
  reader: ValueReader,
  located: LocatedRow,
  above: LocatedRow | undefined,
  deliver: Deliver,
): Promise<void> {
  const { row, step, expression, isCopy } = located;
  const { program } = reader;
  if (expression && !located.address) {
    // Delve lists some rows that it cannot evaluate, such as those of a type that it cannot name.
    const [address] = await Promise.all([
      addressOf(program, expression),
      typeNameOf(program, expression),
    ]);
    if (address || (await program.delve.probe(expression)))
      return readExpression(reader, expression, deliver);
    located = (await locateByAddress(reader, located, above)) ?? located;
  }
  const { address } = located;
  const type = await typeOf(reader, row);
  if (address && (await reader.walker.readAt(address, type, deliver, step.to === 'root'))) return;
  if (isCopy) reader.walker.copies.add(row);
  reader.walker.walk(row, type, deliver);
}

async function readRange(
  reader: ValueReader,
  whole: LocatedRow,
  page: Page,
  deliver: Deliver,
): Promise<void> {
  const { row, expression } = whole;
  const { start, count } = page;
  const type = await typeOf(reader, row);
  if (type.kind === 'map') return deliver(await entriesOf(reader, whole, page));
  if (expression)
    return readExpression(reader, `(${expression})[${start}:${start + count}]`, deliver);
  const { elem } = type;
  const slice =
    type.kind === 'array' && elem
      ? await reader.program.types.named(`[]${delveName(elem.syntax)}`)
      : type;
  const isCopy = whole.isCopy && type.kind === 'array';
  if (isCopy) reader.walker.copies.add(row);
  const first = !isCopy && (await firstElement(reader, row));
  const capacity = type.length ?? parseSliceHeader(row.value)?.capacity;
  deliver(
    first && elem && capacity
      ? readSlice(reader, slice, addOffset(first, start * elem.size), count, capacity - start)
      : await reader.walker.list(row, slice, 0, page),
  );
}

async function entriesOf(reader: ValueReader, whole: LocatedRow, page: Page): Promise<Value> {
  const { row, expression } = whole;
  const type = await typeOf(reader, row);
  const { key, elem } = type;
  reader.caveats.add(`These are ${page.count} of the map's ${row.indexedVariables} entries.`);
  const entries =
    expression && key && elem && (await findEntries(reader, { expression, type, key, elem }, page));
  if (!entries) return walkMap(reader.walker, row, type, 0, page);
  const [keys, values]: Value[][] = [[], []];
  for (const entry of entries) {
    reader.append(keys, entry.key, key);
    reader.append(values, entry.value, elem);
  }
  const addresses = entries.flatMap((entry) => [Number(entry.key), Number(entry.value)]);
  return { kind: 'map', type, length: page.count, keys, values, addresses };
}
