import type { Page } from '../../../protocol/messages';
import { firstFrom, remarkAt } from '../page';
import { tokenRanges } from '../tokens';
import { foldAfter } from './fold-tree';

const NOUNS = [
  ['field', 'fields'],
  ['entry', 'entries'],
  ['item', 'items'],
  ['byte', 'bytes'],
];
const [STRUCT, BYTES] = [0, 3];
const MAX_PREVIEW_WIDTH = 48;
const MAX_TOKENS = 200;

/** Returns the size of a fold, as in `3 fields`. */
export function sizeOf({ foldSizes, foldKinds }: Page, fold: number): string {
  const size = foldSizes[fold];
  return size ? `${size.toLocaleString()} ${NOUNS[foldKinds[fold]][Number(size > 1)]}` : '';
}

/**
 * Returns the first names and scalars in a fold, without their types, addresses and the contents of
 * `closedFolds`.
 */
export function previewOf(page: Page, fold: number): string {
  const { text, tokenNames, folds, foldKinds, closedFolds } = page;
  const tokens = tokenRanges(page);
  if (foldKinds[fold] === BYTES) return '';
  const first = firstFrom(tokens, 3, folds[fold * 2]);
  const end = firstFrom(tokens, 3, folds[fold * 2 + 1]);
  let [preview, name] = ['', ''];
  const add = (word: string): void => {
    preview += `${preview && ', '}${name}${word}`;
    name = '';
  };
  for (let [token, inner, seen] = [first, fold + 1, 0]; token < end; token++) {
    if (preview.length > MAX_PREVIEW_WIDTH || seen++ > MAX_TOKENS)
      return `${preview.slice(0, MAX_PREVIEW_WIDTH)}…`;
    const [from, to, kind] = tokens.subarray(token * 3, token * 3 + 3);
    while (folds[inner * 2] <= from && remarkAt(closedFolds, folds[inner * 2]) === undefined)
      inner++;
    if (folds[inner * 2] <= from) {
      const summary = remarkAt(closedFolds, folds[inner * 2]);
      // A count of folded fields would crowd out the fields that follow.
      if (!summary || summary === '…' || foldKinds[inner] !== STRUCT) add(summary || '…');
      token = firstFrom(tokens, 3, folds[inner * 2 + 1]) - 1;
      inner = foldAfter(folds, inner);
      continue;
    }
    if (page.skips.some(({ start }) => start === from)) return `${preview}${preview && ', '}…`;
    const word = text.slice(from, Math.min(to, from + MAX_PREVIEW_WIDTH + 1));
    if (tokenNames[kind] === 'type' || tokenNames[kind] === 'note') continue;
    if (tokenNames[kind] === 'name' || text[to] === ':') name = `${word}: `;
    else add(word);
  }
  return preview.length > MAX_PREVIEW_WIDTH ? `${preview.slice(0, MAX_PREVIEW_WIDTH)}…` : preview;
}
