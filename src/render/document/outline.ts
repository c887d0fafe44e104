import { Pacer } from '../../base/pacer';
import { positionIn } from '../../snapshot/paths/positions';
import { fingerprint } from '../../snapshot/sharing/fingerprint';
import type { Value } from '../../snapshot/values/values';
import { NODE_FIELDS } from './document';
import type { Document, Outline } from './document';

const KINDS: Value['kind'][] = ['struct', 'map', 'list', 'bytes'];

/** The webview keys a member's folds as its key + 0, 1, 2…, so siblings' keys are this far apart. */
const KEYS_PER_MEMBER = 16;

export async function outlineOf({
  nodes: { spans, containers, labels },
  folds,
  text,
}: Document): Promise<Outline> {
  const pacer = new Pacer();
  const starts = new Int32Array(containers.length);
  const keys = new Float64Array(containers.length);
  for (let node = 0; node < containers.length; node++) {
    if (pacer.due()) await pacer.rest();
    const container = containers[node];
    const at = node * NODE_FIELDS;
    const [parent, slot] = [spans[at + 2], spans[at + 3]];
    // Entries move about in a map, so they are identified by their key and not their slot.
    const name =
      labels.get(node) ??
      (container.kind === 'map' ? fingerprint(container.keys[slot]) : undefined);
    starts[node] = spans[at];
    // The keys of numbered siblings lie close together, so that they deflate well.
    keys[node] =
      extendHash(parent < 0 ? 0 : keys[parent], name ?? '') +
      (name === undefined ? positionIn(container, slot) * KEYS_PER_MEMBER : 0);
  }

  const foldSizes = new Int32Array(folds.length / 2);
  const foldKinds = new Uint8Array(folds.length / 2);
  for (let fold = 0, node = 0; fold < foldSizes.length; fold++) {
    if (pacer.due()) await pacer.rest();
    while (starts[node] < folds[fold * 2]) node++;
    const container =
      starts[node] < folds[fold * 2 + 1] && !labels.has(node) ? containers[node] : undefined;
    // The nodes of a linked list stand in square brackets, and are not fields of the first.
    if (!container || (container.kind === 'struct' && text[folds[fold * 2] - 1] === '[')) continue;
    foldSizes[fold] =
      container.kind === 'struct'
        ? container.fields.length
        : 'length' in container
          ? Math.min(
              ('wholeLength' in container && container.wholeLength) || container.length,
              2 ** 31 - 1,
            )
          : 0;
    foldKinds[fold] = KINDS.indexOf(container.kind);
  }
  return { starts, keys, foldSizes, foldKinds };
}

/** Extends a path's hash by one step. The hash is two FNV-like hashes side by side, in 52 bits. */
function extendHash(key: number, step: string): number {
  let high = Math.floor(key / 2 ** 32) + 1;
  let low = key >>> 0;
  for (let at = -1; at <= step.length; at++) {
    const code = at < 0 || at === step.length ? 1 : step.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193) + high;
    high = Math.imul(high ^ (low >>> 15), 0x5bd1e995) + code;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
