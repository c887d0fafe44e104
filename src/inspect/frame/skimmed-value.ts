// A variable or an expression that is read only as far as a few words about it need, and further on demand.

import type { Skim } from '../../capture/subject';
import { changesBetween } from '../../diff/changes';
import type { Change } from '../../diff/changes';
import { whenLoaded } from '../../evaluate/declined';
import { selectsMethod } from '../../evaluate/text-methods';
import { FewWords } from '../../meaning/few-words';
import { settle } from '../../meaning/settling';
import { ChangedParts } from '../../render/changed-parts';
import { Writer } from '../../render/document/writer';
import type { Settings } from '../../settings/definitions';
import { rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { GoType } from '../../snapshot/values/types';
import { inspect } from '../inspect';
import type { Target } from '../inspection';
import type { LiveInspection } from '../live-inspection';

export const DRAFT_READ = 120;
/** The first read takes this many values, and each further one `GROWTH` times as many. */
const [FIRST_READ, GROWTH] = [1000, 12];
const MAX_CHANGES = 500;

/** What a value was when it was last shown. It is `absent` if its variable did not exist. */
export type Earlier = LiveInspection | 'absent' | undefined;

interface Circumstances {
  target: Target;
  settings: Settings;
  signal?: AbortSignal;
  earlier: Earlier;
  address?: Skim['address'];
}

/** What a pass over a value has to work with. */
export interface ValueView {
  root: ValuePath;
  words: FewWords;
  isChanged(path: ValuePath): boolean;
  hasMethod(type: GoType, name: string): boolean;
}

export class SkimmedValue {
  private further?: Promise<SkimmedValue>;

  private constructor(
    readonly inspection: LiveInspection,
    private readonly circumstances: Circumstances,
    private readonly size: number,
    private readonly changes: Change[],
  ) {}

  static async read(circumstances: Circumstances, size = FIRST_READ): Promise<SkimmedValue> {
    const { target, settings, signal, earlier, address } = circumstances;
    const skim =
      size < (settings.maxNodes || Infinity)
        ? { values: size, address, isDraft: size === DRAFT_READ }
        : undefined;
    const inspection = await inspect(target, settings, { signal, skim, continues: true });
    const pair = typeof earlier === 'object' ? [earlier, inspection] : [];
    const [before, after] = await Promise.all(pair.map((each) => each.visible(settings)));
    const options = { signal, isWanted: isCertain, maxChanges: MAX_CHANGES };
    const changes = before ? (await changesBetween(before, after, options)).changes : [];
    return new SkimmedValue(inspection, circumstances, skim?.values ?? Infinity, changes);
  }

  /** Reads less, and runs no method's source, so that something can be shown while a first read starts up. */
  static draft(circumstances: Circumstances): Promise<SkimmedValue> {
    const { settings } = circumstances;
    const methods = settings.methods === 'off' ? 'off' : 'builtin';
    return SkimmedValue.read({ ...circumstances, settings: { ...settings, methods } }, DRAFT_READ);
  }

  private get isCut(): boolean {
    const { size, isEvaluated } = this.inspection.snapshot;
    return size >= this.size && !isEvaluated;
  }

  /** Reads the value again, and further. It gives nothing if that would bring no more. */
  readFurther(): Promise<SkimmedValue> | undefined {
    if (!this.isCut) return undefined;
    return (this.further ??= SkimmedValue.read(this.circumstances, this.size * GROWTH));
  }

  /** Gives a read of all of the value, or of enough for a text of some lines. */
  async readFor(amount: 'all' | 'text'): Promise<SkimmedValue> {
    if (amount === 'text') return (await this.readFurther()) ?? this;
    return SkimmedValue.read(this.circumstances, Infinity);
  }

  /** Runs a pass over the value until all of the methods' texts that it uses are there. */
  async view<T>(pass: (view: ValueView) => T): Promise<T> {
    const { settings, signal, earlier } = this.circumstances;
    const meaning = await this.inspection.meaning(settings);
    const [{ snapshot }, { evaluation }] = [meaning, this.inspection];
    const parts = new ChangedParts();
    for (const { kind, after } of this.changes)
      parts.add(after, kind === 'changed' || kind === 'added');
    const isChanged = (path: ValuePath): boolean =>
      path.parent ? parts.has(path, undefined) : earlier === 'absent' || this.changes.length > 0;
    const words = new FewWords({ snapshot, meaning, settings, out: new Writer(0) }, isChanged);
    const root = rootPath(snapshot.root, snapshot.address);
    const hasMethod = (type: GoType, name: string): boolean =>
      !!evaluation && selectsMethod(evaluation, type, name);
    const view = { root, words, isChanged, hasMethod };
    return settle([meaning], () => whenLoaded(() => pass(view), signal), signal);
  }
}

/** Two collections that were not read to their ends still differ if their lengths do. */
function isCertain({ kind, before: { value: a }, after: { value: b } }: Change): boolean {
  if (kind !== 'unknown') return true;
  const isCut = [a, b].some((each) => 'gap' in each && each.gap?.reason === 'budget');
  return isCut && 'length' in a && 'length' in b && a.length !== b.length;
}
