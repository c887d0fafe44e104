import type { Task } from '../../../base/task';
import { isNilInterface, isNilPointer, pathsOf } from '../../../meaning/field-filter';
import { unbox } from '../../../snapshot/paths/value-path';
import type { Members, ValuePath } from '../../../snapshot/paths/value-path';
import { unboxed } from '../../../snapshot/values/values';
import type { StringValue, Value } from '../../../snapshot/values/values';
import type { RenderContext, Style } from '../../printer/context';
import { SpewPrinter, TYPED } from './base';
import type { Typing } from './base';
import { formatStyle } from './format';
import { hexdumpBytes, ROW_BYTES, writeHexRow } from './hexdump';

/** A longer type, such as an anonymous struct's, would push every value off the screen. */
const WIDEST_ALIGNED_TYPE = 40;

/** Prints a value as go-spew's `Sdump` does. */
export const dumpStyle: Style = (context, root) => new Dumper(context).whole(unbox(root));

export class Dumper extends SpewPrinter {
  protected readonly shownMarker = '<already shown>';
  /** The next type is padded to this width. */
  private typeWidth = 0;

  *whole(path: ValuePath): Task {
    const { value } = path;
    // A nil interface that is passed to `Sdump` loses its own type.
    const passed =
      isNilInterface(value) && !this.context.snapshot.isForeign
        ? { ...value, type: { ...value.type, name: 'interface {}' } }
        : value;
    yield this.root({ ...path, value: passed }, TYPED);
    this.newline();
  }

  protected text(value: StringValue): void {
    this.string(value);
  }

  protected spewKey(context: RenderContext, key: ValuePath): Task | void {
    return formatStyle('#v')(context, key);
  }

  protected value(path: ValuePath, { typed, start = this.out.offset }: Typing): Task | void {
    const { value } = path;
    if (value.kind === 'interface') return this.print(unbox(path), TYPED);
    if (value.kind !== 'pointer' && !isNilPointer(value)) {
      this.heading(path, typed);
      return this.body(path, start);
    }
    const chain = this.repeats.follow(path, this.depth, start);
    this.paddedType('*'.repeat(chain.stars) + chain.type.name, '');
    this.addresses(chain);
    this.out.ascii('(');
    return this.chainEnd(chain, start, ')');
  }

  protected heading({ value }: ValuePath, typed: boolean): void {
    if (typed) this.paddedType(value.type.name, ' ');
    this.sizes(value);
  }

  private sizes(value: Value): void {
    if (value.kind === 'int' || value.kind === 'float') return;
    const length = 'length' in value ? value.length : 0;
    const capacity = 'capacity' in value && this.settings.capacities ? value.capacity : 0;
    if (length && capacity) this.out.ascii(`(len=${length} cap=${capacity}) `, 'note');
    else if (capacity) this.out.ascii(`(cap=${capacity}) `, 'note');
    else if (length) this.out.ascii(`(len=${length}) `, 'note');
  }

  private paddedType(name: string, space: string): void {
    this.inParentheses(name);
    this.out.ascii(
      this.typeWidth > 0 ? ' '.padEnd(this.typeWidth - this.shortened(name).length + 1) : space,
    );
    this.typeWidth = 0;
  }

  protected compound(path: ValuePath): Task {
    const { out } = this;
    const { value } = path;
    const bytes = value.kind === 'list' || value.kind === 'bytes' ? hexdumpBytes(value) : undefined;
    const all = this.sortedMembers(path);
    const members = bytes
      ? { count: Math.ceil(bytes.length / ROW_BYTES), at: (row: number) => all.at(row * ROW_BYTES) }
      : all;
    const nameWidth = value.kind === 'struct' ? this.nameWidth(members) : 0;
    const typeWidth = nameWidth && this.widestType(members);
    return this.container(path, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        if (index > 0 && !bytes) out.ascii(',');
        this.newline();
      },
      member: (member) => {
        if (bytes) return writeHexRow(out, bytes, member.slot);
        if (value.kind === 'map') return this.entry(member, ': ', TYPED);
        if (member.field) this.fieldName(member, ': ', nameWidth);
        this.typeWidth = typeWidth;
        return this.print(member, TYPED);
      },
      tail: () => this.newline(),
    });
  }

  private widestType(members: Members): number {
    const widths = pathsOf(members).map(
      ({ value }) => this.shortened(unboxed(value).type.name).length,
    );
    return Math.max(1, ...widths.filter((width) => width <= WIDEST_ALIGNED_TYPE));
  }
}
