import type { Task } from '../../base/task';
import { formatFloat, PLAIN_DIGITS } from '../../go/format-float';
import { libraryType } from '../../libraries/registry';
import { withoutBlanks } from '../../meaning/field-filter';
import { gapWords } from '../../meaning/findings';
import type { Token } from '../../meaning/marks';
import type { PrinterMethod } from '../../snapshot/calls';
import { expressionFor } from '../../snapshot/paths/expression';
import { inside, keyOf } from '../../snapshot/paths/value-path';
import type { Container, ValuePath } from '../../snapshot/paths/value-path';
import { identityOf } from '../../snapshot/sharing/analysis';
import type { Identity } from '../../snapshot/sharing/analysis';
import { hexAddress } from '../../snapshot/values/values';
import type { FloatValue, Gap, MapValue, Value } from '../../snapshot/values/values';
import type { Style } from '../printer/context';
import { Printer } from '../printer/printer';

/** Writes plain data. What JSON has no form for is an object whose one key starts with `$`. */
export const jsonStyle: Style = (context, root) => new Json(context).root(root);

export const GAP_KEYS: Partial<Record<Gap['reason'], string>> = {
  masked: '$redacted',
  descriptor: '$hidden',
};

/** A map is an object if its keys are strings or integers, and else a list of entries. */
function isObject(value: Value): boolean {
  const hasPlainKeys = (map: MapValue): boolean =>
    map.keys.every((key) => key.kind === 'int' || (key.kind === 'string' && !key.gap));
  return (
    value.kind === 'struct' ||
    (value.kind === 'map' &&
      /^(string|u?int(\d*|ptr))$/.test(value.type.key?.kind ?? '') &&
      hasPlainKeys(value))
  );
}

class Json extends Printer {
  private readonly open = new Map<Identity, { path: ValuePath; offset: number }>();
  private readonly multiline = this.settings.indent !== '' && !this.settings.compact;
  private readonly colon = this.multiline ? ': ' : ':';
  private readonly methodNames: PrinterMethod[] = this.settings.textMarshalers
    ? ['Error', 'MarshalText', 'String']
    : ['Error', 'String'];

  protected override get tooDeep(): boolean {
    return false;
  }

  protected override newLabel(): number {
    return 0;
  }

  protected override seeLabel(_: number, offset: number, first: ValuePath): void {
    this.out.link(
      `{"$ref"${this.colon}${JSON.stringify(expressionFor(this.context.snapshot.expression, first))}}`,
      offset,
    );
  }

  protected override chosenText(_: ValuePath, text: string): void {
    this.quoted(text);
  }

  protected override beforeContents(): void {}

  /** JSON has no comments, so a remark on a value goes in the notes. */
  protected override remark(note: string): void {
    this.out.note(`${note}.`);
  }

  protected override panic(cause: string, method: string): void {
    this.remark(`${method} panicked: ${cause}`);
  }

  protected override gap(gap: Gap, amount?: string): void {
    this.special(GAP_KEYS[gap.reason] ?? '$missing', this.out.noteGap(gap, amount));
  }

  protected override rest(gap: Gap, amount: string, container: Container): void {
    if (!isObject(container)) return this.gap(gap, amount);
    this.out.text(`"$missing"${this.colon}${JSON.stringify(this.out.noteGap(gap, amount))}`, 'gap');
  }

  protected value(path: ValuePath): Task | void {
    const result = this.methods.of(path, this.methodNames, true);
    if (!result) return this.plain(path);
    if (!('text' in result)) return this.withoutText(result, () => this.plain(path));
    return libraryType(path.value.type)?.isNumber
      ? this.out.ascii(result.text, 'number')
      : this.quoted(result.text);
  }

  private plain(path: ValuePath): Task | void {
    const { out } = this;
    const { value } = path;
    switch (value.kind) {
      case 'nil':
        return out.ascii('null', 'keyword');
      case 'bool':
      case 'int':
        return this.scalar(value);
      case 'float':
        return out.ascii(numberText(value), 'number');
      case 'complex':
        return out.ascii(
          `{"real"${this.colon}${numberText(value.real)},${this.multiline ? ' ' : ''}"imag"${this.colon}${numberText(value.imag)}}`,
          'number',
        );
      case 'string':
        return this.partial(value.text, value.gap);
      case 'bytes':
        return this.partial(
          Buffer.from(value.data.subarray(0, out.remaining)).toString('base64'),
          value.gap,
        );
      case 'missing':
        return this.gap(value.gap);
      case 'chan':
        return this.special('$chan', `${value.type.name}, ${value.length} of ${value.capacity}`);
      case 'func':
        return this.special('$func', value.name ?? value.type.name);
      case 'unsafe':
        return this.special('$pointer', hexAddress(value.address));
      default:
        return this.unlessCyclic(path);
    }
  }

  private *unlessCyclic(path: ValuePath): Task {
    const { value } = path;
    const identity = identityOf(value);
    const earlier = identity && this.open.get(identity);
    if (earlier) return this.seeLabel(0, earlier.offset, earlier.path);
    if (identity) this.open.set(identity, { path, offset: this.out.offset });
    if (value.kind === 'pointer' || value.kind === 'interface') yield this.print(inside(path));
    else if (this.settings.maxDepth > 0 && this.depth >= this.settings.maxDepth)
      this.special('$hidden', 'max depth reached');
    else yield this.compound(path);
    if (identity) this.open.delete(identity);
  }

  private compound(path: ValuePath): Task {
    const { value } = path;
    const asObject = isObject(value);
    // Blank fields would all have the same key.
    return this.container(path, withoutBlanks(path, this.members(path)), {
      open: asObject ? '{' : '[',
      close: asObject ? '}' : ']',
      lead: (index) => this.next(index),
      member: (member) => {
        const key = value.kind === 'map' ? keyOf(member) : undefined;
        if (key && !asObject) return this.pair(key, member);
        const name = key ? keyName(key.value) : member.field?.name;
        if (name !== undefined) this.key(name);
        return this.print(member);
      },
      tail: (count) => (count > 0 ? this.next(0) : undefined),
    });
  }

  private *pair(key: ValuePath, value: ValuePath): Task {
    this.out.ascii('{');
    this.depth++;
    for (const [index, part] of [key, value].entries()) {
      this.next(index);
      this.key(index === 0 ? 'key' : 'value');
      yield this.print(part);
    }
    this.depth--;
    this.next(0);
    this.out.ascii('}');
  }

  private next(index: number): void {
    this.out.ascii(index > 0 ? ',' : '');
    if (this.multiline) this.newline();
  }

  private key(name: string): void {
    this.quoted(name, 'name');
    this.out.ascii(this.colon);
  }

  private partial(text: string, gap: Gap | undefined): void {
    if (!gap) return this.quoted(text);
    this.out.text(
      `{"$missing"${this.colon}${JSON.stringify(this.out.noteGap(gap, 'the rest'))},"start"${this.colon}`,
      'gap',
    );
    this.quoted(text);
    this.out.ascii('}');
  }

  private quoted(text: string, token: Token = 'string'): void {
    this.out.text(JSON.stringify(text.slice(0, this.out.remaining)), token);
  }

  private special(key: string, text: string): void {
    this.out.text(
      `{"${key}"${this.colon}${JSON.stringify(text)}}`,
      key === '$missing' ? 'gap' : 'note',
    );
  }
}

/** Only a page of a long map can have a key that is missing. */
function keyName(key: Value): string | undefined {
  if (key.kind === 'missing') return `<${gapWords(key.gap)}>`;
  return key.kind === 'string' ? key.text : key.kind === 'int' ? String(key.value) : undefined;
}

function numberText(float: FloatValue): string {
  const text = formatFloat(float, PLAIN_DIGITS);
  return Number.isFinite(float.value) ? text : `"${text}"`;
}
