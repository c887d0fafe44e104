// godebug labels the start of a cycle, which is written before the cycle is known. So a value with
// cycles is written in two passes. The first, whose text is thrown away, numbers each step through
// a pointer, slice or map, and records the steps that something within them leads back to. The
// second counts the steps in the same way, and writes a label at each recorded one.

import { getOrMake } from '../../base/collections';
import { until } from '../../base/task';
import type { Task } from '../../base/task';
import { quote } from '../../go/quote';
import { byteLength } from '../../go/strings';
import { isNilInterface } from '../../meaning/field-filter';
import { pointerWord, widened } from '../../meaning/go-format';
import type { MethodResult } from '../../meaning/method-texts';
import type { Settings } from '../../settings/definitions';
import type { PrinterMethod } from '../../snapshot/calls';
import { inside, isContainer, isPublic, mapKey, unbox } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { identityOf, SharingAnalysis } from '../../snapshot/sharing/analysis';
import type { Identity } from '../../snapshot/sharing/analysis';
import { Ancestry } from '../../snapshot/sharing/ancestry';
import { textOrder } from '../../snapshot/values/key-order';
import { qualifiedName } from '../../snapshot/values/types';
import { hexAddress, isBoolOrNumber } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { Writer } from '../document/writer';
import { scratchText, showsContents } from '../printer/context';
import type { RenderContext, Style } from '../printer/context';
import { addressHint } from '../printer/hints';
import { Printer } from '../printer/printer';

/** Writes a value as godebug's `pretty.Sprint` does, and a cycle as under its `TrackCycles`. */
export const godebugStyle: Style = (context, root) =>
  isNilInterface(root.value)
    ? context.out.ascii('nil', 'keyword')
    : new Godebug(context).whole(unbox(root));

const FORMATTED_TYPES = ['time.Time', 'net.IP', 'error'];

interface Placement {
  /** The value's further lines start with this many spaces. */
  margin: number;
  compact: boolean;
  /** A key's text is not quoted. */
  isKey?: boolean;
}

/** The steps through a pointer, slice or map that get a label, as the first pass finds them. */
interface Cycles {
  steps: Set<number>;
  targets: Set<Identity>;
}

class Godebug extends Printer<Placement> {
  private ancestry = new Ancestry<Identity>();
  private cycles: Cycles = { steps: new Set(), targets: new Set() };
  private numbers = new Map<Identity, number>();
  private step = 0;
  private isFirstPass = false;

  *whole(path: ValuePath): Task {
    const placement = { margin: 0, compact: this.settings.compact };
    const sharing = new SharingAnalysis(this.filter);
    yield sharing.visit(path);
    if (sharing.hasCycle) {
      const out = new Writer(this.settings.maxSize);
      const contents = showsContents(this.context) ? 'always' : 'never';
      const settings: Settings = { ...this.settings, shortList: 0, contents };
      const first = new Godebug({ ...this.context, out, hints: false, settings });
      first.isFirstPass = true;
      yield until(() => out.full, first.root(path, placement));
      this.cycles = first.cycles;
    }
    yield this.root(path, placement);
  }

  protected override countsAsZero(field: ValuePath): boolean {
    return isPublic(field) && isZero(field.value, true);
  }

  /** By default godebug has formatters for times, IPs and errors, and calls nothing else. */
  private methodOf(path: ValuePath): { result: MethodResult; quoted: boolean } | undefined {
    const { methods, textMarshalers, defaultFormatters } = this.settings;
    if (methods === 'off' || !isPublic(path)) return undefined;
    const name = qualifiedName(path.value.type);
    const isFormatted = defaultFormatters && FORMATTED_TYPES.includes(name);
    if (isFormatted && isNilInterface(path.value))
      return { result: { text: '<nil>' }, quoted: false };
    const optional: PrinterMethod[] = [
      ...(methods === 'call' ? ['String' as const] : []),
      ...(textMarshalers ? ['MarshalText' as const] : []),
    ];
    const held = unbox(path);
    const receiver = inside(held);
    const result = this.methods.of(
      receiver,
      isFormatted ? ['Error', 'String'] : optional,
      receiver !== held,
    );
    return result && { result, quoted: !isFormatted };
  }

  protected value(path: ValuePath, placement: Placement): Task | void {
    const { result, quoted } = this.methodOf(path) ?? {};
    if (!result) return this.plain(path, placement);
    if ('text' in result)
      return this.out.text(quoted && !placement.isKey ? quote(result.text) : result.text, 'string');
    return inside(path) === path || !quoted
      ? this.withoutText(result, () => this.plain(path, placement))
      : this.plain(path, placement);
  }

  private plain(path: ValuePath, placement: Placement): Task | void {
    const { out } = this;
    const { value } = path;
    const { type } = value;
    if (value.kind === 'missing') return this.gap(value.gap);
    if (type.kind === 'slice' || type.kind === 'map' || isContainer(value))
      return this.compound(path, placement);
    if (type.kind === 'chan' || type.kind === 'func' || type.kind === 'unsafe.Pointer') {
      const word = pointerWord(value);
      if (isPublic(path))
        return out.text(
          `(${this.shortened(type.name)})(${word ? hexAddress(word) : 'nil'})`,
          'note',
        );
      if (this.context.hints) out.hint(addressHint(value));
      return out.text(`<${this.shortened(type.name)} Value>`, 'note');
    }
    if (value.kind === 'int' && type.kind === 'uintptr')
      return out.ascii(`0x${value.value.toString(16).toUpperCase()}`, 'number');
    if (isBoolOrNumber(value)) return this.scalar(widened(value));
    switch (value.kind) {
      case 'string':
        return this.string(value, placement.isKey ? (text) => text : quote);
      case 'interface':
        return this.print(inside(path), placement);
      case 'pointer':
        return this.follow(value.target, inside(path), placement);
      default:
        return out.ascii('nil', 'keyword');
    }
  }

  /** godebug labels what is behind a pointer, and each member of a slice or map. */
  private *follow(identity: Identity, path: ValuePath, placement: Placement): Task {
    const { steps, targets } = this.cycles;
    const shownAt = this.ancestry.offsetOf(identity);
    if (shownAt !== undefined) {
      if (this.isFirstPass) targets.add(identity);
      return this.seeLabel(this.numberOf(identity), shownAt);
    }
    const step = this.step++;
    const start = this.out.offset;
    if (steps.has(step)) this.newLabel(this.numberOf(identity));
    const margin = placement.margin + (this.settings.diffable ? 0 : this.out.offset - start);
    yield this.ancestry.within(identity, start, () => this.print(path, { ...placement, margin }));
    if (this.isFirstPass && targets.has(identity)) steps.add(step);
  }

  private numberOf(identity: Identity): number {
    return getOrMake(this.numbers, identity, () => this.nextLabel());
  }

  /** Writes a scratch text with a copy of this printer, so that this one's state does not change. */
  private writeScratch(write: (printer: Godebug) => Task | void, limit?: number): string {
    const writeWithCopy = (context: RenderContext): Task | void => {
      const { cycles, step, depth } = this;
      const [ancestry, numbers] = [this.ancestry.branch(), new Map(this.numbers)];
      return write(Object.assign(new Godebug(context), { ancestry, numbers, cycles, step, depth }));
    };
    return scratchText(this.context, writeWithCopy, limit);
  }

  private compound(path: ValuePath, outer: Placement): Task | void {
    const { out, settings } = this;
    const { value } = path;
    const isList = value.type.kind === 'slice' || value.type.kind === 'array';
    const fits = (): boolean => {
      const text = this.writeScratch(
        (printer) => printer.compound(path, { margin: 0, compact: true }),
        settings.shortList + 1,
      );
      return text !== '' && byteLength(text) <= settings.shortList;
    };
    const compact = outer.compact || (isList && settings.shortList > 0 && fits());
    const diffable = settings.diffable && !compact;
    const keys =
      value.kind === 'map' ? value.keys.map((_, slot) => this.keyText(mapKey(path, slot))) : [];
    const members =
      value.kind === 'nil'
        ? { count: 0, at: () => path }
        : this.members(path, (map) => textOrder(map, (slot) => keys[slot]));
    const keyOf = (member: ValuePath): string => member.field?.name ?? keys[member.slot];
    let width = 0;
    for (let index = 0; !isList && !compact && !diffable && index < members.count; index++) {
      width = Math.max(width, byteLength(keyOf(members.at(index))));
    }
    const placement = { compact, margin: outer.margin + (isList || diffable ? 1 : width + 3) };
    const identity = identityOf(value);
    return this.container(path, members, {
      open: isList ? '[' : '{',
      close: isList ? ']' : '}',
      lead: (index) => {
        out.ascii(index > 0 ? ',' : '');
        if (diffable || (index > 0 && !compact)) out.newline(' ', outer.margin + 1);
      },
      member: (member) => {
        if (!isList) {
          const key = keyOf(member);
          out.text(key, 'name');
          out.ascii(compact ? ':' : ': '.padEnd(width - byteLength(key) + 2));
        }
        return identity ? this.follow(identity, member, placement) : this.print(member, placement);
      },
      tail: (count) => {
        out.ascii(diffable && count > 0 ? ',' : '');
        if (diffable) out.newline(' ', outer.margin);
      },
    });
  }

  private keyText(key: ValuePath): string {
    const { value } = key;
    if (value.kind === 'string' && value.type.name === 'string' && !value.gap) return value.text;
    return this.writeScratch((printer) => {
      printer.cycles = { steps: new Set(), targets: new Set() };
      return printer.print(key, { margin: 0, compact: true, isKey: true });
    }, this.out.remaining);
  }
}
