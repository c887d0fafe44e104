import type { Memory } from '../../../program/memory/memory';
import { Refusal } from '../../../session/adapter';
import type { Integer } from '../../../snapshot/values/values';
import { arrayShape, numberShape, pointerShape } from './shapes';
import type { CType } from './shapes';

/** A C value that is still to be read: at an address, or as a pointer that is nowhere in memory. */
export type CLocation = { shape: CType } & ({ address: number } | { word: Integer });

/** Finds the parts of C values by their layout, as Delve takes any element for the first. */
export class CLocations {
  constructor(private readonly memory: Memory) {}

  pointerTo(place: CLocation): CLocation {
    const { wordSize } = this.memory.machine;
    const { shape } = place;
    const pointer = pointerShape(`*${shape.type.name}`, wordSize, async () => shape);
    return { shape: pointer, word: this.addressOf(place) };
  }

  /** A member of an unnamed struct or union counts as its parent's, as in C. */
  async member(place: CLocation, name: string): Promise<CLocation> {
    const candidates = [place.shape.form === 'pointer' ? await this.element(place, 0) : place];
    for (const candidate of candidates) {
      const members = this.known(candidate).form === 'struct' ? candidate.shape.type.fields : [];
      for (const [slot, field] of members.entries()) {
        if (field.name === name) return this.slot(candidate, slot);
        if (field.name === '_') candidates.push(this.slot(candidate, slot));
      }
    }
    throw new Refusal(`${place.shape.type.name} has no member ${name}`);
  }

  /** Gives a struct's member or a complex number's part by its position. */
  slot(place: CLocation, slot: number): CLocation {
    const shape = this.known(place);
    const address = this.addressOf(place);
    if (shape.form === 'struct')
      return { shape: shape.members[slot].shape, address: address + shape.members[slot].offset };
    const size = shape.type.size / 2;
    const part =
      size === 4 ? numberShape('float', 'float32', 4) : numberShape('double', 'float64', 8);
    return { shape: part, address: address + slot * size };
  }

  async element(place: CLocation, index: number): Promise<CLocation> {
    const { shape, address } = await this.elements(place, index, index + 1);
    return { shape, address };
  }

  async range(place: CLocation, from: number, to = place.shape.type.length): Promise<CLocation> {
    if (to === undefined) throw new Refusal('a range of a C pointer needs its end');
    const { shape, address } = await this.elements(place, from, to);
    return { shape: arrayShape(shape, to - from), address };
  }

  private async elements(
    place: CLocation,
    from: number,
    to: number,
  ): Promise<{ shape: CType; address: number }> {
    const shape = this.known(place);
    if (from < 0 || to < from || to > (shape.type.length ?? Infinity))
      throw new Refusal('index out of bounds');
    if (shape.form === 'array')
      return { shape: shape.elem, address: this.addressOf(place) + from * shape.elem.type.size };
    let elem = shape.form === 'pointer' ? await shape.target() : undefined;
    if (shape.form === 'text')
      elem = numberShape('char', /unsigned|uint8/.test(shape.type.name) ? 'uint8' : 'int8', 1);
    if (!elem) throw new Refusal(`${shape.type.name} leads to nothing that can be read`);
    const base = 'word' in place ? place.word : await this.wordAt(place.address);
    if (base === 0) throw new Refusal('nil pointer dereference');
    return { shape: elem, address: Number(base) + from * elem.type.size };
  }

  private async wordAt(address: number): Promise<Integer> {
    return (await this.memory.read(address, this.memory.machine.wordSize)).word(0);
  }

  private known({ shape }: CLocation): CType {
    if (shape.form === 'unknown') throw new Refusal(shape.reason);
    return shape;
  }

  private addressOf(place: CLocation): number {
    this.known(place);
    if ('word' in place) throw new Refusal('it has no address');
    return place.address;
  }
}
