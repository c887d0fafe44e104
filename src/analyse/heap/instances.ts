// Collects the addresses of the live values of one type: those that pointers lead to, and those within others.

import { getOrMake } from '../../base/collections';
import { SLOTS } from '../../capture/delve/values/map-layouts';
import { LARGEST_INLINE } from '../../capture/delve/values/maps';
import { AddressMap } from '../../program/heap/address-map';
import type { HeapGraph } from '../../program/heap/graph';
import type { PausedProgram } from '../../program/paused-program';
import type { GoType } from '../../snapshot/values/types';
import type { Part } from './parts';
import type { Shape } from './places';
import type { Shapes } from './shapes';
import type { Root } from './variables';

/** Of one array within a struct, this many elements are taken. */
const MAX_IN_ARRAY = 1 << 20;
const EMPTY_OR_DELETED = 0x80;

interface Within {
  offset: number;
  isSecret: boolean;
}

export class Instances {
  /** Each address says whether a secret's name leads to it. */
  readonly found = new AddressMap<boolean>();
  /** There are more than `max`. */
  isCut = false;
  private readonly offsets = new Map<GoType, Within[]>();
  private readonly secretParts = new Map<Part, boolean>();
  /** Only their first bytes tell which slots of these are in use. */
  private readonly collections: {
    address: number;
    size: number;
    shape: Shape;
    isSecret: boolean;
  }[] = [];
  private readonly seen = new Set<number>();

  constructor(
    private readonly wanted: GoType,
    private readonly graph: HeapGraph,
    private readonly shapes: Shapes,
    private readonly max: number,
    private readonly isSecretName: (name: string) => boolean,
  ) {}

  addRoot({ node, from, shape, name }: Root): void {
    if (shape.form === 'value')
      this.add(this.graph.startOf(node) + from, shape.type, 1, this.isSecretName(name));
  }

  readonly onEdge = (edge: number, part: Part): void => {
    const { graph } = this;
    const { shape } = part;
    const type = shape.form === 'groups' || shape.form === 'channel' ? shape.type.elem : shape.type;
    const mayHold =
      (type && this.within(type).length > 0) ||
      (shape.form === 'groups' && this.within(shape.type.key as GoType).length > 0);
    if (!mayHold || !type) return;
    const [address, isSecret] = [graph.addressOf(edge), this.isSecret(part)];
    if (shape.form === 'value' || shape.form === 'elements')
      this.add(address, type, shape.form === 'value' ? 1 : graph.lengths[edge], isSecret);
    else if ((shape.form === 'groups' || shape.form === 'channel') && !this.seen.has(address)) {
      this.seen.add(address);
      this.collections.push({ address, size: this.shapes.extentOf(shape, edge), shape, isSecret });
    }
  };

  /** Adds the values that lie in maps and in the buffers of channels. */
  async finish(program: PausedProgram): Promise<void> {
    const queue = await program.offsets('runtime.hchan', ['qcount', 'dataqsiz', 'buf', 'recvx']);
    for (let from = 0; from < this.collections.length && !this.isCut; from += 256) {
      const [batch, memory] = [this.collections.slice(from, from + 256), program.passingMemory()];
      await memory.load(batch);
      for (const { address, size, shape, isSecret } of batch) {
        const { key, elem } = shape.type as Required<GoType>;
        if (shape.form === 'channel' && queue) {
          const [count, capacity, buffer, next] = queue.map((offset) =>
            memory.number(address + offset),
          );
          for (let at = 0; at < count; at++)
            this.add(buffer + ((next + at) % capacity) * elem.size, elem, 1, isSecret);
        }
        if (shape.form !== 'groups') continue;
        // The number of groups is a power of two, and the allocator may have added room after them.
        const groups = 2 ** Math.floor(Math.log2(size / shape.group.size));
        for (let slot = 0; slot < groups * SLOTS; slot++) {
          const group = address + Math.floor(slot / SLOTS) * shape.group.size;
          if (memory.number(group + (slot % SLOTS), 1) >= EMPTY_OR_DELETED) continue;
          for (const [type, { offset, stride }] of [
            [key, shape.group.keys],
            [elem, shape.group.elems],
          ] as const)
            if (type.size <= LARGEST_INLINE)
              this.add(group + offset + (slot % SLOTS) * stride, type, 1, isSecret);
        }
      }
    }
  }

  private add(start: number, type: GoType, count: number, isSecret: boolean): void {
    const { found } = this;
    for (let index = 0, within = this.within(type); index < count && within.length > 0; index++)
      for (const each of within) {
        const address = start + index * type.size + each.offset;
        if (found.size >= this.max && !found.has(address)) return void (this.isCut = true);
        found.set(address, isSecret || each.isSecret || found.get(address) === true);
      }
  }

  private isSecret(part: Part): boolean {
    return getOrMake(
      this.secretParts,
      part,
      () => part.labels.some(this.isSecretName) || (!!part.parent && this.isSecret(part.parent)),
    );
  }

  /** It recurses as deep as the type's arrays and structs are nested. */
  private within(type: GoType): Within[] {
    return getOrMake(this.offsets, type, (): Within[] => {
      if (type === this.wanted) return [{ offset: 0, isSecret: false }];
      const { kind, elem, length = 0, fields } = type;
      const inner = kind === 'array' && elem ? this.within(elem) : [];
      const count = Math.min(length * inner.length, MAX_IN_ARRAY);
      return [
        ...Array.from({ length: count }, (_, at) => {
          const { offset, isSecret } = inner[at % inner.length];
          return { offset: offset + Math.floor(at / inner.length) * (elem?.size ?? 0), isSecret };
        }),
        ...fields.flatMap((field) =>
          this.within(field.type).map(({ offset, isSecret }) => ({
            offset: offset + field.offset,
            isSecret: isSecret || this.isSecretName(field.name),
          })),
        ),
      ];
    });
  }
}
