import { unboxed } from '../../../snapshot/values';
import type {
  BytesValue,
  ListValue,
  MapValue,
  StringValue,
  StructValue,
  Value,
} from '../../../snapshot/values';
import type { Style } from '../../printer';
import type { Task } from '../../task';
import { SpewPrinter } from './base';
import type { Container } from './base';
import { spewKeyOrder } from './format';
import { hexdumpBytes, ROW_BYTES, writeHexRow } from './hexdump';
import { isNilPointer } from './repeats';

/** go-spew's `Sdump`. */
export const dumpStyle: Style = (context, root) => new Dumper(context).root(unboxed(root));

class Dumper extends SpewPrinter {
  protected readonly shownMarker = '<already shown>';

  *root(value: Value): Task {
    // An interface that is passed on loses its own type.
    if (value.kind === 'nil' && value.type.kind === 'interface') {
      yield this.value({ ...value, type: { ...value.type, name: 'interface {}' } });
    } else yield this.value(value);
    this.newline();
  }

  protected target(value: Value, start = this.out.offset): Task | void {
    const length = 'length' in value ? value.length : 0;
    const capacity = 'capacity' in value && this.settings.capacities ? value.capacity : 0;
    if (length || capacity) {
      const sizes = `${length ? `len=${length}` : ''} ${capacity ? `cap=${capacity}` : ''}`;
      this.out.ascii(`(${sizes.trim()}) `, 'note');
    }
    return this.body(value, start);
  }

  protected text(value: StringValue): void {
    this.string(value);
  }

  private value(held: Value): Task | void {
    const value = unboxed(held);
    const start = this.out.offset;
    if (value.kind !== 'pointer' && !isNilPointer(value)) {
      this.typeName(value.type.name);
      this.out.ascii(' ');
      return this.target(value, start);
    }
    const chain = this.repeats.follow(value, this.depth, start);
    this.typeName('*'.repeat(chain.stars) + chain.type.name);
    this.addresses(chain);
    this.out.ascii('(');
    return this.chainEnd(chain, ')');
  }

  protected *container(value: Container): Task {
    this.out.ascii('{');
    this.out.openFold();
    this.depth++;
    if (this.tooDeep) {
      this.newline();
      this.out.ascii('<max depth reached>', 'note');
    } else if (value.kind === 'struct') yield this.fields(value);
    else {
      yield value.kind === 'map' ? this.entries(value) : this.elements(value);
      if (value.gap) this.newline();
      this.rest(value);
    }
    this.depth--;
    this.newline();
    this.out.closeFold();
    this.out.ascii('}');
    this.repeats.leave(value);
  }

  private *fields(struct: StructValue): Task {
    for (let index = 0; index < struct.fields.length; index++) {
      this.member(struct, index, index === 0);
      this.out.text(struct.type.fields[index].name, 'name');
      this.out.ascii(': ');
      yield this.value(struct.fields[index]);
      this.out.leave();
    }
  }

  private *entries(map: MapValue): Task {
    const order = spewKeyOrder(this.context, map);
    for (const index of order) {
      this.member(map, index, index === order[0]);
      yield this.value(map.keys[index]);
      this.out.ascii(': ');
      yield this.value(map.values[index]);
      this.out.leave();
    }
  }

  private *elements(list: ListValue | BytesValue): Task {
    const bytes = hexdumpBytes(list);
    for (let from = 0; bytes && from < bytes.length; from += ROW_BYTES) {
      this.newline();
      yield writeHexRow(this.out, bytes, from);
    }
    if (bytes || list.kind === 'bytes') return;
    for (let index = 0; index < list.items.length; index++) {
      this.member(list, index, index === 0);
      yield this.value(list.items[index]);
      this.out.leave();
    }
  }

  private member(container: Container, slot: number, isFirst: boolean): void {
    if (!isFirst) this.out.ascii(',');
    this.newline();
    this.out.enter(container, slot);
  }
}
