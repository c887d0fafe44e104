import { escapePath } from '../../go/symbols';
import { isExported, SHAPE_PATH } from '../../go/type-syntax';
import type { ChanDirection, MethodSyntax } from '../../go/type-syntax';
import type { Receiver } from '../../snapshot/calls';
import type { Field, GoType, Kind, Signature } from '../../snapshot/values/types';
import type { Block } from '../memory/block';
import type { Memory } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { parseTypeName } from './delve-names';
import { headerSize, noTypeAt, parseHeader, readName } from './descriptor';
import type { Header } from './descriptor';
import type { TypeCache, TypesSection } from './type-cache';
import type { Parts, TypeTable, UnnamedSyntax } from './type-table';

const DIRECTIONS: ChanDirection[] = ['chan', '<-chan', 'chan<-', 'chan'];
const UNCOMMON_SIZE = 16;
const METHOD_SIZE = 16;
const VARIADIC = 0x8000;
const MAX_MEMBERS = 1 << 16;

/** This many words follow the header of each kind. A map's count depends on the Go version. */
const KIND_WORDS: Partial<Record<Kind, number>> = {
  array: 3,
  chan: 2,
  func: 1,
  interface: 4,
  pointer: 1,
  slice: 1,
  struct: 4,
};

/** Builds types from the runtime's own descriptors, and so sees them exactly as `reflect` does. */
export class DescriptorReader {
  private readonly table: TypeTable;
  /** Only a named type can contain itself, so an unnamed one that does is not a type. */
  private unnamedInProgress = new Set<number>();

  constructor(
    private readonly program: PausedProgram,
    private readonly cache: TypeCache,
    readonly section: TypesSection,
  ) {
    this.table = cache.table;
  }

  // A program has hundreds of types, whose memory is mostly loaded already. So the small methods
  // return a promise only if they have to fetch memory.

  header(address: number): Header | Promise<Header> {
    const memory = this.memoryAt(address);
    const parse = (block: Block & { start: number }): Header =>
      parseHeader(block, address - block.start);
    const block = memory.block(address, this.headerSize);
    return block ? parse(block) : memory.fetchBlock(address, this.headerSize).then(parse);
  }

  type(address: number): GoType | Promise<GoType> {
    return this.table.get(address) ?? this.newType(address);
  }

  private async newType(address: number): Promise<GoType> {
    const header = await this.header(address);
    const outer = this.unnamedInProgress;
    if (outer.has(address)) throw noTypeAt(address);
    this.unnamedInProgress = new Set(header.named ? [] : [...outer, address]);
    try {
      const type = await (header.named
        ? this.named(address, header)
        : this.unnamed(address, header));
      if (type.kind === 'map') {
        this.cache.groupSizes.set(type, (await this.header(await this.word(address, 2))).size);
      }
      return this.table.add(address, Object.assign(type, { descriptor: address }));
    } finally {
      this.unnamedInProgress = outer;
    }
  }

  /** Returns the import path and `reflect` name of a named type. */
  async identify(address: number, header: Header): Promise<{ path: string; name: string }> {
    // A plugin's offsets count from a section of its own.
    if (!this.contains(address)) throw noTypeAt(address);
    const { text } = await this.name(this.section.start + header.nameOffset);
    const offset = Number((await this.uncommon(address, header)).signed(0, 4));
    const path = offset ? (await this.name(this.section.start + offset)).text : '';
    return { path, name: header.extraStar ? text.slice(1) : text };
  }

  /**
   * Tells whether the type, or else a pointer to it, declares a method. The linker may have dropped
   * the method's code.
   */
  async receiverOf(address: number, method: string): Promise<Receiver> {
    const { pointerOffset } = await this.header(address);
    if ((await this.methodNames(address)).has(method)) return 'value';
    return pointerOffset > 0 &&
      (await this.methodNames(this.section.start + pointerOffset)).has(method)
      ? 'pointer'
      : 'none';
  }

  private async methodNames(address: number): Promise<Set<string>> {
    const known = this.cache.methodNames.get(address);
    if (known) return known;
    const names = new Set<string>();
    const header = await this.header(address);
    if (header.uncommon && this.contains(address)) {
      const uncommon = await this.uncommon(address, header);
      const first = (uncommon.start ?? 0) + Number(uncommon.unsigned(8, 4));
      const size = Number(uncommon.unsigned(4, 2)) * METHOD_SIZE;
      const entries = await this.program.constants.read(first, size);
      for (let at = 0; at < size; at += METHOD_SIZE)
        names.add((await this.name(this.section.start + Number(entries.signed(at, 4)))).text);
    }
    this.cache.methodNames.set(address, names);
    return names;
  }

  /**
   * Reads a descriptor's uncommon part, which holds the offset of the package path (4 bytes), the
   * count of methods (2 bytes) and, at byte 8, the offset of the methods.
   */
  private async uncommon(address: number, { kind }: Header): Promise<Block> {
    const ownSize =
      kind === 'map'
        ? await this.program.mapDescriptorSize()
        : this.headerSize + (KIND_WORDS[kind] ?? 0) * this.table.wordSize;
    return this.program.constants.read(address + ownSize, UNCOMMON_SIZE);
  }

  /** Returns the word that is `index` words past the header. */
  word(address: number, index: number): number | Promise<number> {
    const at = address + this.headerSize + index * this.table.wordSize;
    const memory = this.memoryAt(address);
    return memory.knows(at, this.table.wordSize)
      ? memory.number(at)
      : memory.fetchBlock(at, this.table.wordSize).then(() => memory.number(at));
  }

  /** Types that `reflect` made are on the heap, and must be read at this stop. */
  memoryAt(address: number): Memory {
    return this.contains(address) ? this.program.constants : this.program.memory;
  }

  private get headerSize(): number {
    return headerSize(this.table.wordSize);
  }

  private contains(address: number): boolean {
    return address >= this.section.start && address < this.section.end;
  }

  private async named(address: number, header: Header): Promise<GoType> {
    const { path, name } = await this.identify(address, header);
    const builtin = this.table.builtin(name);
    if (builtin) return builtin;
    if (name.startsWith(`${SHAPE_PATH}.`)) {
      return this.table.shape(parseTypeName(name), {
        ...header,
        fields: [],
        ...(await this.parts(address, header.kind)),
      });
    }
    const dot = name.indexOf('.');
    if (path) this.table.packageNames.set(path, name.slice(0, dot));
    const syntax = parseTypeName(path ? escapePath(path) + name.slice(dot) : name);
    const { kind, size, align } = header;
    const type = this.table.add(address, { kind, name, syntax, size, align, fields: [] });
    return Object.assign(type, await this.parts(address, kind));
  }

  private async unnamed(address: number, { kind, size, align }: Header): Promise<GoType> {
    const parts = await this.parts(address, kind);
    const type =
      kind === 'struct'
        ? this.table.struct(parts.fields ?? [])
        : this.table.unnamed(await this.syntaxOf(address, kind, parts), parts);
    return Object.assign(type, { size, align }, parts);
  }

  private async syntaxOf(address: number, kind: Kind, parts: Parts): Promise<UnnamedSyntax> {
    const { signature, key, direction, length = 0 } = parts;
    const elem = parts.elem?.syntax;
    if (signature) {
      const { params, results, variadic } = signature;
      const [ins, outs] = [params, results].map((types) => types.map((type) => type.syntax));
      return { form: 'func', params: ins, results: outs, variadic };
    }
    if (kind === 'interface') return { form: kind, methods: await this.methods(address) };
    if (!elem) throw noTypeAt(address);
    if (key) return { form: 'map', key: key.syntax, elem };
    if (kind === 'array') return { form: kind, length, elem };
    if (direction) return { form: 'chan', direction, elem };
    return { form: kind === 'slice' ? kind : 'pointer', elem };
  }

  private async parts(address: number, kind: Kind): Promise<Parts> {
    const typeIn = async (index: number): Promise<GoType> =>
      this.type(await this.word(address, index));
    switch (kind) {
      case 'array':
        return { elem: await typeIn(0), length: await this.word(address, 2) };
      case 'chan':
        return { elem: await typeIn(0), direction: DIRECTIONS[(await this.word(address, 1)) & 3] };
      case 'func':
        return { signature: await this.signature(address) };
      case 'pointer':
      case 'slice':
        return { elem: await typeIn(0) };
      case 'map':
        return { key: await typeIn(0), elem: await typeIn(1) };
      case 'struct':
        return { fields: await this.fields(address) };
      case 'interface':
        return { hasMethods: (await this.word(address, 2)) > 0 };
      default:
        return {};
    }
  }

  /** Structs and interfaces both hold a package path and then a slice of members. */
  private async members(address: number, size: number): Promise<{ path: string; at: number[] }> {
    const [pathName, start, count] = await Promise.all([0, 1, 2].map((i) => this.word(address, i)));
    if (count > MAX_MEMBERS) throw noTypeAt(address);
    await this.memoryAt(start).load([{ address: start, size: count * size }]);
    return {
      path: pathName ? (await this.name(pathName)).text : '',
      at: Array.from({ length: count }, (_, index) => start + index * size),
    };
  }

  private async fields(address: number): Promise<Field[]> {
    const { wordSize } = this.table;
    const { size } = await this.header(address);
    const members = await this.members(address, 3 * wordSize);
    const fields: Field[] = [];
    for (const at of members.at) {
      const [nameAt, typeAt, offset] = [0, 1, 2].map((i) =>
        this.memoryAt(at).number(at + i * wordSize),
      );
      const { text: name, tag, embedded } = await this.name(nameAt);
      const type = await this.type(typeAt);
      if (offset + type.size > size) throw noTypeAt(address);
      fields.push({
        name,
        type,
        offset,
        embedded,
        tag,
        path: isExported(name) ? '' : members.path,
      });
    }
    return fields;
  }

  async methods(address: number): Promise<MethodSyntax[]> {
    const { start } = this.section;
    const members = await this.members(address, 8);
    const methods: MethodSyntax[] = [];
    for (const at of members.at) {
      const { text, pathOffset } = await this.name(start + this.memoryAt(at).number(at, 4));
      const owner = pathOffset ? (await this.name(start + pathOffset)).text : members.path;
      const { syntax } = await this.type(start + this.memoryAt(at).number(at + 4, 4));
      if (syntax.form !== 'func') throw noTypeAt(address);
      methods.push({ name: text, path: isExported(text) ? '' : owner, type: syntax });
    }
    return methods;
  }

  private async signature(address: number): Promise<Signature> {
    const counts = await this.memoryAt(address).read(address + this.headerSize, 4);
    const [paramCount, resultBits] = [0, 2].map((offset) => Number(counts.unsigned(offset, 2)));
    // In a named type, the package path and the methods come before the parameters.
    const first =
      1 + ((await this.header(address)).named ? UNCOMMON_SIZE / this.table.wordSize : 0);
    const types = [];
    for (let index = 0; index < paramCount + (resultBits & ~VARIADIC); index++) {
      types.push(await this.type(await this.word(address, first + index)));
    }
    return {
      params: types.slice(0, paramCount),
      results: types.slice(paramCount),
      variadic: (resultBits & VARIADIC) !== 0,
    };
  }

  private name(address: number): ReturnType<typeof readName> {
    return readName(this.memoryAt(address), address);
  }
}
