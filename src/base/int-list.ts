/** A growing list of 32-bit integers. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    const at = this.extend(1);
    this.items[at] = value;
  }

  pushThree(first: number, second: number, third: number): void {
    const at = this.extend(3);
    const { items } = this;
    items[at] = first;
    items[at + 1] = second;
    items[at + 2] = third;
  }

  toArray(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  /** Gives the index of the first new item. */
  private extend(count: number): number {
    if (this.length + count > this.items.length) {
      const larger = new Int32Array(this.items.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    return (this.length += count) - count;
  }
}
