// Finds the value under the pointer, and writes it for a hover.

import { isPath } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { partFor } from '../../render/document/parts';
import type { LiveInspection } from '../live-inspection';
import { fieldsFrom } from './selected-fields';
import type { SkimmedValue } from './skimmed-value';
import type { StoppedFunction } from './stopped-function';
import type { FrameEntry, FrameValues } from './frame-values';

/** VS Code's hover has room for this much, with a line of links below. */
const [MAX_LINES, WIDTH] = [11, 84];

/** What the pointer is on: a variable or an expression, and the selectors that lead on from it. */
export interface Hovered {
  values: FrameValues;
  entry: FrameEntry;
  selectors: SyntaxNode[];
}

/**
 * Finds what follows the text `before` on a line: a name with the path to it, or the code that is `selected`.
 * It gives nothing unless each name in that means the same at the stop.
 */
export function hoveredAt(
  stopped: StoppedFunction,
  line: number,
  before: string,
  selected = '',
): Hovered | undefined {
  const { source, values } = stopped;
  const name = source.nameAfter(line, before);
  if (!name) return undefined;
  const path = name.kind === 'field_identifier' ? source.ancestorsOf(name)[0] : name;
  const chosen = source.ancestorsOf(name).find(({ text }) => text === selected.trim());
  const whole = chosen ?? path;
  if (chosen ? !/_expression$/.test(whole.kind) : whole.field === 'function' || !isPath(whole))
    return undefined;
  const names = new Set(whole.descendants());
  const uses = source.uses.filter(({ nodes }) => names.has(nodes[0]));
  if (uses.length === 0) return undefined;
  const [{ nodes }] = uses;
  const entry = nodes.includes(whole) ? stopped.entryOf(uses[0]) : undefined;
  // No expression leads to a shadowed variable, so its fields are found in its value.
  if (entry && (entry.isShadowed || whole === nodes[0]))
    return { values, entry, selectors: nodes.slice(0, nodes.indexOf(whole) + 1) };
  if (!uses.every((use) => stopped.meansTheSame(use))) return undefined;
  return { values, entry: values.expression(whole.text), selectors: [] };
}

/** Gives the value by itself, unless the selectors lead to none. Only with `isWhole` is all of it read. */
export async function hoveredValue(
  { values, entry, selectors }: Hovered,
  isWhole: boolean,
): Promise<LiveInspection | undefined> {
  const value: SkimmedValue = await (await values.valueOf(entry)).readFor(isWhole ? 'all' : 'text');
  if (selectors.length < 2) return value.inspection;
  return value.view((view) => {
    const { path, count } = fieldsFrom(view, selectors);
    if (count < selectors.length - 1) return undefined;
    return value.inspection.narrowedTo(partFor(view.words.context.snapshot, path));
  });
}

/** Writes the few lines that a hover or a row's tooltip has room for. */
export async function hoverText(
  value: LiveInspection,
  { settings }: FrameValues,
  maxLines = MAX_LINES,
): Promise<string> {
  const { text } = await value.render({ ...settings, maxLines, width: WIDTH });
  const caveats = value.snapshot.caveats.map((each) => `// ${each}`);
  return [text.trimEnd(), ...caveats].join('\n');
}
