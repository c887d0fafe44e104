import { escapeCharacter } from '../go/quote';
import type { StyledText, Token } from '../render/document/document';

const COLOURS: Record<Token, number> = {
  type: 36,
  name: 34,
  string: 32,
  number: 33,
  keyword: 35,
  note: 2,
  marker: 4,
  gap: 31,
};

/** Spells out control characters, so that a value cannot give the terminal orders. */
export function escapeControls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, escapeCharacter);
}

export function coloured({ text, tokens, tokenNames }: StyledText): string {
  let result = '';
  let done = 0;
  for (let index = 0; index < tokens.length; index += 3) {
    const [from, to, token] = tokens.subarray(index, index + 3);
    result += escapeControls(text.slice(done, from));
    result += `\x1b[${COLOURS[tokenNames[token]]}m${escapeControls(text.slice(from, to))}\x1b[0m`;
    done = to;
  }
  return result + escapeControls(text.slice(done));
}
