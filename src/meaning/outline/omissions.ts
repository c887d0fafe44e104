// A library's `String` is often only a label, such as a node's kind or a table's address. This tells
// such a text from one that stands for the whole value.

import { asText } from '../../go/code/string-code';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Snapshot } from '../../snapshot/snapshot';
import { hexAddress } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { DataSurvey } from './data-survey';

const MAX_VISITS = 64;
/** A text has to have the data of up to this rank, or of up to the second if the value was asked for. */
const [WORST_RANK, WORST_RANK_ASKED] = [0, 2];
/** Any other string might be in the text in an escaped or shortened form. */
const PLAIN_WORDS = /^[\w .,:/@-]{2,100}$/;

/** Such a text leaves out the data on purpose. */
const MASK = /\*\*\*|xxxx|redacted|secret|hidden|masked|sensitive/i;

interface Place {
  isAskedFor: boolean;
  standsAlone: boolean;
}

export function omitsData(
  text: string,
  { value, address }: ValuePath,
  snapshot: Snapshot,
  { isAskedFor, standsAlone }: Place,
): boolean {
  if (MASK.test(text)) return false;
  if (address && text.includes(hexAddress(address))) return true;
  const { finds } = new DataSurvey(value, snapshot, { maxVisits: MAX_VISITS, standsAlone });
  const lowerText = text.toLowerCase();
  return finds.some(({ value: found, rank }) => {
    const words = rank <= (isAskedFor ? WORST_RANK_ASKED : WORST_RANK) ? wordsOf(found) : '';
    return PLAIN_WORDS.test(words) && !lowerText.includes(words.trim().toLowerCase());
  });
}

function wordsOf(value: Value): string {
  if (value.kind === 'func') return value.name?.replace(/^.*\//, '') ?? '';
  if (value.kind === 'bytes') return asText(value.data.subarray(0, 128)) ?? '';
  return value.kind === 'string' ? value.text : '';
}
