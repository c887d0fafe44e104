// Searches a value for a text, breadth first, so that the nearest matches come first.

import { addIfNew } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { commentText } from '../../go/quote';
import { byteLength, decodeGoString } from '../../go/strings';
import { contentsPath } from '../../libraries/contents';
import { Glances } from '../../meaning/glances';
import type { Glance, GlanceLimits } from '../../meaning/glances';
import { settle } from '../../meaning/settling';
import type { RenderContext } from '../../render/printer/context';
import { innermost, mapKey, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Value } from '../../snapshot/values/values';

const MAX_MATCHES = 50;
/** This many characters are shown on each side of a match in a long text. */
const AROUND = 60;
const [NO_MEMBERS, TEXT_LIMITS]: GlanceLimits[] = [
  { characters: 0, levels: 0 },
  { characters: 100, levels: 1 },
];

interface Match {
  path: ValuePath;
  text: string;
}

/** What could not be searched is noted in the context's writer. Each text is searched as `mask` leaves it. */
export async function matchesIn(
  context: RenderContext,
  text: string,
  mask: (text: string) => string,
  signal?: AbortSignal,
): Promise<{ matches: Match[]; hasMore: boolean }> {
  const { snapshot, meaning } = context;
  const glances = new Glances(context);
  const glanceAt = (path: ValuePath, limits: GlanceLimits): Promise<Glance> =>
    settle([meaning], () => glances.of(path, limits), signal);
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const matches: Match[] = [];
  const seen = new Set<Value>();
  const pacer = new Pacer();
  const queue = [rootPath(snapshot.root, snapshot.address)];
  for (const path of queue) {
    if (pacer.due()) await pacer.rest().then(() => signal?.throwIfAborted());
    const glance = await glanceAt(path, NO_MEMBERS);
    const { parent, field, slot } = path;
    const key = parent?.value.kind === 'map' && (await glanceAt(mapKey(parent, slot), TEXT_LIMITS));
    const [match] = textsOf(glance)
      .filter((each) => pattern.test(each))
      .map((each) => pattern.exec(mask(each)))
      .filter((each) => each !== null);
    if (match || pattern.test(key ? key.whole : (field?.name ?? ''))) {
      if (matches.length === MAX_MATCHES) return { matches, hasMore: true };
      matches.push({
        path,
        text: match ? excerpt(glance, match) : (await glanceAt(path, TEXT_LIMITS)).text,
      });
    }
    const inner = innermost(path);
    if (match || !addIfNew(seen, inner.value)) continue;
    const contents = contentsPath(inner);
    if (contents) queue.push(contents);
    else if (/^(struct|list|map)$/.test(inner.value.kind)) {
      const members = glances.membersOf(inner);
      glances.unreadMembers(inner.value);
      for (let index = 0; index < members.count; index++) queue.push(members.at(index));
    }
  }
  return { matches, hasMore: false };
}

/** An enum is also found by its number, and any bytes by the text that is in them. */
function textsOf({ kind, whole, value }: Glance): string[] {
  if (kind === 'compound' || value.kind === 'missing') return [];
  if (value.kind === 'bytes') return [decodeGoString(value.data), whole];
  return value.kind === 'int' ? [whole, String(value.value)] : [whole];
}

function excerpt(
  { text, value }: Glance,
  { input, index, 0: { length } }: RegExpExecArray,
): string {
  if (input.length <= length + 2 * AROUND && value.kind !== 'bytes') return text;
  const [from, to] = [Math.max(0, index - AROUND), index + length + AROUND];
  const offset = value.kind === 'bytes' ? ` (near byte ${byteLength(input.slice(0, index))})` : '';
  return `${from > 0 ? '…' : ''}${commentText(input.slice(from, to))}${to < input.length ? '…' : ''}${offset}`;
}
