import assert from 'node:assert/strict';
import { freeze, thawed } from '../../src/inspect/saving/freezing';
import { renderText } from '../../src/inspect/texts';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { decodeFile, encodeFile } from '../../src/snapshot/file/container';
import { assertSameText } from './oracle';

export async function bytesOf(snapshot, choices = {}) {
  return encodeFile({ savedAt: 0, values: [await freeze(snapshot, withDefaults(choices))] });
}

/** Gives the snapshot as it is after a save and an open. */
export async function reopened(snapshot, choices = {}) {
  return thawed((await decodeFile(await bytesOf(snapshot, choices))).values);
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
export async function assertSameAfterSave(snapshot, label, common = {}) {
  const saved = await reopened(snapshot, common);
  for (const choices of [...STYLE_NAMES.map((style) => ({ style })), ...MORE_CHOICES]) {
    const settings = withDefaults({ ...common, ...choices });
    const before = await renderText(snapshot, settings, { hints: true });
    const after = await renderText(saved, settings, { hints: true });
    const which = `${label}, ${JSON.stringify(choices)}`;
    assertSameText(after.text, before.text, which);
    const rest = ({ complete, notes, hints }) => ({ which, complete, notes, hints: hints.texts });
    assert.deepEqual(rest(after), rest(before));
  }
}
