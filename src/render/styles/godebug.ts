import type { PrinterMethod } from '../../snapshot/calls';
import { formatFloat } from '../../snapshot/format-float';
import { byteLength } from '../../snapshot/go-string';
import { quote } from '../../snapshot/quote';
import { inside, isContainer, isPublic, mapKey, unbox } from '../../snapshot/spot';
import type { Spot } from '../../snapshot/spot';
import { qualifiedName } from '../../snapshot/types';
import { hexAddress } from '../../snapshot/values';
import { isZero } from '../../snapshot/zero';
import { Ancestry } from '../ancestry';
import { aside } from '../context';
import type { Context, Style } from '../context';
import { complexText, pointerWord, widened } from '../go-format';
import { addressHint } from '../hints';
import { textOrder } from '../key-order';
import { isNilInterface } from '../members';
import type { Stand } from '../method-texts';
import { Printer } from '../printer';
import { identityOf, Survey } from '../survey';
import type { Identity } from '../survey';
import { until } from '../task';
import type { Task } from '../task';
import { Writer } from '../writer';

/** godebug's `pretty.Sprint`. A cycle is written as under its `TrackCycles`. */
export const godebugStyle: Style = (context, root) =>
  isNilInterface(root.value)
    ? context.out.ascii('nil', 'keyword')
    : new Godebug(context).whole(unbox(root));

interface How {
  /** The spaces that start this value's further lines. */
  margin: number;
  compact: boolean;
  /** A key's text is not quoted. */
  isKey?: boolean;
}

/** Which steps through a pointer, slice or map get a label. Known after a first pass. */
interface Cycles {
  steps: Set<number>;
  targets: Set<Identity>;
}

class Godebug extends Printer<How> {
  private ancestry = new Ancestry<Identity>();
  private cycles: Cycles = { steps: new Set(), targets: new Set() };
  private numbers = new Map<Identity, number>();
  private step = 0;
  private isFirstPass = false;

  *whole(spot: Spot): Task {
    const how = { margin: 0, compact: this.settings.compact };
    const survey = new Survey(this.filter);
    yield survey.visit(spot);
    if (survey.hasCycle) {
      const out = new Writer(this.settings.maxSize);
      const first = new Godebug({
        ...this.context,
        out,
        hints: false,
        settings: { ...this.settings, shortList: 0 },
      });
      first.isFirstPass = true;
      yield until(() => out.full, first.root(spot, how));
      this.cycles = first.cycles;
    }
    yield this.root(spot, how);
  }

  protected override countsAsZero(field: Spot): boolean {
    return isPublic(field) && isZero(field.value, true);
  }

  /** By default godebug has formatters for times, IPs and errors, and calls nothing else. */
  private methodOf(spot: Spot): { stand: Stand; quoted: boolean } | undefined {
    const { methods, textMarshalers } = this.settings;
    if (methods === 'off' || !isPublic(spot)) return undefined;
    const name = qualifiedName(spot.value.type);
    const isFormatted = name === 'time.Time' || name === 'net.IP' || name === 'error';
    if (name === 'error' && isNilInterface(spot.value))
      return { stand: { text: '<nil>' }, quoted: false };
    const optional: PrinterMethod[] = [
      ...(methods === 'call' ? ['String' as const] : []),
      ...(textMarshalers ? ['MarshalText' as const] : []),
    ];
    const held = unbox(spot);
    const receiver = inside(held);
    const stand = this.methods.of(
      receiver,
      isFormatted ? ['Error', 'String'] : optional,
      receiver !== held,
    );
    return stand && { stand, quoted: !isFormatted };
  }

  protected value(spot: Spot, how: How): Task | void {
    const { stand, quoted } = this.methodOf(spot) ?? {};
    if (!stand) return this.plain(spot, how);
    if ('text' in stand)
      return this.out.text(quoted && !how.isKey ? quote(stand.text) : stand.text, 'string');
    return inside(spot) === spot || !quoted
      ? this.despite(stand, () => this.plain(spot, how))
      : this.plain(spot, how);
  }

  private plain(spot: Spot, how: How): Task | void {
    const { out } = this;
    const { value } = spot;
    const { type } = value;
    if (value.kind === 'missing') return this.gap(value.gap);
    if (type.kind === 'slice' || type.kind === 'map' || isContainer(value))
      return this.compound(spot, how);
    if (type.kind === 'chan' || type.kind === 'func' || type.kind === 'unsafe.Pointer') {
      const word = pointerWord(value);
      if (isPublic(spot))
        return out.text(
          `(${this.shortened(type.name)})(${word ? hexAddress(word) : 'nil'})`,
          'note',
        );
      if (this.context.hints) out.hint(addressHint(value));
      return out.text(`<${this.shortened(type.name)} Value>`, 'note');
    }
    switch (value.kind) {
      case 'bool':
        return out.ascii(String(value.value), 'keyword');
      case 'int':
        return type.kind === 'uintptr'
          ? out.ascii(`0x${value.value.toString(16).toUpperCase()}`, 'number')
          : this.integer(value.value);
      case 'float':
        return out.ascii(formatFloat(widened(value)), 'number');
      case 'complex':
        return out.ascii(
          complexText({ real: widened(value.real), imag: widened(value.imag) }),
          'number',
        );
      case 'string':
        return this.string(value, how.isKey ? (text) => text : quote);
      case 'interface':
        return this.print(inside(spot), how);
      case 'pointer':
        return this.follow(value.target, inside(spot), how);
      default:
        return out.ascii('nil', 'keyword');
    }
  }

  /** godebug labels what is behind a pointer, and each member of a slice or map. */
  private *follow(identity: Identity, spot: Spot, how: How): Task {
    const { steps, targets } = this.cycles;
    const shownAt = this.ancestry.offsetOf(identity);
    if (shownAt !== undefined) {
      if (this.isFirstPass) targets.add(identity);
      return this.seeLabel(this.numberOf(identity), shownAt);
    }
    const step = this.step++;
    const start = this.out.offset;
    if (steps.has(step)) this.newLabel(this.numberOf(identity));
    const margin = how.margin + (this.settings.diffable ? 0 : this.out.offset - start);
    yield this.ancestry.within(identity, start, () => this.print(spot, { ...how, margin }));
    if (this.isFirstPass && targets.has(identity)) steps.add(step);
  }

  private numberOf(identity: Identity): number {
    if (!this.numbers.has(identity)) this.numbers.set(identity, this.nextLabel());
    return this.numbers.get(identity) ?? 0;
  }

  /** Writes with a copy of this printer, which leaves no trace in it. */
  private trial(write: (printer: Godebug) => Task | void, limit?: number): string {
    return aside(
      this.context,
      (context: Context) => {
        const printer = new Godebug(context);
        Object.assign(printer, {
          ancestry: this.ancestry.branch(),
          cycles: this.cycles,
          numbers: new Map(this.numbers),
          step: this.step,
          depth: this.depth,
        });
        return write(printer);
      },
      limit,
    );
  }

  private compound(spot: Spot, outer: How): Task | void {
    const { out, settings } = this;
    const { value } = spot;
    const isList = value.type.kind === 'slice' || value.type.kind === 'array';
    const fits = (): boolean => {
      const text = this.trial(
        (printer) => printer.compound(spot, { margin: 0, compact: true }),
        settings.shortList + 1,
      );
      return text !== '' && byteLength(text) <= settings.shortList;
    };
    const compact = outer.compact || (isList && settings.shortList > 0 && fits());
    const diffable = settings.diffable && !compact;
    const keys =
      value.kind === 'map' ? value.keys.map((_, slot) => this.keyText(mapKey(spot, slot))) : [];
    const members =
      value.kind === 'nil'
        ? { count: 0, at: () => spot }
        : this.members(spot, (map) => textOrder(map, (slot) => keys[slot]));
    const keyOf = (member: Spot): string => member.field?.name ?? keys[member.slot];
    let width = 0;
    for (let index = 0; !isList && !compact && !diffable && index < members.count; index++) {
      width = Math.max(width, byteLength(keyOf(members.at(index))));
    }
    const how = { compact, margin: outer.margin + (isList || diffable ? 1 : width + 3) };
    const identity = identityOf(value);
    return this.container(spot, members, {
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
        return identity ? this.follow(identity, member, how) : this.print(member, how);
      },
      tail: (count) => {
        out.ascii(diffable && count > 0 ? ',' : '');
        if (diffable) out.newline(' ', outer.margin);
      },
    });
  }

  private keyText(key: Spot): string {
    const { value } = key;
    if (value.kind === 'string' && value.type.name === 'string' && !value.gap) return value.text;
    return this.trial((printer) => {
      printer.cycles = { steps: new Set(), targets: new Set() };
      return printer.print(key, { margin: 0, compact: true, isKey: true });
    }, this.out.room);
  }
}
