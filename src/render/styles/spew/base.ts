import { withDefaults } from '../../../settings/table';
import type { PrinterMethod } from '../../../snapshot/calls';
import { formatFloat } from '../../../snapshot/format-float';
import { ADDRESSABLE, isContainer, isPublic, mapKey } from '../../../snapshot/spot';
import type { Spot } from '../../../snapshot/spot';
import type { MapValue, StringValue, Value } from '../../../snapshot/values';
import { Ancestry } from '../../ancestry';
import { aside } from '../../context';
import type { Context } from '../../context';
import { naturalOrder, textOrder } from '../../key-order';
import type { Members } from '../../members';
import type { Stand } from '../../method-texts';
import { Printer } from '../../printer';
import type { Task } from '../../task';
import { Repeats } from './repeats';
import type { Chain } from './repeats';

const HAS_NO_ORDER = /^(struct|pointer|interface|chan|complex|unsafe)/;
const TEXT_METHODS: PrinterMethod[] = ['Error', 'String'];

/** Whether the type is written, and where the value began if it is not. */
export interface Typing {
  typed: boolean;
  start?: number;
}

export const TYPED: Typing = { typed: true };

/** What go-spew's dump and its formatter have in common. */
export abstract class SpewPrinter extends Printer<Typing> {
  protected readonly repeats = new Repeats();
  protected abstract readonly shownMarker: string;
  /** The maps and slices entered since the last pointer. A loop through a pointer ends there. */
  private readonly containers = new Ancestry<Value>();
  private readonly methodNames = this.settings.textMarshalers
    ? [...TEXT_METHODS, 'MarshalText' as const]
    : TEXT_METHODS;

  protected abstract compound(spot: Spot): Task;
  protected abstract text(value: StringValue): void;
  /** A key as `%#v` prints it. */
  protected abstract spewKey(context: Context, key: Spot): Task | void;

  /** The value without its type. `start` is where its type was written. */
  protected body(spot: Spot, start: number): Task | void {
    const stand = this.methodOf(spot);
    if (!stand) return this.plain(spot, start);
    if (!('text' in stand)) return this.despite(stand, () => this.plain(spot, start));
    if (!this.settings.continueOnMethod) return this.out.text(stand.text, 'string');
    this.out.text(`(${stand.text}) `, 'string');
    return this.plain(spot, start);
  }

  /** go-spew gives a private value an address in order to get at it. */
  private methodOf(spot: Spot): Stand | undefined {
    const byPointer =
      this.settings.pointerMethods || !isPublic(spot) || (spot.flags & ADDRESSABLE) !== 0;
    return this.methods.of(spot, this.methodNames, byPointer);
  }

  private plain(spot: Spot, start: number): Task | void {
    const { value } = spot;
    if (!isContainer(value)) return this.leaf(value);
    // With a depth limit go-spew does end on a map that holds itself, and its text stands.
    if (value.kind === 'struct' || this.settings.maxDepth) return this.compound(spot);
    const shownAt = this.containers.offsetOf(value);
    if (shownAt !== undefined) return this.out.link(this.shownMarker, shownAt);
    return this.containers.within(value, start, () => this.compound(spot));
  }

  protected leaf(value: Value): void {
    const { out } = this;
    switch (value.kind) {
      case 'nil':
        return this.nil();
      case 'bool':
        return out.ascii(String(value.value), 'keyword');
      case 'int':
        if (value.type.kind !== 'uintptr') return this.integer(value.value);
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
    }
  }

  protected nil(): void {
    this.out.ascii('<nil>', 'keyword');
  }

  protected inParentheses(typeName: string): void {
    this.out.ascii('(');
    this.typeName(typeName);
    this.out.ascii(')');
  }

  protected addresses({ addresses }: Chain): void {
    if (addresses.length === 0 || !this.settings.pointerAddresses) return;
    for (let index = 0; index < addresses.length; index++) {
      this.out.ascii(index === 0 ? '(' : '->');
      this.address(addresses[index]);
    }
    this.out.ascii(')');
  }

  protected *chainEnd({ target, shownAt }: Chain, start: number, closing: string): Task {
    if (target) yield this.containers.afresh(() => this.print(target, { typed: false, start }));
    else if (shownAt === undefined) this.nil();
    else this.out.link(this.shownMarker, shownAt);
    this.out.ascii(closing);
  }

  /** Keys with no order of their own go by their method's text, else by their own if asked. */
  protected sortedMembers(spot: Spot): Members {
    return this.members(spot, (map: MapValue) => {
      if (!HAS_NO_ORDER.test(map.type.key?.kind ?? '')) return naturalOrder(map);
      const stands = map.keys.map((_, slot) => this.methodOf(mapKey(spot, slot)));
      const texts = stands.flatMap((stand) => (stand && 'text' in stand ? [stand.text] : []));
      if (texts.length === stands.length) return textOrder(map, (slot) => texts[slot]);
      if (!this.settings.spewKeys) return naturalOrder(map);
      const settings = withDefaults({ methods: this.settings.methods });
      return textOrder(map, (slot) =>
        aside({ ...this.context, settings }, (context) =>
          this.spewKey(context, mapKey(spot, slot)),
        ),
      );
    });
  }
}
