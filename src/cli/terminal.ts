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

/** Gives a text as a terminal is to show it. Each title goes before the value at its offset. */
export function forTerminal(
  { text, tokens, tokenNames }: StyledText,
  titles: Map<number, string>,
  hasColours: boolean,
): string {
  const painted = (part: string, token: Token): string =>
    hasColours ? `\x1b[${COLOURS[token]}m${escapeControls(part)}\x1b[0m` : escapeControls(part);
  const waiting = [...titles];
  let result = '';
  let done = 0;
  const writeUpTo = (end: number): void => {
    while (waiting[0]?.[0] <= end) {
      const [[offset, title]] = waiting.splice(0, 1);
      result += `${escapeControls(text.slice(done, offset))}${painted(`${title} =`, 'note')} `;
      done = Math.max(done, offset);
    }
    result += escapeControls(text.slice(done, end));
  };
  for (const [from, to, token] of tokensIn(tokens)) {
    writeUpTo(from);
    result += painted(text.slice(from, to), tokenNames[token]);
    done = to;
  }
  writeUpTo(text.length);
  return result;
}
