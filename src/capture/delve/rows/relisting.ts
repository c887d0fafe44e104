import type { Delve } from '../../../session/delve/client';
import type { ShownRow } from '../../../session/stop';
import { linksTo } from './steps';
import type { Link } from './steps';

/**
 * Returns the links to a row as they are now. A local variable with no expression is found through
 * `variablesReference` handles, which keep their old values and addresses even after a function call
 * has changed them. So the row and its ancestors are listed again.
 */
export async function currentLinks(delve: Delve, clicked: ShownRow): Promise<Link[]> {
  const links = linksTo(clicked);
  const [{ step, shown: variable }] = links;
  if (step.to !== 'root' || step.expression || !variable.scope?.startsWith('Locals')) return links;
  let parent: ShownRow | undefined;
  for (const { shown } of links) {
    const above = parent?.row ?? (await delve.locals());
    const { start, row, siblings: old } = shown;
    const page = start === undefined ? undefined : { start, count: old.length };
    const siblings = shown.range ? old : await delve.children(above, page);
    const nth = old.filter(({ name }) => name === row.name).indexOf(row);
    const current = siblings.filter(({ name }) => name === row.name)[nth];
    if (!current) return links;
    parent = { ...shown, row: current, siblings, container: above.variablesReference, parent };
  }
  return linksTo(parent ?? clicked);
}
