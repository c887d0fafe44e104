import { fingerprint } from '../snapshot/fingerprint';
import type { Value } from '../snapshot/values';
import type { Document } from './document';
import { NODE_FIELDS } from './document';

/** What lets a viewer keep its place from one text of a value to the next. */
export interface Outline {
  /** Where each member starts, and a hash of the path to it. */
  starts: Int32Array;
  keys: Float64Array;
  /** For each fold, how many members it holds, and an index into fields, entries, items, bytes. */
  foldSizes: Int32Array;
  foldKinds: Uint8Array;
}

const KINDS: Value['kind'][] = ['struct', 'map', 'list', 'bytes'];

export function outlineOf({ nodes: { spans, containers, labels }, folds }: Document): Outline {
  const starts = new Int32Array(containers.length);
  const keys = new Float64Array(containers.length);
  containers.forEach((container, node) => {
    const at = node * NODE_FIELDS;
    const [parent, slot] = [spans[at + 2], spans[at + 3]];
    // Entries move about in a map, so they go by their key.
    const step =
      labels.get(node) ?? (container.kind === 'map' ? fingerprint(container.keys[slot]) : slot);
    starts[node] = spans[at];
    keys[node] = extended(parent < 0 ? 0 : keys[parent], step);
  });

  const foldSizes = new Int32Array(folds.length / 2);
  const foldKinds = new Uint8Array(folds.length / 2);
  for (let fold = 0, node = 0; fold < foldSizes.length; fold++) {
    while (starts[node] < folds[fold * 2]) node++;
    const container =
      starts[node] < folds[fold * 2 + 1] && !labels.has(node) ? containers[node] : undefined;
    if (!container) continue;
    foldSizes[fold] =
      container.kind === 'struct'
        ? container.fields.length
        : 'length' in container
          ? Math.min(container.length, 2 ** 31 - 1)
          : 0;
    foldKinds[fold] = KINDS.indexOf(container.kind);
  }
  return { starts, keys, foldSizes, foldKinds };
}

/** Two FNV-like hashes side by side, in 52 bits. */
function extended(key: number, step: string | number): number {
  let high = Math.floor(key / 2 ** 32) + 1;
  let low = key >>> 0;
  const mix = (code: number): void => {
    low = Math.imul(low ^ code, 0x01000193) + high;
    high = Math.imul(high ^ (low >>> 15), 0x5bd1e995) + code;
  };
  if (typeof step === 'number') mix(step + 1);
  else for (let at = 0; at < step.length; at++) mix(step.charCodeAt(at));
  mix(0);
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
