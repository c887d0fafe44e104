/** A growing list of 32-bit integers. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  pushThree(first: number, second: number, third: number): void {
    const at = this.length;
    if (at + 3 > this.items.length) this.grow();
    const { items } = this;
    items[at] = first;
    items[at + 1] = second;
    items[at + 2] = third;
    this.length = at + 3;
  }

  toArray(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Int32Array(this.items.length * 2);
    larger.set(this.items);
    this.items = larger;
  }
}
