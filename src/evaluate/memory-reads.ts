// What evaluated code needs of the program beyond the snapshot: package variables, the variables of
// a frame, and what unsafe pointers lead to.

import { getOrMake } from '../base/collections';
import { reflectName } from '../go/reflect-name';
import type { GlobalName } from '../go/symbols';
import type { TypeSyntax } from '../go/type-syntax';
import type { FoundFunction } from '../program/functions/lookup';
import { partKey } from '../program/memory/parts';
import type { MemoryPart } from '../program/memory/parts';
import type { ShownRow } from '../session/stop';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { GoType } from '../snapshot/values/types';
import type { Integer } from '../snapshot/values/values';
import { Declined, orDeclined, OverLimit, Waiting } from './declined';
import { Read } from './read';
import type { Ref } from './runtime/data';
import { Importer } from './runtime/importer';

/** Names something in the program's memory. */
export type MemoryRequest =
  | { kind: 'variable'; name: GlobalName }
  /** A variable that another hides is found by its row. */
  | { kind: 'local'; name: string; shown?: ShownRow }
  /** The debugger finds this expression, if it is sure to get it right. */
  | { kind: 'path'; text: string }
  /** The answer is a nil pointer to a type. The package's functions declare `count` types of that name. */
  | { kind: 'local type'; name: GlobalName; rank: number; count: number }
  /** `closure` is the address of a variable or a field that holds a function. */
  | { kind: 'captured'; closure: number; name: string }
  | { kind: 'address'; address: Integer; type: TypeSyntax; withContents?: boolean }
  /** The answer is a nil of the type whose descriptor is at this address. */
  | { kind: 'type'; address: number }
  /** Several parts are the fields of one struct, so that what they share is seen. */
  | { kind: 'parts'; parts: MemoryPart[]; withContents?: boolean };

/** Reads from the stop of the snapshot, or rejects with `Declined`. It gives nothing for no such variable. */
export type MemoryReader = (
  request: MemoryRequest,
  maxNodes: number,
  isLargest: boolean,
) => Promise<RedactedSnapshot | undefined>;

/** Gives the result of a read that has been made already, for other code. */
export interface ReadyReads {
  take(request: MemoryRequest, maxNodes: number): { snapshot?: RedactedSnapshot } | undefined;
}

/** Looks a code address up as `runtime.FuncForPC` does, or rejects with `Declined`. */
export type FunctionFinder = (pc: number, linePc: number) => Promise<FoundFunction | undefined>;

/** How many values one read takes: `first` at first, and never more than `max`. */
interface ReadSizes {
  first: number;
  max: number;
  /** A part may be read by its address. Without that, its variable is read again, and further. */
  readsParts: boolean;
  /** Some patterns of `redact` apply. */
  hasSecrets?: boolean;
}

export const SIZES_FOR_METHODS: ReadSizes = { first: 4000, max: 1_000_000, readsParts: true };
/** Each read costs a new run of the code, so code that jumps about in a large value has to end. */
const MAX_PART_READS = 400;

export class MemoryReads {
  /** Each snapshot that the code looks at is added to this. */
  used?: Set<RedactedSnapshot>;
  private readonly reads = new Map<string, Read>();
  private readonly functions = new Map<string, FoundFunction | Declined | undefined>();
  /** These reads have some elements of a list, from the address beside each on. */
  private readonly pages = new Map<GoType, Map<Read, number>>();
  private readonly sliceTypes = new Map<GoType, GoType>();
  private partReads = 0;
  private valuesInParts = 0;

  constructor(
    private readonly reader: MemoryReader,
    private readonly findFunction: FunctionFinder,
    readonly limits = SIZES_FOR_METHODS,
    private readonly ready?: ReadyReads,
  ) {}

  /** Gives everything that has been read. */
  get snapshots(): RedactedSnapshot[] {
    return [...this.reads.values()].flatMap(({ snapshot, isOnlyForAddress }) =>
      snapshot && !isOnlyForAddress ? [snapshot] : [],
    );
  }

  of(request: MemoryRequest): Read {
    return getOrMake(this.reads, requestKey(request), () => new Read(this, request));
  }

  /** Gives what has been read, or throws `Waiting`. */
  snapshotOf(request: MemoryRequest, size = this.limits.first): RedactedSnapshot | undefined {
    const read = this.of(request);
    if (read.size === 0)
      Object.assign(read, this.ready?.take(request, size) ?? this.load(read, size), { size });
    if (read.failure) throw read.failure;
    return read.loaded && read.snapshot;
  }

  /** Gives a pointer to the run's own copy of it. */
  refTo(request: MemoryRequest): Ref | undefined {
    const snapshot = this.snapshotOf(request);
    const importer = new Importer(this.of(request));
    return snapshot && importer.refTo({ value: snapshot.root, address: snapshot.address });
  }

  pagesOf(elem: GoType): Map<Read, number> {
    return getOrMake(this.pages, elem, () => new Map());
  }

  /** Gives the type by which some elements of a slice or an array are read. */
  sliceType(list: GoType): GoType {
    if (list.kind === 'slice') return list;
    return getOrMake(this.sliceTypes, list, () => ({ ...list, kind: 'slice' }));
  }

  /** Throws `Waiting` for a read of this many values. */
  load(read: Read, wanted: number): never {
    const { max } = this.limits;
    const size = Math.min(wanted, max);
    const isPart = read.request.kind === 'parts' && !read.request.withContents;
    if (isPart && (this.partReads >= MAX_PART_READS || this.valuesInParts > 2 * max))
      this.declineAsTooMuch();
    throw new Waiting(async () => {
      if (read.size >= size) return;
      const result = await orDeclined(this.reader(read.request, size, size === max));
      const before = read.snapshot?.size ?? 0;
      Object.assign(
        read,
        { size },
        result instanceof Declined ? { failure: result } : { snapshot: result },
      );
      if (!isPart) return;
      this.partReads++;
      this.valuesInParts += (read.snapshot?.size ?? 0) - before;
    });
  }

  declineAsTooMuch(): never {
    const limit = this.limits.max.toLocaleString('en');
    throw new OverLimit(
      this.partReads >= MAX_PART_READS
        ? `it needs more than ${MAX_PART_READS} separate reads of the program`
        : `it needs more than ${limit} values of the program`,
    );
  }

  /** Gives the function that holds `pc`, with its source line at `linePc`, or throws `Waiting`. */
  functionAt(pc: number, linePc = pc): FoundFunction | undefined {
    const key = `${pc} ${linePc}`;
    if (!this.functions.has(key))
      throw new Waiting(async () => {
        this.functions.set(key, await orDeclined(this.findFunction(pc, linePc)));
      });
    const found = this.functions.get(key);
    if (found instanceof Declined) throw found;
    return found;
  }
}

export function requestKey(request: MemoryRequest): string {
  if (request.kind === 'variable') return `${request.name.path} ${request.name.name}`;
  if (request.kind === 'parts')
    return `${request.withContents} ${request.parts.map(partKey).join()}`;
  if (request.kind === 'captured') return `${request.name} of ${request.closure}`;
  if (request.kind === 'path') return `(${request.text})`;
  if (request.kind === 'local type') return `${request.name.name}·${request.rank}`;
  if (request.kind === 'type') return `${request.address}`;
  if (request.kind === 'local' && request.shown)
    return `row ${request.shown.siblings.indexOf(request.shown.row)}`;
  return request.kind === 'local'
    ? request.name
    : `${request.address} ${reflectName(request.type, (path) => path)} ${request.withContents}`;
}
