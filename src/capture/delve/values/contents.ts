import type { LibraryType } from '../../../libraries/toolkit/entry';
import type { ContentsReader } from '../../../libraries/toolkit/program';
import { missing } from '../../../snapshot/values/values';
import type { StructValue } from '../../../snapshot/values/values';
import type { ValueReader } from './reader';
import { answer, PENDING } from './schedule';
import type { Steps } from './schedule';

/**
 * Lets a library's entry read what its struct holds out of sight. If that fails, the struct has no
 * contents.
 */
export function readContents(
  reader: ValueReader,
  struct: StructValue,
  read: NonNullable<LibraryType['contents']>,
): void {
  function* steps(): Steps {
    struct.contents = yield* read(struct, contentsReader(reader));
  }
  reader.schedule.steps(steps(), () => {});
}

function contentsReader(reader: ValueReader): ContentsReader {
  const { program, memory } = reader;
  return {
    wordSize: program.machine.wordSize,
    offsets: (typeName, fields) => answer(program.offsets(typeName, fields)),
    type: (typeName) => answer(program.types.named(typeName)),
    *load(address, size) {
      yield [{ address, size }];
    },
    number: (address, size) => memory.number(address, size),
    append(values, address, type) {
      const slot = values.push(missing(type, PENDING)) - 1;
      reader.at(address, type, (value) => (values[slot] = value));
    },
  };
}
