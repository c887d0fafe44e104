// The runtime's table of functions, read from the program's memory as the runtime itself reads it.

import { predeclared } from '../../go/type-syntax';
import { fieldIndex } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { decline } from '../declined';
import type { SourceProgram } from '../packages/source-program';
import { currentRun, step } from '../runtime/run';
import { extentOf } from '../types/spelling';

/** The table has started with this number since Go 1.20. In the other byte order it reads otherwise. */
const MAGIC = 0xfffffff1;
const INSTRUCTION_SIZE_AT = 6;
const INLINING_INDEXES = 2;
const INLINING_TREE = 3;
const ABSENT = 0xffffffff;
/** A block of this size never crosses the edge of a page. */
const BLOCK_BYTES = 4096;

export interface TableEntry {
  /** This is where the code starts. */
  start: number;
  /** This is the address of the `runtime._func`. */
  record: number;
}

function unreadable(): never {
  return decline("it needs the program's table of functions, which Spew cannot read");
}

/** These are the blocks that have been read, by address. The table never changes. */
const blocksRead = new WeakMap<SourceProgram, Map<number, Uint8Array>>();

function readBlock(address: number): Uint8Array {
  const type = { form: 'array', length: BLOCK_BYTES, elem: predeclared('uint8') } as const;
  const block = currentRun().memory.snapshotOf({ kind: 'address', address, type })?.root;
  return block?.kind === 'bytes' && !block.gap ? block.data : unreadable();
}

function byteAt(address: number): number {
  const { program } = currentRun();
  const start = address - (address % BLOCK_BYTES);
  const blocks = blocksRead.get(program) ?? new Map<number, Uint8Array>();
  const block = blocks.get(start) ?? readBlock(start);
  blocksRead.set(program, blocks.set(start, block));
  step();
  return block[address - start];
}

function uint32At(address: number): number {
  return [3, 2, 1, 0].reduce((sum, offset) => sum * 256 + byteAt(address + offset), 0);
}

function textAt(address: number): string {
  let text = '';
  for (let byte; (byte = byteAt(address + text.length));) text += String.fromCharCode(byte);
  return text;
}

function moduleField(name: string): Value {
  const request = { kind: 'variable', name: { path: 'runtime', name: 'firstmoduledata' } } as const;
  const root = currentRun().memory.snapshotOf(request)?.root;
  return (root?.kind === 'struct' && root.fields[fieldIndex(root.type, name)]) || unreadable();
}

/** Gives a field of the module that is a number, or the address that it leads to. */
function moduleWord(name: string): number {
  const value = moduleField(name);
  const word =
    value.kind === 'int'
      ? value.value
      : value.kind === 'pointer'
        ? value.target.address
        : 'address' in value && value.address;
  return typeof word === 'number' ? word : unreadable();
}

function moduleLength(name: string): number {
  const value = moduleField(name);
  return value.kind === 'nil' ? 0 : value.kind === 'list' ? value.length : unreadable();
}

/** Gives the offset of a field in one of the runtime's structs, or with no field the struct's size. */
function layoutOf(typeName: string, field?: string): number {
  const { program } = currentRun();
  const type = program.namedType('runtime', typeName);
  const { size, offsets = [] } = extentOf(type, program.wordSize);
  return (
    (field ? offsets[type.fields.findIndex(({ name }) => name === field)] : size) ?? unreadable()
  );
}

function recordField({ record }: TableEntry, field: string): number {
  return uint32At(record + layoutOf('_func', field));
}

/** Finds the function whose code has an address. */
export function functionAt(pc: number): TableEntry | undefined {
  if (pc < moduleWord('minpc') || pc >= moduleWord('maxpc'))
    // A plugin has a table of its own.
    return moduleField('next').kind === 'nil' ? undefined : unreadable();
  if (uint32At(moduleWord('pcHeader')) !== MAGIC || moduleLength('textsectmap') > 1) unreadable();
  const [text, pairs] = [moduleWord('text'), moduleWord('ftab')];
  let [low, high] = [0, moduleLength('ftab') - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (text + uint32At(pairs + 8 * middle) <= pc) low = middle;
    else high = middle;
  }
  return {
    start: text + uint32At(pairs + 8 * low),
    record: moduleWord('pclntable') + uint32At(pairs + 8 * low + 4),
  };
}

/** Follows one of a function's lists of changes up to an address. It gives -1 for no value. */
function valueAtPc({ start }: TableEntry, list: number, wanted: number): number {
  if (list === 0) return -1;
  const instructionSize = byteAt(moduleWord('pcHeader') + INSTRUCTION_SIZE_AT);
  let at = moduleWord('pctab') + list;
  const varint = (): number => {
    const byte = byteAt(at++);
    return byte < 0x80 ? byte : byte - 0x80 + 0x80 * varint();
  };
  for (let [pc, value] = [start, -1]; ;) {
    const change = varint();
    if (change === 0 && pc !== start) return -1;
    value += -(change & 1) ^ (change >>> 1);
    pc += varint() * instructionSize;
    if (wanted < pc) return value;
  }
}

export function fileAndLine(entry: TableEntry, pc: number): [string, number] {
  const [file, line] = ['pcfile', 'pcln'].map((list) =>
    valueAtPc(entry, recordField(entry, list), pc),
  );
  if (file === -1 || line === -1) return ['?', 0];
  const offset = uint32At(moduleWord('cutab') + 4 * (recordField(entry, 'cuOffset') + file));
  return [offset === ABSENT ? '?' : textAt(moduleWord('filetab') + offset), line];
}

/** Gives the name of the function that an address is in, which may have been inlined into this one. */
export function innermostAt(entry: TableEntry, pc: number): { name: string; isInlined: boolean } {
  const lists = recordField(entry, 'npcdata');
  const countAt = entry.record + layoutOf('_func', 'nfuncdata');
  // The offsets of the lists follow the count of the other data, and then come those of that data.
  const offsetAt = (index: number): number => uint32At(countAt + 1 + 4 * index);
  const tree = byteAt(countAt) > INLINING_TREE ? offsetAt(lists + INLINING_TREE) : ABSENT;
  const hasInlined = tree !== ABSENT && lists > INLINING_INDEXES;
  const index = hasInlined ? valueAtPc(entry, offsetAt(INLINING_INDEXES), pc) : -1;
  const offset =
    index < 0
      ? recordField(entry, 'nameOff')
      : uint32At(
          moduleWord('gofunc') +
            tree +
            index * layoutOf('inlinedCall') +
            layoutOf('inlinedCall', 'nameOff'),
        );
  return { name: offset ? textAt(moduleWord('funcnametab') + offset) : '', isInlined: index >= 0 };
}
