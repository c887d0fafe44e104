import { decodeGoString } from '../../../go/strings';
import type { ReadSteps } from '../../../libraries/toolkit/program';
import { badAddress, isAddress, PAGE_BYTES } from '../../../program/memory/memory';
import { missing, unreadable } from '../../../snapshot/values/values';
import type {
  Cell,
  Gap,
  Integer,
  ListValue,
  StringValue,
  Value,
} from '../../../snapshot/values/values';
import { BYTES_PER_VALUE } from '../values/bytes';
import type { Deliver, ValueReader } from '../values/reader';
import { answer, PENDING } from '../values/schedule';
import type { Steps } from '../values/schedule';
import { addressCType, holdsOnlyNumbers } from './types';
import type { CType } from './types';

const BIT_FIELD_CAVEAT =
  'Delve cannot tell a lone bit field of a C struct from a whole integer, so such a member may hold stray bits.';

/** Delivers the C value at an address. What it points at is left to the reader's schedule. */
export function readC(reader: ValueReader, address: number, cType: CType, deliver: Deliver): void {
  const { type } = cType;
  if (holdsOnlyNumbers(cType)) return reader.at(address, type, deliver);
  reader.budget.spent++;
  if (cType.form === 'unknown') return deliver(missing(type, unreadable(cType.reason)));
  if (!isAddress(address)) return deliver(missing(type, unreadable(badAddress(address))));
  if (cType.form === 'struct') {
    if (cType.mayHideBitField) reader.caveats.add(BIT_FIELD_CAVEAT);
    const fields = type.fields.map((field): Value => missing(field.type, PENDING));
    cType.members.forEach((member, slot) =>
      readC(reader, address + member.offset, member.cType, (value) => (fields[slot] = value)),
    );
    return deliver({ kind: 'struct', type, fields }, address);
  }
  if (cType.form === 'array') return deliver(readArray(reader, address, cType), address);
  const { memory, schedule } = reader;
  schedule.steps(
    (function* (): Steps {
      yield [{ address, size: type.size }];
      const bytes = memory.block(address, type.size);
      if (!bytes) return deliver(missing(type, unreadable(badAddress(address))));
      deliver(yield* follow(reader, bytes.word(address - bytes.start), cType), address);
    })(),
    (gap) => deliver(missing(type, gap)),
  );
}

/** Delivers a pointer that is not in memory, such as `&x`. */
export function readPointer(
  reader: ValueReader,
  word: Integer,
  cType: CType,
  deliver: Deliver,
): void {
  reader.schedule.steps(
    (function* (): Steps {
      deliver(yield* follow(reader, word, cType));
    })(),
    (gap) => deliver(missing(cType.type, gap)),
  );
}

function readArray(reader: ValueReader, address: number, cType: CType & { form: 'array' }): Value {
  const { type, elem } = cType;
  const { length = 0 } = type;
  const list: ListValue = { kind: 'list', type, address, length, capacity: length, items: [] };
  for (let index = 0; index < length; index++) {
    if (reader.budget.remaining === 0) return { ...list, gap: reader.budget.gap };
    list.items.push(missing(elem.type, PENDING));
    readC(reader, address + index * elem.type.size, elem, (value) => (list.items[index] = value));
  }
  return list;
}

function* follow(reader: ValueReader, word: Integer, cType: CType): ReadSteps<Value> {
  const { type } = cType;
  if (cType.form === 'text' && word !== 0) return readText(reader, word, cType);
  const target = cType.form === 'pointer' ? yield* answer(cType.target()) : undefined;
  const bare = addressCType(type.name, type.size).type;
  if (word === 0) return { kind: 'nil', type: target ? type : bare };
  if (!target) return { kind: 'unsafe', type: bare, address: word };
  const cell = reader.once('cell', target.type, word, () => {
    const made: Cell = { address: word, value: missing(target.type, unreadable(badAddress(word))) };
    if (isAddress(word)) readC(reader, word, target, (value) => (made.value = value));
    return made;
  });
  return { kind: 'pointer', type, target: cell };
}

/** Reads a C string up to its NUL. If it is truncated, its `length` stays 0, which means unknown. */
function readText(reader: ValueReader, start: Integer, { type }: CType): Value {
  if (!isAddress(start)) return missing(type, unreadable(badAddress(start)));
  const { memory, budget, schedule } = reader;
  const value: StringValue = { kind: 'string', type, text: '', length: 0 };
  let length = 0;
  const finish = (gap?: Gap): void => {
    value.text = decodeGoString(memory.copy(start, length));
    Object.assign(value, gap ? { gap } : { length });
  };
  schedule.steps(
    (function* (): Steps {
      for (;;) {
        const address = start + length;
        const size = PAGE_BYTES - (address % PAGE_BYTES);
        yield [{ address, size }];
        if (memory.available(address, size) < size) return finish(unreadable(badAddress(address)));
        const end = memory.copy(address, size).indexOf(0);
        length += end < 0 ? size : end;
        if (end >= 0) return finish();
        budget.spent += Math.floor(size / BYTES_PER_VALUE);
      }
    })(),
    finish,
  );
  return value;
}
