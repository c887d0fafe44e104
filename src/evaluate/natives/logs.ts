// `log`, `log/slog` and the log of a test. A line that would go to a file is collected by the run,
// without its time and its place in the source. A line that the code could read back needs those.

import { methodOf } from '../compile/selectors';
import { decline } from '../declined';
import { Boxed, copyOf, markUnread, refTo, zeroOf } from '../runtime/data';
import type { Aggregate, Datum, Func } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { elementsOf, sliceOver } from '../runtime/slices';
import { bytesOf, stringOfBytes } from '../runtime/text';
import { memberName, pointerTo } from '../types/types';
import type { Type } from '../types/types';
import { fieldIndex, structAt } from './native';
import type { Native, Natives } from './native';
import { collectOutput, streamCalled } from './output';
import { NEEDS_OWN_STACK } from './stacks';

const WRITES_TO_LOG = 'it writes to a log that is not a file';
/** These are the flags of a `log.Logger` that ask for the date, the time or the source file. */
const HEADER_FLAGS = 0b11111;

function typeNamed(path: string, name: string): Type {
  return currentRun().program.namedType(path, name);
}

function call({ type, value }: Boxed, method: string, ...args: Datum[]): Datum {
  return methodOf(type, memberName(method, ''))([copyOf(value), ...args]);
}

function isPointerTo(box: Datum, path: string, name: string): box is Boxed {
  return box instanceof Boxed && box.type === pointerTo(typeNamed(path, name));
}

function fieldAt({ type, value }: Boxed, name: string): Datum {
  return structAt(value)[fieldIndex(type.elem, name)];
}

/** Counts the files that a writer leads to, or gives NaN if it leads to anything else. */
function filesBehind(writer: Datum): number {
  const writers = [writer];
  let files = 0;
  for (const each of writers) {
    if (isPointerTo(each, 'os', 'File')) files++;
    else if ((each as Boxed | null)?.type === typeNamed('io', 'discard')) continue;
    else if (isPointerTo(each, 'io', 'multiWriter'))
      writers.push(...elementsOf(fieldAt(each, 'writers')));
    else return NaN;
  }
  return files;
}

function asLine(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

function writeLine(pointer: Datum, message: () => string): Datum {
  const logger = new Boxed(pointerTo(typeNamed('log', 'Logger')), pointer);
  const writer = call(logger, 'Writer') as Boxed | null;
  if (writer?.type === typeNamed('io', 'discard')) return null;
  const line = asLine(`${call(logger, 'Prefix')}${message()}`);
  const files = filesBehind(writer);
  if (files > 0) collectOutput(line);
  if (files >= 0) return null;
  if (!writer || (call(logger, 'Flags') as number) & HEADER_FLAGS) decline(WRITES_TO_LOG);
  return (call(writer, 'Write', sliceOver(bytesOf(line))) as Aggregate)[1];
}

function standardLogger(): Datum {
  return currentRun().program.functionCalled('log.Default')([]);
}

/** Gives a copy of one of slog's own handlers that writes to the run's output, if that writes to files. */
function collectingHandler(handler: Boxed): Boxed {
  const copy = new Boxed(handler.type, refTo(copyOf(structAt(handler.value))));
  const { elem } = handler.type;
  if (isPointerTo(handler, 'log/slog', 'defaultHandler')) {
    const output: Func = ([, data]) => writeLine(standardLogger(), () => stringOfBytes(data));
    structAt(copy.value)[fieldIndex(elem, 'output')] = output;
    return copy;
  }
  // Each of the other two is a struct around a pointer to what they have in common.
  const common = typeNamed('log/slog', 'commonHandler');
  const fields = copyOf(structAt(structAt(copy.value)[0])) as Aggregate;
  const files = filesBehind(fields[fieldIndex(common, 'w')]);
  if (Number.isNaN(files)) decline(WRITES_TO_LOG);
  if (files > 0)
    fields[fieldIndex(common, 'w')] = new Boxed(
      pointerTo(typeNamed('os', 'File')),
      streamCalled('/dev/stderr'),
    );
  structAt(copy.value)[0] = refTo(fields);
  return copy;
}

/** Any other handler can run as long as it looks at neither. */
function hideTimeAndPlace(record: Aggregate): void {
  const type = typeNamed('log/slog', 'Record');
  const time = record[fieldIndex(type, 'Time')] as Aggregate;
  for (const at of time.keys())
    markUnread(time, at, () => decline('it writes to a log through a handler that uses the clock'));
  markUnread(record, fieldIndex(type, 'PC'), () => decline(NEEDS_OWN_STACK));
}

/** `adder` is the method of a record that takes the attributes. A handler leaves out a zero time. */
function logRecord(adder: string): Native {
  return ([pointer, given, level, message, attributes]) => {
    const { program } = currentRun();
    const logger = new Boxed(pointerTo(typeNamed('log/slog', 'Logger')), pointer);
    const context = given ?? program.functionCalled('context.Background')([]);
    if (!call(logger, 'Enabled', context, level)) return;
    const handler = call(logger, 'Handler') as Boxed;
    const noTime = zeroOf(typeNamed('time', 'Time'));
    const record = refTo(program.functionCalled('log/slog.NewRecord')([noTime, level, message, 0]));
    call(new Boxed(pointerTo(typeNamed('log/slog', 'Record')), record), adder, attributes);
    const isOwn = ['default', 'Text', 'JSON'].some((kind) =>
      isPointerTo(handler, 'log/slog', `${kind}Handler`),
    );
    if (!isOwn) hideTimeAndPlace(structAt(record));
    call(isOwn ? collectingHandler(handler) : handler, 'Handle', context, record.get());
  };
}

export const LOG_NATIVES: Natives = {
  'log.Logger.output': ([logger, , , appendMessage]) =>
    writeLine(logger, () => stringOfBytes((appendMessage as Func)([null]))),
  'log/slog.Logger.log': logRecord('Add'),
  'log/slog.Logger.logAttrs': logRecord('AddAttrs'),
  'testing.common.log': ([, text]) => collectOutput(asLine(text as string)),
  // This only changes the place in the source that a line of the log names.
  'testing.common.Helper': () => undefined,
};
