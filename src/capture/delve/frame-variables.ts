import type { Callee } from '../../go/source/callee';
import type { Row, ShownRow } from '../../session/stop';
import { declaredName, isDeclared } from './rows/steps';
import type { ValueReader } from './values/reader';

/** Reads a frame's arguments to a function, or else all of its variables. */
export async function readVariables(
  reader: ValueReader,
  callee: Callee | undefined,
  read: (name: string, shown: ShownRow) => Promise<void>,
): Promise<void> {
  const { delve } = reader.program;
  const locals = await delve.locals();
  const siblings = await delve.children(locals);
  for (const [name, row] of callee ? argumentRows(siblings, callee) : variableRows(siblings)) {
    await read(name, { row, container: locals.variablesReference, siblings });
  }
}

/** Delve lists an argument before any variable that shadows it. An unlisted one is left out. */
function argumentRows(rows: Row[], { receiver, params }: Callee): [string, Row][] {
  return [receiver, ...params].flatMap((parameter): [string, Row][] => {
    const row = rows.find((each) => declaredName(each) === parameter?.name);
    return row ? [[declaredName(row), row]] : [];
  });
}

/** Unnamed results and temporaries are left out, and a shadowed `x` becomes `x_shadowed1`. */
function variableRows(rows: Row[]): [string, Row][] {
  let shadowed = 0;
  return rows
    .filter(isDeclared)
    .map((row) => [
      declaredName(row) + (declaredName(row) === row.name ? '' : `_shadowed${++shadowed}`),
      row,
    ]);
}
