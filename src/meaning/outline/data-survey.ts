// Looks a bounded way into a value, to learn in which fields its libraries keep the program's data.
//
// The nearest values are visited first and each only once, so a second way to the same data finds
// nothing. Of a collection, only a sample is visited. What is learned holds for a field of a type, and
// so also for the elements that were passed over.

import { addIfNew } from '../../base/collections';
import { contentsOf } from '../../libraries/contents';
import { isBookkeeping, libraryType } from '../../libraries/registry';
import { isExportedField } from '../../libraries/summaries';
import { requireFields } from '../../snapshot/pages/page-source';
import type { Snapshot } from '../../snapshot/snapshot';
import type { Field, GoType } from '../../snapshot/values/types';
import { heldValues } from '../../snapshot/values/values';
import type { ListValue, MapValue, StructValue, Value } from '../../snapshot/values/values';
import {
  COST,
  costOfField,
  costOfLeaf,
  holdsWhatIsGiven,
  isBlankValue,
  isFlat,
  isOwnType,
  isWorthListing,
  libraryOf,
} from './data-ranks';
import { hasBackLink, isBackLink, isForwardLink, isNextLink } from './links';

const MAX_VISITS = 4000;
/** Nothing behind a way of a greater cost could be shown. */
const MAX_COST = 20;
/** This many elements are sampled of a field's first collections, and two of each later one. */
const [SAMPLE, FULLY_SAMPLED] = [24, 8];
/** In a sparse table, at most this many slots are tried for the sample. */
const MAX_SLOTS = 512;

/** A library's struct that the program holds, with all that lies behind it. */
export interface LibraryObject {
  /** No struct of the program's own lies between the root and this one. */
  isAskedFor: boolean;
  /** The struct has only numbers, texts and locks, so nothing lies behind it. */
  isFlat: boolean;
}

/** The last field on the way from a library's object to a value. */
export interface Trail {
  field: Field;
  before?: Trail;
  /** The field is one of this struct. */
  struct: Value;
  cost: number;
  /** This field or an earlier one is unexported. */
  isInternal: boolean;
}

/** A value in a library's object that may be data. */
export interface Find {
  value: Value;
  rank: number;
  /** The value could be the name of the data beside it. */
  isLabel: boolean;
  /** The value is one of many that the library was given. */
  isStored: boolean;
  trail: Trail;
  object: LibraryObject;
}

interface SurveyOptions {
  maxVisits?: number;
  avoided?: ReadonlySet<Field>;
  /** With false, the root starts a list, and the nodes that follow it are part of it. */
  standsAlone?: boolean;
}

interface Visit {
  value: Value;
  distance: number;
  cost: number;
  object?: LibraryObject;
  library?: string;
  trail?: Trail;
  isAskedFor: boolean;
  isGiven: boolean;
  isCollected: boolean;
  /** The value is the root or an element, or is embedded in one. So it is not the start of a list. */
  standsAlone: boolean;
  /** The value is the value of a map's entry with this key. */
  key?: Value;
  /** The value lies within an entry with this key, which it need not repeat. */
  keyText?: string;
}

/** A field costs no more when a way passes it again, so the depth of a tree does not count against its leaves. */
function earlierCostOf(field: Field, last: Trail | undefined): number | undefined {
  for (let [trail, left] = [last, MAX_COST]; trail && left > 0; trail = trail.before, left--)
    if (trail.field === field) return trail.cost;
  return undefined;
}

export class DataSurvey {
  readonly finds: Find[] = [];
  /** These fields had something in them. */
  readonly met = new Set<Field>();
  /** These fields of the root lead to a collection that has the root in it. */
  readonly toOwners = new Set<Field>();
  private readonly byDistance: Visit[][] = [];
  private readonly seen = new Set<Value>();
  private readonly texts = new Set<string>();
  private readonly collectionsMet = new Map<Field | undefined, number>();
  /** Some collection has more elements of these types than were sampled. */
  private readonly sampledTypes = new Set<GoType>();
  private visits = 0;
  private rootStruct?: Value;

  constructor(
    root: Value,
    private readonly snapshot: Snapshot,
    private readonly options: SurveyOptions = {},
  ) {
    const { standsAlone = true } = options;
    const start = { isAskedFor: true, isGiven: false, isCollected: false, standsAlone };
    this.add({ ...start, value: root, distance: 0, cost: 0 });
    for (const visits of this.byDistance) for (const visit of visits ?? []) this.visit(visit);
  }

  private add(visit: Visit): void {
    if (visit.cost <= MAX_COST && this.visits++ < (this.options.maxVisits ?? MAX_VISITS))
      (this.byDistance[visit.distance] ??= []).push(visit);
  }

  private visit(visit: Visit): void {
    const { value, key } = visit;
    const leafCost = costOfLeaf(value, this.snapshot);
    if (leafCost === undefined && !addIfNew(this.seen, value)) return this.meetAgain(visit);
    if (value.kind === 'pointer') return this.visit({ ...visit, value: this.targetOf(value) });
    if (value.kind === 'interface') {
      const inner = this.targetOf(value);
      if (visit.isCollected && inner.kind === 'struct' && !this.seen.has(inner))
        this.find(visit, COST.opaque);
      return this.visit({ ...visit, value: inner });
    }
    if (key) {
      this.add({ ...visit, value: key, key: undefined, keyText: undefined });
      visit = { ...visit, key: undefined, keyText: key.kind === 'string' ? key.text : undefined };
    } else if (value.kind === 'string' && value.text === visit.keyText) return;
    if (leafCost !== undefined) {
      const isRepeated = value.kind === 'string' && !addIfNew(this.texts, value.text);
      const isLabel = !visit.standsAlone && leafCost >= COST.text && leafCost <= COST.named;
      return this.find(visit, leafCost + (isRepeated ? COST.repeated : 0), isLabel);
    }
    // A closure in an exported field is shown by its name alone.
    if (value.kind === 'func' && !visit.trail?.isInternal) return;
    const contents = value.kind === 'chan' ? value.queued : contentsOf(value);
    const cost = visit.cost + (value.kind === 'func' ? COST.tool : 0);
    if (contents) this.add({ ...visit, value: contents, cost });
    else if (value.kind === 'struct') this.visitFields(value, visit);
    else if (value.kind === 'list' || value.kind === 'map') this.visitElements(value, visit);
  }

  /** Follows pointers and interfaces. If there are very many, or they loop, it gives a value that ends the visit. */
  private targetOf(start: Value): Value {
    let value = start;
    for (let hops = 0; value.kind === 'pointer' || value.kind === 'interface'; hops++) {
      if (hops === SAMPLE) return { kind: 'nil', type: value.type };
      value = value.kind === 'pointer' ? value.target.value : value.value;
    }
    return value;
  }

  private meetAgain({ value, standsAlone, trail }: Visit): void {
    if (value !== this.rootStruct || !standsAlone) return;
    let first = trail;
    for (let step = trail; step; step = step.before) if (!step.field.embedded) first = step;
    if (first && first !== trail) this.toOwners.add(first.field);
  }

  private visitFields(struct: StructValue, outer: Visit): void {
    const { type, fields } = struct;
    const { home } = this.snapshot.site;
    const library = libraryOf(type, home);
    const isRoot = outer.distance === 0 && !this.rootStruct;
    if (isRoot) this.rootStruct = struct;
    const entry = libraryType(type);
    if (!isRoot && (entry?.isInternals ?? entry?.isResource)) return;
    if (entry?.isInternals) requireFields(struct);
    if (!isRoot && !outer.standsAlone && this.isPlaceInList(struct)) return;
    let visit = outer;
    if (isOwnType(type, home) || (!library && !visit.object)) {
      this.find(visit, COST.own);
      visit = { ...visit, cost: 0, object: undefined, trail: undefined, isAskedFor: false };
    } else if (!visit.object) {
      const object = { isAskedFor: visit.isAskedFor, isFlat: isFlat(struct, this.snapshot) };
      visit = { ...visit, object, library, isGiven: false, isCollected: false };
    } else if (library && library !== visit.library) {
      const isTool = !visit.isGiven && !visit.trail?.field.embedded;
      visit = { ...visit, library, cost: visit.cost + (isTool ? COST.tool : 0) };
    }
    const wasInternal = visit.trail?.isInternal === true;
    const slots = [...fields.keys()].filter((slot) => isWorthListing(fields[slot], wasInternal));
    const dataSlots = slots.filter((slot) => this.mayHaveData(struct, slot, visit));
    for (const slot of slots) this.met.add(type.fields[slot]);
    for (const slot of dataSlots) {
      const field = type.fields[slot];
      const step = visit.object ? costOfField(field, dataSlots.length === 1, visit.isCollected) : 0;
      const cost = earlierCostOf(field, visit.trail) ?? visit.cost + step;
      const isInternal = wasInternal || !isExportedField(field);
      this.add({
        ...visit,
        value: fields[slot],
        distance: visit.distance + (field.embedded ? 0 : 1 + step),
        cost,
        trail: visit.object && { field, before: visit.trail, cost, isInternal, struct },
        isGiven: visit.isGiven || holdsWhatIsGiven(struct, field),
        isCollected: visit.isCollected || isNextLink(type, field) || isForwardLink(type, field),
        standsAlone: visit.standsAlone && field.embedded,
      });
    }
  }

  /** An item may point at the node that keeps its place in a list, and that leads only to other items. */
  private isPlaceInList(node: StructValue): boolean {
    return (
      hasBackLink(node.type) &&
      node.type.fields.some(
        (field, slot) =>
          holdsWhatIsGiven(node, field) && this.targetOf(node.fields[slot]) === this.rootStruct,
      )
    );
  }

  private mayHaveData({ type, fields }: StructValue, slot: number, visit: Visit): boolean {
    const field = type.fields[slot];
    const leafCost = costOfLeaf(fields[slot], this.snapshot);
    if (!visit.object || leafCost === Infinity) return leafCost === undefined;
    // The elements that a sample has passed over would seem new to a list that links them too.
    const isElsewhere =
      visit.standsAlone || (!visit.isCollected && this.sampledTypes.has(field.type));
    return !(
      (isElsewhere && isNextLink(type, field) && hasBackLink(type)) ||
      isBackLink(type, field) ||
      isBookkeeping(type, field) ||
      this.options.avoided?.has(field)
    );
  }

  private visitElements(collection: ListValue | MapValue, visit: Visit): void {
    const field = visit.trail?.field;
    const earlier = this.collectionsMet.get(field) ?? 0;
    this.collectionsMet.set(field, earlier + 1);
    const values = heldValues(collection);
    // A pair or a triple is a few fields by another name.
    const isCollected = visit.isCollected || collection.type.kind !== 'array' || values.length > 3;
    let left = earlier < FULLY_SAMPLED ? SAMPLE : 2;
    if (values.length > left) this.sampledTypes.add(values[0].type);
    for (let slot = 0; slot < Math.min(values.length, MAX_SLOTS) && left > 0; slot++) {
      const key = collection.kind === 'map' ? collection.keys[slot] : undefined;
      if (!key && isBlankValue(values[slot])) continue;
      // All the members of a set have the same empty struct.
      const isSet = key && values[slot].type.size === 0;
      const member = isSet ? { value: key, key: undefined } : { value: values[slot], key };
      this.add({ ...visit, ...member, isCollected, standsAlone: true });
      left--;
    }
  }

  private find(visit: Visit, ownCost: number, isLabel = false): void {
    const { value, cost, trail, object, isGiven, isCollected } = visit;
    if (!object || !trail || ownCost === Infinity) return;
    const rank = cost + ownCost + (isGiven ? COST.given : 0) + (isCollected ? COST.collected : 0);
    this.finds.push({ value, rank, isLabel, isStored: isGiven && isCollected, trail, object });
  }
}
