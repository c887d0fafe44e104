// The log is for bug reports, so it never holds a value. Nor does it hold an expression or an
// error's message, since either may quote one.

interface LogSink {
  info(line: string): void;
  error(line: string): void;
}

let sink: LogSink | undefined;

/** Sets where log lines go. They are dropped while there is no sink. */
export function sendLogTo(newSink: LogSink | undefined): void {
  sink = newSink;
}

export function logInfo(line: string): void {
  sink?.info(line);
}

/** Logs how long some work took. `started` is what `performance.now` gave when it began. */
export function logTiming(work: string, started: number): void {
  sink?.info(`${work}, in ${Math.round(performance.now() - started)} ms.`);
}

/** Logs an error's class and stack, and those of its causes. */
export function logFailure(error: unknown): void {
  const lines: string[] = [];
  const seen = new Set<Error>();
  for (let next = error; next instanceof Error && !seen.has(next); next = next.cause) {
    seen.add(next);
    lines.push(
      `${next === error ? 'Failed with' : 'Caused by'} ${next.constructor.name}`,
      ...framesOf(next),
    );
  }
  sink?.error(lines.join('\n') || `Failed with a thrown ${typeof error}`);
}

/** Gives a stack's frames. It skips the message, whose own lines may look like frames. */
function framesOf({ stack = '', message }: Error): string[] {
  const start = stack.indexOf(message);
  const frames = start < 0 ? [] : stack.slice(start + message.length).split('\n');
  return frames.filter((line) => /^\s+at /.test(line));
}
