import type { DebugProtocol } from '@vscode/debugprotocol';
import { choicesForAnswer } from '../inspect/answers';
import type { ComparedValues } from '../inspect/failed-tests/compared-values';
import { together } from '../inspect/go-code';
import type { Inspection } from '../inspect/inspection';
import { CaptureError } from '../session/adapter';
import { placeText } from '../session/user-frames';
import { withDefaults } from '../settings/definitions';
import type { Invocation } from './arguments';
import { EXIT } from './errors';
import { printMessage, NdjsonReporter, TextReporter } from './report';
import type { Reporter, StopMarks } from './report';

/** Other programs read the output of these styles, and a line of differences would spoil it. */
const STYLES_OF_CODE = /^(go|go-file|json|wire)$/;

/** One result to print: a value, or two that are compared. */
export interface PendingResult {
  expression: string;
  read(): Promise<Inspection[]>;
}

/** Prints results, and keeps the exit status that they add up to. */
export class ResultPrinter {
  private readonly reporter: Reporter;
  private readonly statuses = new Set<number>();
  private stopsPrinted = 0;

  constructor(private readonly invocation: Pick<Invocation, 'choices' | 'ndjson' | 'diff'>) {
    const { choices, ndjson, diff } = invocation;
    this.reporter = ndjson
      ? new NdjsonReporter()
      : new TextReporter(
          diff ? (choices.separator ?? '\n') : withDefaults(choices).separator,
          !diff && choices.style === 'brief',
        );
  }

  get status(): number {
    return [EXIT.failure, EXIT.cut].find((status) => this.statuses.has(status)) ?? EXIT.complete;
  }

  /** Reports that something that was asked for is missing, which makes the exit status `EXIT.cut`. */
  noteLoss(message: string): void {
    printMessage(message);
    this.statuses.add(EXIT.cut);
  }

  noteFailure(message: string): void {
    printMessage(message);
    this.statuses.add(EXIT.failure);
  }

  /** Prints the results of one stop. */
  async print(results: PendingResult[], marks: StopMarks = {}): Promise<void> {
    const waiting: (() => Promise<void>)[] = [];
    const { choices, diff, ndjson } = this.invocation;
    const writesFile = choices.style === 'go-file' && !diff && !ndjson;
    if (writesFile && ++this.stopsPrinted === 2)
      this.noteLoss(
        'Each hit is a Go file of its own, so the output is not one file. Use --ndjson.',
      );
    this.reporter.begin(marks, results.length);
    for (const wanted of writesFile && results.length > 1 ? [asOneResult(results)] : results) {
      const print = await this.read(wanted);
      // A call lets the program run, so none is made until every value has been read.
      if (choices.methods === 'call') waiting.push(print);
      else await print();
    }
    for (const print of waiting) await print();
    this.reporter.end();
  }

  /** Prints the differences between what a test in the frame `own` wanted and what it got. */
  async printComparison(
    { want, got, frame, values }: ComparedValues,
    own: DebugProtocol.StackFrame,
  ): Promise<void> {
    const { choices, ndjson } = this.invocation;
    const started = performance.now();
    const document = await values[0].diff(values[1], 'paths', choices);
    const where = frame === own ? '' : `, in ${placeText(frame)}`;
    const lead = `comparing ${want} (left) with ${got} (right)${where}:`;
    if (!ndjson && !document.text && document.complete)
      return printMessage(`${want} and ${got} are equal${where}.`);
    if (!ndjson && STYLES_OF_CODE.test(choices.style ?? ''))
      return printMessage([lead, document.text, ...document.notes].join('\n'));
    if (!ndjson) printMessage(lead);
    const requests = values.reduce((sum, each) => sum + each.requests, 0);
    const ms = performance.now() - started;
    const failure = { kind: 'test', frame: placeText(frame), isComparison: true };
    this.reporter.begin({ failure }, 1);
    this.reporter.result({ expression: `${want}, ${got}`, document, requests, ms });
    this.reporter.end();
  }

  /** Reads the values of one result, and gives the step that prints it. */
  private async read({ expression, read }: PendingResult): Promise<() => Promise<void>> {
    const { diff, choices } = this.invocation;
    const started = performance.now();
    try {
      const values = await read();
      const readMs = performance.now() - started;
      return async () => {
        const [value, other] = values;
        const live = values.filter((each) => each.liveness !== 'kept');
        // The values share one `Caller`, so its requests are counted once.
        const requestsSinceRead = (): number =>
          live.reduce(
            (sum, { evaluation }) => sum + (evaluation?.requests ?? 0),
            live[0]?.read.caller.requests ?? 0,
          );
        const [renderStart, requestsBefore] = [performance.now(), requestsSinceRead()];
        const document = await (diff
          ? value.diff(other, diff, choices)
          : value.render(withDefaults({ ...choicesForAnswer(value.snapshot), ...choices })));
        const requests = live.reduce(
          (sum, each) => sum + each.requests,
          requestsSinceRead() - requestsBefore,
        );
        const ms = readMs + performance.now() - renderStart;
        this.reporter.result({ expression, document, requests, ms });
        if (!document.complete) this.statuses.add(EXIT.cut);
      };
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      this.statuses.add(EXIT.failure);
      return async () => this.reporter.failure(expression, error.message);
    }
  }
}

function asOneResult(results: PendingResult[]): PendingResult {
  return {
    expression: results.map(({ expression }) => expression).join(', '),
    async read() {
      const values: Inspection[] = [];
      for (const { read } of results) values.push(...(await read()));
      return [together(values)];
    },
  };
}
