import { Block } from '../../../program/memory/block';
import { isAddress } from '../../../program/memory/memory';
import type { DynamicType } from '../../../program/types/type-cache';
import type { GoType } from '../../../snapshot/values/types';
import { hexAddress, missing, unreadable } from '../../../snapshot/values/values';
import type { Integer, InterfaceValue, Value } from '../../../snapshot/values/values';
import type { ValueReader } from './reader';
import { PENDING } from './schedule';

/** `address` is where the interface itself is, if it is in memory. */
export function readInterface(
  reader: ValueReader,
  type: GoType,
  typeWord: Integer,
  data: Integer,
  address: number | undefined,
): Value {
  if (!isAddress(typeWord)) return missing(type, unreadable(`no type at ${hexAddress(typeWord)}`));
  const { types, machine } = reader.program;

  return reader.once('interface', type, `${typeWord} ${data}`, () => {
    const box: InterfaceValue = {
      kind: 'interface',
      type,
      value: missing(type, PENDING),
      address: undefined,
      words: [typeWord, data],
    };
    reader.candidates.box(box);
    const open = (held: DynamicType): void => {
      box.address = held.direct ? address && address + machine.wordSize : Number(data);
      if (!held.direct) return reader.at(data, held.type, (value) => (box.value = value));
      const word = Block.ofWords([data], machine, box.address);
      box.value = reader.decode(word, 0, held.type);
    };
    const known = types.knownDynamic(typeWord);
    if (known) open(known);
    else {
      reader.schedule.ask(
        async () => open(await types.dynamic(type, typeWord, address)),
        (gap) => (box.value = missing(type, gap)),
      );
    }
    return box;
  });
}
