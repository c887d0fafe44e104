import { decodeGoString } from '../../go/strings';
import type { CallRequest, Outcome, Receiver } from '../../snapshot/calls';
import type { Value } from '../../snapshot/values/values';
import { Budget } from '../budget';
import type { Row } from '../session/stop';
import { UNMAPPED_ADDRESS, valueAt } from './client';
import type { PausedProgram } from './paused-program';
import { parseInteger } from './row-text';
import { delveName } from './type-names';
import { ValueReader } from './values/reader';

/** Delve gives at most this many bytes of a call's result. */
const LONGEST_RESULT = 1024;
const PANIC_VALUES = 1000;
const TOO_LONG: Outcome = {
  note: `gave more than the ${LONGEST_RESULT} bytes that the debugger returns`,
};

function methodOf({ type, method }: CallRequest, address: number): string {
  return `${valueAt(delveName(type.syntax), address)}.${method}`;
}

/**
 * Gives the function that Delve would call, if it is the type's own and not an embedded field's.
 */
async function ownFunction(program: PausedProgram, request: CallRequest): Promise<Row | undefined> {
  const { syntax } = request.type;
  const row = await program.fact(methodOf(request, UNMAPPED_ADDRESS), () =>
    program.delve.probe(methodOf(request, UNMAPPED_ADDRESS)),
  );
  const receiver = /\.\(?\*?([\p{L}\p{N}_]+)(?:\[.*\])?\)?\.[^.]+$/u.exec(row?.value ?? '')?.[1];
  return syntax.form === 'named' && receiver === syntax.name ? row : undefined;
}

export async function receiverOf(program: PausedProgram, request: CallRequest): Promise<Receiver> {
  const declared = await program.types.receiverOf(request.type, request.method);
  if (declared) return declared;
  const row = await ownFunction(program, request);
  return !row ? 'none' : row.value.includes('.(*') ? 'pointer' : 'value';
}

/** Gives the expression that makes the call, or the outcome if no call is to be made. */
export async function callExpression(
  program: PausedProgram,
  request: CallRequest,
  address: number,
): Promise<string | Outcome> {
  const row = await ownFunction(program, request);
  if (!row) return { note: 'not called: the linker dropped it' };
  const givesText = /^func\(\) (string|\(\[\]uint8, error\))$/.test(row.type ?? '');
  return givesText ? `call ${methodOf(request, address)}()` : { declined: true };
}

/** `result` is the row of Delve's answer to a call. Its children are the returned values. */
export async function outcomeOf(program: PausedProgram, result: Row): Promise<Outcome> {
  const [first, error] = await program.delve.children(result);
  if (first?.name === '~panic') return { panic: await panicValue(program, first) };
  if (error && !error.value.endsWith(' nil')) return { declined: true };
  if (error) return bytesOutcome(program, first);
  const parsed = first && (await program.delve.stringIn(first));
  if (!parsed) return { note: 'gave a result that cannot be read' };
  return parsed.cut ? TOO_LONG : { text: parsed.text };
}

async function bytesOutcome({ delve }: PausedProgram, row: Row): Promise<Outcome> {
  const count = row.indexedVariables ?? 0;
  if (count > LONGEST_RESULT) return TOO_LONG;
  const bytes = (await delve.children(row, { start: 0, count })).map((byte) =>
    parseInteger(byte.value),
  );
  if (bytes.length < count || bytes.includes(undefined))
    return { note: 'gave a result that cannot be read' };
  return { text: decodeGoString(Uint8Array.from(bytes, Number)) };
}

async function panicValue(program: PausedProgram, row: Row): Promise<Value> {
  // The call has changed the heap.
  const reader = new ValueReader(program.afresh(), new Budget(PANIC_VALUES));
  const type = await reader.program.types.named('interface {}');
  let cause: Value = { kind: 'nil', type };
  reader.walker.walk(row, type, (value) => (cause = value));
  await reader.schedule.drain();
  return cause;
}
