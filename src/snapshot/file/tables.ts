// Objects that may be shared, or be part of a cycle, are in tables. The first reference to one is
// written as zero, and queues the object; later ones are its number. So nothing here recurses over
// a value.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { ByteReader, ByteWriter } from './bytes';
import { damaged, MAX_PARTS, tooLarge } from './faults';

export interface Codec<T> {
  write(out: Encoder, value: T): void;
  read(from: Decoder): T;
}

/** The objects of each table, in the order in which they were first met. */
export interface Tables {
  all<T extends object>(table: Table<T>): Iterable<T>;
}

/** Objects that wait to be written or read, each with the codec of its contents. */
class Queue {
  private objects: object[] = [];
  private tables: Table<object>[] = [];

  add(object: object, table: Table<object>): void {
    this.objects.push(object);
    this.tables.push(table);
  }

  async drain(handle: (object: object, contents: Codec<object>) => void): Promise<void> {
    const pacer = new Pacer();
    while (this.objects.length > 0) {
      const { objects, tables } = this;
      [this.objects, this.tables] = [[], []];
      for (let at = 0; at < objects.length; at++) {
        handle(objects[at], tables[at].contents);
        if (pacer.due()) await pacer.rest();
      }
    }
  }
}

export class Encoder extends ByteWriter implements Tables {
  parts = 0;
  private readonly numbers = new Map<Table<object>, Map<object, number>>();
  private readonly queue = new Queue();

  async writeAll<T>(codec: Codec<T>, value: T): Promise<void> {
    codec.write(this, value);
    await this.queue.drain((object, contents) => contents.write(this, object));
  }

  all<T extends object>(table: Table<T>): Iterable<T> {
    return (this.numbers.get(table)?.keys() ?? []) as Iterable<T>;
  }

  spend(parts: number): void {
    if ((this.parts += parts) > MAX_PARTS) tooLarge();
  }

  reference(table: Table<object>, object: object): void {
    const numbers = getOrMake(this.numbers, table, () => new Map());
    const number = numbers.get(object);
    this.integer(number ?? 0);
    if (number) return;
    this.spend(1);
    numbers.set(object, numbers.size + 1);
    this.queue.add(object, table);
  }
}

export class Decoder extends ByteReader implements Tables {
  private readonly objects = new Map<Table<object>, object[]>();
  private readonly queue = new Queue();

  constructor(
    buffer: Buffer,
    private partsLeft: number,
    readonly version: number,
  ) {
    super(buffer);
  }

  async readAll<T>(codec: Codec<T>): Promise<T> {
    const value = codec.read(this);
    await this.queue.drain((object, contents) => Object.assign(object, contents.read(this)));
    if (this.remaining > 0 || this.partsLeft > 0)
      damaged('its contents are not as large as it says');
    return value;
  }

  all<T extends object>(table: Table<T>): Iterable<T> {
    return (this.objects.get(table) ?? []) as T[];
  }

  spend(parts: number): void {
    if ((this.partsLeft -= parts) < 0) damaged('it has more parts than it says');
  }

  reference(table: Table<object>): object {
    const objects = getOrMake(this.objects, table, () => []);
    const number = this.integer();
    if (number !== 0) return objects[number - 1] ?? damaged('it refers to something that it lacks');
    const object = {};
    this.spend(1);
    objects.push(object);
    this.queue.add(object, table);
    return object;
  }
}

/** The codec of a reference. An object that it reads is still empty until `readAll` has ended. */
export class Table<T extends object> implements Codec<T> {
  private made?: Codec<T>;

  /** `describe` is called lazily, as the contents may refer to this very table. */
  constructor(private readonly describe: () => Codec<T>) {}

  get contents(): Codec<T> {
    return (this.made ??= this.describe());
  }

  write(out: Encoder, object: T): void {
    out.reference(this, object);
  }

  read(from: Decoder): T {
    return from.reference(this) as T;
  }
}
