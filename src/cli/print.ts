import { CaptureError } from '../capture/session/adapter';
import { Caller } from '../capture/caller';
import { capture } from '../capture/capture';
import { currentStop } from '../capture/session/session';
import { diffText } from '../diff/diff';
import { render } from '../render/render';
import type { RenderOptions } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Invocation } from './arguments';
import type { Connection } from './connection';
import { EXIT } from './errors';
import { NdjsonReporter, TextReporter } from './report';

/** Prints every expression, or every pair's differences, and gives the exit status. */
export async function printAll(
  { choices, expressions, ndjson, diff }: Invocation,
  connection: Connection,
  frameId: number,
): Promise<number> {
  const settings = withDefaults(choices);
  const reporter = ndjson
    ? new NdjsonReporter()
    : new TextReporter(diff ? (choices.separator ?? '\n') : settings.separator);
  const session = { adapter: connection, state: connection.state };
  const frame = { stop: currentStop(session.state), frameId };
  const caller = new Caller(session, frame);
  const options: RenderOptions = { calls: caller.log, call: (wanted) => caller.call(wanted) };
  const statuses = new Set<number>();

  /** Reads the values of one result, and gives the step that prints it. */
  async function read(group: string[]): Promise<() => Promise<void>> {
    const expression = group.join(', ');
    const started = performance.now();
    try {
      const captured: Awaited<ReturnType<typeof capture>>[] = [];
      for (const part of group)
        captured.push(await capture(session, { ...frame, expression: part }, settings));
      const readMs = performance.now() - started;
      return async () => {
        const [renderStart, requestsBefore] = [performance.now(), caller.requests];
        const snapshots = captured.map(({ snapshot }) => snapshot);
        const document = await (diff
          ? diffText(diff, snapshots, choices, options)
          : render(snapshots[0], settings, options));
        const requests = captured.reduce(
          (sum, each) => sum + each.requests,
          caller.requests - requestsBefore,
        );
        reporter.result({
          expression,
          document,
          requests,
          ms: readMs + performance.now() - renderStart,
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
  const groupSize = diff ? 2 : 1;
  for (let at = 0; at < expressions.length; at += groupSize) {
    const print = await read(expressions.slice(at, at + groupSize));
    // A call lets the program run, so none is made until every value has been read.
    if (settings.methods === 'call') waiting.push(print);
    else await print();
  }
  for (const print of waiting) await print();
  reporter.end();
  return [EXIT.failure, EXIT.cut].find((status) => statuses.has(status)) ?? EXIT.complete;
}
