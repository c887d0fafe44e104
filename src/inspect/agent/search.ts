// Searches a value for a text, breadth first, so that the nearest matches come first.

import { Pacer } from '../../base/pacer';
import { commentText } from '../../go/quote';
import { contentsPath } from '../../libraries/contents';
import { Glances } from '../../render/glance/glances';
import type { Glance, Room } from '../../render/glance/glances';
import type { RenderContext } from '../../render/printer/context';
import { whenSettled } from '../../snapshot/evaluation';
import { expressionFor } from '../../snapshot/paths/expression';
import { innermost, mapKey, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Value } from '../../snapshot/values/values';

const MAX_MATCHES = 50;
/** So many characters are given on each side of a match in a long text. */
const AROUND = 60;
const [NO_ROOM, ROOM]: Room[] = [
  { characters: 0, levels: 0 },
  { characters: 100, levels: 1 },
];

/** Gives a line for each match. What could not be searched is noted in the context's writer. */
export async function matchesIn(
  context: RenderContext,
  text: string,
  signal?: AbortSignal,
): Promise<string[]> {
  const { snapshot, evaluator } = context;
  const glances = new Glances(context);
  const glanceAt = (path: ValuePath, room: Room): Promise<Glance> =>
    whenSettled(evaluator, () => glances.of(path, room), signal);
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const lines: string[] = [];
  const seen = new Set<Value>();
  const pacer = new Pacer();
  const queue = [rootPath(snapshot.root, snapshot.address)];
  for (const path of queue) {
    if (pacer.due()) await pacer.rest().then(() => signal?.throwIfAborted());
    const glance = await glanceAt(path, NO_ROOM);
    const { parent, field, slot } = path;
    const key = parent?.value.kind === 'map' && (await glanceAt(mapKey(parent, slot), ROOM));
    const match = glance.kind === 'compound' ? null : pattern.exec(searchedText(glance));
    if (match || pattern.test(key ? key.whole : (field?.name ?? ''))) {
      if (lines.length === MAX_MATCHES)
        return [
          ...lines,
          `… There are more than ${MAX_MATCHES} matches. Search a part, or for more.`,
        ];
      const shown = match ? excerpt(glance, match) : (await glanceAt(path, ROOM)).text;
      const root = snapshot.several ? '' : snapshot.expression;
      lines.push(`${commentText(expressionFor(root, path))}: ${shown}`);
    }
    const inner = innermost(path);
    if (match || seen.size === seen.add(inner.value).size) continue;
    const contents = contentsPath(inner);
    const container = glances.containerOf(path) ?? (contents ? undefined : inner);
    if (!container) queue.push(contents as ValuePath);
    else if (/^(struct|list|map)$/.test(container.value.kind)) {
      const members = glances.membersOf(container);
      glances.unreadMembers(container.value);
      for (let index = 0; index < members.count; index++) queue.push(members.at(index));
    }
  }
  return lines;
}

/** An enum is found by its name and by its number. */
function searchedText({ whole, value }: Glance): string {
  if (value.kind === 'missing') return '';
  return value.kind === 'int' && whole !== String(value.value) ? `${whole} ${value.value}` : whole;
}

function excerpt({ whole, text }: Glance, { index, 0: { length } }: RegExpExecArray): string {
  if (whole.length <= length + 2 * AROUND) return text;
  const [from, to] = [Math.max(0, index - AROUND), index + length + AROUND];
  return `${from > 0 ? '…' : ''}${commentText(whole.slice(from, to))}${to < whole.length ? '…' : ''}`;
}
