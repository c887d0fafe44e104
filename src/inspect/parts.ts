import { contentsPath } from '../libraries/contents';
import type { Settings } from '../settings/definitions';
import { findPart } from '../snapshot/paths/finding';
import { member, rootPath } from '../snapshot/paths/value-path';
import type { Inspection } from './inspection';

/**
 * Gives the part of a value that an expression names, with no request to a debugger. The value may go
 * by another name than its own expression.
 */
export async function partNamed(
  inspection: Inspection,
  expression: string,
  settings: Settings,
  alias?: string,
): Promise<Inspection | undefined> {
  const name = alias ?? inspection.snapshot.expression;
  if (expression === name) return inspection;
  const snapshot = await inspection.visible(settings);
  const { root, address, several } = snapshot;
  const whole = rootPath(root, address);
  const roots = several
    ? root.type.fields.map((field, slot) => [field.name, member(whole, slot)] as const)
    : [];
  for (const [rootName, start] of [...roots, [name, whole] as const]) {
    const path = findPart(start, rootName, expression, contentsPath);
    if (!path) continue;
    const own = { expression, root: path.value, address: path.address, several: undefined };
    return inspection.narrowedTo({ snapshot: { ...snapshot, ...own }, isNameless: false });
  }
  return undefined;
}
