import type { Task } from '../../../base/task';
import { formatFloat } from '../../../go/format-float';
import type { MethodResult } from '../../../meaning/method-texts';
import { withDefaults } from '../../../settings/definitions';
import type { PrinterMethod } from '../../../snapshot/calls';
import { ADDRESSABLE, isContainer, isPublic, mapKey } from '../../../snapshot/paths/value-path';
import type { Members, ValuePath } from '../../../snapshot/paths/value-path';
import { Ancestry } from '../../../snapshot/sharing/ancestry';
import { naturalOrder, textOrder } from '../../../snapshot/values/key-order';
import type { MapValue, StringValue, Value } from '../../../snapshot/values/values';
import { scratchText } from '../../printer/context';
import type { RenderContext } from '../../printer/context';
import { Printer } from '../../printer/printer';
import { HOLDS } from '../../printer/spelling';
import { Repeats } from './repeats';
import type { Chain } from './repeats';

const HAS_NO_ORDER = /^(struct|pointer|interface|chan|complex|unsafe)/;
const TEXT_METHODS: PrinterMethod[] = ['Error', 'String'];

/** Says whether a value's type is to be written, and where the value began if it is not. */
export interface Typing {
  typed: boolean;
  start?: number;
}

export const TYPED: Typing = { typed: true };

/** What go-spew's dump and its formatter have in common. */
export abstract class SpewPrinter extends Printer<Typing> {
  protected readonly repeats = new Repeats();
  protected abstract readonly shownMarker: string;
  /** The maps and slices entered since the last pointer. `Repeats` ends the cycles through pointers. */
  private readonly containers = new Ancestry<Value>();
  private readonly methodNames = this.settings.textMarshalers
    ? [...TEXT_METHODS, 'MarshalText' as const]
    : TEXT_METHODS;

  protected abstract compound(path: ValuePath): Task;
  protected abstract text(value: StringValue): void;
  /** Writes a key as `%#v` prints it. */
  protected abstract spewKey(context: RenderContext, key: ValuePath): Task | void;

  /** Writes the value without its type. `start` is where its type was written. */
  protected body(path: ValuePath, start: number): Task | void {
    const result = this.methodOf(path);
    if (!result) return this.plain(path, start);
    // go-spew opens its parenthesis before it calls the method.
    if ('panic' in result && this.settings.continueOnMethod) this.out.ascii('(');
    if (!('text' in result)) return this.withoutText(result, () => this.plain(path, start));
    if (!this.settings.continueOnMethod) return this.out.text(result.text, 'string');
    this.out.text(`(${result.text}) `, 'string');
    return this.plain(path, start);
  }

  /** Writes a value's type and sizes, as far as the style has those. */
  protected abstract heading(path: ValuePath, typed: boolean): void;

  protected override chosenText(path: ValuePath, text: string, { typed }: Typing): void {
    this.heading(path, typed);
    this.out.text(text, 'string');
  }

  protected override beforeContents(path: ValuePath, { typed }: Typing, areDetails: boolean): void {
    const { value } = path;
    this.heading(path, typed);
    const result = areDetails ? this.methodOf(path) : undefined;
    if (result && 'text' in result) this.out.text(`${result.text} `, 'string');
    else if (value.kind === 'chan' || value.kind === 'func') {
      this.leaf(value);
      this.out.ascii(' ');
    }
    this.out.ascii(HOLDS, 'note');
  }

  protected override placementOfContents(): Typing {
    return { typed: false };
  }

  /** go-spew makes a private value addressable in order to read it, so its pointer methods count. */
  private methodOf(path: ValuePath): MethodResult | undefined {
    const byPointer =
      this.settings.pointerMethods || !isPublic(path) || (path.flags & ADDRESSABLE) !== 0;
    return this.methods.of(path, this.methodNames, byPointer);
  }

  private plain(path: ValuePath, start: number): Task | void {
    const { value } = path;
    if (!isContainer(value)) return this.leaf(value);
    // With a depth limit go-spew does end on a map that holds itself, so its text is kept.
    if (value.kind === 'struct' || this.settings.maxDepth) return this.compound(path);
    const shownAt = this.containers.offsetOf(value);
    if (shownAt !== undefined) return this.out.link(this.shownMarker, shownAt);
    return this.containers.within(value, start, () => this.compound(path));
  }

  protected leaf(value: Value): void {
    const { out } = this;
    switch (value.kind) {
      case 'nil':
        return this.nil();
      case 'bool':
      case 'float':
        return this.scalar(value);
      case 'int':
        if (value.type.kind !== 'uintptr') return this.scalar(value);
        return value.value === 0 ? this.nil() : this.address(value.value);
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
    if (target) {
      const outer = this.containers.setAside();
      yield this.print(target, { typed: false, start });
      this.containers.restore(outer);
    } else if (shownAt === undefined) this.nil();
    else this.out.link(this.shownMarker, shownAt);
    this.out.ascii(closing);
  }

  /** Keys with no natural order sort by their method's text, or else by `%#v` with `spewKeys`. */
  protected sortedMembers(path: ValuePath): Members {
    const { key } = path.value.type;
    if (!key || !HAS_NO_ORDER.test(key.kind)) return this.members(path);
    return this.members(path, (map: MapValue) => {
      const results = map.keys.map((_, slot) => this.methodOf(mapKey(path, slot)));
      const texts = results.flatMap((result) => (result && 'text' in result ? [result.text] : []));
      if (texts.length === results.length) return textOrder(map, (slot) => texts[slot]);
      if (!this.settings.spewKeys) return naturalOrder(map);
      const settings = withDefaults({ methods: this.settings.methods });
      return textOrder(map, (slot) =>
        scratchText({ ...this.context, settings }, (context) =>
          this.spewKey(context, mapKey(path, slot)),
        ),
      );
    });
  }
}
