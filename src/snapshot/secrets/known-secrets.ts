import type { Snapshot } from '../snapshot';
import { Echoes } from './echoes';

/**
 * The secrets that have been seen anywhere in a value with pages: in a page, in a part that was made the
 * root, or in the value decoded whole. All of those are masked with these, and add to them.
 */
export class KnownSecrets extends Echoes {
  /**
   * A page has named a secret that nothing before it had. So may each further one, and all that is shown
   * would have to be masked anew each time. The value is therefore no longer shown in pages.
   */
  endsPages = false;
  /** This is called when there are new secrets, so that what is shown can be masked anew. */
  onNew?: () => void;
  private readonly countsAtMasking = new WeakMap<Snapshot, number>();

  constructor(
    /** These patterns have named the secrets. */
    readonly patterns: string,
    outer?: Echoes,
  ) {
    super(outer);
  }

  /** What is computed from the value is masked with its secrets, and adds none to them. */
  get forResults(): KnownSecrets {
    return new KnownSecrets('', this);
  }

  noteMasked(snapshot: Snapshot, count: number): void {
    this.countsAtMasking.set(snapshot, count);
  }

  /** Tells whether a secret has been found since a snapshot was masked. */
  outdates(snapshot: Snapshot): boolean {
    return (this.countsAtMasking.get(snapshot) ?? Infinity) < this.count;
  }
}
