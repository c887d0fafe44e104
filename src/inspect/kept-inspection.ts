import { SavedMethods } from '../meaning/saved/saved-methods';
import type { Part } from '../render/document/parts';
import type { Settings } from '../settings/definitions';
import type { SavedValue } from '../snapshot/file/file-schema';
import type { HitMark, Snapshot } from '../snapshot/snapshot';
import type { Evaluation } from './evaluation';
import { InspectedValue } from './inspection';
import type { MethodSource, RealCalls } from './inspection';
import { joined } from './joining';

export const NO_PROGRAM = 'This value is a record, with no program behind it';

interface Provenance {
  /** The time is in milliseconds since 1970. */
  file?: { name: string; savedAt: number };
  /** This still finds the source of the program that a hit was in. */
  evaluation?: Evaluation;
}

/** A value from a file or from a Spew point. It stands by itself, and asks no debugger anything. */
export class KeptInspection extends InspectedValue {
  readonly liveness = 'kept';
  readonly file: Provenance['file'];
  readonly evaluation: Provenance['evaluation'];

  /** The snapshot is made of the saved values, which have the texts of its methods. */
  constructor(
    snapshot: Snapshot,
    readonly values: SavedValue[],
    { file, evaluation }: Provenance = {},
    methods = savedMethodsOf(snapshot, values),
  ) {
    super(snapshot, methods);
    [this.file, this.evaluation] = [file, evaluation];
  }

  /** Shows a saved value, or together several that were read at one stop. */
  static of(values: SavedValue[], provenance?: Provenance): KeptInspection {
    const parts = values.map(({ snapshot }) => snapshot);
    const expression = parts.map((each) => each.expression).join(', ');
    const snapshot = parts.length === 1 ? parts[0] : joined(expression, parts);
    return new KeptInspection(snapshot, values, provenance);
  }

  get hit(): HitMark | undefined {
    return this.values[0]?.hit;
  }

  narrowedTo({ snapshot, isNameless }: Pick<Part, 'snapshot' | 'isNameless'>): KeptInspection {
    const part = new KeptInspection(snapshot, this.values, this, this.methods);
    return Object.assign(part, { isNameless });
  }

  protected async permitted(settings: Settings): Promise<Settings> {
    const objects = settings.methods === 'call' && !this.snapshot.isForeign;
    this.objection = objects ? `${NO_PROGRAM}, so no method is called.` : undefined;
    return objects ? { ...settings, methods: 'evaluate' } : settings;
  }

  protected realCalls(): RealCalls {
    return {};
  }
}

function savedMethodsOf(
  { isForeign, names }: Snapshot,
  values: SavedValue[],
): MethodSource | undefined {
  if (isForeign || values.length === 0) return undefined;
  const answers = values.map((value) => value.answers);
  let last: { patterns: string; methods: SavedMethods } | undefined;
  const evaluator = ({ redact }: Settings): SavedMethods => {
    const patterns = JSON.stringify(redact);
    if (last?.patterns !== patterns)
      last = { patterns, methods: new SavedMethods(answers, names, redact) };
    return last.methods;
  };
  return { evaluator, newEvaluator: evaluator };
}
