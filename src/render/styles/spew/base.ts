import { formatFloat } from '../../../snapshot/format-float';
import type {
  BytesValue,
  ListValue,
  MapValue,
  StringValue,
  StructValue,
  Value,
} from '../../../snapshot/values';
import { Printer } from '../../printer';
import type { Task } from '../../task';
import { Repeats } from './repeats';
import type { Chain } from './repeats';

export type Container = ListValue | BytesValue | MapValue | StructValue;

/** What go-spew's dump and its formatter have in common. */
export abstract class SpewPrinter extends Printer {
  protected readonly repeats = new Repeats();
  protected abstract readonly shownMarker: string;

  protected abstract container(value: Container): Task;
  protected abstract text(value: StringValue): void;
  /** The value at the end of a chain of pointers. */
  protected abstract target(value: Value): Task | void;

  /** The value without its type. `start` is where its type was written. */
  protected body(value: Value, start: number): Task | void {
    const { out } = this;
    switch (value.kind) {
      case 'nil':
        return this.nil();
      case 'bool':
        return out.ascii(String(value.value), 'keyword');
      case 'int':
        if (value.type.kind !== 'uintptr') return out.ascii(String(value.value), 'number');
        return value.value === 0 ? this.nil() : this.address(value.value);
      case 'float':
        return out.ascii(formatFloat(value), 'number');
      case 'complex': {
        const sign = value.imag.value >= 0 ? '+' : '';
        return out.ascii(
          `(${formatFloat(value.real)}${sign}${formatFloat(value.imag)}i)`,
          'number',
        );
      }
      case 'string':
        return this.text(value);
      case 'chan':
      case 'func':
      case 'unsafe':
        return this.address(value.address);
      case 'missing':
        return this.gap(value.gap);
      case 'pointer':
      case 'interface':
        return;
    }
    // With a depth limit go-spew does end on a map that holds itself, and its text stands.
    const shownAt = this.settings.maxDepth ? undefined : this.repeats.enter(value, start);
    return shownAt === undefined ? this.container(value) : out.link(this.shownMarker, shownAt);
  }

  protected nil(): void {
    this.out.ascii('<nil>', 'keyword');
  }

  protected typeName(name: string): void {
    this.out.ascii('(');
    this.out.text(name, 'type');
    this.out.ascii(')');
  }

  protected addresses({ addresses }: Chain): void {
    if (addresses.length === 0 || !this.settings.pointerAddresses) return;
    addresses.forEach((address, index) => {
      this.out.ascii(index === 0 ? '(' : '->');
      this.address(address);
    });
    this.out.ascii(')');
  }

  protected *chainEnd({ target, shownAt }: Chain, closing: string): Task {
    if (target) {
      const outer = this.repeats.enterPointer();
      yield this.target(target);
      this.repeats.leavePointer(outer);
    } else if (shownAt === undefined) this.nil();
    else this.out.link(this.shownMarker, shownAt);
    this.out.ascii(closing);
  }
}
