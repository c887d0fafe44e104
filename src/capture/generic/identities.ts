import type { Value } from '../../snapshot/values/values';
import { unlessRefused } from '../session/adapter';
import type { Dialect, LocatedRow } from './dialect';
import { unquoted } from './leaves';
import type { Lister } from './lister';

/** How much of one comparing expression goes to objects that were met earlier. */
const MAX_EARLIER_TEXT = 200_000;

/** One object of the program. */
export interface SeenObject extends LocatedRow {
  /** Absent until it has been listed. */
  value?: Value;
  parent?: SeenObject;
  /** It could not be told from the objects that were met before. */
  isBlind: boolean;
}

/** The same object has the same summary, wherever it is listed. */
export function summaryOf({ row }: LocatedRow): string {
  return `${row.type} ${row.value}`;
}

/** Finds the objects that have been met before, by the best means that the debugger has. */
export class Identities {
  private readonly byKey = new Map<string, SeenObject>();
  private readonly byLook = new Map<string, SeenObject[]>();
  /** A watch may sum an object up in another way, so these are compared with all. */
  private readonly roots: SeenObject[] = [];

  constructor(
    private readonly lister: Lister,
    private readonly dialect: Dialect,
  ) {}

  /** For each thing, the first that is the same object. That may be itself. */
  async firstOf(things: SeenObject[]): Promise<SeenObject[]> {
    const compared = await this.compare(things.filter(({ expression }) => expression));
    return things.map((thing) => {
      const own = this.dialect.identity?.(thing.row);
      // A handle that comes again at one stop can only be for the same object.
      const key = own ?? `handle ${thing.row.variablesReference}`;
      const first = this.byKey.get(key) ?? compared.get(thing) ?? thing;
      thing.isBlind = own === undefined && !compared.has(thing);
      this.byKey.set(key, first);
      if (first !== thing || !compared.has(thing)) return first;
      if (!thing.parent) this.roots.push(thing);
      else if (!this.byLook.get(summaryOf(thing))?.push(thing))
        this.byLook.set(summaryOf(thing), [thing]);
      return thing;
    });
  }

  private async compare(things: SeenObject[]): Promise<Map<SeenObject, SeenObject>> {
    const firsts = new Map<SeenObject, SeenObject>();
    if (!this.dialect.sameObjects || things.length === 0) return firsts;
    const all = [...this.lookAlikes(things), ...things];
    const question = this.dialect.sameObjects(all.map(({ expression = '' }) => expression));
    const answer = await unlessRefused(this.lister.evaluate(question, true));
    const indexes = unquoted(answer?.value ?? '')?.split(',') ?? [];
    if (indexes.length !== all.length) return firsts;
    all.forEach((thing, at) => {
      const first = all[Number(indexes[at])];
      if (first) firsts.set(thing, first);
    });
    return firsts;
  }

  /** The latest ones, if there are too many. A cycle is then found on a later round. */
  private lookAlikes(things: SeenObject[]): SeenObject[] {
    const found = [...this.roots];
    const looks = new Set(things.map(summaryOf));
    for (const look of looks) {
      const earlier = this.byLook.get(look) ?? [];
      for (let at = earlier.length, room = MAX_EARLIER_TEXT / looks.size; at-- > 0 && room > 0;) {
        found.push(earlier[at]);
        room -= earlier[at].expression?.length ?? 0;
      }
    }
    return found;
  }
}
