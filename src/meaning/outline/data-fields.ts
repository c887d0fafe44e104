// Says which of the libraries' fields lead to the program's data, the likeliest first.

import { addIfNew } from '../../base/collections';
import type { Snapshot } from '../../snapshot/snapshot';
import type { Field } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { COST } from './data-ranks';
import { DataSurvey } from './data-survey';
import type { Find, LibraryObject, Trail } from './data-survey';

/** A value of a worse rank is bookkeeping. The second limit is for an object that was not asked for. */
const [WORST_RANK, WORST_RANK_WITHIN] = [10, 5];
const RANK_TO_OPEN = 2;
/** What is within this much of an object's best rank is shown even if it does not fit on a screen. */
const ESSENTIAL_MARGIN = 1;

export class DataFields {
  private constructor(
    /** Each field has its place in the order, which it shares with those that lead only to it. */
    private readonly places: ReadonlyMap<Field, number>,
    private readonly met: ReadonlySet<Field>,
    /** The fields in this many places are chosen. */
    readonly count: number,
    readonly essentialCount: number,
  ) {}

  static of(root: Value, snapshot: Snapshot): DataFields {
    let survey = new DataSurvey(root, snapshot);
    if (survey.toOwners.size > 0)
      survey = new DataSurvey(root, snapshot, { avoided: survey.toOwners });
    const finds = withLabelsRanked(survey.finds.filter(({ trail }) => trail.isInternal)).sort(
      (a, b) => a.rank - b.rank,
    );
    const best = new Map<LibraryObject, number>();
    for (const { object, rank } of finds) if (!best.has(object)) best.set(object, rank);
    const bestOf = ({ object }: Find): number => best.get(object) as number;
    const opened = new Set(finds.filter(opensItsObject).map(({ object }) => object));
    const data = finds.filter(
      (find) =>
        find.rank <= WORST_RANK &&
        (find.object.isAskedFor ||
          (opened.has(find.object) && (find.isStored || find.rank <= WORST_RANK_WITHIN))),
    );
    const essential = data.filter((find) => find.rank <= bestOf(find) + ESSENTIAL_MARGIN);
    const places = new Map<Field, number>();
    const passed = new Set<Trail>();
    let count = 0;
    const place = ({ trail }: Find): void => {
      const { size } = places;
      for (let step: Trail | undefined = trail; step?.isInternal; step = step.before) {
        if (!addIfNew(passed, step)) break;
        if (!places.has(step.field)) places.set(step.field, count);
      }
      if (places.size > size) count++;
    };
    essential.forEach(place);
    const essentialCount = count;
    data.forEach(place);
    return new DataFields(places, survey.met, count, essentialCount);
  }

  first(count: number): DataFields {
    return new DataFields(this.places, this.met, count, this.essentialCount);
  }

  has(field: Field): boolean {
    return (this.places.get(field) ?? Infinity) < this.count;
  }

  /** Tells whether a field was blank wherever it was looked at, so that nothing is known of it. */
  isUnknown(field: Field): boolean {
    return !this.met.has(field);
  }
}

/** An object that was not asked for stays closed, unless it clearly has data or has little else. */
function opensItsObject({ rank, isStored, object }: Find): boolean {
  return rank <= RANK_TO_OPEN || (isStored && rank <= WORST_RANK_WITHIN) || object.isFlat;
}

/** Gives each text a rank near that of the best data in its struct. */
function withLabelsRanked(finds: Find[]): Find[] {
  const best = new Map<Value, number>();
  for (const { rank, trail: last } of finds)
    for (let trail: Trail | undefined = last; trail; trail = trail.before) {
      if (rank >= (best.get(trail.struct) ?? Infinity)) break;
      best.set(trail.struct, rank);
    }
  return finds.map((find) => {
    const asLabel = find.isLabel ? (best.get(find.trail.struct) as number) + COST.label : Infinity;
    return { ...find, rank: Math.min(find.rank, asLabel) };
  });
}
