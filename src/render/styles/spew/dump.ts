import { mapKey, unbox } from '../../../snapshot/spot';
import type { Spot } from '../../../snapshot/spot';
import { unboxed } from '../../../snapshot/values';
import type { StringValue } from '../../../snapshot/values';
import type { Context, Style } from '../../context';
import { isNilInterface, isNilPointer } from '../../members';
import type { Members } from '../../members';
import type { Task } from '../../task';
import { SpewPrinter, TYPED } from './base';
import type { Typing } from './base';
import { formatStyle } from './format';
import { hexdumpBytes, ROW_BYTES, writeHexRow } from './hexdump';

/** A longer type, such as an anonymous struct's, would push every value off the screen. */
const WIDEST_ALIGNED_TYPE = 40;

/** go-spew's `Sdump`. */
export const dumpStyle: Style = (context, root) => new Dumper(context).whole(unbox(root));

class Dumper extends SpewPrinter {
  protected readonly shownMarker = '<already shown>';
  /** The width to which the next type is padded. */
  private typeWidth = 0;

  *whole(spot: Spot): Task {
    const { value } = spot;
    // An interface that is passed on loses its own type.
    const passed = isNilInterface(value)
      ? { ...value, type: { ...value.type, name: 'interface {}' } }
      : value;
    yield this.root({ ...spot, value: passed }, TYPED);
    this.newline();
  }

  protected text(value: StringValue): void {
    this.string(value);
  }

  protected spewKey(context: Context, key: Spot): Task | void {
    return formatStyle('#v')(context, key);
  }

  protected override chosenText(spot: Spot, text: string, { typed }: Typing): void {
    this.heading(spot, typed);
    this.out.text(text, 'string');
  }

  protected value(spot: Spot, { typed, start = this.out.offset }: Typing): Task | void {
    const { value } = spot;
    if (value.kind === 'interface') return this.print(unbox(spot), TYPED);
    if (value.kind !== 'pointer' && !isNilPointer(value)) {
      this.heading(spot, typed);
      return this.body(spot, start);
    }
    const chain = this.repeats.follow(spot, this.depth, start);
    this.paddedType('*'.repeat(chain.stars) + chain.type.name, '');
    this.addresses(chain);
    this.out.ascii('(');
    return this.chainEnd(chain, start, ')');
  }

  private heading({ value }: Spot, typed: boolean): void {
    if (typed) this.paddedType(value.type.name, ' ');
    const length = 'length' in value ? value.length : 0;
    const capacity = 'capacity' in value && this.settings.capacities ? value.capacity : 0;
    if (length && capacity) this.out.ascii(`(len=${length} cap=${capacity}) `, 'note');
    else if (length || capacity)
      this.out.ascii(length ? `(len=${length}) ` : `(cap=${capacity}) `, 'note');
  }

  private paddedType(name: string, space: string): void {
    this.inParentheses(name);
    this.out.ascii(
      this.typeWidth > 0 ? ' '.padEnd(this.typeWidth - this.shortened(name).length + 1) : space,
    );
    this.typeWidth = 0;
  }

  protected compound(spot: Spot): Task {
    const { out } = this;
    const { value } = spot;
    const bytes = value.kind === 'list' || value.kind === 'bytes' ? hexdumpBytes(value) : undefined;
    const all = this.sortedMembers(spot);
    const members = bytes
      ? { count: Math.ceil(bytes.length / ROW_BYTES), at: (row: number) => all.at(row * ROW_BYTES) }
      : all;
    const nameWidth = this.nameWidth(members);
    const typeWidth = nameWidth && this.widestType(members);
    return this.container(spot, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        if (index > 0 && !bytes) out.ascii(',');
        this.newline();
      },
      member: (member) => {
        if (bytes) return writeHexRow(out, bytes, member.slot);
        if (value.kind === 'map') return this.entry(mapKey(spot, member.slot), member);
        if (member.field) this.fieldName(member, ': ', nameWidth);
        this.typeWidth = typeWidth;
        return this.print(member, TYPED);
      },
      tail: () => this.newline(),
    });
  }

  private widestType(members: Members): number {
    const widths = Array.from(
      { length: members.count },
      (_, index) => this.shortened(unboxed(members.at(index).value).type.name).length,
    );
    return Math.max(1, ...widths.filter((width) => width <= WIDEST_ALIGNED_TYPE));
  }

  private *entry(key: Spot, value: Spot): Task {
    yield this.print(key, TYPED);
    this.out.ascii(': ');
    yield this.print(value, TYPED);
  }
}
