import { appendTo } from '../../base/collections';
import { unlessRefused } from '../../session/adapter';
import type { Value } from '../../snapshot/values/values';
import type { Dialect, LocatedRow } from './dialect';
import { unquoted } from './leaves';
import type { Lister } from './lister';

/** An expression from `Dialect.sameObjects` spends about this many characters on objects met earlier. */
const MAX_EARLIER_TEXT = 200_000;

/** One object of the program. */
export interface SeenObject extends LocatedRow {
  /** The value is absent until the object has been listed. */
  value?: Value;
  parent?: SeenObject;
  /** The object has no identity, so it could not be told from those that were met before. */
  lacksIdentity: boolean;
}

/** The same object has the same summary, wherever it is listed. */
export function summaryOf({ row }: LocatedRow): string {
  return `${row.type} ${row.value}`;
}

/**
 * Finds the objects that have been met before, by the best means that the debugger has.
 *
 * A dialect may give each row a key. Or it may write an expression with which the program itself
 * compares a batch of objects, among themselves and with earlier ones that have the same summary.
 * With neither, only a repeated `variablesReference` shows that two rows are one object.
 */
export class Identities {
  private readonly byKey = new Map<string, SeenObject>();
  private readonly bySummary = new Map<string, SeenObject[]>();
  /** A watch may summarise an object differently from a listing, so every object is compared with the roots. */
  private readonly roots: SeenObject[] = [];

  constructor(
    private readonly lister: Lister,
    private readonly dialect: Dialect,
  ) {}

  /** Returns, for each object, the first one met that is identical to it. That may be itself. */
  async firstOf(objects: SeenObject[]): Promise<SeenObject[]> {
    const compared = await this.compare(objects.filter(({ expression }) => expression));
    return objects.map((object) => {
      const identity = this.dialect.identity?.(object.row);
      // A handle that comes again at one stop can only be for the same object.
      const key = identity ?? `handle ${object.row.variablesReference}`;
      const first = this.byKey.get(key) ?? compared.get(object) ?? object;
      object.lacksIdentity = identity === undefined && !compared.has(object);
      this.byKey.set(key, first);
      if (first !== object || !compared.has(object)) return first;
      if (!object.parent) this.roots.push(object);
      else appendTo(this.bySummary, summaryOf(object), object);
      return object;
    });
  }

  private async compare(objects: SeenObject[]): Promise<Map<SeenObject, SeenObject>> {
    const firsts = new Map<SeenObject, SeenObject>();
    if (!this.dialect.sameObjects || objects.length === 0) return firsts;
    const all = [...this.lookAlikes(objects), ...objects];
    const question = this.dialect.sameObjects(all.map(({ expression = '' }) => expression));
    const answer = await unlessRefused(this.lister.evaluate(question, true));
    const indexes = unquoted(answer?.value ?? '')?.split(',') ?? [];
    if (indexes.length !== all.length) return firsts;
    all.forEach((object, at) => {
      const first = all[Number(indexes[at])];
      if (first) firsts.set(object, first);
    });
    return firsts;
  }

  /**
   * Returns the earlier objects that may be the same as these. If there are too many, it gives the
   * latest, and a cycle is then found on a later round.
   */
  private lookAlikes(objects: SeenObject[]): SeenObject[] {
    const found = [...this.roots];
    const summaries = new Set(objects.map(summaryOf));
    for (const summary of summaries) {
      const earlier = this.bySummary.get(summary) ?? [];
      for (
        let at = earlier.length, remaining = MAX_EARLIER_TEXT / summaries.size;
        at-- > 0 && remaining > 0;
      ) {
        found.push(earlier[at]);
        remaining -= earlier[at].expression?.length ?? 0;
      }
    }
    return found;
  }
}
