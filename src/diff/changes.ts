// The two values are walked side by side. Fields are matched by name, and the members of lists and
// maps as `pairing.ts` decides. Each pair of referents is compared only once, which ends a cycle.
// Two parts are equal only if all of both was seen, or if they are the same memory.

import { addIfNew, getOrMake } from '../base/collections';
import { runPaced, until } from '../base/task';
import type { Task } from '../base/task';
import { contentsPath } from '../libraries/contents';
import { builtinText } from '../libraries/methods';
import { isBookkeeping } from '../libraries/registry';
import { inside, mapKey, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { gapIn } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Field } from '../snapshot/values/types';
import { gapOf } from '../snapshot/values/values';
import type { ChanValue, FuncValue, Gap, Value } from '../snapshot/values/values';
import { compareLeaves } from './leaves';
import { LongCollections } from './long-collections';
import type { Obstacle } from './obstacles';
import { pairElements, pairEntries } from './pairing';
import type { Pairing } from './pairing';
import { differingFact, Sides } from './sides';

/** One difference. It is `unknown` if a part could not be compared, and so may not differ. */
export type Change = { before: ValuePath; after: ValuePath } & (
  | { kind: 'changed' }
  /** `detail` says what of a long collection was passed over, and why. */
  | { kind: 'unknown'; obstacle: Obstacle; detail?: string }
  /** The side that lacks the member has its container in place of it. */
  | { kind: 'added' | 'removed' }
);

/** The search ends at this many changes. */
export const MAX_CHANGES = 10_000;
/** At most this many `unknown` changes are kept, but the search for certain ones goes on. */
export const MAX_UNKNOWN = 1000;

export interface Differences {
  changes: Change[];
  /** Which of the two limits was reached. */
  hasMoreChanges: boolean;
  hasMoreUnknown: boolean;
}

interface SearchOptions {
  signal?: AbortSignal;
  /** Only the changes that pass this test are kept. */
  isWanted?: (change: Change) => boolean;
  maxChanges?: number;
  /** A value is compared by its contents only where its fields do not hold those. */
  prefersFields?: boolean;
  /** Nothing is redacted, so the members of pages may be compared by their bytes. */
  skipsEqualBytes?: boolean;
}

/** Finds what differs between two values. Addresses do not count, so the values may be from different runs. */
export async function changesBetween(
  before: RedactedSnapshot,
  after: RedactedSnapshot,
  {
    signal,
    isWanted,
    maxChanges = MAX_CHANGES,
    prefersFields = false,
    skipsEqualBytes = false,
  }: SearchOptions = {},
): Promise<Differences> {
  const changes: Change[] = [];
  const sides = new Sides(before, after);
  const long = (before.pages ?? after.pages) && new LongCollections(sides, skipsEqualBytes);
  const places = new Set<string>();
  let [certain, unknown, passedOver] = [0, 0, 0];
  const report = (change: Change): void => {
    if (isWanted && !isWanted(change)) return;
    // Each page has nodes of its own for what several pages refer to.
    const place = long && (change.kind !== 'unknown' || unknown <= MAX_UNKNOWN) && placeOf(change);
    if (place && !addIfNew(places, place) && long.depth > 0) return;
    if (change.kind !== 'unknown') certain++;
    else if ((change.detail ? ++passedOver : ++unknown) > MAX_UNKNOWN) return;
    changes.push(change);
  };
  const differ = new Differ(sides, prefersFields, report, 'value', long);
  const [a, b] = [before, after].map(({ root, address }) => rootPath(root, address));
  await runPaced(differ.compare(a, b), () => certain >= maxChanges, signal);
  return { changes, hasMoreChanges: certain >= maxChanges, hasMoreUnknown: unknown > MAX_UNKNOWN };
}

function placeOf({ kind, before, after }: Change): string | undefined {
  if (!before.address || !after.address) return undefined;
  return `${kind} ${before.address} ${after.address} ${after.value.type.name}`;
}

class Differ {
  /** The pairs that are being compared or have been, so that a cycle ends. */
  private readonly compared: Pairs;
  private readonly comparedContents: Pairs;
  /** Compares libraries' bookkeeping fields, such as caches. */
  private bookkeepingDiffer?: Differ;
  private hasUnequalBookkeeping = false;

  constructor(
    private readonly sides: Sides,
    private readonly prefersFields: boolean,
    readonly report: (change: Change) => void,
    private readonly subject: 'value' | 'bookkeeping',
    private readonly long?: LongCollections,
  ) {
    // A page is to be freed once it has been compared.
    const pairs = (): Pairs => (long ? new WeakMap() : new Map());
    [this.compared, this.comparedContents] = [pairs(), pairs()];
  }

  compare(before: ValuePath, after: ValuePath): Task | void {
    const { sides, long } = this;
    const [a, b] = [before.value, after.value];
    const gap = gapOfEither(a, b);
    if (gap?.reason === 'masked') return this.unknown(before, after, 'redacted');
    // A descriptor follows from the type of the value that has it.
    if (gap?.reason === 'descriptor' && a.kind === b.kind) return;
    if (a.kind === 'missing' || b.kind === 'missing') return this.unknown(before, after, 'unread');
    if (!sides.isSameType(a.type, b.type)) return this.changed(before, after);

    const facts = sides.factsOf(a, b);
    if (facts) return differingFact(facts) === undefined ? undefined : this.changed(before, after);
    if (a.kind !== b.kind || this.haveDifferentTexts(a, b)) return this.changed(before, after);
    if (a.kind === 'chan' && b.kind === 'chan') return this.channels(before, after, a, b);
    const hasSameCode = a.kind !== 'func' || a.name === (b as FuncValue).name;
    const byContents = hasSameCode && (!this.prefersFields || [before, after].some(lacksOwnFields));
    const [old, current] = byContents ? [before, after].map(contentsPath) : [];
    if (old && current) return this.contents(old, current);

    if (a.kind === 'pointer' && b.kind === 'pointer')
      return this.once(a.target, b.target, () => this.later(inside(before), inside(after)));
    if (a.kind === 'interface')
      return this.once(a, b, () => this.later(inside(before), inside(after)));
    if (a.kind === 'struct') return this.fields(before, after);
    if (long?.takes(before, after)) return long.compare(before, after, this);
    if (a.kind === 'list' || a.kind === 'map') return this.collections(before, after);
    if (gap) return this.unknown(before, after, 'unread');
    const verdict = compareLeaves(a, b, sides.first.isForeign === true);
    if (verdict === 'changed') this.changed(before, after);
    else if ([a, b].some((each) => gapIn(each))) this.unknown(before, after, 'redacted');
    else if (verdict !== 'equal') this.unknown(before, after, verdict);
  }

  private changed(before: ValuePath, after: ValuePath): void {
    this.report({ kind: 'changed', before, after });
  }

  private unknown(before: ValuePath, after: ValuePath, obstacle: Obstacle): void {
    if (!this.sides.isSameMemory(before, after))
      this.report({ kind: 'unknown', obstacle, before, after });
  }

  /** Different texts make a URL or the like one change. Equal texts prove nothing. */
  private haveDifferentTexts(a: Value, b: Value): boolean {
    const text = builtinText(a, 'String', this.sides.first.names);
    return (
      text !== undefined && text !== (builtinText(b, 'String', this.sides.second.names) ?? text)
    );
  }

  private once(a: object, b: object, compare: () => Task): Task | void {
    if (isNewPair(this.compared, a, b)) return compare();
  }

  private *fields(before: ValuePath, after: ValuePath): Task {
    const [a, b] = [before.value.type, after.value.type];
    // Between two runs, or among a frame's variables, fields may come and go.
    const slots = new Map(fieldKeys(a.fields).map((key, slot) => [key, slot]));
    for (const [slot, key] of fieldKeys(b.fields).entries()) {
      const old = slots.get(key);
      slots.delete(key);
      const current = member(after, slot);
      if (old === undefined) yield this.report({ kind: 'added', before, after: current });
      else if (this.subject !== 'bookkeeping' && isBookkeeping(b, b.fields[slot]))
        yield this.bookkeeping(member(before, old), current);
      else yield this.compare(member(before, old), current);
    }
    for (const slot of slots.values())
      yield this.report({ kind: 'removed', before: member(before, slot), after });
  }

  /** A library's bookkeeping is not data. If any of it differs, that is reported once for the whole diff. */
  private *bookkeeping(before: ValuePath, after: ValuePath): Task {
    if (this.hasUnequalBookkeeping) return;
    const report = (): void => void (this.hasUnequalBookkeeping = true);
    this.bookkeepingDiffer ??= new Differ(this.sides, true, report, 'bookkeeping');
    const task = this.bookkeepingDiffer.compare(before, after);
    if (task) yield until(() => this.hasUnequalBookkeeping, task);
    if (this.hasUnequalBookkeeping)
      this.report({ kind: 'unknown', obstacle: 'bookkeeping', before, after });
  }

  private channels(before: ValuePath, after: ValuePath, a: ChanValue, b: ChanValue): Task | void {
    if (a.length !== b.length || a.capacity !== b.capacity || a.closed !== b.closed)
      return this.changed(before, after);
    const [old, current] = [before, after].map(contentsPath);
    if (old && current && old.value.kind === current.value.kind) return this.contents(old, current);
    // Goroutines wait on only one of the two.
    if (a.hidden?.kind === 'struct' || b.hidden?.kind === 'struct')
      return this.changed(before, after);
    if (old || current || (a.length > 0 && a.type.elem?.size !== 0))
      this.unknown(before, after, 'unread');
  }

  private contents(before: ValuePath, after: ValuePath): Task | void {
    if (before.parent && after.parent && this.sides.isSameMemory(before.parent, after.parent))
      return;
    if (isNewPair(this.comparedContents, before.value, after.value))
      return this.later(before, after);
  }

  private *later(before: ValuePath, after: ValuePath): Task {
    yield this.compare(before, after);
  }

  private collections(before: ValuePath, after: ValuePath): Task | void {
    const [a, b] = [before.value, after.value];
    const isCut = gapOfEither(a, b) !== undefined;
    if (isCut) this.unknown(before, after, 'unread');
    const pairs = (): Iterable<Pairing> => {
      if (a.kind === 'map' && b.kind === 'map') return pairEntries(a, b);
      if (a.kind !== 'list' || b.kind !== 'list') return [];
      return pairElements(a.items, b.items, a.type.kind !== 'array' && !isCut);
    };
    return this.once(a, b, () => this.members(before, after, pairs(), isCut));
  }

  /** A member that only one side has is no change if the other side was cut short. */
  private *members(
    before: ValuePath,
    after: ValuePath,
    pairs: Iterable<Pairing>,
    isCut: boolean,
  ): Task {
    for (const [old, current] of pairs) {
      if (old !== undefined && current !== undefined) {
        // Keys that are alike as far as their fingerprints go may still differ.
        if (after.value.kind === 'map')
          yield this.compare(mapKey(before, old), mapKey(after, current));
        yield this.compare(member(before, old), member(after, current));
      } else if (isCut) continue;
      else if (old !== undefined)
        yield this.report({ kind: 'removed', before: member(before, old), after });
      else if (current !== undefined)
        yield this.report({ kind: 'added', before, after: member(after, current) });
    }
  }
}

/** Tells whether a value's fields do not hold all of it, or were put together by Spew. */
function lacksOwnFields({ value, held }: ValuePath): boolean {
  return !!value.hidden || (held.kind === 'pointer' && held.target.isNew === true);
}

/** Returns the gap of either value. A masked one comes first. */
function gapOfEither(a: Value, b: Value): Gap | undefined {
  const [first, second] = [gapOf(a), gapOf(b)];
  return second?.reason === 'masked' ? second : (first ?? second);
}

type Pairs = WeakMap<object, Set<object>>;

function isNewPair(pairs: Pairs, a: object, b: object): boolean {
  const partners = getOrMake(pairs, a, () => new Set<object>());
  return addIfNew(partners, b);
}

/** A struct may have many blank fields, which are told apart by their order. */
function fieldKeys(fields: Field[]): string[] {
  let blanks = 0;
  return fields.map(({ name }) => (name === '_' ? `_ ${blanks++}` : name));
}
