import { escapeCharacter } from '../go/quote';
import { tokensIn } from '../inspect/texts';
import type { Token } from '../meaning/marks';
import type { StyledText } from '../render/document/document';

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

/** Escapes control characters, so that a value cannot send escape sequences to the terminal. */
export function escapeControls(text: string): string {
  return text.replace(/(?!\r\n)[^\P{Cc}\n\t]|\p{Cs}/gu, escapeCharacter);
}

export function coloured({ text, tokens, tokenNames }: StyledText): string {
  let result = '';
  let done = 0;
  for (const [from, to, token] of tokensIn(tokens)) {
    result += escapeControls(text.slice(done, from));
    result += `\x1b[${COLOURS[tokenNames[token]]}m${escapeControls(text.slice(from, to))}\x1b[0m`;
    done = to;
  }
  return result + escapeControls(text.slice(done));
}
