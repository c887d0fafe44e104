/** A parsed entry of the `formatters` setting: either pieces of text and paths of fields, or a method to call. */
export type Template = { parts: (string | string[])[] } | { method: string };

const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';
const METHOD = new RegExp(`^\\.?(${NAME})\\(\\)$`, 'u');
const PIECE = new RegExp(`\\{\\{|\\}\\}|\\{(${NAME}(?:\\.${NAME})*)\\}|[^{}]+`, 'uy');

/**
 * Parses a template such as `{Street}, {Owner.Name}`, in which `{{` and `}}` stand for braces. A
 * wrong one throws a `SyntaxError`.
 */
export function parseTemplate(text: string): Template {
  const method = METHOD.exec(text.trim())?.[1];
  if (method) return { method };
  const parts: (string | string[])[] = [];
  for (let at = 0; at < text.length; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(text);
    if (!piece)
      throw new SyntaxError(`the brace at character ${at + 1} is not around a field's name`);
    parts.push(piece[1]?.split('.') ?? (/^[{}]/.test(piece[0]) ? piece[0][0] : piece[0]));
  }
  return { parts };
}
