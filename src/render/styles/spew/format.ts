import { withDefaults } from '../../../settings/table';
import { elementAt, elementCount, unboxed } from '../../../snapshot/values';
import type { MapValue, StringValue, Value } from '../../../snapshot/values';
import { memoryOrder, naturalOrder, textOrder } from '../../key-order';
import { keyText } from '../../printer';
import type { Context, Style } from '../../printer';
import type { Task } from '../../task';
import { SpewPrinter } from './base';
import type { Container } from './base';
import { isNilPointer } from './repeats';

/** go-spew's `Sprintf` with `%v`, `%+v`, `%#v` or `%#+v`. */
export function formatStyle(verb: string): Style {
  return (context, root) => new Formatter(context, verb).root(unboxed(root));
}

const KEY_STYLE = formatStyle('#v');
const KEY_SETTINGS = withDefaults({});
const HAS_NO_ORDER = /^(struct|pointer|interface|chan|complex|unsafe)/;

/** go-spew leaves keys that have no order of their own in random order, unless `spewKeys` is set. */
export function spewKeyOrder({ snapshot, settings }: Context, map: MapValue): number[] {
  if (!settings.sortKeys) return memoryOrder(map);
  if (!settings.spewKeys || !HAS_NO_ORDER.test(map.type.key?.kind ?? '')) return naturalOrder(map);
  return textOrder(map, (key) => keyText(KEY_STYLE, snapshot, KEY_SETTINGS, key));
}

class Formatter extends SpewPrinter {
  protected readonly shownMarker = '<shown>';
  private readonly showsTypes: boolean;
  private readonly showsAddresses: boolean;

  constructor(context: Context, verb: string) {
    super(context);
    this.showsTypes = verb.includes('#');
    this.showsAddresses = verb.includes('+');
  }

  root(value: Value): Task | void {
    if (value.kind !== 'nil' || value.type.kind !== 'interface') return this.value(value, true);
    if (this.showsTypes) this.typeName('interface {}');
    this.nil();
  }

  protected target(value: Value): Task | void {
    return this.value(value, false);
  }

  protected text(value: StringValue): void {
    this.string(value, (text) => text);
  }

  private value(held: Value, wantsType: boolean): Task | void {
    const value = unboxed(held);
    const typed = this.showsTypes && (wantsType || held.type.kind === 'interface');
    const start = this.out.offset;
    if (value.kind !== 'pointer' && !(typed && isNilPointer(value))) {
      if (typed) this.typeName(value.type.name);
      return this.body(value, start);
    }
    const chain = this.repeats.follow(value, this.depth, start);
    if (typed) this.typeName('*'.repeat(chain.stars) + chain.type.name);
    else {
      const more = chain.target ? 0 : chain.type.name.split('*').length - 1;
      this.out.ascii(`<${'*'.repeat(chain.stars + more)}>`, 'type');
    }
    if (this.showsAddresses) this.addresses(chain);
    return this.chainEnd(chain, '');
  }

  protected *container(value: Container): Task {
    const { out } = this;
    out.ascii(value.kind === 'struct' ? '{' : value.kind === 'map' ? 'map[' : '[');
    this.depth++;
    if (this.tooDeep) out.ascii('<max>', 'note');
    else if (value.kind === 'struct') {
      for (const [index, field] of value.fields.entries()) {
        if (index > 0) out.ascii(' ');
        out.enter(value, index);
        if (this.showsTypes || this.showsAddresses) {
          out.text(value.type.fields[index].name, 'name');
          out.ascii(':');
        }
        yield this.value(field, true);
        out.leave();
      }
    } else {
      const order = value.kind === 'map' ? spewKeyOrder(this.context, value) : [];
      const count = value.kind === 'map' ? order.length : elementCount(value);
      for (let index = 0; index < count; index++) {
        if (index > 0) out.ascii(' ');
        out.enter(value, value.kind === 'map' ? order[index] : index);
        if (value.kind === 'map') {
          yield this.value(value.keys[order[index]], false);
          out.ascii(':');
        }
        yield this.value(
          value.kind === 'map' ? value.values[order[index]] : elementAt(value, index),
          false,
        );
        out.leave();
      }
      this.rest(value);
    }
    this.depth--;
    out.ascii(value.kind === 'struct' ? '}' : ']');
    this.repeats.leave(value);
  }
}
