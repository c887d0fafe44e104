import { ANY, BYTE, foreignType, INT, STRING } from '../../snapshot/values/foreign';
import { byteLength } from '../../go/strings';
import type { GoType } from '../../snapshot/values/types';
import { fitsInt64, missing, unboxed } from '../../snapshot/values/values';
import type { Gap, ListValue, MapValue, Value } from '../../snapshot/values/values';
import type { Task } from '../../base/task';

const BOOL = foreignType('bool', 'bool');
const FLOAT = foreignType('float64', 'float64');
const [LIST, BYTES] = [ANY, BYTE].map((elem) =>
  foreignType(`[]${elem.name}`, 'slice', { elem, syntax: { form: 'slice', elem: elem.syntax } }),
);
const [OBJECT, ANY_KEYED_MAP] = [STRING, ANY].map((key) =>
  foreignType(`map[${key.name}]${ANY.name}`, 'map', {
    key,
    elem: ANY,
    syntax: { form: 'map', key: key.syntax, elem: ANY.syntax },
  }),
);
const CODE_GAP: Gap = { reason: 'declined', detail: 'it is code' };
const A_LIST = { kind: 'list', type: LIST } as const;

/** Converts another language's value to the Go types that would hold it: `map[string]any` and `[]any`. */
export class PlainData {
  private readonly made = new Map<Value, Value>();
  private readonly pending: (() => void)[] = [];

  constructor(private readonly note: (sentence: string) => void) {}

  /** Converts a value. Its members are filled in once `finish` has run. */
  of(boxed: Value): Value {
    const value = unboxed(boxed);
    const source = value.kind === 'pointer' ? value.target.value : value;
    let plain = this.made.get(source);
    if (!plain) this.made.set(source, (plain = this.convert(source)));
    return plain;
  }

  *finish(): Task {
    for (let next; (next = this.pending.pop());) yield next();
  }

  private convert(value: Value): Value {
    switch (value.kind) {
      case 'bool':
        return { ...value, type: BOOL };
      case 'int':
        if (fitsInt64(value.value)) return { ...value, type: INT };
        this.note('An integer of more than 64 bits is given as a string of its digits.');
        return text(String(value.value));
      case 'float':
        return { ...value, type: FLOAT };
      case 'string':
        return value.summary === 'code' ? missing(ANY, CODE_GAP) : { ...value, type: STRING };
      case 'bytes':
        return { ...value, type: BYTES };
      case 'list':
        return { ...value, type: LIST, items: this.boxes(value.items) };
      case 'struct':
        return this.map(
          OBJECT,
          value.type.fields.map(({ name }) => text(name)),
          value.fields,
        );
      case 'map':
        return this.entries(value);
      case 'missing':
        return missing(ANY, value.gap);
      default:
        return { kind: 'nil', type: ANY };
    }
  }

  /** Go cannot hash a list or a map, so such keys make a list of pairs. */
  private entries({ keys, values, length, gap }: MapValue): Value {
    const isWhole = (key: Value): boolean => key.kind === 'string' && !key.gap && !key.summary;
    const keyedBy = (type: GoType, convert: (key: Value) => Value): Value => ({
      ...this.map(type, keys.map(convert), values),
      length,
      gap,
    });
    if (keys.every(isWhole)) return keyedBy(OBJECT, (key) => this.of(key));
    const areHashable = keys
      .map(unboxed)
      .every((key) => isWhole(key) || /^(int|bool|nil)$/.test(key.kind));
    if (areHashable && new Set(keys.map(keyText)).size === keys.length)
      return keyedBy(ANY_KEYED_MAP, (key) => box(this.of(key)));
    const items = keys.map((key, slot): Value =>
      box({ ...A_LIST, length: 2, capacity: 2, items: this.boxes([key, values[slot]]) }),
    );
    return { ...A_LIST, length, capacity: length, gap, items } satisfies ListValue;
  }

  private map(type: GoType, keys: Value[], values: Value[]): MapValue {
    return { kind: 'map', type, length: keys.length, keys, values: this.boxes(values) };
  }

  private boxes(values: Value[]): Value[] {
    const boxes: Value[] = [];
    this.pending.push(() => values.forEach((value) => boxes.push(box(this.of(value)))));
    return boxes;
  }
}

/** Keys that another language tells apart, such as `null` and `undefined`, may be one in Go. */
function keyText(boxed: Value): string {
  const key = unboxed(boxed);
  return key.kind === 'string' ? `"${key.text}` : 'value' in key ? String(key.value) : key.kind;
}

function box(value: Value): Value {
  return value.kind === 'interface' ? value : { kind: 'interface', type: ANY, value };
}

function text(content: string): Value {
  return { kind: 'string', type: STRING, text: content, length: byteLength(content) };
}
