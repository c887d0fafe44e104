// The dialect of the JavaScript debugger that is built into VS Code.

import { Refusal, unlessRefused } from '../../../session/adapter';
import type { Row } from '../../../session/stop';
import type { Dialect, Listing, LocatedRow } from '../dialect';
import { commonLeaf, indexIn } from '../leaves';
import type { Lister } from '../lister';

/** In a watch, the debugger drops the middle of a text this long. In a listing its limit is higher. */
const MIN_TRUNCATED_LENGTH = 1000;
const DATE = /^\w{3} \w{3} \d\d -?\d{4,6} [\d:]{8} GMT/;
/** Matches `(3) [1, 2, 3]`, `Uint8Array(3) [1, 2, 3]` and `Map(3) {…}`. */
const COLLECTION = /^[\p{L}\p{N}_$]*\((\d+)\)(?: ([[{])|$)/u;
const BYTES = /^(Buffer|Uint8(Clamped)?Array)$/;
/** These built-ins keep their contents behind accessors. Each has a name for its text, and code that gives it. */
const TEXT_OF = new Map<string | undefined, [string, string]>([
  ['URL', ['href', 'globalThis.URL.prototype.toString']],
  ['URLSearchParams', ['query', 'globalThis.URLSearchParams.prototype.toString']],
]);

export const javascript: Dialect = {
  types: /^(pwa-)?(node(-terminal)?|chrome|msedge|extensionHost)$/,

  leaf({ type, value, variablesReference }) {
    if (/^(Async)?(Generator)?Function$/.test(type ?? '') || /^(ƒ |class )/.test(value))
      return { form: 'code', text: value.replace(/\s*(\{|\\n)[^]*/, '') };
    if (type === 'symbol') return { form: 'data', text: value };
    if (variablesReference > 0) return undefined;
    const leaf = commonLeaf(type === 'bigint' ? value.slice(0, -1) : value);
    // From 2^53 on, the digits of a number are rounded.
    const isRounded = type === 'number' && !Number.isSafeInteger(Number(value));
    if (leaf?.form === 'int' && isRounded) return { form: 'float', value: Number(value) };
    return leaf ?? { form: 'data', text: value };
  },

  possibleTruncation({ type, value }, expression) {
    if (type === 'object' && DATE.test(value))
      return { trustedLength: 0, whole: `Date.prototype.toISOString.call(${expression})` };
    if (value.length < MIN_TRUNCATED_LENGTH || !value.includes('…')) return undefined;
    return { trustedLength: value.indexOf('…'), whole: expression };
  },

  async list(lister, source, maxMembers) {
    const text = await builtInText(lister, source);
    if (text) return recordOf([text]);
    const rows = await lister.children(source.row, maxMembers);
    const slot = (name: string): Row | undefined =>
      rows.find((row) => row.name === `[[${name}]]` && isInternal(row));
    const [target, bytes, entries] = ['Target', 'Uint8Array', 'Entries'].map(slot);
    // Going through a proxy would run its handler.
    if (target) return recordOf([{ row: { ...target, name: 'target' } }]);
    if (bytes) return javascript.list(lister, { row: bytes }, maxMembers);
    const members = rows.filter(isData).map((row) => childOf(source, row));
    const [, count, bracket] = COLLECTION.exec(source.row.value) ?? [];
    // A weak map or set has no size, and no expression leads to its entries.
    if (count === undefined && entries) {
      const held = (await lister.children(entries, maxMembers)).filter(isElement);
      const listed = held.slice(0, maxMembers).map((row) => ({ row }));
      const size = Number(COLLECTION.exec(entries.value)?.[1] ?? held.length);
      return entriesOf(lister, { row: source.row }, listed, size);
    }
    if (count === undefined || source.row.type === 'DataView') return recordOf(members);

    const length = Number(count);
    const isKeyed = bracket === '{' || rows.some((row) => row.name === 'size' && isInternal(row));
    const named = members.filter(({ row }) => !isElement(row) && !row.presentationHint?.lazy);
    if (named.length > 0 && !isKeyed)
      return { ...recordOf(members), length: members.length + Math.max(0, length - maxMembers) };
    const elements = members.filter(({ row }) => isElement(row)).slice(0, maxMembers);
    if (isKeyed) return entriesOf(lister, source, elements, length);
    // The holes of a sparse array stay empty.
    const items: (LocatedRow | undefined)[] = Array.from({ length: Math.min(length, maxMembers) });
    for (const element of elements) {
      if (Number(element.row.name) < items.length) items[Number(element.row.name)] = element;
    }
    return { form: BYTES.test(source.row.type ?? '') ? 'bytes' : 'list', members: items, length };
  },

  sameObjects: (expressions) => `((values) => {
    const first = new Map();
    return values.map((value, index) => {
      if (value === null || typeof value !== 'object') return -1;
      if (!first.has(value)) first.set(value, index);
      return first.get(value);
    }).join();
  })([${expressions.join()}])`,
  isSynthetic: (row) =>
    !isData(row) || (row.name === 'this' && /^(global|Window)$/.test(row.type ?? '')),
};

/** The built-in's own method refuses an object of another class that has the same name. */
async function builtInText(
  lister: Lister,
  { row, expression }: LocatedRow,
): Promise<LocatedRow | undefined> {
  const [name, method] = TEXT_OF.get(row.type) ?? [];
  if (!name || !expression) return undefined;
  const call = `${method}.call(${expression})`;
  const text = await unlessRefused(lister.evaluate(call));
  return text?.type === 'string' ? { row: { ...text, name }, expression: call } : undefined;
}

function isInternal({ presentationHint }: Row): boolean {
  return presentationHint?.visibility === 'internal';
}

function isElement({ name }: Row): boolean {
  return indexIn(name) !== undefined && name[0] !== '[';
}

/** The debugger also marks non-enumerable properties as internal, and some of those are data. */
function isData(row: Row): boolean {
  return (
    !isInternal(row) ||
    !/^(\[\[(Prototype|Scopes|Entries|PrivateMethods|.*Location)\]\]|length|size|Symbol\(.*)$/.test(
      row.name,
    )
  );
}

/** The debugger evaluates no expression for a private or an internal member, or for a symbol. */
function childOf({ expression }: LocatedRow, row: Row): LocatedRow {
  const { name, presentationHint } = row;
  if (!expression || presentationHint?.visibility === 'private' || /^(\[\[|Symbol\()/.test(name))
    return { row };
  return { row, expression: `${expression}[${isElement(row) ? name : JSON.stringify(name)}]` };
}

function recordOf(members: LocatedRow[]): Listing {
  return {
    form: 'record',
    members,
    names: members.map(({ row }) => row.name),
    length: members.length,
  };
}

/** Each entry of a map or a set is a row of its own, whose children are its key and its value. */
async function entriesOf(
  lister: Lister,
  { row, expression }: LocatedRow,
  entries: LocatedRow[],
  length: number,
): Promise<Listing> {
  const parts = await Promise.all(entries.map((entry) => lister.children(entry.row)));
  const isMap = parts[0]?.some(({ name }) => name === 'key') ?? /Map/.test(row.type ?? '');
  const side = (name: string): LocatedRow[] =>
    parts.map((rows, index) => {
      const part = rows.find((each) => each.name === name);
      if (!part) throw new Refusal(`the debugger lists an entry with no ${name}`);
      const all = `${isMap ? 'Map' : 'Set'}.prototype.${name}s.call(${expression})`;
      return { row: part, expression: expression && `[...${all}][${index}]` };
    });
  return isMap
    ? { form: 'map', keys: side('key'), members: side('value'), length }
    : { form: 'set', members: side('value'), length };
}
