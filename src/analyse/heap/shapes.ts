// Says what a pointer leads to, from the type of the place that holds it.

import { closureLayout } from '../../capture/delve/values/closures';
import { mapLayout, SLOTS } from '../../capture/delve/values/map-layouts';
import type { GroupLayout, MapLayout } from '../../capture/delve/values/map-layouts';
import { groupLayoutOf, LARGEST_INLINE } from '../../capture/delve/values/maps';
import { Clue, WORD } from '../../program/heap/graph';
import type { Heap } from '../../program/heap/scan';
import type { PausedProgram } from '../../program/paused-program';
import { Refusal, unlessRefused } from '../../session/adapter';
import { ANY_TYPE } from '../../snapshot/values/assembled';
import { qualifiedName } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { UNKNOWN } from './places';
import type { Hop, Place, Shape, Step } from './places';

/** Each layout takes a few questions to Delve. */
const MAX_CLOSURE_LAYOUTS = 200;
const [MAP_HEADER_BYTES, TABLE_BYTES, CHANNEL_BUFFER_AT] = [48, 32, 16];
/** A leaf of a `sync.Map` has a flag, a link, and two interfaces. A branch is larger. */
const TRIE_LEAF = { key: 16, value: 32, size: 48 };

export class Shapes {
  private closures = 0;

  private constructor(
    private readonly program: PausedProgram,
    private readonly heap: Heap,
    private readonly maps: MapLayout,
  ) {}

  static async of(program: PausedProgram, heap: Heap): Promise<Shapes> {
    const maps = await mapLayout(program);
    if (!maps?.tables)
      throw new Refusal('the runtime keeps its maps in a way that Spew does not know');
    return new Shapes(program, heap, maps);
  }

  /** Gives how many bytes from its start a shape takes, at the end of an edge. */
  extentOf(shape: Shape, edge: number): number {
    const { graph } = this.heap;
    if (shape.form === 'value') return shape.type.size;
    if (shape.form === 'elements') return shape.type.size * graph.lengths[edge];
    if (shape.form === 'text') return graph.lengths[edge];
    if (shape.form === 'unknown') return 0;
    if (shape.form === 'map') return MAP_HEADER_BYTES;
    if (shape.form === 'table') return TABLE_BYTES;
    const target = graph.targets[edge];
    if (!graph.areaOf(target)) return graph.sizeOf(target) - graph.interiors[edge];
    // A small map that does not escape has its one group in a stack. The size of a closure there is not known.
    return shape.form === 'groups' ? shape.group.size : 0;
  }

  /** An edge's hop is the same for all places of a shape at which this is the same, unless it is boxed. */
  classOf(shape: Shape, node: number, offset: number, edge: number): number {
    const { graph } = this.heap;
    if (shape.form === 'value' || shape.form === 'table' || shape.form === 'channel') return offset;
    if (shape.form === 'elements' || shape.form === 'buffer') return offset % shape.type.size;
    if (shape.form === 'groups') return offset % shape.group.size;
    if (shape.form === 'map') return Number(graph.lengths[edge] > 0);
    if (shape.form === 'trie') return graph.sizeOf(node) > TRIE_LEAF.size ? 0 : offset;
    return shape.form === 'closure' ? (graph.clueOf(node, Clue.Code) ?? 0) * 4096 + offset : 0;
  }

  async hopFrom(place: Place, edge: number): Promise<Hop> {
    const { graph } = this.heap;
    const { shape, node, from, to } = place;
    const offset = graph.offsets[edge] - from;
    if (offset < 0 || offset >= to - from) return this.hopBeside(place, edge);
    const inner = (form: 'directory' | 'table' | 'groups'): Hop => ({
      steps: [],
      shape: { ...(shape as Extract<Shape, { group: GroupLayout }>), form },
    });
    switch (shape.form) {
      case 'moved':
        return { steps: [], shape: { form: 'value', type: shape.type } };
      case 'value':
        return this.within(shape.type, offset, edge, []);
      case 'elements':
      case 'buffer': {
        const step = {
          kind: shape.form === 'buffer' ? 'queued' : 'element',
          index: Math.floor(offset / shape.type.size),
        } as const;
        return this.within(shape.type, offset % shape.type.size, edge, [step]);
      }
      case 'map':
        return inner(graph.lengths[edge] > 0 ? 'directory' : 'groups');
      case 'directory':
        return inner('table');
      case 'table':
        return inner('groups');
      case 'groups':
        return this.inGroups(shape.type, shape.group, from, offset, edge);
      case 'channel':
        if (offset !== CHANNEL_BUFFER_AT || !shape.type.elem?.size)
          return this.untyped(edge, 'waiting goroutines');
        return {
          steps: [],
          shape: graph.targets[edge] === node ? UNKNOWN : { form: 'buffer', type: shape.type.elem },
        };
      case 'trie':
        if (graph.sizeOf(node) > TRIE_LEAF.size || offset < TRIE_LEAF.key)
          return { steps: [], shape };
        if (offset < TRIE_LEAF.value) return this.boxed(edge, [{ kind: 'aside', text: 'keys' }]);
        return this.boxed(edge, [
          {
            kind: 'stored',
            keyAt: from + TRIE_LEAF.key,
            key: await this.program.types.named('interface {}'),
          },
        ]);
      case 'closure':
        return this.inClosure(place, offset, edge);
      default:
        return this.untyped(edge);
    }
  }

  /** Gives the type that the allocator has recorded for a larger object. It may hold several values of that. */
  async allocatedType(node: number): Promise<GoType | undefined> {
    const offset = this.heap.graph.clueOf(node, Clue.Type);
    return offset === undefined
      ? undefined
      : unlessRefused(this.program.types.atDescriptor(this.heap.binary.types.start + offset));
  }

  /** A pointer keeps its whole object alive, with all that the rest of that points at. */
  private async hopBeside({ shape, node, from }: Place, edge: number): Promise<Hop> {
    const { graph } = this.heap;
    const type = shape.form === 'elements' ? shape.type : await this.allocatedType(node);
    const start =
      shape.form === 'elements'
        ? from
        : graph.spans.spanOf(node).largeType === undefined
          ? WORD
          : 0;
    const text =
      shape.form === 'elements'
        ? 'outside the slice'
        : shape.form === 'unknown'
          ? '…'
          : 'the rest of its object';
    if (!type?.size) return this.untyped(edge, text);
    const offset = (((graph.offsets[edge] - start) % type.size) + type.size) % type.size;
    return this.within(type, offset, edge, [{ kind: 'aside', text }]);
  }

  private async within(outer: GoType, start: number, edge: number, before: Step[]): Promise<Hop> {
    const steps = [...before];
    let [type, offset] = [outer, start];
    while (type.kind === 'struct' || type.kind === 'array') {
      if (
        qualifiedName(type) === 'sync.Map' &&
        this.heap.graph.sizeOf(this.heap.graph.targets[edge]) > TRIE_LEAF.size
      )
        return { steps, shape: { form: 'trie', type } };
      const atomic =
        qualifiedName(type) === 'sync/atomic.Pointer' ? type.fields[0]?.type.elem : undefined;
      if (atomic) return this.leaf(atomic, 0, edge, [...steps, { kind: 'field', name: 'Load()' }]);
      const field = type.fields.findLast((each) => each.offset <= offset && each.type.size > 0);
      const size = type.kind === 'array' ? (type.elem?.size ?? 0) : 0;
      if (!field && size === 0) return this.untyped(edge, '…', steps);
      steps.push(
        field
          ? { kind: 'field', name: field.name }
          : { kind: 'element', index: Math.floor(offset / size) },
      );
      [type, offset] = field
        ? [field.type, offset - field.offset]
        : [type.elem as GoType, offset % size];
    }
    return this.leaf(type, offset, edge, steps);
  }

  private async leaf(type: GoType, offset: number, edge: number, steps: Step[]): Promise<Hop> {
    const { kind, elem } = type;
    if (kind === 'interface' && offset === WORD) return this.boxed(edge, steps);
    if (offset !== 0) return { steps, shape: UNKNOWN };
    if (kind === 'string') return { steps, shape: { form: 'text', type } };
    if (kind === 'func') return { steps, shape: { form: 'closure', type } };
    if (!elem) return { steps, shape: UNKNOWN };
    if (kind === 'slice') return { steps, shape: { form: 'elements', type: elem } };
    if (kind === 'chan') return { steps, shape: { form: 'channel', type } };
    const group = kind === 'map' && groupLayoutOf({ program: this.program }, this.maps, type);
    if (kind === 'map') return { steps, shape: group ? { form: 'map', type, group } : UNKNOWN };
    const isImplicit = elem.kind === 'struct' || elem.kind === 'array';
    return {
      steps: isImplicit ? steps : [...steps, { kind: 'target' }],
      shape: { form: 'value', type: elem },
    };
  }

  private async boxed(edge: number, before: Step[]): Promise<Hop> {
    const word = this.heap.graph.typeWords[this.heap.graph.tags[edge]];
    const like = { ...ANY_TYPE, hasMethods: this.heap.itabs.has(word) };
    const held = word ? await unlessRefused(this.program.types.dynamic(like, word)) : undefined;
    if (!held) return { steps: before, shape: UNKNOWN, isBoxed: true };
    const steps: Step[] = [...before, { kind: 'assertion', type: held.type }];
    const hop: Hop = held.direct
      ? await this.within(held.type, 0, edge, steps)
      : { steps, shape: { form: 'value', type: held.type } };
    return { ...hop, isBoxed: true };
  }

  /** Where nothing else is known, an interface still tells its type. */
  private untyped(edge: number, text = '…', before: Step[] = []): Promise<Hop> {
    return this.boxed(edge, [...before, { kind: 'aside', text }]);
  }

  private inGroups(
    { key, elem }: GoType,
    { size, keys, elems }: GroupLayout,
    from: number,
    offset: number,
    edge: number,
  ): Promise<Hop> | Hop {
    const [start, at] = [offset - (offset % size), offset % size];
    const inline = (type: GoType): number => (type.size > LARGEST_INLINE ? WORD : type.size);
    for (const [type, slots] of [
      [elem, elems],
      [key, keys],
    ] as [GoType, GroupLayout['keys']][]) {
      const [slot, inner] = [
        Math.floor((at - slots.offset) / slots.stride),
        (at - slots.offset) % slots.stride,
      ];
      if (!(slot >= 0 && slot < SLOTS && inner < inline(type))) continue;
      const keyAt = from + start + keys.offset + slot * keys.stride;
      const step: Step =
        slots === keys
          ? { kind: 'aside', text: 'keys' }
          : { kind: 'entry', keyAt, key: key as GoType };
      return type.size > LARGEST_INLINE
        ? { steps: [step], shape: { form: 'value', type } }
        : this.within(type, inner, edge, [step]);
    }
    return this.untyped(edge);
  }

  private async inClosure(
    { node, from, holder }: Place,
    offset: number,
    edge: number,
  ): Promise<Hop> {
    const {
      program,
      heap: { graph, binary },
    } = this;
    const clue = from === 0 ? graph.clueOf(node, Clue.Code) : undefined;
    const code = clue === undefined ? 0 : binary.code.start + clue;
    const mayAsk =
      code &&
      holder &&
      (program.knowsFact(`closure ${code}`) || this.closures++ < MAX_CLOSURE_LAYOUTS);
    const layout = mayAsk
      ? await closureLayout(program, code, graph.startOf(node), holder)
      : undefined;
    const variable = layout?.findLast((each) => each.offset <= offset);
    if (!variable || offset >= variable.offset + (variable.isByPointer ? WORD : variable.type.size))
      return this.untyped(edge, 'captured');
    const steps: Step[] = [
      variable.isReceiver
        ? { kind: 'aside', text: 'receiver' }
        : { kind: 'captured', name: variable.name },
    ];
    if (variable.isByPointer) return { steps, shape: { form: 'value', type: variable.type } };
    return this.within(variable.type, offset - variable.offset, edge, steps);
  }
}
