// Formats a table's cells for export as CSV, TSV or Markdown.

import type { Glance, GlanceLimits, Glances } from '../../meaning/glances';
import { parseAmount } from './amounts';
import { parseDuration } from './times';

/** A spreadsheet's cell holds little more than this many characters. */
export const EXPORT_LIMITS: GlanceLimits = { characters: 30_000, levels: 8 };

/** A spreadsheet takes a text that starts like this for a formula, some even with a full-width sign. */
const FORMULA = /^[\t\r]|^\s*[-=+@＝＋－＠]/;

/** Returns a cell's whole text. It is absent for nil, and for a member that the row lacks. */
export function exportedText(cell: Glance | undefined, { context }: Glances): string | undefined {
  if (cell?.isCut) context.out.markIncomplete('Some cells hold more than is written in them.');
  return cell?.kind === 'nil' ? undefined : cell?.whole;
}

/**
 * Spells a field of CSV or TSV. An apostrophe keeps a text from being run as a formula, which a
 * negative amount is not. An empty text is quoted, which tells it from nil.
 */
export function separatedField(text: string | undefined): string {
  if (text === undefined) return '';
  const inert = FORMULA.test(text) && !isNegativeAmount(text) ? `'${text}` : text;
  // Some spreadsheets split at a semicolon or a tab too.
  return /^$|[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function isNegativeAmount(text: string): boolean {
  return (
    /^-[^/]*$/.test(text) &&
    !!(parseAmount(text, '.') ?? parseAmount(text, ',') ?? parseDuration(text))
  );
}

/** Spells a cell of a Markdown table, in which nothing of the text is markup. */
export function markdownField(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&$]|(?<=\w):(?=\/\/)|(?<=www)\.|@/g, '\\$&')
    .replace(/\r?\n/g, '<br>')
    .replace(/\p{Cc}/gu, (char) => `&#${char.charCodeAt(0)};`);
}
