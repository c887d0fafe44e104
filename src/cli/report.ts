import { addIfNew } from '../base/collections';
import { encodeGoString } from '../go/strings';
import { clockTime } from '../inspect/hits/timeline';
import { titlesIn } from '../inspect/text-view';
import type { Document } from '../render/document/document';
import type { HitMark } from '../snapshot/snapshot';
import { escapeControls, forTerminal } from './terminal';

interface Result {
  expression: string;
  document: Document;
  requests: number;
  ms: number;
}

/** What sets the results of one stop apart. */
export interface StopMarks {
  hit?: HitMark;
  /** The results were read in this frame because of a failure, and not at a breakpoint. */
  failure?: { kind: string; frame: string; isComparison?: boolean };
}

export function printMessage(message: string): void {
  process.stderr.write(`spew: ${escapeControls(message)}\n`);
}

/** Results go to standard output, and all else to standard error. */
export abstract class Reporter {
  protected marks: StopMarks = {};
  private readonly printedNotes = new Set<string>();

  abstract result(result: Result): void;
  abstract failure(expression: string, message: string): void;

  /** The results of one stop lie between `begin` and `end`. */
  begin(marks: StopMarks, _results: number): void {
    this.marks = marks;
  }

  end(): void {}

  protected printNotes({ expression, document }: Result): void {
    for (const note of document.notes) {
      const message = `${expression}: ${note}`;
      // A whole result's note is not repeated at each hit.
      if (addIfNew(this.printedNotes, message) || !document.complete) this.tell(message);
    }
  }

  protected tell(message: string): void {
    printMessage(message);
  }
}

export class NdjsonReporter extends Reporter {
  result(result: Result): void {
    const { expression, document, requests, ms } = result;
    writeJson({
      expression,
      text: document.text,
      complete: document.complete,
      ...(document.notes.length > 0 && { notes: document.notes }),
      requests,
      ms: Math.round(ms * 10) / 10,
      ...fieldsOf(this.marks),
    });
    this.printNotes(result);
  }

  failure(expression: string, error: string): void {
    writeJson({ expression, error, ...fieldsOf(this.marks) });
  }
}

function fieldsOf({ hit, failure }: StopMarks): object | undefined {
  if (failure)
    return { failure: failure.kind, frame: failure.frame, comparison: failure.isComparison };
  return (
    hit && { hit: hit.number, goroutine: hit.goroutine, time: new Date(hit.time).toISOString() }
  );
}

function writeJson(fields: object): void {
  // JSON does not escape DEL and the C1 controls, and some terminals obey those.
  const escape = (char: string): string => `\\u00${char.charCodeAt(0).toString(16)}`;
  process.stdout.write(`${JSON.stringify(fields).replace(/[\x7f-\x9f]/g, escape)}\n`);
}

export class TextReporter extends Reporter {
  private lastCharacter?: string;
  /** Messages wait here until `end`, so that they do not split a line of results on a terminal. */
  private readonly pendingMessages: string[] = [];

  private hasSeveral = false;

  constructor(
    private readonly separator: string,
    /** On a terminal, each of several values comes after its expression. */
    private readonly namesValues: boolean,
  ) {
    super();
  }

  override begin({ hit }: StopMarks, results: number): void {
    this.hasSeveral = results > 1;
    if (hit)
      printMessage(`hit ${hit.number}, at ${clockTime(hit.time)}, in goroutine ${hit.goroutine}`);
  }

  result(result: Result): void {
    const { document } = result;
    const { text } = document;
    const { stdout, env } = process;
    if (this.lastCharacter !== undefined) stdout.write(this.separator);
    if (!stdout.isTTY) stdout.write(encodeGoString(text));
    else stdout.write(forTerminal(document, this.titlesOf(result), !env.NO_COLOR));
    this.lastCharacter = (
      (this.lastCharacter === undefined ? '' : this.lastCharacter + this.separator) + text.slice(-1)
    ).slice(-1);
    this.printNotes(result);
  }

  private titlesOf({ expression, document }: Result): Map<number, string> {
    if (!this.namesValues) return new Map();
    const { offsets, texts } = titlesIn(document);
    if (texts.length === 0 && this.hasSeveral) return new Map([[0, expression]]);
    return new Map(texts.map((text, at) => [offsets[at], text]));
  }

  failure(_: string, message: string): void {
    this.tell(message);
  }

  override end(): void {
    if (this.lastCharacter && this.lastCharacter !== '\n') process.stdout.write('\n');
    this.lastCharacter = undefined;
    this.pendingMessages.splice(0).forEach(printMessage);
  }

  protected override tell(message: string): void {
    this.pendingMessages.push(message);
  }
}
