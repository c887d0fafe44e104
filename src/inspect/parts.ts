import { contentsPath } from '../libraries/contents';
import { entryFieldsOf } from '../libraries/registry';
import { summaryOf } from '../libraries/summaries';
import { viewedValue } from '../meaning/part-choices';
import { VIEW_NAMES, viewText } from '../meaning/view-as';
import type { ViewName } from '../meaning/view-as';
import type { Part } from '../render/document/parts';
import type { Settings } from '../settings/definitions';
import { hasPages } from '../snapshot/pages/page-source';
import { findPart } from '../snapshot/paths/finding';
import { member, rootPath, toContents } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { partOf } from '../snapshot/secrets/names';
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
  // The style brief names the parts of a value's summary as if they were its own.
  const insidesOf = (holder: ValuePath): ValuePath[] => {
    const summary = summaryOf(holder.value, snapshot.names);
    const summed = typeof summary === 'object' ? toContents(holder, summary) : undefined;
    return [contentsPath(holder), summed].filter((inside) => inside !== undefined);
  };
  for (const [rootName, start] of [...roots, [name, whole] as const]) {
    const path = findPart(start, rootName, expression, insidesOf);
    if (!path) continue;
    const part = partOf(snapshot, path, expression, entryFieldsOf);
    return inspection.narrowedTo({ snapshot: part, isNameless: false });
  }
  return undefined;
}

/** Gives the text of a part in each view that fits it. */
export async function viewsOf({ valuePath, snapshot }: Part): Promise<Map<ViewName, string>> {
  const viewed = viewedValue(valuePath);
  // Only a list of integers has views, and a page of those has nothing to redact.
  const isInPages = viewed.kind === 'list' && hasPages(viewed) && viewed.items[0]?.kind === 'int';
  const whole = isInPages && (await snapshot.bytes?.whole(snapshot));
  const value = whole ? viewedValue(rootPath(whole.root)) : viewed;
  const texts = new Map<ViewName, string>();
  for (const view of VIEW_NAMES) {
    const text = await viewText(value, view, snapshot.names);
    if (text !== undefined) texts.set(view, text);
  }
  return texts;
}
