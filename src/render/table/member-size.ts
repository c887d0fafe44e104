import { nodesOf } from '../../snapshot/values/graph';
import { heldValues } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';

const MAX_COUNTED = 50_000;

/** Counts the values of an average member among those that a collection holds, without what they share. */
export function valuesPerMember(collection: Value): number {
  const held = heldValues(collection);
  const half = held.length >> 1;
  const [some, all] = [held.slice(0, half), held].map((each) => nodesOf(each, MAX_COUNTED).size);
  return half && (some >= MAX_COUNTED ? some : all - some) / half;
}
