import type { Task } from '../../base/task';
import { hex } from '../../go/quote';
import { isNilInterface } from '../../meaning/field-filter';
import { pointerWord, widened } from '../../meaning/go-format';
import { inside, keyOf, unbox } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { addressKey, Ancestry } from '../../snapshot/sharing/ancestry';
import { machineOrder } from '../../snapshot/values/key-order';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { isBoolOrNumber } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Style } from '../printer/context';
import { Printer } from '../printer/printer';

/** Writes a value as go-render's `Render` does. */
export const goRenderStyle: Style = (context, root) =>
  isNilInterface(root.value)
    ? context.out.ascii('nil', 'keyword')
    : new GoRender(context).root(unbox(root), { stars: 0, implicit: false });

interface Placement {
  /** This many pointers led straight to the value. */
  stars: number;
  /** The container implies the type, so it is not written. */
  implicit: boolean;
}

const isHandle = ({ kind }: GoType): boolean =>
  kind === 'chan' || kind === 'func' || kind === 'unsafe.Pointer';
const isBasic = ({ syntax, kind }: GoType): boolean =>
  syntax.form === 'named' && syntax.name === kind;
const isAnonymous = (type: GoType): boolean =>
  (!isNamed(type) || isBasic(type)) && type.kind !== 'interface';

/** go-render compares only addresses, and so takes a struct's first field for the struct. */
function cycleKey(value: Value): unknown {
  if (value.kind === 'map') return value;
  if (value.kind === 'list' && value.type.kind === 'slice' && value.length > 0)
    return value.address ? addressKey(value.type.elem ?? value, value.address) : value;
  if (value.kind !== 'pointer' || !/^(struct|array)$/.test(value.target.value.type.kind))
    return undefined;
  return value.target.address
    ? addressKey(value.target.value.type, value.target.address)
    : value.target;
}

class GoRender extends Printer<Placement> {
  private readonly ancestry = new Ancestry<unknown>();
  /** go-render does not watch these pointers for cycles, and would follow them for ever. */
  private readonly unwatched = new Ancestry<unknown>();

  protected value(path: ValuePath, placement: Placement): Task | void {
    const { value } = path;
    const start = this.out.offset;
    const key = cycleKey(value);
    const shownAt = key
      ? this.ancestry.offsetOf(key)
      : value.kind === 'pointer'
        ? this.unwatched.offsetOf(value.target)
        : undefined;
    if (shownAt !== undefined) {
      return this.out.link(
        `<REC(${placement.implicit ? '' : this.shortened(typeText(value.type, placement.stars))})>`,
        shownAt,
      );
    }
    const write = (): Task | void => this.plain(path, placement);
    if (key) return this.ancestry.within(key, start, () => this.unwatched.afresh(write));
    return value.kind === 'pointer' ? this.unwatched.within(value.target, start, write) : write();
  }

  private plain(path: ValuePath, { stars, implicit }: Placement): Task | void {
    const { out } = this;
    const { value } = path;
    const { type } = value;
    if (value.kind === 'missing') return this.gap(value.gap);
    const ownStars = stars + Number(type.kind === 'pointer');
    if (value.kind === 'pointer' || value.kind === 'interface')
      return this.print(inside(path), { stars: ownStars, implicit: false });
    const isScalar = !['nil', 'struct', 'list', 'bytes', 'map'].includes(value.kind);
    const alwaysTyped = isHandle(type) || type.kind === 'pointer' || type.kind === 'interface';
    const typed =
      alwaysTyped || !(implicit || (isScalar && stars === 0 && type.name === type.kind));
    if (typed) this.typeName(typeText(type, ownStars));
    if (value.kind === 'nil' && !isHandle(type))
      return out.ascii(typed || type.kind === 'map' ? '(nil)' : 'nil', 'keyword');
    if (!isScalar && !isHandle(type)) return this.compound(path);

    out.ascii(typed ? '(' : '');
    if (value.kind === 'string') this.string(value);
    else if (isBoolOrNumber(value)) this.scalar(widened(value));
    else this.address(pointerWord(value), (address) => `0x${hex(address, 16)}`);
    out.ascii(typed ? ')' : '');
  }

  private compound(path: ValuePath): Task {
    const { type, kind } = path.value;
    const members = this.members(path, (map) => machineOrder(map, 'words'));
    return this.container(path, members, {
      open: '{',
      close: '}',
      lead: (index) => this.out.ascii(index > 0 ? ', ' : ''),
      member: (member) => {
        const placement = { stars: 0, implicit: !isNamed(type) && isAnonymous(member.value.type) };
        if (kind === 'map') return this.entry(member, ':', keyPlacement(keyOf(member)), placement);
        if (member.field && !placement.implicit) this.fieldName(member, ':');
        return this.print(member, placement);
      },
    });
  }
}

/** A key's type is left out if a string or a number converts to it. */
function keyPlacement({ value }: ValuePath): Placement {
  const { kind, hasMethods } = value.type;
  const implicit = kind === 'interface' ? !hasMethods : /^(string|u?int|float)/.test(kind);
  return { stars: 0, implicit };
}

function typeText(type: GoType, stars: number, outer: GoType[] = []): string {
  const { kind, elem, key, name } = type;
  const of = (part: GoType): string =>
    outer.includes(part) || part === type ? part.name : typeText(part, 0, [...outer, type]);
  let text = name;
  if (elem && kind === 'pointer') text = (stars === 0 ? '*' : '') + of(elem);
  else if (kind === 'interface' && !isNamed(type)) text = 'interface{}';
  else if (elem && kind === 'array') text = `[${type.length}]${of(elem)}`;
  else if (elem && kind === 'slice' && !isNamed(type)) text = `[]${of(elem)}`;
  else if (elem && key && !isNamed(type)) text = `map[${of(key)}]${of(elem)}`;
  return stars > 0 || isHandle(type) ? `(${'*'.repeat(stars)}${text})` : text;
}
