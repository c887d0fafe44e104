import { commentText } from '../go/quote';
import { knownMethods } from '../libraries/methods';
import { settledMethodText } from '../meaning/first-method';
import type { Meaning } from '../meaning/meaning';
import { innermost } from '../snapshot/paths/value-path';
import type { Change } from './changes';
import type { Sides } from './sides';

/**
 * Returns the texts of a changed number's own method, as `open` and `paid` are for 0 and 1. It returns
 * nothing unless both sides have one, and they differ.
 */
export async function enumNames(
  change: Change,
  sides: Sides,
  meanings: Meaning[],
): Promise<string[] | undefined> {
  const paths = [change.before, change.after].map(innermost);
  const [a, b] = paths.map(({ value }) => value);
  const isEnum = a.kind === 'int' && b.kind === 'int' && !knownMethods(a);
  if (change.kind !== 'changed' || !isEnum || !sides.isSameType(a.type, b.type)) return undefined;
  const texts: string[] = [];
  for (const [side, path] of paths.entries()) {
    const text = await settledMethodText(path, meanings[side]);
    if (!text) return undefined;
    texts.push(commentText(text));
  }
  return texts[0] === texts[1] ? undefined : texts;
}
