import type { CallChains } from '../../inspect/call-chains';
import type { Inspection } from '../../inspect/inspection';
import { traceKindOf } from '../../inspect/why/trace-parts';
import { History } from './history';
import type { Baseline } from './rendered-page';

let lastId = 0;

/** The value that a panel has as its root, with its stops and what the user has compared it with. */
export class Root {
  readonly history = new History();
  /** These number the roots from the outermost to this one, so that the page can keep its place in each. */
  readonly ids: number[];

  constructor(
    value?: Inspection,
    public baseline?: Baseline,
    /** The value is a part of this root, which was left behind for it. */
    readonly outer?: Root,
  ) {
    this.ids = [...(outer?.ids ?? []), ++lastId];
    if (value) this.history.add(value);
  }
}

/** Gives the one among some earlier stops or hits that a value is to be compared with. */
export function baselineAmong(
  earlier: Inspection[],
  value: Inspection,
  calls: CallChains,
): Baseline | undefined {
  const other = calls.counterpartOf(value, earlier);
  // A forecast starts at another line at each stop, so all of it would differ.
  if (!other || traceKindOf(value.snapshot) === 'forecast') return undefined;
  const stop =
    other === earlier.at(-1)
      ? 'the stop before'
      : `stop ${earlier.indexOf(other) + 1}, in the same call`;
  return { value: other, label: other.hit ? `hit ${other.hit.number}` : stop };
}
