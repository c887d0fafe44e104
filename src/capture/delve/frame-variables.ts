import type { Callee } from '../../snapshot/callee';
import { declaredName, readShownRow } from './roots';
import type { Deliver, ValueReader } from './values/reader';

/** Reads a frame's arguments. One that the debugger does not list is passed over. */
export async function readArguments(
  reader: ValueReader,
  { receiver, params }: Callee,
  deliverTo: (name: string) => Deliver,
): Promise<void> {
  const { delve } = reader.program;
  const locals = await delve.locals();
  const siblings = await delve.children(locals);
  for (const name of [receiver, ...params].flatMap((parameter) => parameter?.name ?? [])) {
    // An argument comes before any variable that shadows it.
    const row = siblings.find((sibling) => declaredName(sibling) === name);
    if (row)
      await readShownRow(
        reader,
        { row, container: locals.variablesReference, siblings },
        deliverTo(name),
      );
  }
}
