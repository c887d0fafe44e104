import type { Delve } from '../../../session/delve/client';
import type { ShownRow } from '../../../session/stop';
import { linksTo } from './steps';
import type { Link } from './steps';

/**
 * Gives the links to a row as they are now. A local variable with no expression is found through
 * handles, and a handle keeps its values and addresses even if a call has since changed them. So
 * the rows on the way to it are listed again.
 */
export async function presentLinks(delve: Delve, clicked: ShownRow): Promise<Link[]> {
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
    const present = siblings.filter(({ name }) => name === row.name)[nth];
    if (!present) return links;
    parent = { ...shown, row: present, siblings, container: above.variablesReference, parent };
  }
  return linksTo(parent ?? clicked);
}
