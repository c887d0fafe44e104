// Reads a value's hidden parts: what it holds behind unsafe pointers or in the runtime, such as a
// `sync.Map`'s entries. They are read last, so they never take budget from what a printer would
// show.

import { decodeGoString } from '../../../go/strings';
import { libraryType } from '../../../libraries/registry';
import { giveUp, UnexpectedLayout } from '../../../libraries/toolkit/fields';
import type { HiddenReader, ReadSteps } from '../../../libraries/toolkit/program';
import { positionAt } from '../../../program/functions/lookup';
import type { CodePosition } from '../../../program/functions/lookup';
import {
  ANY_TYPE,
  assembledList,
  assembledText,
  STRING_TYPE,
} from '../../../snapshot/values/assembled';
import type { GoType } from '../../../snapshot/values/types';
import { hexAddress, missing, unreadable } from '../../../snapshot/values/values';
import type { Gap, Integer, Value } from '../../../snapshot/values/values';
import { isZero } from '../../../snapshot/values/zero';
import { BYTES_PER_VALUE } from './bytes';
import { readInterface } from './interfaces';
import { readSlice } from './lists';
import type { ValueReader } from './reader';
import { answer } from './schedule';
import type { Steps } from './schedule';
import { readString } from './strings';

/** The search for a C string's NUL reads this many bytes at first, and doubles that each time. */
const FIRST_TEXT_BYTES = 256;
const MAX_TEXT_BYTES = 16 << 20;

export class HiddenParts implements HiddenReader {
  constructor(
    private readonly reader: ValueReader,
    readonly areWanted: boolean,
  ) {}

  get wordSize(): number {
    return this.reader.program.machine.wordSize;
  }

  get gap(): Gap | undefined {
    const { budget } = this.reader;
    return budget.remaining > 0 ? undefined : budget.gap;
  }

  readByLibrary(value: Value, address: number | undefined): void {
    const { read, isNeededForText } = libraryType(value.type)?.contents ?? {};
    if (!read || !(this.areWanted || (isNeededForText && !this.gap))) return;
    const { passOver } = this.reader;
    if (!passOver) this.readLater(value, () => read(value, this, address));
    else if (!isZero(value)) value.hidden = passOver(ANY_TYPE);
  }

  /** Sets a value's `hidden`. A layout that is not as expected leaves it unset. */
  readLater(value: Value, read: () => ReadSteps<Value | undefined>): void {
    const { schedule } = this.reader;
    const abandon = (gap: Gap): void => {
      if (gap.reason !== 'unreadable') value.hidden = missing(ANY_TYPE, gap);
    };
    schedule.afterwards(() => {
      if (isZero(value) && value.kind !== 'int') return;
      if (this.gap) abandon(this.gap);
      else schedule.steps(keepResult(value, read), abandon, true);
    });
  }

  offsets(typeName: string, fields: string[]): ReadSteps<number[] | undefined> {
    return answer(this.reader.program.offsets(typeName, fields));
  }

  type(typeName: string): ReadSteps<GoType> {
    return answer(this.reader.program.types.named(typeName));
  }

  *typeAt(descriptor: number): ReadSteps<GoType> {
    return (yield* answer(this.reader.program.types.atDescriptor(descriptor))) ?? giveUp();
  }

  *fixedAddress(expression: string): ReadSteps<number | undefined> {
    return Number(yield* answer(this.reader.program.fixedAddress(expression))) || undefined;
  }

  *load(addresses: number[], size: number): ReadSteps<void> {
    if (addresses.length > 0) yield addresses.map((address) => ({ address, size }));
  }

  number(address: number, size?: number): number {
    return this.reader.memory.number(address, size);
  }

  append(values: Value[], address: number, type: GoType): void {
    this.reader.append(values, address, type);
  }

  pointer(type: GoType, address: Integer): Value {
    return address === 0 ? { kind: 'nil', type } : this.reader.pointer(type, address);
  }

  slice(elem: GoType, address: Integer, length: Integer): Value {
    const type = this.reader.once('slice type', elem, 0, () => assembledList(elem, []).type);
    const { reader } = this;
    reader.isWithinEntry = true;
    const slice = readSlice(reader, type, address, length, length);
    reader.isWithinEntry = false;
    return slice;
  }

  text(address: Integer, length: Integer): Value {
    return readString(this.reader, STRING_TYPE, address, length);
  }

  *cText(address: number): ReadSteps<Value> {
    const { memory, budget } = this.reader;
    for (let size = FIRST_TEXT_BYTES; ; size *= 2) {
      yield [{ address, size }];
      const data = memory.copy(address, memory.available(address, size));
      const end = data.indexOf(0);
      budget.spent += Math.floor((end < 0 ? size / 2 : end) / BYTES_PER_VALUE);
      if (end >= 0) return assembledText(decodeGoString(data.subarray(0, end)));
      const gap =
        data.length < size || size >= MAX_TEXT_BYTES
          ? unreadable('the C string has no terminating NUL')
          : this.gap;
      if (gap) return { ...assembledText(decodeGoString(data)), length: 0, gap };
    }
  }

  *box(descriptor: number, word: Integer, isAddress: boolean): ReadSteps<Value> {
    const any = yield* this.type('interface {}');
    const { direct } = yield* answer(this.reader.program.types.dynamic(any, descriptor));
    if (!direct || !isAddress) return readInterface(this.reader, any, descriptor, word, undefined);
    yield* this.load([Number(word)], this.wordSize);
    return readInterface(this.reader, any, descriptor, this.number(Number(word)), undefined);
  }

  *frames(returnAddresses: number[]): ReadSteps<Value[]> {
    const frames: Value[] = [];
    for (const address of returnAddresses) {
      // The call is the instruction before the return address.
      const position = yield* answer(positionAt(this.reader.program, address - 1));
      frames.push(position ? frameText(position) : assembledText(hexAddress(address)));
    }
    this.reader.budget.spent += frames.length;
    return frames;
  }
}

/** Returns a text such as `store.(*DB).Save (store.go:41)`. */
export function frameText({ name, file, line }: CodePosition, prefix = ''): Value {
  const short = (path: string): string => path.replace(/^[^[]*\//, '');
  return {
    ...assembledText(`${prefix}${short(name)} (${short(file)}:${line})`),
    source: { file, line },
  };
}

function* keepResult(value: Value, read: () => ReadSteps<Value | undefined>): Steps {
  try {
    const hidden = yield* read();
    if (hidden) value.hidden = hidden;
  } catch (error) {
    if (!(error instanceof UnexpectedLayout)) throw error;
  }
}
