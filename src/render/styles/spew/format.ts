import type { Task } from '../../../base/task';
import { isNilInterface, isNilPointer } from '../../../meaning/field-filter';
import { unbox } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { StringValue } from '../../../snapshot/values/values';
import type { RenderContext, Style } from '../../printer/context';
import { SpewPrinter, TYPED } from './base';
import type { Typing } from './base';

/** Makes the style of go-spew's `Sprintf` with `%v`, `%+v`, `%#v` or `%#+v`. */
export function formatStyle(verb: string): Style {
  return (context, root) => new Formatter(context, verb).whole(unbox(root));
}

class Formatter extends SpewPrinter {
  protected readonly shownMarker = '<shown>';
  protected override readonly tooDeepMark = '<max>';
  private readonly showsTypes: boolean;
  private readonly showsAddresses: boolean;
  private skipsType = false;

  constructor(context: RenderContext, verb: string) {
    super(context);
    this.showsTypes = verb.includes('#');
    this.showsAddresses = verb.includes('+');
  }

  whole(path: ValuePath): Task | void {
    if (!isNilInterface(path.value)) return this.root(path, TYPED);
    if (this.showsTypes) this.inParentheses('interface {}');
    this.nil();
  }

  protected text(value: StringValue): void {
    this.string(value, (text) => text);
  }

  protected spewKey(context: RenderContext, key: ValuePath): Task | void {
    return formatStyle('#v')(context, key);
  }

  protected heading({ value }: ValuePath, typed: boolean): void {
    if (typed && this.showsTypes) this.inParentheses(value.type.name);
  }

  protected value(
    path: ValuePath,
    { typed: wantsType, start = this.out.offset }: Typing,
  ): Task | void {
    const { value } = path;
    if (value.kind === 'interface') return this.print(unbox(path), TYPED);
    const typed = this.showsTypes && (wantsType || isNilInterface(value));
    // go-spew forgets to switch types back on after a pointer that leads nowhere.
    this.skipsType = !typed && isNilPointer(value);
    if (value.kind !== 'pointer' && !(typed && isNilPointer(value))) {
      if (typed) this.inParentheses(value.type.name);
      return this.body(path, start);
    }
    const chain = this.repeats.follow(path, this.depth, start);
    this.skipsType = !typed && !chain.target;
    if (typed) this.inParentheses('*'.repeat(chain.stars) + chain.type.name);
    else {
      const more = chain.target ? 0 : chain.type.name.split('*').length - 1;
      this.out.ascii(`<${'*'.repeat(chain.stars + more)}>`, 'type');
    }
    if (this.showsAddresses) this.addresses(chain);
    return this.chainEnd(chain, start, '');
  }

  protected compound(path: ValuePath): Task {
    const { kind } = path.value;
    return this.container(path, this.sortedMembers(path), {
      open: kind === 'struct' ? '{' : kind === 'map' ? 'map[' : '[',
      close: kind === 'struct' ? '}' : ']',
      lead: (index) => this.out.ascii(index > 0 ? ' ' : ''),
      member: (member) => {
        if (kind === 'map') return this.entry(member, ':', { typed: false });
        if (kind === 'struct' && (this.showsTypes || this.showsAddresses))
          this.fieldName(member, ':');
        return this.print(member, { typed: kind === 'struct' && !this.skipsType });
      },
    });
  }
}
