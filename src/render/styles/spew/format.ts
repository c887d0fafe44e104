import { mapKey, unbox } from '../../../snapshot/spot';
import type { Spot } from '../../../snapshot/spot';
import type { StringValue } from '../../../snapshot/values';
import type { Context, Style } from '../../context';
import { isNilInterface, isNilPointer } from '../../members';
import type { Task } from '../../task';
import { SpewPrinter, TYPED } from './base';
import type { Typing } from './base';

/** go-spew's `Sprintf` with `%v`, `%+v`, `%#v` or `%#+v`. */
export function formatStyle(verb: string): Style {
  return (context, root) => new Formatter(context, verb).whole(unbox(root));
}

class Formatter extends SpewPrinter {
  protected readonly shownMarker = '<shown>';
  protected override readonly tooDeepMark = '<max>';
  private readonly showsTypes: boolean;
  private readonly showsAddresses: boolean;
  private skipsType = false;

  constructor(context: Context, verb: string) {
    super(context);
    this.showsTypes = verb.includes('#');
    this.showsAddresses = verb.includes('+');
  }

  whole(spot: Spot): Task | void {
    if (!isNilInterface(spot.value)) return this.root(spot, TYPED);
    if (this.showsTypes) this.inParentheses('interface {}');
    this.nil();
  }

  protected text(value: StringValue): void {
    this.string(value, (text) => text);
  }

  protected spewKey(context: Context, key: Spot): Task | void {
    return formatStyle('#v')(context, key);
  }

  protected override chosenText(spot: Spot, text: string, { typed }: Typing): void {
    if (typed && this.showsTypes) this.inParentheses(spot.value.type.name);
    this.out.text(text, 'string');
  }

  protected value(spot: Spot, { typed: wantsType, start = this.out.offset }: Typing): Task | void {
    const { value } = spot;
    if (value.kind === 'interface') return this.print(unbox(spot), TYPED);
    const typed = this.showsTypes && (wantsType || isNilInterface(value));
    // go-spew forgets to switch types back on after a pointer that leads nowhere.
    this.skipsType = !typed && isNilPointer(value);
    if (value.kind !== 'pointer' && !(typed && isNilPointer(value))) {
      if (typed) this.inParentheses(value.type.name);
      return this.body(spot, start);
    }
    const chain = this.repeats.follow(spot, this.depth, start);
    this.skipsType = !typed && !chain.target;
    if (typed) this.inParentheses('*'.repeat(chain.stars) + chain.type.name);
    else {
      const more = chain.target ? 0 : chain.type.name.split('*').length - 1;
      this.out.ascii(`<${'*'.repeat(chain.stars + more)}>`, 'type');
    }
    if (this.showsAddresses) this.addresses(chain);
    return this.chainEnd(chain, start, '');
  }

  protected compound(spot: Spot): Task {
    const { kind } = spot.value;
    return this.container(spot, this.sortedMembers(spot), {
      open: kind === 'struct' ? '{' : kind === 'map' ? 'map[' : '[',
      close: kind === 'struct' ? '}' : ']',
      lead: (index) => this.out.ascii(index > 0 ? ' ' : ''),
      member: (member) => {
        if (kind === 'map') return this.entry(mapKey(spot, member.slot), member);
        if (kind === 'struct' && (this.showsTypes || this.showsAddresses))
          this.fieldName(member, ':');
        return this.print(member, { typed: kind === 'struct' && !this.skipsType });
      },
    });
  }

  private *entry(key: Spot, value: Spot): Task {
    yield this.print(key, { typed: false });
    this.out.ascii(':');
    yield this.print(value, { typed: false });
  }
}
