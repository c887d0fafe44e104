import { getOrMake } from '../../base/collections';

const REGION_BYTES = 64 << 10;

/** Maps millions of addresses. One `Map` would box each of them, and would block the thread whenever it grows. */
export class AddressMap<Item> {
  size = 0;
  private readonly regions = new Map<number, Map<number, Item>>();

  get(address: number): Item | undefined {
    return this.regions.get(regionOf(address))?.get(offsetOf(address));
  }

  has(address: number): boolean {
    return this.get(address) !== undefined;
  }

  set(address: number, item: Item): void {
    const region = getOrMake(this.regions, regionOf(address), () => new Map<number, Item>());
    this.size -= region.size;
    this.size += region.set(offsetOf(address), item).size;
  }

  /** Gives at most `count` addresses, in order from the lowest. */
  lowest(count: number): number[] {
    const found: number[] = [];
    for (const region of Float64Array.from(this.regions.keys()).sort())
      for (const offset of Uint16Array.from(this.regions.get(region)?.keys() ?? []).sort()) {
        if (found.length >= count) return found;
        found.push(region * REGION_BYTES + offset);
      }
    return found;
  }
}

function regionOf(address: number): number {
  return Math.floor(address / REGION_BYTES);
}

function offsetOf(address: number): number {
  return address & (REGION_BYTES - 1);
}
