import type { Page } from '../../../protocol/messages';
import { firstFrom } from '../page';

const NOUNS = [
  ['field', 'fields'],
  ['entry', 'entries'],
  ['item', 'items'],
  ['byte', 'bytes'],
];
const BYTES = 3;
const MAX_PREVIEW_WIDTH = 48;
const MAX_TOKENS = 200;

/** Gives the size of a fold, as in `3 fields`. */
export function sizeOf({ foldSizes, foldKinds }: Page, fold: number): string {
  const size = foldSizes[fold];
  return size ? `${size.toLocaleString()} ${NOUNS[foldKinds[fold]][Number(size > 1)]}` : '';
}

/** Gives the first names and scalars in a fold, without their types and addresses. */
export function previewOf(
  { text, tokens, tokenNames, folds, foldKinds }: Page,
  fold: number,
): string {
  if (foldKinds[fold] === BYTES) return '';
  const first = firstFrom(tokens, 3, folds[fold * 2]);
  const end = firstFrom(tokens, 3, folds[fold * 2 + 1]);
  let [preview, name] = ['', ''];
  for (let token = first; token < end; token++) {
    if (preview.length > MAX_PREVIEW_WIDTH || token - first > MAX_TOKENS)
      return `${preview.slice(0, MAX_PREVIEW_WIDTH)}…`;
    const [from, to, kind] = tokens.subarray(token * 3, token * 3 + 3);
    const word = text.slice(from, Math.min(to, from + MAX_PREVIEW_WIDTH + 1));
    if (tokenNames[kind] === 'type' || tokenNames[kind] === 'note') continue;
    if (tokenNames[kind] === 'name' || text[to] === ':') name = `${word}: `;
    else {
      preview += `${preview && ', '}${name}${word}`;
      name = '';
    }
  }
  return preview.length > MAX_PREVIEW_WIDTH ? `${preview.slice(0, MAX_PREVIEW_WIDTH)}…` : preview;
}
