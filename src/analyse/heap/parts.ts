// The paths by which objects are reached, with a collection's elements taken together.

import { getOrMake } from '../../base/collections';
import { shortName } from '../goroutines/goroutine';
import { UNKNOWN } from './places';
import type { Hop, Shape, Step } from './places';
import type { Root } from './variables';

/** Beyond this many, or this deep, further paths are counted with the one that they start from. */
const [MAX_PARTS, MAX_DEPTH] = [200_000, 40];

export class Part {
  /** These count the objects that this part has reached first, without those of the parts below it. */
  bytes = 0;
  objects = 0;
  pointers = 0;
  /** These are the sum, the least and the greatest of the words after the pointers. */
  lengths = 0;
  shortest = Infinity;
  longest = 0;
  /** This is one of its pointers. */
  edge = 0;
  /** What each class of pointer in this part's places leads to. */
  readonly links = new Map<number, Part | 'boxed'>();
  readonly children = new Map<string, Part>();
  readonly depth: number;

  constructor(
    readonly id: number,
    readonly shape: Shape,
    /** These lead from the parent. There are none within a map's own structures. */
    readonly labels: string[],
    readonly parent?: Part,
    /** A variable is in this function. */
    readonly within = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  notePointer(edge: number, length: number): void {
    this.pointers++;
    this.edge = edge;
    this.lengths += length;
    if (length < this.shortest) this.shortest = length;
    if (length > this.longest) this.longest = length;
  }
}

export class Parts {
  /** A part's id is its index. The first is above all roots. */
  readonly all = [new Part(0, UNKNOWN, [])];
  private readonly typeNumbers = new Map<object, number>();

  /** The same variable of the same function is one part, in however many goroutines. */
  ofRoot({ name, frame, shape }: Root): Part {
    const code =
      frame && name !== 'the runtime' ? frame.goroutine.stack.frames[frame.index] : undefined;
    const within = code ? shortName(code.name) : '';
    return getOrMake(this.all[0].children, `${name} ${within} ${this.keyOf(shape)}`, () =>
      this.add(shape, [name], this.all[0], within),
    );
  }

  /** A path that comes back to a field that it has been through, as along a list, goes on as that part. */
  below(parent: Part, { steps, shape }: Hop): Part {
    const labels = steps.map(labelOf).filter(Boolean);
    const key = `${this.keyOf(parent.shape)} ${labels.join('')} ${this.keyOf(shape)}`;
    for (let outer: Part | undefined = parent; outer; outer = outer.parent) {
      const known = outer.children.get(key);
      if (
        known &&
        (outer === parent || isOnWay(known, parent) || known.shape.type === parent.shape.type)
      )
        return known;
    }
    if (this.all.length < MAX_PARTS && parent.depth < MAX_DEPTH)
      return getOrMake(parent.children, key, () => this.add(shape, labels, parent));
    let outer = parent;
    while (outer.depth > (this.all.length < MAX_PARTS ? MAX_DEPTH - 1 : 1))
      outer = outer.parent as Part;
    return getOrMake(outer.children, this.keyOf(shape), () =>
      this.add(shape, [' (further in)'], outer),
    );
  }

  /** Two types may have one name. */
  private keyOf({ form, type }: Shape): string {
    return `${form} ${type && getOrMake(this.typeNumbers, type, () => this.typeNumbers.size)}`;
  }

  private add(shape: Shape, labels: string[], parent: Part, within?: string): Part {
    const part = new Part(this.all.length, shape, labels, parent, within);
    this.all.push(part);
    return part;
  }
}

function isOnWay(outer: Part, inner: Part): boolean {
  let part: Part | undefined = inner;
  while (part && part !== outer) part = part.parent;
  return part === outer;
}

function labelOf(step: Step): string {
  if ('name' in step) return `.${step.name}`;
  if (step.kind === 'assertion') return `.(${step.type.name})`;
  if (step.kind === 'aside') return step.text === '…' ? '…' : ` (${step.text})`;
  return step.kind === 'target' ? '' : '[*]';
}
