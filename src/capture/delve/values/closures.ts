// A function value points to a record: the address of its code, and then each captured variable, by
// value or by pointer. Only the debug information says which variables those are. So Delve is asked
// once for each function, and every closure of that function is then read from memory.

import { escapePath, splitSymbol } from '../../../go/symbols';
import type { ReadSteps } from '../../../libraries/toolkit/program';
import { functionName, knowsFunctionName } from '../../../program/functions/lookup';
import type { PausedProgram } from '../../../program/paused-program';
import { unlessRefused } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import type { Row } from '../../../session/stop';
import { plainField, structWithFields } from '../../../snapshot/values/assembled';
import type { GoType } from '../../../snapshot/values/types';
import type { FuncValue, Integer, Value } from '../../../snapshot/values/values';
import { completeHandle } from './handles';
import type { ValueReader } from './reader';
import { answer } from './schedule';

/** Each function's layout takes a few requests, so one read asks only about the first ones it meets. */
const MAX_NEW_LAYOUTS = 12;
/** The most words that the compiler adds to a record, and the largest variable it captures by value. */
const [MAX_OWN_WORDS, MAX_COPIED_BYTES] = [3, 128];
const METHOD_VALUE = /^(\(\*)?([^()[\]]+?)\)?\.[^.]+-fm$/;

interface CapturedVariable {
  name: string;
  type: GoType;
  offset: number;
  isByPointer: boolean;
  /** A method value has only this, which has no name in the program. */
  isReceiver?: boolean;
}

/** A variable of the one closure that Delve is asked about. */
interface LocatedVariable {
  name: string;
  type: GoType;
  address: number;
}

/** `holder` is the address of a word that points at the record, if the function is in memory. */
export function readFunc(
  reader: ValueReader,
  type: GoType,
  closure: number,
  holder: number | undefined,
): Value {
  const { memory, program, hidden } = reader;
  return completeHandle<FuncValue>(reader, closure, { kind: 'func', type }, function* (func) {
    yield [{ address: closure, size: program.machine.wordSize }];
    func.address = memory.number(closure);
    // A name takes several requests, and is only a hint beside the address.
    if (reader.firstScreen && !knowsFunctionName(program, func.address)) {
      reader.budget.hasPassedOver = true;
      return;
    }
    const [name, capturesNothing] = yield* answer(
      Promise.all([functionName(program, func.address), isReadOnly(program, closure)]),
    );
    func.name = name;
    reader.candidates.func(func);
    if (capturesNothing) return;
    func.captures = closure;
    if (hidden.areWanted && holder)
      hidden.readLater(func, () => readCaptured(reader, func, closure, holder));
  });
}

/** The record of a function that captures nothing lies between the binary's code and its data. */
async function isReadOnly(program: PausedProgram, address: number): Promise<boolean> {
  const bounds = await unlessRefused(
    Promise.all(['text', 'noptrdata'].map((name) => program.moduleField(name))),
  );
  return bounds !== undefined && bounds[0] <= address && address < bounds[1];
}

function* readCaptured(
  reader: ValueReader,
  func: FuncValue,
  closure: number,
  holder: number,
): ReadSteps<Value | undefined> {
  const { hidden, program, closureLayoutsAsked: asked } = reader;
  if (!asked.has(func.address) && asked.size >= MAX_NEW_LAYOUTS) return undefined;
  asked.add(func.address);
  const variables = yield* answer(closureLayout(program, Number(func.address), closure, holder));
  if (!variables?.length) return undefined;
  const captured = structWithFields(
    variables.map(({ name, type }) => plainField(name, type)),
    [],
  );
  yield* hidden.load([closure], variables[variables.length - 1].offset + hidden.wordSize);
  for (const { type, offset, isByPointer } of variables)
    hidden.append(
      captured.fields,
      isByPointer ? hidden.number(closure + offset) : closure + offset,
      type,
    );
  return captured;
}

/** Gives the variables of the function at `code`. `closure` is one of its records, and `holder` points at that. */
export function closureLayout(
  program: PausedProgram,
  code: number,
  closure: number,
  holder: number,
): Promise<CapturedVariable[] | undefined> {
  return program.fact(`closure ${code}`, () =>
    unlessRefused(askLayout(program, code, closure, holder)),
  );
}

async function askLayout(
  program: PausedProgram,
  code: number,
  closure: number,
  holder: number,
): Promise<CapturedVariable[] | undefined> {
  const {
    delve,
    types,
    memory,
    machine: { wordSize },
  } = program;
  const { path, name } = splitSymbol((await functionName(program, code)) ?? '');
  const [, star, receiver] = METHOD_VALUE.exec(name) ?? [];
  if (receiver) {
    const type = await types.named(`${star ? '*' : ''}${escapePath(path)}.${receiver}`);
    return [{ name: 'receiver', type, offset: wordSize, isByPointer: false, isReceiver: true }];
  }
  const expression = valueAt('func()', holder);
  const rows = await delve.children(await delve.evaluate(expression));
  const locate = async (row: Row): Promise<LocatedVariable> => {
    const [address, type] = await Promise.all([
      delve.number(`&${expression}.${row.name}`),
      types.named(row.type ?? ''),
    ]);
    return { name: row.name, type, address };
  };
  const found = await Promise.all(rows.filter((row) => /^[\p{L}_]/u.test(row.name)).map(locate));
  const words = found.reduce(
    (sum, { type }) => sum + Math.ceil(Math.min(type.size || 1, MAX_COPIED_BYTES) / wordSize),
    MAX_OWN_WORDS,
  );
  const record = await memory.read(closure, words * wordSize);
  return withOffsets(
    found,
    closure,
    Array.from({ length: words }, (_, index) => record.word(0, index)),
    wordSize,
  );
}

/** A variable is captured by pointer if a word of the record, outside all other variables, has its address. */
function withOffsets(
  found: LocatedVariable[],
  closure: number,
  words: Integer[],
  wordSize: number,
): CapturedVariable[] | undefined {
  const copied = found.filter(({ address }) => !words.includes(address));
  const isFree = (at: number): boolean =>
    copied.every(({ address, type }) => at < address || at >= address + type.size);
  const variables = found.map((variable) => {
    const isByPointer = !copied.includes(variable);
    const index = words.findIndex(
      (word, at) => word === variable.address && isFree(closure + at * wordSize),
    );
    return {
      ...variable,
      isByPointer,
      offset: isByPointer ? index * wordSize : variable.address - closure,
    };
  });
  const isWithinRecord = variables.every(
    ({ offset }) => offset >= wordSize && offset < words.length * wordSize,
  );
  return isWithinRecord ? variables.sort((a, b) => a.offset - b.offset) : undefined;
}
