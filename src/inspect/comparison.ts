// These functions write the texts that compare two values. The same choices redact both.

import { diffText, textsToCompare } from '../diff/diff';
import type { DiffOptions } from '../diff/diff';
import type { Document } from '../render/document/document';
import { withDefaults } from '../settings/definitions';
import type { Choices } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';
import { evaluatorsFor } from './evaluation';
import { visiblePart } from './redaction';

/** Writes the differences between two values, in lines or by path. */
export async function renderDiff(
  mode: DiffMode,
  pair: Snapshot[],
  choices: Choices,
  options?: DiffOptions,
): Promise<Document> {
  return diffText(mode, await visiblePair(pair, choices), choices, {
    ...options,
    ...evaluatorsFor(withDefaults(choices)),
  });
}

/** Writes the two values for a side-by-side editor. */
export async function renderPair(pair: Snapshot[], choices: Choices): Promise<Document[]> {
  return textsToCompare(
    await visiblePair(pair, choices),
    choices,
    evaluatorsFor(withDefaults(choices)),
  );
}

function visiblePair(pair: Snapshot[], choices: Choices): Promise<RedactedSnapshot[]> {
  return Promise.all(pair.map((snapshot) => visiblePart(snapshot, withDefaults(choices))));
}
