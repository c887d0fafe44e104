import type { Memory } from '../../../program/memory/memory';
import { Refusal } from '../../../session/adapter';
import type { Integer } from '../../../snapshot/values/values';
import { arrayCType, numberCType, pointerCType } from './types';
import type { CType } from './types';

/** A C value that is still to be read: at an address, or as a pointer that is nowhere in memory. */
export type CLocation = { cType: CType } & ({ address: number } | { word: Integer });

/** Finds the parts of C values by their layout, as Delve returns the first element for any index. */
export class CLocations {
  constructor(private readonly memory: Memory) {}

  pointerTo(location: CLocation): CLocation {
    const { wordSize } = this.memory.machine;
    const { cType } = location;
    const pointer = pointerCType(`*${cType.type.name}`, wordSize, async () => cType);
    return { cType: pointer, word: this.addressOf(location) };
  }

  /** A member of an unnamed struct or union counts as its parent's, as in C. */
  async member(location: CLocation, name: string): Promise<CLocation> {
    const candidates = [
      location.cType.form === 'pointer' ? await this.element(location, 0) : location,
    ];
    for (const candidate of candidates) {
      const members =
        this.requireKnownType(candidate).form === 'struct' ? candidate.cType.type.fields : [];
      for (const [slot, field] of members.entries()) {
        if (field.name === name) return this.slot(candidate, slot);
        if (field.name === '_') candidates.push(this.slot(candidate, slot));
      }
    }
    throw new Refusal(`${location.cType.type.name} has no member ${name}`);
  }

  /** Returns a struct's member or a complex number's part by its position. */
  slot(location: CLocation, slot: number): CLocation {
    const cType = this.requireKnownType(location);
    const address = this.addressOf(location);
    if (cType.form === 'struct')
      return { cType: cType.members[slot].cType, address: address + cType.members[slot].offset };
    const size = cType.type.size / 2;
    const part =
      size === 4 ? numberCType('float', 'float32', 4) : numberCType('double', 'float64', 8);
    return { cType: part, address: address + slot * size };
  }

  element(location: CLocation, index: number): Promise<CLocation> {
    return this.elements(location, index, index + 1);
  }

  async range(
    location: CLocation,
    from: number,
    to = location.cType.type.length,
  ): Promise<CLocation> {
    if (to === undefined) throw new Refusal('a range of a C pointer needs its end');
    const { cType, address } = await this.elements(location, from, to);
    return { cType: arrayCType(cType, to - from), address };
  }

  private async elements(
    location: CLocation,
    from: number,
    to: number,
  ): Promise<{ cType: CType; address: number }> {
    const cType = this.requireKnownType(location);
    if (from < 0 || to < from || to > (cType.type.length ?? Infinity))
      throw new Refusal('index out of bounds');
    if (cType.form === 'array')
      return { cType: cType.elem, address: this.addressOf(location) + from * cType.elem.type.size };
    let elem = cType.form === 'pointer' ? await cType.target() : undefined;
    if (cType.form === 'text')
      elem = numberCType('char', /unsigned|uint8/.test(cType.type.name) ? 'uint8' : 'int8', 1);
    if (!elem) throw new Refusal(`${cType.type.name} cannot be dereferenced or indexed`);
    const base = 'word' in location ? location.word : await this.wordAt(location.address);
    if (base === 0) throw new Refusal('nil pointer dereference');
    return { cType: elem, address: Number(base) + from * elem.type.size };
  }

  private async wordAt(address: number): Promise<Integer> {
    return (await this.memory.read(address, this.memory.machine.wordSize)).word(0);
  }

  private requireKnownType({ cType }: CLocation): CType {
    if (cType.form === 'unknown') throw new Refusal(cType.reason);
    return cType;
  }

  private addressOf(location: CLocation): number {
    this.requireKnownType(location);
    if ('word' in location) throw new Refusal('it has no address');
    return location.address;
  }
}
