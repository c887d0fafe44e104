const PIECE = /"(?:\\.|[^"\\])*"|[{[]\s*[\]}]|[{}[\],:]|[^\s"{}[\],:]+/g;
/** Deeper JSON would be nearly all indentation. */
const MAX_DEPTH = 500;

/** JSON with an item on each line, or nothing if the text is no JSON. Numbers keep their digits. */
export function formatJson(text: string): string | undefined {
  let depth = 0;
  const line = (change: number): string =>
    `\n${'  '.repeat(Math.min((depth += change), MAX_DEPTH))}`;
  try {
    if (typeof JSON.parse(text) !== 'object') return undefined;
    const pieces = Array.from(text.matchAll(PIECE), ([piece]) => {
      if (piece === '{' || piece === '[') return piece + line(1);
      if (piece === '}' || piece === ']') return line(-1) + piece;
      if (piece === ',' || piece === ':') return piece + (piece === ',' ? line(0) : ' ');
      return /^[{[]/.test(piece) ? piece.replace(/\s/g, '') : piece;
    });
    return `${pieces.join('')}\n`;
  } catch {
    return undefined;
  }
}
