// What evaluated code needs of the program beyond the snapshot: package variables, the variables of
// a frame, and what unsafe pointers lead to.

import { reflectName } from '../go/reflect-name';
import type { GlobalName } from '../go/symbols';
import type { TypeSyntax } from '../go/type-syntax';
import type { FoundFunction } from '../program/functions/lookup';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Integer } from '../snapshot/values/values';
import { Declined, orDeclined, Waiting } from './declined';
import type { Ref } from './runtime/data';
import { Importer } from './runtime/importer';

/** Names something in the program's memory. */
export type MemoryRequest =
  /** `captured` leads to something that the closure in the variable has captured, as `d.result` does. */
  | { kind: 'variable'; name: GlobalName; captured?: string }
  | { kind: 'local'; name: string }
  | { kind: 'address'; address: Integer; type: TypeSyntax; withContents?: boolean }
  /** The answer is a nil of the type whose descriptor is at this address. */
  | { kind: 'type'; address: number };

/** Reads from the stop of the snapshot, or rejects with `Declined`. It gives nothing for no such variable. */
export type MemoryReader = (
  request: MemoryRequest,
  maxNodes: number,
) => Promise<RedactedSnapshot | undefined>;

/** Looks a code address up as `runtime.FuncForPC` does, or rejects with `Declined`. */
export type FunctionFinder = (pc: number, linePc: number) => Promise<FoundFunction | undefined>;

/** A variable may lead to most of the heap, so it is read in growing parts, as far as the code looks. */
const READ_SIZES = [4000, 60_000, 1_000_000];

interface Answer {
  snapshot?: RedactedSnapshot;
  failure?: Declined;
  /** This is the index of the read's size in `READ_SIZES`. */
  round: number;
}

export class MemoryReads {
  /** Each snapshot that the code looks at is added to this. */
  used?: Set<RedactedSnapshot>;
  private readonly answers = new Map<string, Answer>();
  private readonly functions = new Map<string, FoundFunction | Declined | undefined>();

  constructor(
    private readonly reader: MemoryReader,
    private readonly findFunction: FunctionFinder,
    private readonly sizes = READ_SIZES,
  ) {}

  /** Gives everything that has been read. */
  get snapshots(): RedactedSnapshot[] {
    return [...this.answers.values()].flatMap(({ snapshot }) => snapshot ?? []);
  }

  /** Gives what has been read, or throws `Waiting`. */
  snapshotOf(request: MemoryRequest): RedactedSnapshot | undefined {
    const { snapshot, failure } = this.answers.get(requestKey(request)) ?? this.read(request, 0);
    if (failure) throw failure;
    if (snapshot) this.used?.add(snapshot);
    return snapshot;
  }

  /** Gives a pointer to the run's own copy of it. */
  refTo(request: MemoryRequest): Ref | undefined {
    const snapshot = this.snapshotOf(request);
    const readMore = (): void => this.readMore(request);
    return (
      snapshot && new Importer(readMore).refTo({ value: snapshot.root, address: snapshot.address })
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

  /** Throws `Waiting` for a larger read, unless the last one was the largest. */
  readMore(request: MemoryRequest): void {
    const round = (this.answers.get(requestKey(request))?.round ?? 0) + 1;
    if (round < this.sizes.length) this.read(request, round);
  }

  private read(request: MemoryRequest, round: number): never {
    throw new Waiting(async () => {
      const result = await orDeclined(this.reader(request, this.sizes[round]));
      const answer = result instanceof Declined ? { failure: result } : { snapshot: result };
      this.answers.set(requestKey(request), { round, ...answer });
    });
  }
}

export function requestKey(request: MemoryRequest): string {
  if (request.kind === 'variable')
    return `${request.name.path} ${request.name.name} ${request.captured ?? ''}`;
  if (request.kind === 'type') return `${request.address}`;
  return request.kind === 'local'
    ? request.name
    : `${request.address} ${reflectName(request.type, (path) => path)} ${request.withContents}`;
}
