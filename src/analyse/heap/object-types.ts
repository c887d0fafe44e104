// Gives each object the type of the pointer that covers the most of it.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { Clue, WORD } from '../../program/heap/graph';
import type { HeapGraph } from '../../program/heap/graph';
import type { Part } from './parts';
import type { Shape } from './places';
import type { Shapes } from './shapes';

export const UNKNOWN_TYPE = 'not known';

export class ObjectTypes {
  private readonly names = [UNKNOWN_TYPE];
  private readonly byPart: number[] = [];
  private readonly ofObjects: Uint32Array;

  constructor(private readonly graph: HeapGraph) {
    this.ofObjects = new Uint32Array(graph.spans.objectCount);
  }

  /** A pointer at a field or at one element does not tell the type of its object. */
  note(edge: number, { id, shape }: Part, size: number): void {
    const target = this.graph.targets[edge];
    if (this.ofObjects[target] !== 0 || shape.form === 'unknown') return;
    // The allocator rounds a size up by an eighth at most, and packs the smallest values into 16 bytes.
    const isWhole =
      shape.form !== 'value' ||
      size <= 16 ||
      shape.type.size + WORD >= size * (size <= 128 ? 2 / 3 : 3 / 4);
    if (isWhole) this.ofObjects[target] = this.byPart[id] ??= this.names.push(nameOf(shape)) - 1;
  }

  /** Sums up the objects that pass a test, by the names of their types. */
  async totals(
    isLive: (object: number) => boolean,
    shapes: Shapes,
  ): Promise<Map<string, { bytes: number; objects: number }>> {
    const { graph, ofObjects } = this;
    const [totals, recorded, pacer] = [
      new Map<string, { bytes: number; objects: number }>(),
      new Map<number, string>(),
      new Pacer(),
    ];
    for (const { first, count, objectSize } of graph.spans.list) {
      for (let object = first; object < first + count; object++) {
        if (pacer.due()) await pacer.rest();
        if (!isLive(object)) continue;
        const clue = ofObjects[object] === 0 ? graph.clueOf(object, Clue.Type) : undefined;
        if (clue !== undefined && !recorded.has(clue))
          recorded.set(clue, (await shapes.allocatedType(object))?.name ?? UNKNOWN_TYPE);
        const name =
          clue === undefined ? this.names[ofObjects[object]] : (recorded.get(clue) as string);
        const total = totals.get(name) ?? getOrMake(totals, name, () => ({ bytes: 0, objects: 0 }));
        total.bytes += objectSize;
        total.objects++;
      }
    }
    return totals;
  }
}

function nameOf({ form, type }: Shape): string {
  if (!type) return UNKNOWN_TYPE;
  if (form === 'elements') return `[]${type.name}`;
  if (form === 'buffer') return `chan ${type.name}`;
  return form === 'closure' ? `${type.name} closure` : type.name;
}
