import type { Document } from '../render/document';
import { encodeGoString } from '../snapshot/go-string';
import { coloured, harmless } from './terminal';

export interface Result {
  expression: string;
  document: Document;
  requests: number;
  ms: number;
}

/** Results go to standard output, and all else to standard error. */
export interface Reporter {
  result(result: Result): void;
  failure(expression: string, message: string): void;
}

export function complain(message: string): void {
  process.stderr.write(`spew: ${harmless(message)}\n`);
}

export const ndjsonReporter: Reporter = {
  result({ expression, document: { text, complete }, requests, ms }) {
    writeJson({ expression, text, complete, requests, ms: Math.round(ms * 10) / 10 });
  },
  failure: (expression, error) => writeJson({ expression, error }),
};

function writeJson(fields: object): void {
  // JSON lets DEL and the C1 controls stand as they are, and some terminals obey those.
  const escape = (char: string): string => `\\u00${char.charCodeAt(0).toString(16)}`;
  process.stdout.write(`${JSON.stringify(fields).replace(/[\x7f-\x9f]/g, escape)}\n`);
}

export const textReporter: Reporter = {
  result({ expression, document }) {
    const { text } = document;
    const ending = text.endsWith('\n') ? '' : '\n';
    if (!process.stdout.isTTY) process.stdout.write(encodeGoString(text + ending));
    else
      process.stdout.write((process.env.NO_COLOR ? harmless(text) : coloured(document)) + ending);
    for (const note of document.notes) complain(`${expression}: ${note}`);
  },
  failure: (_, message) => complain(message),
};
