// These functions make the texts of a value. Each one that takes settings redacts by them.

import { logTiming } from '../base/log';
import { decodeGoString, isValidUtf8 } from '../go/strings';
import { settledMethodText } from '../meaning/first-method';
import { formatJson } from '../meaning/format-json';
import { Meaning } from '../meaning/meaning';
import type { Document } from '../render/document/document';
import type { Part } from '../render/document/parts';
import { render } from '../render/render';
import type { RenderOptions } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Settings, StyleName } from '../settings/definitions';
import { innermost, rootPath } from '../snapshot/paths/value-path';
import { IN_PLACE_NOTE } from '../snapshot/redact';
import type { InspectedValue } from './inspection';

export { takesWindows } from '../render/render';
export { tokensIn } from '../render/document/token-list';
export { STILL_LOADING } from '../snapshot/values/values';

/** A text that is handed to the user, and what it lacks. */
export type Output = Pick<Document, 'text' | 'complete' | 'notes'>;

/** Writes a value in the style of the settings. It makes no call and has no choices for parts. */
export async function renderText(
  value: InspectedValue,
  settings: Settings,
  options?: RenderOptions,
): Promise<Document> {
  return writeText(await value.meaning(settings), settings, options);
}

export async function writeText(
  meaning: Meaning,
  settings: Settings,
  options?: RenderOptions,
): Promise<Document> {
  const started = performance.now();
  const document = await render(meaning.snapshot, meaning, settings, options);
  if (!options?.isForSearch)
    logTiming(`Wrote ${document.text.length} characters in the style ${settings.style}`, started);
  return document;
}

/** Writes a value for pasting elsewhere. Only the setting `redact` applies, so nothing is cut. */
export function wholeText(
  value: InspectedValue,
  style: StyleName,
  { redact }: Settings,
): Promise<Document> {
  return renderText(value, withDefaults({ style, redact, maxSize: 0 }));
}

/** Gives the own text of a string or a byte slice, or else that of the value's method. */
export async function rawText(
  whole: InspectedValue,
  { valuePath, snapshot }: Part,
  settings: Settings,
): Promise<Output> {
  const { value } = innermost(valuePath);
  const gap = 'gap' in value ? value.gap : undefined;
  const text =
    value.kind === 'string'
      ? value.text
      : value.kind === 'bytes'
        ? decodeGoString(value.data)
        : await methodText(whole, { valuePath, snapshot }, settings);
  if (gap?.reason === 'masked') throw new Error(`${snapshot.expression} is redacted.`);
  if (text === undefined) throw new Error(`${snapshot.expression} is not a string or bytes.`);
  const notes = gap ? [`Its end was not read: ${gap.detail}.`] : [];
  return { text, complete: !gap, notes: 'hasMasks' in value ? [...notes, IN_PLACE_NOTE] : notes };
}

/** A method may read all of a long collection, so a part with pages is decoded whole. */
async function methodText(
  whole: InspectedValue,
  { valuePath, snapshot }: Pick<Part, 'valuePath' | 'snapshot'>,
  settings: Settings,
): Promise<string | undefined> {
  const value = snapshot.bytes ? whole.narrowedTo({ snapshot, isNameless: true }) : whole;
  const meaning = await value.meaning(settings);
  const { root, address } = meaning.snapshot;
  return settledMethodText(
    innermost(snapshot.bytes ? rootPath(root, address) : valuePath),
    meaning,
  );
}

/** Prepares a string or bytes for an editor. JSON is formatted, and binary data is a hexdump. */
export async function editorText(
  whole: InspectedValue,
  part: Part,
  settings: Settings,
): Promise<Output & { language: 'json' | 'txt' }> {
  const raw = await rawText(whole, part, settings);
  // An editor would change bytes that are not text.
  if (!isValidUtf8(raw.text) || raw.text.includes('\0')) {
    const { text } = await render(
      part.snapshot,
      new Meaning(part.snapshot),
      withDefaults({ maxSize: 0, methods: 'off' }),
    );
    return { ...raw, text, language: 'txt' };
  }
  const json = await formatJson(raw.text);
  const text = (json ?? raw.text) + (raw.complete ? '' : `\n<${raw.notes[0]}>`);
  return { ...raw, text, language: json ? 'json' : 'txt' };
}
