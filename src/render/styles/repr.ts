import { formatFloat } from '../../snapshot/format-float';
import { decodeGoString } from '../../snapshot/go-string';
import { quote } from '../../snapshot/quote';
import { ADDRESSABLE, inside, isPublic, mapKey, RAW, READ_ONLY, unbox } from '../../snapshot/spot';
import type { Spot } from '../../snapshot/spot';
import { isUnsigned, qualifiedName } from '../../snapshot/types';
import type { GoType } from '../../snapshot/types';
import { hexAddress } from '../../snapshot/values';
import type { Value } from '../../snapshot/values';
import { attempt } from '../../snapshot/well-known/access';
import {
  dateArguments,
  instantOf,
  isZeroTime,
  standardLocation,
  zoneOf,
} from '../../snapshot/well-known/time';
import { UTC } from '../../snapshot/well-known/zones';
import { isZero } from '../../snapshot/zero';
import { Ancestry, placeKey } from '../ancestry';
import type { Style } from '../context';
import { complexText, goFormat } from '../go-format';
import { textOrder } from '../key-order';
import type { Members } from '../members';
import { Printer } from '../printer';
import type { Task } from '../task';

/** repr's `String`. */
export const reprStyle: Style = (context, root) =>
  new Repr(context).root(unbox(root), { typed: true, inAny: false });

interface How {
  /** Whether a struct's type, and the `&` before it, are written. */
  typed: boolean;
  inAny: boolean;
}

const isTime = (value: Value): boolean =>
  value.kind === 'struct' && qualifiedName(value.type) === 'time.Time';

class Repr extends Printer<How> {
  private readonly ancestry = new Ancestry<unknown>();
  private readonly multiline = this.settings.indent !== '' && !this.settings.compact;

  /** repr asks a field's `IsZero` method, of which a time's is the one that is known here. */
  protected override countsAsZero(field: Spot): boolean {
    const { value } = field.value.kind === 'pointer' ? inside(field) : field;
    return (
      isZero(field.value, true) ||
      (isPublic(field) && isTime(value) && attempt(() => isZeroTime(instantOf(value))) === true)
    );
  }

  /** repr knows a value again by all that a `reflect.Value` holds. */
  protected value(spot: Spot, how: How): Task | void {
    const { value, flags, address } = spot;
    if (!['pointer', 'interface', 'struct', 'list', 'map'].includes(value.kind))
      return this.unseen(spot, how);
    const isDirect = value.kind === 'pointer' || value.kind === 'map';
    const isField =
      spot.parent !== undefined && spot.parent.value.kind !== 'map' && spot.value === spot.held;
    const word =
      value.kind === 'pointer'
        ? value.target.address
        : 'address' in value
          ? value.address
          : undefined;
    let key: unknown = value;
    if (flags & ADDRESSABLE) key = address ? placeKey(value.type, address, flags) : value;
    else if (isField) key = spot;
    else if (isDirect && word) key = placeKey(value.type, word, flags);
    const shownAt = this.ancestry.offsetOf(key);
    if (shownAt !== undefined) return this.out.link('...', shownAt);
    return this.ancestry.within(key, this.out.offset, () => this.unseen(spot, how));
  }

  private unseen(found: Spot, how: How): Task | void {
    const { value } = found;
    if (value.kind === 'nil' && value.type.kind !== 'unsafe.Pointer')
      return this.out.ascii('nil', 'keyword');
    // A private value that has an address is made public through it.
    const spot = found.flags & ADDRESSABLE ? { ...found, flags: found.flags & ~READ_ONLY } : found;
    const receiver = value.kind === 'pointer' ? inside(spot) : spot;
    const stand = isPublic(spot)
      ? this.methods.of(receiver, ['GoString'], receiver !== spot)
      : undefined;
    if (!stand) return this.plain(spot, how);
    return 'text' in stand
      ? this.out.text(stand.text, 'string')
      : this.despite(stand, () => this.plain(spot, how));
  }

  private plain(spot: Spot, how: How): Task | void {
    const { out } = this;
    const { value } = spot;
    switch (value.kind) {
      case 'missing':
        return this.gap(value.gap);
      case 'pointer':
        out.ascii(how.typed ? '&' : '');
        return this.later(inside(spot), { typed: how.typed, inAny: false });
      case 'interface':
        return this.later(inside(spot), { typed: true, inAny: true });
      case 'chan':
        out.ascii('make(');
        this.typeName(withAny(value.type));
        return out.ascii(`, ${value.capacity})`);
      case 'func':
        return this.typeName(withAny(value.type));
      case 'struct':
      case 'list':
      case 'bytes':
      case 'map':
        return this.compound(spot, how);
      default:
        return this.scalar(spot, how);
    }
  }

  private *later(spot: Spot, how: How): Task {
    yield this.print(spot, how);
  }

  private *scalar(spot: Spot, { inAny }: How): Task {
    const { value } = spot;
    const { type } = value;
    const isBasic = type.syntax.form === 'named' && type.syntax.name === type.kind;
    const typed = !isBasic || this.settings.alwaysIncludeType || (inAny && value.kind !== 'string');
    if (typed) this.typeName(type.name);
    this.out.ascii(typed ? '(' : '');
    const stand =
      value.kind !== 'string' && isPublic(spot)
        ? this.methods.of(spot, ['Error', 'String'], false)
        : undefined;
    if (!stand) this.bare(value);
    else if ('text' in stand) this.out.text(stand.text, 'string');
    else yield this.despite(stand, () => this.bare(value));
    this.out.ascii(typed ? ')' : '');
  }

  /** By `%v`, or with methods off by `%#v`. */
  private bare(value: Value): void {
    const { out } = this;
    const asLiteral = this.settings.methods === 'off';
    if (value.kind === 'string') this.string(value);
    else if (value.kind === 'bool') out.ascii(String(value.value), 'keyword');
    else if (value.kind === 'int')
      this.integer(value.value, this.settings.hexIntegers || (asLiteral && isUnsigned(value.type)));
    else if (value.kind === 'float') out.ascii(formatFloat(value), 'number');
    else if (value.kind === 'complex') out.ascii(complexText(value), 'number');
    else {
      const address = value.kind === 'unsafe' ? hexAddress(value.address) : undefined;
      out.text(
        asLiteral ? `(${value.type.name})(${address ?? 'nil'})` : (address ?? '<nil>'),
        'note',
      );
    }
  }

  private compound(spot: Spot, { typed }: How): Task | void {
    const { out, settings, multiline } = this;
    const { value } = spot;
    if (value.kind === 'bytes' && value.type.name === '[]uint8') {
      out.text(`[]byte(${quote(decodeGoString(value.data.subarray(0, out.room)))})`, 'string');
      return value.gap && this.gap(value.gap, 'the rest');
    }
    const time =
      isTime(value) && isPublic(spot) && !(spot.flags & RAW) && attempt(() => this.timeText(value));
    if (time) return out.text(time, 'string');

    if (typed || value.kind !== 'struct') this.typeName(withAny(value.type));
    const { names } = this.context.snapshot;
    const members = this.shown(
      spot,
      this.members(spot, (map) => textOrder(map, (slot) => goFormat(mapKey(spot, slot), names))),
    );
    const width = multiline ? this.nameWidth(members) : 0;
    const explicit = settings.explicitTypes || settings.alwaysIncludeType;
    const how = (member: Spot, typed: boolean): How => ({
      typed,
      inAny: member.value.type.name === 'interface {}',
    });
    // With private fields hidden, repr drops the comma and the line break after the last public one.
    const last = members.count > 0 ? members.at(members.count - 1) : undefined;
    const endsAbruptly =
      !settings.unexported &&
      last?.field &&
      value.type.fields.slice(last.slot + 1).every((field) => field.path);
    return this.container(spot, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        out.ascii(index === 0 ? '' : multiline ? ',' : ', ');
        if (multiline) this.newline();
      },
      member: (member) => {
        if (value.kind === 'map')
          return this.entry(mapKey(spot, member.slot), member, how, explicit);
        if (member.field) this.fieldName(member, ': ', width);
        return this.print(member, how(member, explicit || value.kind === 'struct'));
      },
      tail: (count) => {
        if (!multiline) return;
        // An empty struct or map keeps its indentation, even with no line break before it.
        const staysOnLine = endsAbruptly || (count === 0 && value.type.fields.length === 0);
        if (staysOnLine)
          return out.text(
            value.kind === 'struct' || value.kind === 'map'
              ? settings.indent.repeat(this.depth)
              : '',
          );
        out.ascii(count > 0 ? ',' : '');
        this.newline();
      },
    });
  }

  /** To repr, all the fields of a private value are private. */
  private shown(spot: Spot, members: Members): Members {
    return this.settings.unexported || isPublic(spot) || spot.value.kind !== 'struct'
      ? members
      : { ...members, count: 0 };
  }

  private *entry(
    key: Spot,
    value: Spot,
    how: (member: Spot, typed: boolean) => How,
    explicit: boolean,
  ): Task {
    yield this.print(key, how(key, explicit));
    this.out.ascii(': ');
    yield this.print(value, how(value, true));
  }

  private timeText(time: Value): string {
    const { names } = this.context.snapshot;
    const instant = instantOf(time);
    if (isZeroTime(instant)) return 'time.Time{}';
    const zone = zoneOf(instant, names);
    const date = `time.Date(${dateArguments(instant, zone ?? UTC).join(', ')}`;
    if (!zone) return `${date}, time.UTC).Local()`;
    return `${date}, time.${standardLocation(instant.location, names) ?? `FixedZone(${quote(zone.name)}, ${zone.offset})`})`;
  }
}

/** repr spells out the structure even of a named type. One that holds itself has to keep its name. */
function withAny(type: GoType, outer: GoType[] = []): string {
  const { kind, elem, key, signature, syntax } = type;
  const of = (part: GoType): string => withAny(part, [...outer, type]);
  if (outer.includes(type)) return type.name;
  if (elem && kind === 'array') return `[${type.length}]${of(elem)}`;
  if (elem && kind === 'slice') return `[]${of(elem)}`;
  if (elem && key) return `map[${of(key)}]${of(elem)}`;
  if (elem && kind === 'chan')
    return `${type.direction ?? (syntax.form === 'chan' ? syntax.direction : 'chan')} ${of(elem)}`;
  if (!signature) return type.name === 'interface {}' ? 'any' : type.name;
  const [params, results] = [signature.params, signature.results].map((types) =>
    types.map(of).join(', '),
  );
  return `func${syntax.form === 'named' ? syntax.linkName : ''}(${params})${results && ` (${results})`}`;
}
