/** Deeper JSON stays as it is. It would be nearly all indentation, and jsonc-parser 3.3 spoils it. */
const MAX_DEPTH = 99;

/** Returns JSON with an item on each line, or undefined if it is not JSON. Numbers keep their digits. */
export async function formatJson(text: string): Promise<string | undefined> {
  if (!isCompoundJson(text)) return undefined;
  const { createScanner, format } = await import('jsonc-parser');
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    depth += Number(first === '[' || first === '{') - Number(first === ']' || first === '}');
    if (depth > MAX_DEPTH) return text;
  }
  // The library's `applyEdits` copies the whole text for each edit.
  let done = 0;
  const pieces = format(text, undefined, { insertSpaces: true, tabSize: 2 }).map(
    ({ offset, length, content }) => {
      const piece = text.slice(done, offset) + content;
      done = offset + length;
      return piece;
    },
  );
  return `${(pieces.join('') + text.slice(done)).trim()}\n`;
}

function isCompoundJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}
