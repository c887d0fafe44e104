import { formatFloat } from '../../snapshot/format-float';
import { quote } from '../../snapshot/quote';
import { ADDRESSABLE, inside, isContainer, isPublic, mapKey, unbox } from '../../snapshot/spot';
import type { Spot } from '../../snapshot/spot';
import { isUnsigned } from '../../snapshot/types';
import type { GoType } from '../../snapshot/types';
import { unboxed } from '../../snapshot/values';
import type { Value } from '../../snapshot/values';
import { isZero } from '../../snapshot/zero';
import { Ancestry, placeKey } from '../ancestry';
import { aside } from '../context';
import type { Style } from '../context';
import { complexText, pointerWord, widened } from '../go-format';
import { machineOrder } from '../key-order';
import type { Members } from '../members';
import type { Stand } from '../method-texts';
import { Printer } from '../printer';
import { columns, expandTabs, MIN_CELL } from '../tabwriter';
import type { Task } from '../task';

/** kr/pretty's `Sprint`. */
export const prettyStyle: Style = (context, root) => {
  const spot = unbox(root);
  return new Pretty(context).root(spot, {
    typed: true,
    hops: 0,
    isRoot: spot.value.kind === 'string',
  });
};

/** The verb `%# v`, for a value that may be anywhere in another. */
export const prettyQuoted: Style = (context, spot) =>
  new Pretty(context).root(spot, { typed: true, hops: 0 });

interface How {
  typed: boolean;
  /** The pointers and interfaces that led here. */
  hops: number;
  /** A string by itself is not quoted. */
  isRoot?: boolean;
}

const EXPANDING = new Set(['map', 'struct', 'interface', 'array', 'slice', 'pointer']);

function expands({ kind, elem, fields }: GoType): boolean {
  return kind === 'struct'
    ? fields.some(({ type }) => EXPANDING.has(type.kind))
    : EXPANDING.has(elem?.kind ?? '');
}

/** kr/pretty shows no fields of a struct if all are zero, and looks into interfaces for that. */
function looksEmpty(value: Value): boolean {
  const stack = [value];
  for (let next; (next = stack.pop());) {
    if (next.kind === 'struct') stack.push(...next.fields.map(unboxed));
    else if (next.kind === 'list' && next.type.kind === 'array' && !next.gap)
      for (const item of next.items) stack.push(item);
    else if (!isZero(next, true)) return false;
  }
  return true;
}

class Pretty extends Printer<How> {
  /** Only what is still being written makes a cycle. kr/pretty also takes what is shared for one. */
  private level = 0;
  private ancestry = new Ancestry<unknown>();

  protected override get tooDeep(): boolean {
    return false;
  }

  /** Only a container of several lines indents, though one on a line may have a key of several. */
  protected override newline(): void {
    this.out.newline(this.settings.indent, this.level);
  }

  protected override panic(cause: string, method: string): void {
    this.out.text(`(PANIC=calling method ${quote(method)}: ${cause})`, 'gap');
  }

  private isPastLimit({ hops }: How): boolean {
    return this.settings.maxDepth > 0 && hops > this.settings.maxDepth;
  }

  private goString(spot: Spot): Stand | undefined {
    const held = unbox(spot);
    const receiver = inside(held);
    return isPublic(spot) ? this.methods.of(receiver, ['GoString'], receiver !== held) : undefined;
  }

  /** A struct is known by its address. For all else kr/pretty relies on its depth limit. */
  private cycleKey({ value, address, flags }: Spot, { hops }: How): unknown {
    if (value.kind === 'struct' && !(flags & ADDRESSABLE)) return undefined;
    if (value.kind === 'struct') return address ? placeKey(value.type, address) : value;
    const mayLoop =
      value.kind === 'pointer'
        ? value.target.value.kind !== 'struct'
        : value.kind === 'map' || value.kind === 'list';
    return mayLoop
      ? placeKey(value.kind === 'pointer' ? value.target : value, this.settings.maxDepth && hops)
      : undefined;
  }

  protected value(spot: Spot, how: How): Task | void {
    if (this.isPastLimit(how)) {
      this.out.note(
        `The text stops after ${this.settings.maxDepth} pointers and interfaces: see maxDepth.`,
      );
      return this.out.ascii('!%v(DEPTH EXCEEDED)', 'gap');
    }
    const stand = this.goString(spot);
    if (stand && 'text' in stand) return this.out.text(stand.text, 'string');
    if (stand && 'panic' in stand) {
      this.out.text(`(${spot.value.type.name})`, 'type');
      return this.panic(stand.panic, stand.method);
    }
    const key = this.cycleKey(spot, how);
    const shownAt = this.ancestry.offsetOf(key);
    if (shownAt !== undefined)
      return this.out.link(`${this.shortened(spot.value.type.name)}{(CYCLIC REFERENCE)}`, shownAt);
    const write = (): Task | void =>
      key
        ? this.ancestry.within(key, this.out.offset, () => this.plain(spot, how))
        : this.plain(spot, how);
    // A pointer or an interface passes the method on to what it holds, which has the note.
    return stand && inside(spot) === spot ? this.despite(stand, write) : write();
  }

  private plain(spot: Spot, how: How): Task | void {
    const { out } = this;
    const { value } = spot;
    const { type } = value;
    const converted = (write: () => void, before = '', after = ''): void => {
      out.ascii(how.typed ? before : '');
      if (how.typed) this.typeName(type.name);
      out.ascii(how.typed ? `${after}(` : '');
      write();
      out.ascii(how.typed ? ')' : '');
    };
    if (value.kind === 'missing') return this.gap(value.gap);
    if (type.kind === 'chan') return converted(() => this.address(pointerWord(value)), '(', ')');
    if (type.kind === 'unsafe.Pointer') return converted(() => this.address(pointerWord(value)));
    if (type.kind === 'func') return this.typeName(`${type.name} {...}`);
    switch (value.kind) {
      case 'nil':
        if (type.kind === 'pointer')
          return out.text(`(${this.shortened(type.name)})(nil)`, 'keyword');
        if (type.kind === 'slice') return converted(() => out.ascii('nil', 'keyword'));
        if (type.kind === 'interface') return out.ascii('nil', 'keyword');
        if (how.typed) this.typeName(type.name);
        return out.ascii('{}');
      case 'bool':
        return converted(() => out.ascii(String(value.value), 'keyword'));
      case 'int':
        return converted(() =>
          this.integer(value.value, this.settings.hexIntegers || isUnsigned(type)),
        );
      case 'float':
        return converted(() => out.ascii(formatFloat(widened(value)), 'number'));
      case 'complex':
        return out.ascii(
          complexText({ real: widened(value.real), imag: widened(value.imag) }),
          'number',
        );
      case 'string':
        return this.string(value, how.isRoot ? expandTabs : quote);
      case 'pointer':
      case 'interface':
        return this.hop(spot, how);
      default:
        return this.compound(spot, how);
    }
  }

  private *hop(spot: Spot, { typed, hops }: How): Task {
    const isPointer = spot.value.kind === 'pointer';
    this.out.ascii(isPointer ? '&' : '');
    yield this.print(inside(spot), { typed: typed || isPointer, hops: hops + 1 });
  }

  private compound(spot: Spot, { typed, hops }: How): Task | void {
    const { out } = this;
    const { value } = spot;
    if (typed) this.typeName(value.type.name);
    if (value.kind === 'struct' && looksEmpty(value)) return out.ascii('{}');
    const members = this.members(spot, (map) => machineOrder(map, 'type'));
    const expand = expands(value.type);
    const padding =
      expand && (value.kind === 'struct' || value.kind === 'map')
        ? this.padding(spot, members, hops)
        : [];
    this.level += Number(expand);
    return this.container(spot, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        out.ascii(index === 0 ? '' : expand ? ',' : ', ');
        if (expand) this.newline();
      },
      member: (member, index) => this.member(spot, member, hops, padding[index] ?? 0),
      tail: (count) => {
        this.level -= Number(expand);
        out.ascii(expand && count > 0 ? ',' : '');
        if (expand) this.newline();
      },
    });
  }

  private *member(container: Spot, member: Spot, hops: number, padding: number): Task {
    const { kind } = member.value.type;
    if (container.value.kind === 'map')
      yield this.print(mapKey(container, member.slot), { typed: false, hops });
    if (member.field) this.fieldName(member, '');
    if (member.field || container.value.kind === 'map') this.out.ascii(':'.padEnd(padding + 1));
    const typed = kind === 'interface' || (kind === 'struct' && member.field !== undefined);
    yield this.print(member.field ? unbox(member) : member, { typed, hops });
  }

  /** Values line up as far as the first that takes several lines. */
  private padding(container: Spot, members: Members, hops: number): number[] {
    const padding: number[] = [];
    let block: number[] = [];
    const endBlock = (): void => {
      const cell = block.reduce((widest, width) => Math.max(widest, width + 1), MIN_CELL);
      for (const width of block) padding.push(cell - width);
      block = [];
    };
    for (let index = 0; index < members.count; index++) {
      const member = members.at(index);
      const lines = (
        member.field?.name ?? this.keyText(mapKey(container, member.slot), hops)
      ).split('\n');
      if (lines.length > 1) endBlock();
      block.push(columns(lines[lines.length - 1]) + 1);
      if (this.isTall(member.field ? unbox(member) : member, hops)) endBlock();
    }
    endBlock();
    return padding;
  }

  private keyText(key: Spot, hops: number): string {
    if (key.value.kind === 'string') return quote(key.value.text);
    return aside(
      this.context,
      (context) => {
        const printer = new Pretty(context);
        printer.ancestry = this.ancestry.branch();
        return printer.print(key, { typed: false, hops });
      },
      this.out.room,
    );
  }

  private isTall(start: Spot, hops: number): boolean {
    const seen = new Set<Value>();
    for (let spot = start; !seen.has(spot.value); spot = inside(spot), hops++) {
      const how = { typed: false, hops };
      const stand = this.methods.chosen(spot) ?? this.goString(spot);
      if (
        this.isPastLimit(how) ||
        this.isLabelled(spot) ||
        (stand && ('text' in stand || 'panic' in stand))
      )
        return false;
      if (this.ancestry.offsetOf(this.cycleKey(spot, how)) !== undefined) return false;
      const { value } = spot;
      if (isContainer(value)) {
        // Even on one line, a map may have a key of several.
        const hasTallKey =
          value.kind === 'map' &&
          EXPANDING.has(value.type.key?.kind ?? '') &&
          value.keys.some((_, slot) => this.keyText(mapKey(spot, slot), hops).includes('\n'));
        return (
          hasTallKey || (expands(value.type) && !(value.kind === 'struct' && looksEmpty(value)))
        );
      }
      seen.add(value);
    }
    return false;
  }
}
