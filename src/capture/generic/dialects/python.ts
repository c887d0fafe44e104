// The dialect of debugpy. To list an object, debugpy runs every property, and it lists no more than
// 500 entries of a dict or a set. So only lists and tuples are listed directly. Anything else is
// first copied into a flat list by `FLATTEN`.

import { Refusal } from '../../../session/adapter';
import type { Row } from '../../../session/stop';
import type { Dialect, Listing, LocatedRow } from '../dialect';
import { commonLeaf, indexIn, numberLeaf, unquoted } from '../leaves';
import type { Lister } from '../lister';
import { plain } from './plain';

/** debugpy takes the middle out of a text that is longer than this. */
const MIN_TRUNCATED_LENGTH = 65_536;
const CODE = /^(function|method|builtin_function_or_method|type|ABCMeta|module|generator)$/;

/**
 * This Python function gives a list: the object's form, and then its members, each after its key if
 * it has one. A slot's name starts with a dot. The function uses the built-in types' own methods,
 * and no name that a program can shadow.
 */
const FLATTEN = `(lambda o, b: (lambda t, k, own, flat:
  ['record', *flat(own), '<items>', b.dict(b.dict.items(o)) if k[0] is b.dict else [*k[0].__iter__(o)]] if k and own else
  ['map', *flat(b.dict.items(o))] if k == [b.dict] else
  ['record', *flat(b.zip(['.' + n for n in t._fields], b.tuple.__iter__(o)))] if k == [b.tuple] and b.hasattr(t, '_fields') else
  ['set' if k[0] in (b.set, b.frozenset) else 'list', *k[0].__iter__(o)] if k else
  ['text'] if b.issubclass(t, (b.str, b.bytes, b.int, b.float, b.type, b.__import__('enum').Enum)) else
  ['record', *flat(own),
    *flat([('.args', b.BaseException.args.__get__(o))] if b.issubclass(t, b.BaseException) else ()),
    *flat(('.' + n, b.getattr(o, n)) for c in t.__mro__ for n in c.__dict__
      if ('__slots__' in c.__dict__ or b.issubclass(c, b.Exception))
      and b.type(b.getattr(t, n, None)).__name__ == 'member_descriptor' and b.hasattr(o, n))]
)(b.type(o),
  [c for c in (b.dict, b.list, b.tuple, b.set, b.frozenset, b.__import__('collections').deque) if b.issubclass(b.type(o), c)],
  b.object.__getattribute__(o, '__dict__').items() if b.type(o).__dictoffset__ else (),
  lambda pairs: [x for pair in pairs for x in pair]))`.replace(/\n\s*/g, ' ');

export const python: Dialect = {
  types: /^(debugpy|python)$/,

  leaf({ type = '', value, variablesReference }) {
    if (CODE.test(type)) return { form: 'code', text: value };
    const bytes = /^bytes$|^bytearray$/.test(type) && /b('.*'|".*")\)?$/s.exec(value)?.[1];
    if (bytes) return { form: 'bytes', text: unquoted(bytes) ?? '' };
    if (variablesReference > 0) return undefined;
    if (type === 'float') return numberLeaf(value);
    // A subclass may have any text for its value.
    return (
      (/^(str|int|bool|NoneType)$/.test(type) ? commonLeaf(value) : undefined) ?? {
        form: 'data',
        text: value,
      }
    );
  },

  possibleTruncation: ({ value }, expression) =>
    value.length >= MIN_TRUNCATED_LENGTH && value.includes('...')
      ? { trustedLength: value.indexOf('...'), whole: expression }
      : undefined,

  async list(lister, source, maxMembers) {
    const { row, expression } = source;
    if (row.type === 'list' || row.type === 'tuple') {
      const { rows, length } = await elements(lister, row, maxMembers);
      return { form: 'list', members: indexed(rows, expression), length };
    }
    if (expression) return fromCopy(lister, row, expression, maxMembers);
    if (/^(dict|set|frozenset)$/.test(row.type ?? ''))
      return plain.list(lister, source, maxMembers);
    throw new Refusal('no expression leads to it, and listing it would run its properties');
  },

  identity: ({ variablesReference }) => String(variablesReference),
  isSynthetic: ({ name, type }) => name === 'len()' || (!type && name.endsWith(' variables')),
  indexesMaps: true,
};

function indexed(rows: Row[], expression: string | undefined, from = 0): LocatedRow[] {
  return rows.map((row, index) => ({
    row,
    expression: expression && `${expression}[${from + index}]`,
  }));
}

/**
 * Gathers a list's elements. debugpy puts those after the first hundred in ranges under a row
 * `more`, and moves those that are functions or classes into groups.
 */
async function elements(
  lister: Lister,
  list: Row,
  maxMembers: number,
): Promise<{ rows: Row[]; length: number }> {
  const found = new Map<number, Row>();
  const [ranges, groups] = [[list], [] as Row[]];
  let length = 0;
  const open = async (holder: Row): Promise<void> => {
    for (const row of await lister.children(holder)) {
      const index = indexIn(row.name);
      if (index !== undefined) found.set(index, row);
      else if (row.type?.startsWith('MoreItems')) ranges.push(row);
      else if (/^(function|class) variables$/.test(row.name)) groups.push(row);
      else if (row.name === 'len()' && holder === list) length = Number(row.value);
    }
  };
  for (const range of ranges) if (found.size < maxMembers) await open(range);
  const rows: Row[] = [];
  while (rows.length < Math.min(length, maxMembers)) {
    const row = found.get(rows.length);
    const group = row ? undefined : groups.shift();
    if (row) rows.push(row);
    else if (group) await open(group);
    else break;
  }
  return { rows, length };
}

async function fromCopy(
  lister: Lister,
  { type, value }: Row,
  expression: string,
  maxMembers: number,
): Promise<Listing | undefined> {
  const copy = `${FLATTEN}(${expression}, __import__('builtins'))`;
  const { rows, length } = await elements(lister, await lister.evaluate(copy), 2 * maxMembers + 1);
  const form = unquoted(rows[0]?.value ?? '');
  const flat = indexed(rows.slice(1), copy, 1);
  if (form === 'list' || form === 'set') return { form, members: flat, length: length - 1 };
  // An object that is implemented in C has no attributes to list, so its text is used.
  if (
    form === 'text' ||
    (form === 'record' && flat.length === 0 && !/ object at 0x\w+>$/.test(value))
  )
    return undefined;

  const paired = flat.slice(0, flat.length - (flat.length % 2));
  const [keys, members] = [0, 1].map((side) => paired.filter((_, index) => index % 2 === side));
  const names = keys.map(({ row }) => unquoted(row.value) ?? row.value);
  // Prefer a direct expression for a member. One through the copy repeats `FLATTEN` at every level.
  keys.forEach(({ row }, slot) => {
    const isShort =
      row.value.length < 200 &&
      names[slot] !== '<items>' &&
      (row.type === 'str' || row.type === 'int');
    if (form === 'record' && names[slot][0] === '.')
      members[slot].expression = expression + names[slot];
    else if (isShort && (form === 'record' || type === 'dict'))
      members[slot].expression =
        `${expression}${form === 'record' ? '.__dict__' : ''}[${row.value}]`;
  });
  const count = (length - 1) / 2;
  return form === 'map'
    ? { form, keys, members, length: count }
    : {
        form: 'record',
        names: names.map((name) => name.replace(/^\./, '')),
        members,
        length: count,
      };
}
