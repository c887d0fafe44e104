import type { Task } from '../../base/task';
import { quote } from '../../go/quote';
import { decodeGoString } from '../../go/strings';
import { libraryType } from '../../libraries/registry';
import { timeAsReprPrintsIt } from '../../libraries/time/format';
import { attempt } from '../../libraries/toolkit/fields';
import { goFormat, pointerWord } from '../../meaning/go-format';
import {
  ADDRESSABLE,
  inside,
  isPublic,
  keyOf,
  mapKey,
  RAW,
  READ_ONLY,
  unbox,
} from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { addressKey, Ancestry } from '../../snapshot/sharing/ancestry';
import { textOrder } from '../../snapshot/values/key-order';
import { isUnsigned } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { hexAddress, isBoolOrNumber } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Style } from '../printer/context';
import { Printer } from '../printer/printer';

/** Writes a value as repr's `String` does. */
export const reprStyle: Style = (context, root) =>
  new Repr(context).root(unbox(root), { typed: true, inAny: false });

interface Placement {
  /** A struct's type, and the `&` before it, are written only if this is set. */
  typed: boolean;
  inAny: boolean;
}

class Repr extends Printer<Placement> {
  private readonly ancestry = new Ancestry<unknown>();
  private readonly multiline = this.settings.indent !== '' && !this.settings.compact;

  /** repr asks a field's `IsZero` method, which is known here for some library types. */
  protected override countsAsZero(field: ValuePath): boolean {
    const { value } = field.value.kind === 'pointer' ? inside(field) : field;
    return (
      isZero(field.value, true) ||
      (isPublic(field) && attempt(() => libraryType(value.type)?.isZero?.(value)) === true)
    );
  }

  /** repr detects a cycle by comparing all that a `reflect.Value` holds. */
  protected value(path: ValuePath, placement: Placement): Task | void {
    const { value, flags, address } = path;
    if (!['pointer', 'interface', 'struct', 'list', 'map'].includes(value.kind))
      return this.goStringOrPlain(path, placement);
    const isDirect = value.kind === 'pointer' || value.kind === 'map';
    const isField =
      path.parent !== undefined && path.parent.value.kind !== 'map' && path.value === path.held;
    const word = value.kind === 'pointer' ? value.target.address : pointerWord(value);
    let key: unknown = value;
    if (flags & ADDRESSABLE) key = address ? addressKey(value.type, address, flags) : value;
    else if (isField) key = path;
    else if (isDirect && word) key = addressKey(value.type, word, flags);
    const shownAt = this.ancestry.offsetOf(key);
    if (shownAt !== undefined) return this.out.link('...', shownAt);
    return this.ancestry.within(key, this.out.offset, () => this.goStringOrPlain(path, placement));
  }

  private goStringOrPlain(found: ValuePath, placement: Placement): Task | void {
    const { value } = found;
    if (value.kind === 'nil' && value.type.kind !== 'unsafe.Pointer')
      return this.out.ascii('nil', 'keyword');
    // repr reads a private value through its address if it has one, which makes it public.
    const path = found.flags & ADDRESSABLE ? { ...found, flags: found.flags & ~READ_ONLY } : found;
    const receiver = value.kind === 'pointer' ? inside(path) : path;
    const result = isPublic(path)
      ? this.methods.of(receiver, ['GoString'], receiver !== path)
      : undefined;
    if (!result) return this.plain(path, placement);
    return 'text' in result
      ? this.out.text(result.text, 'string')
      : this.withoutText(result, () => this.plain(path, placement));
  }

  private plain(path: ValuePath, placement: Placement): Task | void {
    const { out } = this;
    const { value } = path;
    switch (value.kind) {
      case 'missing':
        return this.gap(value.gap);
      case 'pointer':
        out.ascii(placement.typed ? '&' : '');
        return this.printAsTask(inside(path), { typed: placement.typed, inAny: false });
      case 'interface':
        return this.printAsTask(inside(path), { typed: true, inAny: true });
      case 'chan':
        out.ascii('make(');
        this.typeName(typeText(value.type));
        return out.ascii(`, ${value.capacity})`);
      case 'func':
        return this.typeName(typeText(value.type));
      case 'struct':
      case 'list':
      case 'bytes':
      case 'map':
        return this.compound(path, placement);
      default:
        return this.leaf(path, placement);
    }
  }

  private *printAsTask(path: ValuePath, placement: Placement): Task {
    yield this.print(path, placement);
  }

  private *leaf(path: ValuePath, { inAny }: Placement): Task {
    const { value } = path;
    const { type } = value;
    const isBasic = type.syntax.form === 'named' && type.syntax.name === type.kind;
    const typed = !isBasic || this.settings.alwaysIncludeType || (inAny && value.kind !== 'string');
    if (typed) this.typeName(type.name);
    this.out.ascii(typed ? '(' : '');
    const result =
      value.kind !== 'string' && isPublic(path)
        ? this.methods.of(path, ['Error', 'String'], false)
        : undefined;
    if (!result) this.bare(value);
    else if ('text' in result) this.out.text(result.text, 'string');
    else yield this.withoutText(result, () => this.bare(value));
    this.out.ascii(typed ? ')' : '');
  }

  /** Writes a scalar as `%v` does, or as `%#v` does if methods are off. */
  private bare(value: Value): void {
    const { out } = this;
    const asLiteral = this.settings.methods === 'off';
    if (value.kind === 'string') this.string(value);
    else if (isBoolOrNumber(value))
      this.scalar(value, this.settings.hexIntegers || (asLiteral && isUnsigned(value.type)));
    else {
      const address = value.kind === 'unsafe' ? hexAddress(value.address) : undefined;
      out.text(
        asLiteral ? `(${value.type.name})(${address ?? 'nil'})` : (address ?? '<nil>'),
        'note',
      );
    }
  }

  private compound(path: ValuePath, { typed }: Placement): Task | void {
    const { out, settings, multiline } = this;
    const { value } = path;
    if (value.kind === 'bytes' && value.type.name === '[]uint8') {
      out.text(`[]byte(${quote(decodeGoString(value.data.subarray(0, out.remaining)))})`, 'string');
      return value.gap && this.gap(value.gap, 'the rest');
    }
    const time =
      isPublic(path) &&
      !(path.flags & RAW) &&
      timeAsReprPrintsIt(value, this.context.snapshot.names);
    if (time) return out.text(time, 'string');

    if (typed || value.kind !== 'struct') this.typeName(typeText(value.type));

    const keyText = (slot: number): string => goFormat(mapKey(path, slot), this.meaning);
    const all = this.members(path, (map) => textOrder(map, keyText));
    // To repr, all the fields of a private value are private.
    const hidesAll = !settings.unexported && !isPublic(path) && value.kind === 'struct';
    const members = hidesAll ? { ...all, count: 0 } : all;
    const width = multiline && value.kind === 'struct' ? this.nameWidth(members) : 0;
    const explicit = settings.explicitTypes || settings.alwaysIncludeType;
    const placementOf = (member: ValuePath, typed: boolean): Placement => ({
      typed,
      inAny: member.value.type.name === 'interface {}',
    });
    // With private fields hidden, repr drops the comma and the line break after the last public
    // one.
    const last =
      value.kind === 'struct' && members.count > 0 ? members.at(members.count - 1) : undefined;
    const endsAbruptly =
      !settings.unexported &&
      last?.field &&
      value.type.fields.slice(last.slot + 1).every((field) => field.path);
    return this.container(path, members, {
      open: '{',
      close: '}',
      lead: (index) => {
        out.ascii(index === 0 ? '' : multiline ? ',' : ', ');
        if (multiline) this.newline();
      },
      member: (member) => {
        if (value.kind === 'map') {
          const ofKey = placementOf(keyOf(member), explicit);
          return this.entry(member, ': ', ofKey, placementOf(member, true));
        }
        if (member.field) this.fieldName(member, ': ', width);
        return this.print(member, placementOf(member, explicit || value.kind === 'struct'));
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
}

/** repr spells out even a named type's structure. One that holds itself has to keep its name. */
function typeText(type: GoType, outer: GoType[] = []): string {
  const { kind, elem, key, signature, syntax } = type;
  const of = (part: GoType): string => typeText(part, [...outer, type]);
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
