// Writes a value for a model within `maxLines` lines. Every cut says how to get the rest.

import { asOperand } from '../../go/source/scan';
import type { Document } from '../../render/document/document';
import { partAt } from '../../render/document/parts';
import { withDefaults } from '../../settings/definitions';
import type { Choices } from '../../settings/definitions';
import { expressionFor } from '../../snapshot/paths/expression';
import { innermost, rootPath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Inspection } from '../inspection';
import { partNamed } from '../parts';

/** Each line of `maxLines` allows this many bytes, so that long lines cannot get round the limit. */
export const BYTES_IN_A_LINE = 160;

export async function textWithin(
  value: Inspection,
  choices: Choices,
  maxLines: number,
  signal?: AbortSignal,
): Promise<Pick<Document, 'text' | 'notes'>> {
  const maxBytes = maxLines * BYTES_IN_A_LINE;
  const settings = withDefaults({ ...choices, maxLines, maxSize: 2 * maxBytes });
  const { root, expression } = value.snapshot;
  const operand = asOperand(expression);
  // No style cuts a string that is asked for by itself, and only `brief` cuts bytes. A hexdump has 16 in a line.
  const isUncut = root.kind === 'string' || (root.kind === 'bytes' && settings.style !== 'brief');
  const shownBytes = root.kind === 'bytes' ? 16 * Math.max(1, maxLines - 2) : maxBytes / 2;
  const left = isUncut ? root.length - shownBytes : 0;
  const start =
    left > 0 ? await partNamed(value, `${operand}[:${shownBytes}]`, settings) : undefined;
  const document = await (start ?? value).render(settings, { signal, namesEveryCut: true });
  const text = document.text.trimEnd();
  if (start)
    return { ...document, text: `${text}\n… ${left} more bytes: ${operand}[${shownBytes}:]` };
  const lines = settings.style === 'brief' ? text : text.split('\n', maxLines).join('\n');
  const lastBreak = lines.lastIndexOf('\n', maxBytes);
  const kept =
    lines.length <= maxBytes ? lines : lines.slice(0, lastBreak > 0 ? lastBreak : maxBytes);
  if (kept.length === text.length) return { ...document, text };
  return {
    text: `${kept}\n… ${restFrom(await value.visible(settings), document, kept.length + 1)}`,
    notes: document.notes.filter((note) => !/maxSize|style brief/.test(note)),
  };
}

/** Says what lies from an offset on, in a style that does not plan its cuts. */
function restFrom(snapshot: RedactedSnapshot, document: Document, offset: number): string {
  const { trail, rootName } = partAt(snapshot, document, offset);
  const isList = innermost(rootPath(snapshot.root)).value.kind === 'list';
  const name = trail[0] && expressionFor(rootName, trail[0].valuePath);
  if (!name)
    return 'the rest is cut. Raise maxLines, or use the style brief, which names each part.';
  if (isList && trail[0].valuePath.slot > 0) return `the rest: ${name.replace(/\]$/, ':]')}`;
  return `the rest is cut, from ${name} on. Show that part, or use the style brief, which names each.`;
}
