import { CaptureError } from '../capture/adapter';
import { Caller } from '../capture/caller';
import { capture } from '../capture/capture';
import { currentStop } from '../capture/turns';
import { render } from '../render/render';
import type { Call } from './arguments';
import type { Connection } from './connection';
import { EXIT } from './errors';
import { NdjsonReporter, TextReporter } from './report';

/** Prints every expression, and gives the exit status. */
export async function printAll(
  { settings, expressions, ndjson }: Call,
  connection: Connection,
  frameId: number,
): Promise<number> {
  const reporter = ndjson ? new NdjsonReporter() : new TextReporter(settings.separator);
  const session = { adapter: connection, state: connection.state };
  const frame = { stop: currentStop(session.state), frameId };
  const caller = new Caller(session, frame);
  const statuses = new Set<number>();

  /** Reads a value, and gives the step that prints it. */
  async function read(expression: string): Promise<() => Promise<void>> {
    const started = performance.now();
    try {
      const { snapshot, requests } = await capture(session, { ...frame, expression }, settings);
      const readMs = performance.now() - started;
      return async () => {
        const [renderStart, requestsBefore] = [performance.now(), caller.requests];
        const document = await render(snapshot, settings, {
          calls: caller.log,
          call: (wanted) => caller.call(wanted),
        });
        const ms = readMs + performance.now() - renderStart;
        reporter.result({
          expression,
          document,
          requests: requests + caller.requests - requestsBefore,
          ms,
        });
        if (!document.complete) statuses.add(EXIT.cut);
      };
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      statuses.add(EXIT.failure);
      return async () => reporter.failure(expression, error.message);
    }
  }

  const waiting: (() => Promise<void>)[] = [];
  for (const expression of expressions) {
    const print = await read(expression);
    // A call lets the program run, so none is made until every value has been read.
    if (settings.methods === 'call') waiting.push(print);
    else await print();
  }
  for (const print of waiting) await print();
  reporter.end();
  return [EXIT.failure, EXIT.cut].find((status) => statuses.has(status)) ?? EXIT.complete;
}
