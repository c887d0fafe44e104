import { addIfNew } from '../base/collections';
import { Pacer } from '../base/pacer';
import { contentsPath } from '../libraries/contents';
import { PAGE_MEMBERS } from '../snapshot/pages/page-source';
import type { PagedMembers } from '../snapshot/pages/visible-pages';
import { innermost, keyOf, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { hasParts } from '../snapshot/values/graph';
import { gapOf, heldValues, unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';

const MAX_REFERENCES = 500;

interface References {
  paths: ValuePath[];
  hasMore: boolean;
  /** The search was cancelled, or some of the value was not read. */
  isPartial: boolean;
}

/** Lists the places in a value that refer to one of its parts, or that hold an equal number or text. */
export async function referencesTo(
  part: ValuePath,
  snapshot: RedactedSnapshot,
  signal?: AbortSignal,
): Promise<References> {
  const refers = testFor(part);
  const paths: ValuePath[] = [];
  const pacer = new Pacer();
  const longOnes: { members: PagedMembers; seenAround: Set<Value>[] }[] = [];
  let isPartial = false;
  const walk = async (queue: ValuePath[], seenAround: Set<Value>[]): Promise<void> => {
    const seen = new Set<Value>();
    for (const path of queue) {
      if (pacer.due()) await pacer.rest();
      const inner = innermost(path);
      const { value } = inner;
      const isOfKey =
        path.parent?.value.kind === 'map' && path.slot >= 0 && refers(innermost(keyOf(path)));
      if ((isOfKey || refers(inner)) && paths.push(path) > MAX_REFERENCES) break;
      const members = snapshot.pages?.membersOf(inner);
      isPartial ||=
        !members && !!gapOf(value) && !/masked|descriptor/.test(gapOf(value)?.reason ?? '');
      if (!hasParts(value) && value.kind !== 'func') continue;
      if (seenAround.some((each) => each.has(value)) || !addIfNew(seen, value)) continue;
      const contents = contentsPath(inner);
      if (contents) queue.push(contents);
      else if (members) longOnes.push({ members, seenAround: [...seenAround, seen] });
      else for (const slot of heldValues(value).keys()) queue.push(member(inner, slot));
    }
  };
  await walk([rootPath(snapshot.root, snapshot.address)], []);
  for (const { members, seenAround } of longOnes) {
    for (let from = 0; from < members.count; from += PAGE_MEMBERS) {
      isPartial ||= signal?.aborted === true;
      if (paths.length > MAX_REFERENCES || signal?.aborted) break;
      snapshot.pages?.trim();
      await members.load(from);
      const length = Math.min(PAGE_MEMBERS, members.count - from);
      await walk(
        Array.from({ length }, (_, index) => members.at(from + index)),
        seenAround,
      );
    }
  }
  return {
    paths: paths.slice(0, MAX_REFERENCES),
    hasMore: paths.length > MAX_REFERENCES,
    isPartial,
  };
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
    // Each page has nodes of its own for what only pages refer to.
    (value.kind === 'map' &&
      other.value.kind === 'map' &&
      !!value.address &&
      other.value.address === value.address) ||
    (!!address &&
      value.type.size > 0 &&
      other.address === address &&
      other.value.type === value.type);
}
