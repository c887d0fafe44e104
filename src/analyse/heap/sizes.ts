// Makes the value that says what is big: a tree of paths, and a list of types.

import { byteSize } from '../../base/byte-size';
import { getOrMake } from '../../base/collections';
import { WORD } from '../../program/heap/graph';
import type { HeapGraph } from '../../program/heap/graph';
import type { Memory } from '../../program/memory/memory';
import { assembledInteger, assembledText } from '../../snapshot/values/assembled';
import { TITLE } from '../../snapshot/values/goroutines';
import { HEAP, PART, PARTS } from '../../snapshot/values/heap';
import { ownValue } from '../../snapshot/values/own-types';
import type { Value } from '../../snapshot/values/values';
import { UNKNOWN_TYPE } from './object-types';
import type { Part } from './parts';

/** A part or a type with less than this share of all bytes is counted only with what holds it. */
const LEAST_SHARE = 1 / 2000;
/** Slices that use less than this share of the arrays that they keep alive get a remark. */
const LEAST_USE = 1 / 4;

interface Size {
  bytes: number;
  objects: number;
}

/** One step of a path. Several parts may end at it, such as a map's header and its tables. */
interface Branch extends Size {
  parts: Part[];
  children: Map<string, Branch>;
  parent?: Branch;
  within: string;
  length: number;
}

interface Findings {
  of: string;
  /** Each part comes after its parent. */
  parts: Part[];
  types: Map<string, Size>;
}

export async function sizesValue(
  { of, parts, types }: Findings,
  graph: HeapGraph,
  memory: Memory,
): Promise<{ root: Value; size: number }> {
  const [top, ...all] = branchesOf(parts);
  const least = Math.max(1, top.bytes * LEAST_SHARE);
  const kept = all.filter(({ bytes }) => bytes >= least);
  await countMembers(kept, graph, memory);
  const [shared, values] = [new Map<unknown, Value>(), new Map<Branch, Value>()];
  const partsOf = (entries: [string, Value | undefined][]): Value | undefined => {
    const some = entries.filter((entry): entry is [string, Value] => !!entry[1]);
    const keys = some.map(([title]) => ({ ...assembledText(title), type: TITLE }));
    return some.length > 0
      ? {
          kind: 'map',
          type: PARTS,
          length: some.length,
          keys,
          values: some.map(([, value]) => value),
        }
      : undefined;
  };
  const childrenOf = ({ children }: Branch): Value | undefined =>
    partsOf([...children].map(([title, child]) => [title, values.get(child)]));
  const partValue = ({ bytes, objects }: Size, branch?: Branch): Value =>
    ownValue(
      PART,
      {
        Bytes: assembledInteger(bytes),
        Objects: assembledInteger(objects),
        Len: assembledInteger(branch?.length ?? 0),
        In: assembledText(branch?.within ?? ''),
        Remark: assembledText(branch?.parts.map(remarkOn).find(Boolean) ?? ''),
        Parts: branch && childrenOf(branch),
      },
      shared,
    );
  for (const branch of kept.toReversed()) values.set(branch, partValue(branch, branch));
  const large = [...types].filter(([, { bytes }]) => bytes >= least);
  const root = ownValue(
    HEAP,
    {
      Of: assembledText(of),
      Bytes: assembledInteger(top.bytes),
      Objects: assembledInteger(top.objects),
      UnknownBytes: assembledInteger(types.get(UNKNOWN_TYPE)?.bytes ?? 0),
      Parts: childrenOf(top),
      Types: partsOf(large.map(([name, size]) => [name, partValue(size)])),
    },
    shared,
  );
  return { root, size: (kept.length + large.length + 1) * PART.fields.length };
}

/** Gives all branches, each after its parent, with the totals of all that is below them. */
function branchesOf([first, ...parts]: Part[]): Branch[] {
  const all: Branch[] = [];
  const add = (parent?: Branch, within = ''): Branch =>
    all[
      all.push({
        bytes: 0,
        objects: 0,
        parts: [],
        children: new Map(),
        parent,
        within,
        length: 0,
      }) - 1
    ];
  const ofParts = new Map([[first, add()]]);
  for (const part of parts) {
    const { labels, within, parent } = part;
    const branch = labels.reduce(
      (outer, label) =>
        getOrMake(outer.children, within ? `${label} in ${within}` : label, () =>
          add(outer, within),
        ),
      ofParts.get(parent as Part) as Branch,
    );
    ofParts.set(part, branch);
    branch.parts.push(part);
    branch.bytes += part.bytes;
    branch.objects += part.objects;
  }
  for (const { parent, bytes, objects } of all.toReversed())
    if (parent)
      Object.assign(parent, { bytes: parent.bytes + bytes, objects: parent.objects + objects });
  return all;
}

/** A map and a channel both start with their count. Only a single collection gets one. */
async function countMembers(branches: Branch[], graph: HeapGraph, memory: Memory): Promise<void> {
  const counted: [Branch, number][] = [];
  for (const branch of branches) {
    const [part, other] = branch.parts.filter(
      ({ shape, pointers }) => pointers > 0 && /^(map|channel|elements)$/.test(shape.form),
    );
    if (!part || other || part.pointers > 1) continue;
    if (part.shape.form === 'elements') branch.length = part.lengths;
    else counted.push([branch, graph.addressOf(part.edge)]);
  }
  await memory.load(counted.map(([, address]) => ({ address, size: WORD })));
  for (const [branch, address] of counted) branch.length = memory.wordOrZero(address);
}

function remarkOn({ shape, bytes, objects, pointers, lengths, shortest, longest }: Part): string {
  if (shape.form === 'unknown') return bytes > 0 ? 'of a type that is not known' : '';
  if (shape.form !== 'elements' && shape.form !== 'text') return '';
  const used = lengths * (shape.form === 'elements' ? shape.type.size : 1);
  if (used >= bytes * LEAST_USE || bytes < 64 * objects) return '';
  const length = (shortest === longest ? [longest] : [shortest, longest])
    .map((each) => each.toLocaleString('en'))
    .join(' to ');
  const noun = shape.form === 'text' ? 'string' : 'array';
  const whole = objects > 1 ? `${noun}s` : `${noun === 'array' ? 'an' : 'a'} ${noun}`;
  return `len ${length}${pointers > objects ? ` each` : ''}, of ${whole} of ${byteSize(bytes / objects)}`;
}
