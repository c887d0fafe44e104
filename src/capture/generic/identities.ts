import type { Value } from '../../snapshot/values';
import { unlessRefused } from '../adapter';
import type { Dialect, Source } from './dialect';
import { unquoted } from './leaves';
import type { Lister } from './lister';

/** How much of one comparing expression goes to objects that were met earlier. */
const MOST_EARLIER_TEXT = 200_000;

/** One object of the program. */
export interface Thing extends Source {
  /** Absent until it has been listed. */
  value?: Value;
  parent?: Thing;
  /** It could not be told from the objects that were met before. */
  isBlind: boolean;
}

/** The same object has the same summary, wherever it is listed. */
export function lookOf({ row }: Source): string {
  return `${row.type} ${row.value}`;
}

/** Finds the objects that have been met before, by the best means that the debugger has. */
export class Identities {
  private readonly byKey = new Map<string, Thing>();
  private readonly byLook = new Map<string, Thing[]>();
  /** A watch may sum an object up in another way, so these are compared with all. */
  private readonly roots: Thing[] = [];

  constructor(
    private readonly lister: Lister,
    private readonly dialect: Dialect,
  ) {}

  /** For each thing, the first that is the same object. That may be itself. */
  async firstOf(things: Thing[]): Promise<Thing[]> {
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
      else if (!this.byLook.get(lookOf(thing))?.push(thing))
        this.byLook.set(lookOf(thing), [thing]);
      return thing;
    });
  }

  private async compare(things: Thing[]): Promise<Map<Thing, Thing>> {
    const firsts = new Map<Thing, Thing>();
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
  private lookAlikes(things: Thing[]): Thing[] {
    const found = [...this.roots];
    const looks = new Set(things.map(lookOf));
    for (const look of looks) {
      const earlier = this.byLook.get(look) ?? [];
      for (let at = earlier.length, room = MOST_EARLIER_TEXT / looks.size; at-- > 0 && room > 0;) {
        found.push(earlier[at]);
        room -= earlier[at].expression?.length ?? 0;
      }
    }
    return found;
  }
}
