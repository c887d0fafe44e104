import { quote } from '../../go/quote';
import { decodeGoString } from '../../go/strings';
import type { PausedProgram } from '../../program/paused-program';
import { delveName } from '../../program/types/delve-names';
import { ZEROS } from '../../program/types/describe';
import { Refusal } from '../../session/adapter';
import { valueAt } from '../../session/delve/client';
import { causeOf, isNoMember } from '../../session/delve/refusals';
import { parseInteger, parseUnreadable } from '../../session/delve/row-text';
import type { Row } from '../../session/stop';
import type { CallRequest, Outcome, Receiver } from '../../snapshot/calls';
import { hexAddress } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { Budget } from '../budget';
import { ValueReader } from './values/reader';

/** Delve gives at most this many bytes of a call's result. */
const LONGEST_RESULT = 1024;
const PANIC_VALUES = 1000;
const TOO_LONG: Outcome = {
  note: `gave more than the ${LONGEST_RESULT} bytes that the debugger returns`,
};

/** Matches the end of a method's symbol, as in `main.T.String` or `main.(*T[int]).String`. */
const METHOD_SYMBOL = /^[^[(]*\.(\(\*)?([\p{L}\p{N}_]+)(?:\[.*\])?\)?\.[^.]+$/u;

/** The function that Delve would call, or else the reason why there is none. */
type Lookup = { receiver: Receiver; signature: string } | { reason: string };

function methodOf({ type, method }: CallRequest, address: number): string {
  const name = delveName(type.syntax);
  // Delve takes a channel or a closure for the runtime's struct, unless a pointer leads to it.
  return type.kind === 'chan' || type.kind === 'func'
    ? `(*${quote(name)})(${hexAddress(address)}).${method}`
    : `${valueAt(name, address)}.${method}`;
}

/** Looks the method up on zeroed memory, as Delve finds no method of a string or slice that it cannot read. */
function lookUp(program: PausedProgram, request: CallRequest): Promise<Lookup> {
  const { type, method } = request;
  return program.fact(`method ${delveName(type.syntax)}.${method}`, async () => {
    try {
      const zeros = await program.fact(ZEROS, () => program.delve.number(ZEROS));
      return ownFunction(request, await program.delve.evaluate(methodOf(request, zeros)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const cause = causeOf(error.message);
      return { reason: isNoMember(cause, method) ? whyAbsent(request) : cause };
    }
  });
}

/** Checks that Delve found the type's own method, and not a field or an embedded field's method. */
function ownFunction(request: CallRequest, { value, type = '' }: Row): Lookup {
  const { syntax } = request.type;
  const [, star, owner] = METHOD_SYMBOL.exec(value) ?? [];
  if (syntax.form !== 'named' || owner !== syntax.name)
    return { reason: parseUnreadable(value) ?? whyAbsent(request) };
  return { receiver: star ? 'pointer' : 'value', signature: type };
}

function whyAbsent({ type: { syntax } }: CallRequest): string {
  return syntax.form === 'named' && syntax.args.length > 0
    ? 'Delve cannot find it in this generic type'
    : 'the linker dropped it';
}

export async function receiverOf(program: PausedProgram, request: CallRequest): Promise<Receiver> {
  const declared = await program.types.receiverOf(request.type, request.method);
  if (declared) return declared;
  const found = await lookUp(program, request);
  return 'receiver' in found ? found.receiver : 'none';
}

/** Returns the expression that makes the call, or the outcome if no call is to be made. */
export async function callExpression(
  program: PausedProgram,
  request: CallRequest,
  address: number,
): Promise<string | Outcome> {
  const found = await lookUp(program, request);
  if ('reason' in found) return { note: `not called: ${found.reason}` };
  const givesText = /^func\(\) (string|\(\[\]uint8, error\))$/.test(found.signature);
  return givesText ? `call ${methodOf(request, address)}()` : { declined: true };
}

/** `result` is the row of Delve's answer to a call. Its children are the returned values. */
export async function outcomeOf(program: PausedProgram, result: Row): Promise<Outcome> {
  const [first, error] = await program.delve.children(result);
  if (first?.name === '~panic') return { panic: await panicValue(program, first) };
  if (error && error.value !== 'error nil') return { declined: true };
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
  const reader = new ValueReader(program.withEmptyCache(), new Budget(PANIC_VALUES));
  const type = await reader.program.types.named('interface {}');
  return reader.toEnd((deliver) => reader.walker.walk(row, type, deliver));
}
