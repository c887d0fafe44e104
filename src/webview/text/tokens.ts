import type { Page } from '../../protocol/messages';
import { oncePerArray } from './page';

/** The webview may not import the renderer, so a test checks that this matches its `token-list.ts`. */
const [MAX_GAP, MAX_LENGTH] = [2 ** 14 - 1, 2 ** 15 - 1];

/** Returns a page's tokens as three numbers each: from, to, and an index into its `tokenNames`. */
export function tokenRanges({ tokens }: Page): Int32Array {
  return unpacked(tokens);
}

const unpacked = oncePerArray((tokens) => {
  const ranges = new Int32Array(tokens.length * 3);
  let [count, end] = [0, 0];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const gap = token >>> 18;
    const length = (token >>> 3) & MAX_LENGTH;
    ranges[count++] = end += gap === MAX_GAP ? tokens[++index] : gap;
    ranges[count++] = end += length === MAX_LENGTH ? tokens[++index] : length;
    ranges[count++] = token & 7;
  }
  return ranges.subarray(0, count);
});
