import assert from 'node:assert/strict';
import { KeptInspection } from '../../src/inspect/kept-inspection';
import { freeze } from '../../src/inspect/saving/freezing';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { decodeFile, encodeFile } from '../../src/snapshot/file/container';
import { assertSameText } from './oracle';

export async function bytesOf(value, choices = {}) {
  return encodeFile({ savedAt: 0, values: [await freeze(value, withDefaults(choices))] });
}

/** Gives the value as it is after a save and an open. */
export async function reopened(value, choices = {}) {
  return KeptInspection.of((await decodeFile(await bytesOf(value, choices))).values);
}

/** These settings make the styles ask other questions about methods. */
const MORE_CHOICES = [
  { style: 'spew', continueOnMethod: true, contents: 'always', sharedPointers: 'label' },
  { style: 'godebug', textMarshalers: true, methods: 'evaluate' },
  { style: 'repr', methods: 'evaluate' },
  { style: 'pretty', methods: 'evaluate' },
  { style: 'brief', maxLines: 0 },
];

/** Holds the text, the hints and the notes of every style equal before and after a save. */
export async function assertSameAfterSave(value, label, common = {}) {
  const saved = await reopened(value, common);
  for (const choices of [...STYLE_NAMES.map((style) => ({ style })), ...MORE_CHOICES]) {
    const settings = withDefaults({ ...common, ...choices });
    const before = await value.render(settings, { hints: true });
    const after = await saved.render(settings, { hints: true });
    const which = `${label}, ${JSON.stringify(choices)}`;
    assertSameText(after.text, before.text, which);
    const rest = ({ complete, notes, hints }) => ({ which, complete, notes, hints: hints.texts });
    assert.deepEqual(rest(after), rest(before));
  }
}
