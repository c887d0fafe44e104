// What evaluated code writes to the standard output or error is collected by its run.

import { decline, OverLimit } from '../declined';
import { refTo, zeroOf } from '../runtime/data';
import type { Aggregate, Datum } from '../runtime/data';
import { allocateText, currentRun } from '../runtime/run';
import { stringOfBytes } from '../runtime/text';
import { DOES_INPUT_OR_OUTPUT, fieldIndex, structAt } from './native';
import type { Native, Natives } from './native';

const STANDARD_STREAM = /^\/dev\/std(out|err)$/;
const MAX_OUTPUT_MIB = 8;

export function collectOutput(bytes: string): void {
  allocateText(bytes.length + 64);
  const run = currentRun();
  if (run.output.length + bytes.length > MAX_OUTPUT_MIB << 20)
    throw new OverLimit(`it prints more than ${MAX_OUTPUT_MIB} MiB`);
  run.output += bytes;
}

function nameIndex(): number {
  return fieldIndex(currentRun().program.namedType('os', 'file'), 'name');
}

/** An `os.File` is a struct around a pointer to an `os.file`. */
const write: Native = (args, { original }) => {
  const [file, data] = args;
  const inner = file && structAt(file)[0];
  if (!inner || !STANDARD_STREAM.test(structAt(inner)[nameIndex()] as string))
    return original(args);
  const bytes = stringOfBytes(data);
  collectOutput(bytes);
  return [bytes.length, null];
};

/** Makes an `*os.File` that has nothing but its name. */
export function streamCalled(name: string): Datum {
  const inner = zeroOf(currentRun().program.namedType('os', 'file')) as Aggregate;
  inner[nameIndex()] = name;
  return refTo([refTo(inner)]);
}

export const OUTPUT_NATIVES: Natives = {
  'os.File.Write': write,
  'os.File.WriteString': write,
  // This makes `os.Stdout` and `os.Stderr` for a program that does not have the package.
  'os.NewFile': ([, name]) =>
    currentRun().initialising && STANDARD_STREAM.test(name as string)
      ? streamCalled(name as string)
      : decline(DOES_INPUT_OR_OUTPUT),
  'os.Exit': ([code]) => decline(`it ends the program${code === 0 ? '' : ' with an error'}`),
};
