// Values and snapshots for tests that have no program to read them from.
//
//   const node = pointer(make(Node, { Name: 'a' }));
//   assign(node, { Next: node });
//   const text = await textOf(node, { style: 'litter' });

import { byteLength, encodeGoString } from '../../src/go/strings';
import { withDefaults } from '../../src/settings/definitions';
import type { Choices } from '../../src/settings/definitions';
import type { HomePackage, Names, Snapshot } from '../../src/snapshot/snapshot';
import { fieldIndex } from '../../src/snapshot/values/types';
import type { GoType } from '../../src/snapshot/values/types';
import { missing, toInteger, unreadable } from '../../src/snapshot/values/values';
import type { ListValue, PointerValue, Value } from '../../src/snapshot/values/values';
import { bool, float64, int, pointerTo, string } from './go-types';
import { inspectionOf } from './inspections';

/** These are the bits of `math.NaN()`. */
const GO_NAN = 0x7ff8000000000001n;

let nextAddress = 0xc000100000;

function allocate(size: number): number {
  const address = nextAddress;
  nextAddress += (Math.floor(size / 16) + 1) * 16;
  return address;
}

function isValue(data: unknown): data is Value {
  return typeof data === 'object' && data !== null && 'kind' in data && 'type' in data;
}

/**
 * Makes a value of a type from plain data, much as a Go literal does. Whatever is left out is zero.
 * A value that is already made may stand anywhere in the data, and is shared and not copied.
 *
 * A struct takes an object, a list takes an array, and bytes may take a string. A map takes an
 * object or an array of pairs. A pointer takes the data of its target, a function takes its name,
 * and a channel takes `{ capacity, queued, closed }`.
 */
export function make(type: GoType, data?: unknown): Value {
  if (isValue(data) && data.type === type) return data;
  if (isValue(data) && type.kind !== 'interface')
    throw new Error(`A ${data.type.name} is not a ${type.name}.`);
  const { elem = type, key = type } = type;
  const canBeNil = ['pointer', 'interface', 'slice', 'map', 'chan', 'func'].includes(type.kind);
  if (canBeNil && (data === undefined || data === null)) return { kind: 'nil', type };
  switch (type.kind) {
    case 'bool':
      return { kind: 'bool', type, value: Boolean(data) };
    case 'float32':
    case 'float64':
      if (Number.isNaN(data)) return { kind: 'float', type, value: NaN, nanBits: GO_NAN };
      return { kind: 'float', type, value: Number(data ?? 0) };
    case 'string': {
      const text = String(data ?? '');
      return { kind: 'string', type, text, length: byteLength(text) };
    }
    case 'interface': {
      const value = isValue(data) ? data : make(defaultType(data), data);
      return { kind: 'interface', type, value };
    }
    case 'pointer':
      return { ...pointer(make(elem, data)), type };
    case 'func':
      return { kind: 'func', type, name: String(data), address: 0x4a0000 };
    case 'chan': {
      const { capacity = 0, queued = [], closed = false } = data as ChannelData;
      const { length } = queued;
      const buffer =
        length > 0 ? (list({ ...type, kind: 'slice' }, queued) as ListValue) : undefined;
      return {
        kind: 'chan',
        type,
        address: allocate(96),
        length,
        capacity,
        closed,
        queued: buffer,
      };
    }
    case 'slice':
    case 'array':
      return list(type, (data ?? []) as string | unknown[]);
    case 'map': {
      const entries: unknown[][] = Array.isArray(data) ? data : Object.entries(data as object);
      const keys = entries.map((entry) => make(key, entry[0]));
      const values = entries.map((entry) => make(elem, entry[1]));
      return { kind: 'map', type, address: allocate(48), length: keys.length, keys, values };
    }
    case 'struct': {
      const fields = type.fields.map((field) => make(field.type));
      return assign({ kind: 'struct', type, fields }, data ?? {});
    }
    default:
      return { kind: 'int', type, value: toInteger(BigInt((data ?? 0) as number | bigint)) };
  }
}

interface ChannelData {
  capacity?: number;
  queued?: unknown[];
  closed?: boolean;
}

/** Gives the type that an untyped constant has in an interface. */
function defaultType(data: unknown): GoType {
  if (typeof data === 'string') return string;
  if (typeof data === 'boolean') return bool;
  if (typeof data === 'number') return Number.isInteger(data) ? int : float64;
  throw new Error('An interface takes a string, a number, a boolean or a value that is made.');
}

function list(type: GoType, data: string | unknown[]): Value {
  const { elem = type } = type;
  const given = typeof data === 'string' ? encodeGoString(data) : data;
  const length = type.length ?? given.length;
  const address = type.kind === 'slice' ? allocate(length * elem.size) : undefined;
  const sequence = { type, address, length, capacity: length };
  return elem.kind === 'uint8'
    ? {
        ...sequence,
        kind: 'bytes',
        data: Uint8Array.from({ length }, (_, at) => Number(given[at] ?? 0)),
      }
    : {
        ...sequence,
        kind: 'list',
        items: Array.from({ length }, (_, at) => make(elem, given[at])),
      };
}

/** Gives `&value`. A test whose text shows the address chooses it. */
export function pointer(value: Value, address = allocate(value.type.size)): PointerValue {
  return { kind: 'pointer', type: pointerTo(value.type), target: { address, value } };
}

/** Sets fields of a struct, or of the one that a pointer points at. This is how a cycle is closed. */
export function assign<T extends Value>(holder: T, fields: object): T {
  const struct: Value = holder.kind === 'pointer' ? holder.target.value : holder;
  for (const [name, data] of Object.entries(fields)) {
    const slot = fieldIndex(struct.type, name);
    if (struct.kind !== 'struct' || slot < 0)
      throw new Error(`${struct.type.name} has no field ${name}.`);
    struct.fields[slot] = make(struct.type.fields[slot].type, data);
  }
  return holder;
}

/** Stands for a value whose memory could not be read. */
export function unread(type: GoType): Value {
  return missing(type, unreadable('no memory at 0x10'));
}

/** Marks a string, a list or a map as the start of a longer one, whose rest a limit left unread. */
export function cutShort(start: Value, length: number): Value {
  const gap = { reason: 'budget', detail: 'maxNodes is 100' };
  return { ...start, length, ...('capacity' in start && { capacity: length }), gap } as Value;
}

interface SnapshotOptions extends Partial<Omit<Snapshot, 'names'>> {
  home?: Partial<HomePackage>;
  names?: Partial<Names>;
}

/** Makes the snapshot of a variable `v`, read in `main.main`. */
export function snapshotOf(root: Value, { home, names, ...more }: SnapshotOptions = {}): Snapshot {
  return {
    expression: 'v',
    size: 1,
    root,
    caveats: [],
    site: {
      functionName: 'main.main',
      line: 1,
      home: { path: 'main', name: 'main', declared: new Set(), importers: new Set(), ...home },
    },
    names: {
      packages: new Map(),
      constants: new Map(),
      globals: new Map(),
      integerTexts: new Map(),
      localTypes: [],
      ...names,
    },
    ...more,
  };
}

/** Writes a value or a snapshot as a front end would, with hints. */
export function documentOf(subject: Value | Snapshot, choices: Choices = {}) {
  const snapshot = 'root' in subject ? subject : snapshotOf(subject);
  return inspectionOf(snapshot).render(withDefaults(choices), { hints: true });
}

export async function textOf(subject: Value | Snapshot, choices: Choices = {}): Promise<string> {
  return (await documentOf(subject, choices)).text;
}

/** Joins the lines of an expected text. */
export function lines(...texts: string[]): string {
  return texts.join('\n');
}
