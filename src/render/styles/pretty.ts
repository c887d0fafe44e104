import type { Task } from '../../base/task';
import { quote } from '../../go/quote';
import { columns, expandTabs, MIN_CELL } from '../../go/tabwriter';
import { pointerWord, widened } from '../../meaning/go-format';
import type { MethodResult } from '../../meaning/method-texts';
import {
  ADDRESSABLE,
  inside,
  isContainer,
  isPublic,
  mapKey,
  unbox,
} from '../../snapshot/paths/value-path';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import { addressKey, Ancestry } from '../../snapshot/sharing/ancestry';
import { machineOrder } from '../../snapshot/values/key-order';
import { isUnsigned } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { scratchText } from '../printer/context';
import type { Style } from '../printer/context';
import { Printer } from '../printer/printer';

/** Writes a value as kr/pretty's `Sprint` does. */
export const prettyStyle: Style = (context, root) => {
  const path = unbox(root);
  return new Pretty(context).root(path, {
    typed: true,
    hops: 0,
    isRoot: path.value.kind === 'string',
  });
};

/** Writes a value as the verb `%# v` does. The value may be anywhere within another. */
export const prettyQuoted: Style = (context, path) =>
  new Pretty(context).root(path, { typed: true, hops: 0 });

interface Placement {
  typed: boolean;
  /** This many pointers and interfaces led to the value. */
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

class Pretty extends Printer<Placement> {
  private level = 0;
  /** Only an ancestor makes a cycle here, though kr/pretty also takes a shared value for one. */
  private ancestry = new Ancestry<unknown>();

  protected override get tooDeep(): boolean {
    return false;
  }

  /** Only a multi-line container indents, though a one-line map may have a multi-line key. */
  protected override newline(): void {
    this.out.newline(this.settings.indent, this.level);
  }

  protected override panic(cause: string, method: string): void {
    this.out.text(`(PANIC=calling method ${quote(method)}: ${cause})`, 'gap');
  }

  private isPastLimit({ hops }: Placement): boolean {
    return this.settings.maxDepth > 0 && hops > this.settings.maxDepth;
  }

  private goString(path: ValuePath): MethodResult | undefined {
    const held = unbox(path);
    const receiver = inside(held);
    return isPublic(path) ? this.methods.of(receiver, ['GoString'], receiver !== held) : undefined;
  }

  /** kr/pretty detects a cycle only by a struct's address. For all else it relies on its depth limit. */
  private cycleKey({ value, address, flags }: ValuePath, { hops }: Placement): unknown {
    if (value.kind === 'struct' && !(flags & ADDRESSABLE)) return undefined;
    if (value.kind === 'struct') return address ? addressKey(value.type, address) : value;
    const mayLoop =
      value.kind === 'pointer'
        ? value.target.value.kind !== 'struct'
        : value.kind === 'map' || value.kind === 'list';
    return mayLoop
      ? addressKey(value.kind === 'pointer' ? value.target : value, this.settings.maxDepth && hops)
      : undefined;
  }

  protected value(path: ValuePath, placement: Placement): Task | void {
    if (this.isPastLimit(placement)) {
      this.out.note(
        `The text stops after ${this.settings.maxDepth} pointers and interfaces: see maxDepth.`,
      );
      return this.out.ascii('!%v(DEPTH EXCEEDED)', 'gap');
    }
    const result = this.goString(path);
    if (result && 'text' in result) return this.out.text(result.text, 'string');
    if (result && 'panic' in result) {
      this.out.text(`(${path.value.type.name})`, 'type');
      return this.panic(result.panic, result.method);
    }
    const key = this.cycleKey(path, placement);
    const shownAt = this.ancestry.offsetOf(key);
    if (shownAt !== undefined)
      return this.out.link(`${this.shortened(path.value.type.name)}{(CYCLIC REFERENCE)}`, shownAt);
    const write = (): Task | void =>
      key
        ? this.ancestry.within(key, this.out.offset, () => this.plain(path, placement))
        : this.plain(path, placement);
    // A pointer or an interface passes the method on to what it holds, which has the note.
    return result && inside(path) === path ? this.withoutText(result, write) : write();
  }

  private plain(path: ValuePath, placement: Placement): Task | void {
    const { out } = this;
    const { value } = path;
    const { type } = value;
    const converted = (write: () => void, before = '', after = ''): void => {
      out.ascii(placement.typed ? before : '');
      if (placement.typed) this.typeName(type.name);
      out.ascii(placement.typed ? `${after}(` : '');
      write();
      out.ascii(placement.typed ? ')' : '');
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
        if (placement.typed) this.typeName(type.name);
        return out.ascii('{}');
      case 'bool':
      case 'int':
      case 'float':
        return converted(() =>
          this.scalar(widened(value), this.settings.hexIntegers || isUnsigned(type)),
        );
      case 'complex':
        return this.scalar(widened(value));
      case 'string':
        return this.string(value, placement.isRoot ? expandTabs : quote);
      case 'pointer':
      case 'interface':
        return this.hop(path, placement);
      default:
        return this.compound(path, placement);
    }
  }

  private *hop(path: ValuePath, { typed, hops }: Placement): Task {
    const isPointer = path.value.kind === 'pointer';
    this.out.ascii(isPointer ? '&' : '');
    yield this.print(inside(path), { typed: typed || isPointer, hops: hops + 1 });
  }

  private compound(path: ValuePath, { typed, hops }: Placement): Task | void {
    const { out } = this;
    const { value } = path;
    if (typed) this.typeName(value.type.name);
    if (value.kind === 'struct' && looksEmpty(value)) return out.ascii('{}');
    const members = this.members(path, (map) => machineOrder(map, 'type'));
    const expand = expands(value.type);
    const padding =
      expand && (value.kind === 'struct' || value.kind === 'map')
        ? this.padding(path, members, hops)
        : [];
    this.level += Number(expand);
    return this.container(path, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        out.ascii(index === 0 ? '' : expand ? ',' : ', ');
        if (expand) this.newline();
      },
      member: (member, index) => this.member(path, member, hops, padding[index] ?? 0),
      tail: (count) => {
        this.level -= Number(expand);
        out.ascii(expand && count > 0 ? ',' : '');
        if (expand) this.newline();
      },
    });
  }

  private *member(container: ValuePath, member: ValuePath, hops: number, padding: number): Task {
    const { kind } = member.value.type;
    if (container.value.kind === 'map')
      yield this.print(mapKey(container, member.slot), { typed: false, hops });
    if (member.field) this.fieldName(member, '');
    if (member.field || container.value.kind === 'map') this.out.ascii(':'.padEnd(padding + 1));
    const typed = kind === 'interface' || (kind === 'struct' && member.field !== undefined);
    yield this.print(member.field ? unbox(member) : member, { typed, hops });
  }

  /** Values line up as far as the first that takes several lines. */
  private padding(container: ValuePath, members: Members, hops: number): number[] {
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

  private keyText(key: ValuePath, hops: number): string {
    if (key.value.kind === 'string') return quote(key.value.text);
    return scratchText(
      this.context,
      (context) => {
        const printer = new Pretty(context);
        printer.ancestry = this.ancestry.branch();
        return printer.print(key, { typed: false, hops });
      },
      this.out.remaining,
    );
  }

  private isTall(start: ValuePath, hops: number): boolean {
    const seen = new Set<Value>();
    for (let path = start; !seen.has(path.value); path = inside(path), hops++) {
      const placement = { typed: false, hops };
      const result = this.methods.chosen(path) ?? this.goString(path);
      if (
        this.isPastLimit(placement) ||
        this.isLabelled(path) ||
        (result && ('text' in result || 'panic' in result))
      )
        return false;
      if (this.ancestry.offsetOf(this.cycleKey(path, placement)) !== undefined) return false;
      const { value } = path;
      if (isContainer(value)) {
        // Even a map that is not expanded may have a key of several lines.
        const hasTallKey =
          value.kind === 'map' &&
          EXPANDING.has(value.type.key?.kind ?? '') &&
          value.keys.some((_, slot) => this.keyText(mapKey(path, slot), hops).includes('\n'));
        return (
          hasTallKey || (expands(value.type) && !(value.kind === 'struct' && looksEmpty(value)))
        );
      }
      seen.add(value);
    }
    return false;
  }
}
