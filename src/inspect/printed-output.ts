// Code that fails may have printed something first, which often tells why. That goes into the error.

import type { Declined } from '../evaluate/declined';
import { quote } from '../go/quote';
import type { Settings } from '../settings/definitions';
import { spelledNames } from '../snapshot/secrets/names';
import type { Snapshot } from '../snapshot/snapshot';
import { assembledText } from '../snapshot/values/assembled';
import { visiblePart } from './redaction';

const MAX_CHARACTERS = 1000;

/**
 * Gives a sentence to add to the error, which is empty if nothing was printed. The text is redacted as a
 * result would be. `empty` is a snapshot with the code for its expression.
 */
export async function printedBefore(
  { output }: Declined,
  empty: Snapshot,
  settings: Settings,
): Promise<string> {
  if (!output) return '';
  const reachedBy = [spelledNames(empty.expression, false)];
  const { root } = await visiblePart(
    { ...empty, root: assembledText(output), reachedBy },
    settings,
  );
  if (root.kind !== 'string') return ' What it printed first is redacted.';
  const { text } = root;
  if (text.length <= MAX_CHARACTERS) return ` It first printed ${quote(text)}.`;
  // The cut may fall within a pair of surrogates.
  const end = text.slice(-MAX_CHARACTERS).replace(/^[\udc00-\udfff]/, '');
  return ` What it printed first ends in ${quote(end)}.`;
}
