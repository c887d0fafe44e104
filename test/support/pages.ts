import assert from 'node:assert/strict';
import { TextView } from '../../src/inspect/text-view';
import { WindowTree } from '../../src/meaning/windows';
import { skippedIn } from '../../src/render/document/document';
import { withDefaults } from '../../src/settings/definitions';

export const uncut = (choices) => withDefaults({ maxSize: 0, ...choices });

/** Opens every marker, as a reader would who scrolled through all of the value. */
export async function scrolledThrough(value, choices = {}) {
  const windows = new WindowTree();
  for (;;) {
    const document = await value.render(uncut(choices), { windows, hints: true });
    const view = new TextView(document.snapshot, document);
    if (!view.hasSkipped) return document;
    for (const skip of skippedIn(document))
      for (let index = skip.from; index < skip.to; index += 256)
        windows.at(view.routeOf(skip), () => {}).indexes.push(index);
  }
}

/** It shows only where two long texts first differ. */
export function assertSameText(actual, expected, label) {
  let at = 0;
  while (at < expected.length && actual[at] === expected[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 150), at + 150);
  assert.equal(
    around(actual),
    around(expected),
    label && `${label}:\n${around(actual)}\n---\n${around(expected)}`,
  );
}
