// Follows an expression within a snapshot, with no debugger. It accepts all that `expressionFor`
// writes, and slice expressions. Pointers, interfaces and contents are passed through wherever a
// step needs that.

import { blanked } from '../../go/source/scan';
import { decodeGoString, encodeGoString } from '../../go/strings';
import { assembledList } from '../values/assembled';
import { naturalOrder } from '../values/key-order';
import { fieldIndex } from '../values/types';
import { elementCount } from '../values/values';
import type { Value } from '../values/values';
import { keyText } from './expression';
import { innermost, inside, member, rootPath, unbox } from './value-path';
import type { ValuePath } from './value-path';

/** Gives what stands for a value's members, such as its contents. */
type Contents = (path: ValuePath) => ValuePath[];

/** Contents may have contents in turn. One step searches at most this many values. */
const MAX_HOLDERS = 8;
const MAX_EMBEDDED = 100;

/** Gives the part of a value that an expression names, where the value itself is called `name`. */
export function findPart(
  root: ValuePath,
  name: string,
  expression: string,
  contents: Contents,
): ValuePath | undefined {
  let start = 0;
  while (!expression.startsWith(name, start) && /[(*]/.test(expression[start] ?? '')) start++;
  if (!expression.startsWith(name, start)) return undefined;
  // The root of a frame's variables has no name, so the first step has no dot.
  const rest = (name ? '' : '.') + expression.slice(start + name.length);
  const isPrimary = !/[-+*/%&|^<>=!]/.test(withoutBrackets(name));
  // In `a + b.c`, the field is not one of `a + b`.
  if (!isPrimary && !(expression[start - 1] === '(' && rest[0] === ')')) return undefined;
  const code = blanked(rest);
  const openers = [...expression.slice(0, start)];
  let path: ValuePath | undefined = root;
  const dereference = (): void => {
    for (; openers.at(-1) === '*'; openers.pop())
      path = path && unbox(path).value.kind === 'pointer' ? inside(unbox(path)) : undefined;
  };
  for (let at = 0, end; path && at < rest.length; at = end) {
    end = stepEnd(code, at);
    const step = rest.slice(at, end);
    if (step === ')') dereference();
    if (step === ')' ? openers.pop() !== '(' : !/^[.[]./.test(step)) return undefined;
    if (step !== ')') path = followStep(path, step, contents);
  }
  dereference();
  return openers.length === 0 ? path : undefined;
}

/** Gives the outermost level of an expression. */
function withoutBrackets(expression: string): string {
  let depth = 0;
  return blanked(expression).replace(/[^]/g, (char) => {
    depth += Number('(['.includes(char)) - Number(')]'.includes(char));
    return depth > 0 ? '' : char;
  });
}

function stepEnd(code: string, start: number): number {
  const name = /^\.[\p{L}\p{N}_$#]+/u.exec(code.slice(start))?.[0];
  if (name) return start + name.length;
  let at = code[start] === '.' ? start + 1 : start;
  for (let depth = 0; at < code.length;) {
    depth += Number('(['.includes(code[at])) - Number(')]'.includes(code[at++]));
    if (depth <= 0) break;
  }
  return at;
}

function followStep(path: ValuePath, step: string, contents: Contents): ValuePath | undefined {
  if (step.startsWith('.(')) {
    const { name } = unbox(path).value.type;
    return path.value.kind === 'interface' && [name, 'data'].includes(step.slice(2, -1))
      ? inside(path)
      : undefined;
  }
  const holders = [path];
  for (const holder of holders) {
    const container = innermost(holder);
    // Any part of a redacted or unreadable value is redacted or unreadable too.
    if (container.value.kind === 'missing') return container;
    const found =
      step[0] === '.'
        ? field(container, step.slice(1))
        : indexed(container, step.slice(1, -1).trim());
    if (found) return found;
    if (holders.length < MAX_HOLDERS) holders.push(...contents(container));
  }
  return undefined;
}

/** The fields of embedded structs count too, the shallowest first. */
function field(start: ValuePath, name: string): ValuePath | undefined {
  const structs = [start];
  for (const struct of structs) {
    const { kind, type } = struct.value;
    if (kind !== 'struct') continue;
    if (fieldIndex(type, name) >= 0) return member(struct, fieldIndex(type, name));
    for (const [slot, { embedded }] of type.fields.entries())
      if (embedded && structs.length < MAX_EMBEDDED) structs.push(innermost(member(struct, slot)));
  }
  return undefined;
}

function indexed(container: ValuePath, index: string): ValuePath | undefined {
  const { value } = container;
  const [, from, to] = /^(\d*)\s*:\s*(\d*)$/.exec(index) ?? [];
  if (from !== undefined) {
    const range = rangeOf(value, Number(from), to ? Number(to) : undefined);
    return range && rootPath(range);
  }
  if (value.kind === 'map') {
    const slot = value.keys.findIndex((_, at) => keyText(value, at) === index);
    return slot < 0 ? undefined : member(container, slot);
  }
  const isList = value.kind === 'list' || value.kind === 'bytes';
  return isList && /^\d+$/.test(index) && Number(index) < elementCount(value)
    ? member(container, Number(index))
    : undefined;
}

/** A map's range is of its entries in sorted order. */
function rangeOf(value: Value, from: number, until: number | undefined): Value | undefined {
  if (!('length' in value) || value.kind === 'chan') return undefined;
  const to = until ?? value.length;
  if (from > to || to > value.length) return undefined;
  const length = to - from;
  const gapAfter = (read: number): { gap: typeof value.gap } => ({
    gap: read < length ? value.gap : undefined,
  });
  if (value.kind === 'string') {
    const bytes = encodeGoString(value.text).subarray(from, to);
    return { ...value, text: decodeGoString(bytes), length, ...gapAfter(bytes.length) };
  }
  if (value.kind === 'map') {
    const slots = naturalOrder(value).slice(from, to);
    const [keys, values] = [value.keys, value.values].map((all) => slots.map((slot) => all[slot]));
    const { addresses: all } = value;
    const addresses = all && slots.flatMap((slot) => [all[2 * slot], all[2 * slot + 1]]);
    return { ...value, keys, values, addresses, length, ...gapAfter(slots.length) };
  }
  const { elem = value.type } = value.type;
  const sequence = {
    type: value.type.kind === 'array' ? assembledList(elem, []).type : value.type,
    length,
    capacity: Math.max(0, value.capacity - from),
    address: value.address && value.address + from * elem.size,
  };
  const part =
    value.kind === 'list'
      ? { ...value, ...sequence, items: value.items.slice(from, to) }
      : { ...value, ...sequence, data: value.data.subarray(from, to) };
  return { ...part, ...gapAfter(elementCount(part)) };
}
