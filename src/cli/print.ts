import { CaptureError } from '../capture/session/adapter';
import { currentStop } from '../capture/session/session';
import { inspect } from '../inspect/inspect';
import type { CallPermission, Inspection } from '../inspect/inspection';
import { withDefaults } from '../settings/definitions';
import type { Invocation } from './arguments';
import type { Connection } from './connection';
import { EXIT } from './errors';
import { NdjsonReporter, TextReporter } from './report';

/** On the command line, `methods=call` is itself the permission. */
const ALWAYS_PERMITTED: CallPermission = { objection: async () => undefined };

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
  const session = { adapter: connection, state: connection.state, folders: [process.cwd()] };
  const frame = { stop: currentStop(session.state), frameId };
  /** All of the expressions share one budget for calls. */
  let first: Inspection | undefined;
  const statuses = new Set<number>();

  /** Reads the values of one result, and gives the step that prints it. */
  async function read(group: string[]): Promise<() => Promise<void>> {
    const expression = group.join(', ');
    const started = performance.now();
    try {
      const values: Inspection[] = [];
      for (const part of group) {
        const target = { session, subject: { ...frame, expression: part } };
        values.push(
          await inspect(target, settings, {
            permission: ALWAYS_PERMITTED,
            sharesCallsWith: first,
            isForOneText: !diff,
          }),
        );
        first ??= values[0];
      }
      const readMs = performance.now() - started;
      return async () => {
        const [value, other] = values;

        const later = (): number =>
          values.reduce((sum, each) => sum + each.evaluationRequests, value.origin.caller.requests);
        const [renderStart, requestsBefore] = [performance.now(), later()];
        const document = await (diff ? value.diff(other, diff, choices) : value.render(settings));
        const requests = values.reduce(
          (sum, { origin }) => sum + origin.requests,
          later() - requestsBefore,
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
