// A copy, a file and a Go literal need a value in one piece. So it is decoded anew from the kept bytes,
// by one reader that gives nothing pages, exactly as it would have been read without them.

import { Block } from '../../../program/memory/block';
import { isAddress } from '../../../program/memory/memory';
import { referenceIn } from '../../../program/memory/parts';
import { hasPages, IN_PAGES } from '../../../snapshot/pages/page-source';
import type { Decoding } from '../../../snapshot/pages/page-source';
import { member, rootPath } from '../../../snapshot/paths/value-path';
import { absorbNames } from '../../../snapshot/snapshot';
import type { Snapshot } from '../../../snapshot/snapshot';
import { mapParts, nodesOf } from '../../../snapshot/values/graph';
import type { Node } from '../../../snapshot/values/graph';
import { heldValues } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import { Budget } from '../../budget';
import { withImporters } from '../home-package';
import { NameFinder } from '../names';
import { ValueReader } from '../values/reader';
import type { Deliver } from '../values/reader';
import type { KeptMemory } from './kept-memory';

export class WholeDecoding implements Decoding {
  isCancelled = false;
  private reader?: ValueReader;

  get values(): number {
    return this.reader?.budget.spent ?? 0;
  }

  cancel(): void {
    this.isCancelled = true;
    this.reader?.schedule.interrupt({ reason: 'cancelled', detail: 'cancelled' });
  }

  startWith(reader: ValueReader): void {
    this.reader = reader;
    if (this.isCancelled) this.cancel();
  }
}

export async function decodedWhole(
  memory: KeptMemory,
  snapshot: Snapshot,
  maxNodes: number,
  wantsContents: boolean,
  decoding: WholeDecoding,
): Promise<Snapshot> {
  const plain = { ...snapshot, bytes: undefined, pages: undefined };
  if (![...nodesOf([snapshot.root])].some(isShortened)) return plain;
  return memory.read(async (program) => {
    const reader = new ValueReader(program, new Budget(maxNodes), wantsContents);
    decoding.startWith(reader);
    const root = await reader.toEnd((deliver) => readAgain(reader, snapshot, deliver));
    const { site } = snapshot;
    const names = await new NameFinder(program, site.home, 'all').find(reader.candidates);
    // Once the program has resumed, only the first read's names can be had.
    absorbNames(names, snapshot.names);
    names.sentinels ??= snapshot.names.sentinels;
    const home = await withImporters(program, site.home, names, site.file);
    const caveats = [...new Set([...snapshot.caveats, ...reader.caveats])];
    return { ...plain, root, names, caveats, size: reader.budget.spent, site: { ...site, home } };
  });
}

/** Tells whether a collection has pages or one element that stands for all, or a value was passed over. */
function isShortened(node: Node): boolean {
  if (!('kind' in node)) return false;
  if (node.kind === 'missing') return node.gap === IN_PAGES;
  return (
    hasPages(node) || (node.kind === 'list' && node.length > 1 && node.items[0] === node.items[1])
  );
}

/** What has no place in memory, such as the struct of a frame's variables, is copied around its parts. */
function readAgain(reader: ValueReader, { root, address }: Snapshot, deliver: Deliver): void {
  const copies = new Map<Node, Node>();
  const pending: [Value, number | undefined, Deliver][] = [[root, address, deliver]];
  for (const [value, at, take] of pending) {
    const isWhole = value.kind !== 'missing' && !('first' in value);
    const reference = isWhole && referenceIn(value);
    if (isWhole && at !== undefined && isAddress(at)) reader.at(at, value.type, take);
    else if (reference && 'words' in reference)
      take(reader.decode(Block.ofWords(reference.words, reader.program.machine), 0, value.type));
    else if (copies.has(value)) take(copies.get(value) as Value);
    else {
      // The arrays of members are copied, and then filled in.
      const copy = { ...value, ...mapParts(value, (part) => part) } as Value;
      copies.set(value, copy);
      take(copy);
      if (copy.kind === 'interface')
        pending.push([copy.value, copy.address, (inner) => (copy.value = inner)]);
      heldValues(copy).forEach((part, slot, parts) =>
        pending.push([
          part,
          member(rootPath(value, at), slot).address,
          (again) => (parts[slot] = again),
        ]),
      );
    }
  }
}
