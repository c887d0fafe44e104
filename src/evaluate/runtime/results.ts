import { partKey } from '../../program/memory/parts';
import type { MemoryPart } from '../../program/memory/parts';
import type { Snapshot } from '../../snapshot/snapshot';
import type { Value } from '../../snapshot/values/values';
import { Declined } from '../declined';
import type { Type } from '../types/types';
import type { Datum } from './data';
import { Exporter } from './exporter';
import { currentRun } from './run';

/** The result can only be given from reads that each go as far as they may. */
export class NeedsWholeReads extends Declined {}

/**
 * Gives the results of an expression. What they refer to in the program may have been read only as far
 * as the code went, so all of that is read again, whole and together.
 */
export function exportResults(data: Datum[], types: Type[]): Value[] {
  const { memory } = currentRun();
  const { first, max, hasSecrets } = memory.limits;
  const exportAll = (exporter: Exporter): Value[] =>
    types.map((type, index) => exporter.export(data[index], type));
  if (first >= max) return exportAll(new Exporter());
  const wanted = new Map<string, MemoryPart>();
  const survey = new Exporter((part) => {
    wanted.set(partKey(part), part);
    return { kind: 'nil', type: part.type };
  });
  const draft = exportAll(survey);
  // A copy of a secret is masked only in a read that has the secret too.
  if (hasSecrets && survey.hasAssembled) throw new NeedsWholeReads();
  if (wanted.size === 0) return draft;
  const keys = [...wanted.keys()].sort();
  const parts = keys.map((key) => wanted.get(key) as MemoryPart);
  const { root, several } = memory.snapshotOf(
    { kind: 'parts', parts, withContents: true },
    max,
  ) as Snapshot;
  const values = several && root.kind === 'struct' ? root.fields : [root];
  const byKey = new Map(keys.map((key, index) => [key, values[index]]));
  return exportAll(new Exporter((part) => byKey.get(partKey(part)) as Value));
}
