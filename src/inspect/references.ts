import { addIfNew } from '../base/collections';
import { Pacer } from '../base/pacer';
import { contentsPath } from '../libraries/contents';
import { innermost, mapKey, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { heldValues, unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';

const MAX_REFERENCES = 500;

/** Lists the places in a value that refer to one of its parts, or that hold an equal number or text. */
export async function referencesTo(
  part: ValuePath,
  snapshot: RedactedSnapshot,
): Promise<{ paths: ValuePath[]; hasMore: boolean }> {
  const refers = testFor(part);
  const paths: ValuePath[] = [];
  const seen = new Set<Value>();
  const pacer = new Pacer();
  const queue = [rootPath(snapshot.root, snapshot.address)];
  for (const path of queue) {
    if (pacer.due()) await pacer.rest();
    const inner = innermost(path);
    const { value } = inner;
    if (refers(inner) && paths.push(path) > MAX_REFERENCES) break;
    if (!addIfNew(seen, value)) continue;
    const contents = contentsPath(inner);
    if (contents) queue.push(contents);
    else {
      for (const slot of heldValues(value).keys()) queue.push(member(inner, slot));
      for (const slot of value.kind === 'map' ? value.keys.keys() : [])
        if (refers(innermost(mapKey(inner, slot)))) paths.push(member(inner, slot));
    }
  }
  return { paths: paths.slice(0, MAX_REFERENCES), hasMore: paths.length > MAX_REFERENCES };
}

function testFor(part: ValuePath): (other: ValuePath) => boolean {
  const { value, address } = innermost(part);
  const isPointedAt = unboxed(part.value).kind === 'pointer';
  if (!isPointedAt && (value.kind === 'int' || value.kind === 'float'))
    return (other) =>
      other.value.type === value.type &&
      'value' in other.value &&
      other.value.value === value.value;
  if (!isPointedAt && value.kind === 'string' && !value.gap)
    return (other) =>
      other.value.kind === 'string' && !other.value.gap && other.value.text === value.text;
  return (other) =>
    other.value === value ||
    (!!address &&
      value.type.size > 0 &&
      other.address === address &&
      other.value.type === value.type);
}
