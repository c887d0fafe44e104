import { guessPackageNames, namedParts, SHAPE_PATH } from '../../go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { unlessRefused } from '../../session/adapter';
import type { Receiver } from '../../snapshot/calls';
import { isPointerShaped, measure } from '../../snapshot/values/layout';
import type { Field, GoType, Signature } from '../../snapshot/values/types';
import type { PausedProgram } from '../paused-program';
import { delveName, heldTypeName, parseLeadingType } from './delve-names';
import { Describer } from './describe';
import { noTypeAt } from './descriptor';
import { findDescriptor, pointersByName } from './descriptor-index';
import { DescriptorReader } from './descriptor-reader';
import { LocalTypeMarker } from './local-types';
import type { DynamicType, TypeCache } from './type-cache';
import type { TypeTable } from './type-table';

/** Delve gives these type names, which no program has, to values that it computed itself. */
const COMPUTED_TYPES = new Map([
  ['nil', 'interface {}'],
  ['byte', 'uint8'],
  ['rune', 'int32'],
  ['complex4', 'complex64'],
  ['complex8', 'complex128'],
]);
/** The linker describes a channel's internals with copies of the runtime's types, such as `waitq<int>`. */
const CHANNEL_PART = /^(\**)(hchan|waitq|sudog)<.*>$/;

/** Finds types for one capture: from the runtime's descriptors where they exist, else from Delve. */
export class TypeCatalog {
  private readonly table: TypeTable;
  private readonly reader?: DescriptorReader;
  private checks: (() => Promise<void>)[] = [];

  constructor(
    private readonly program: PausedProgram,
    private readonly cache: TypeCache,
  ) {
    this.table = cache.table;
    this.reader = cache.section && new DescriptorReader(program, cache, cache.section);
  }

  get packageNames(): Map<string, string> {
    return this.table.packageNames;
  }

  /** Finds a type by Delve's name for it. What follows the name, as in `error(*fs.PathError)`, is ignored. */
  async named(typeName: string): Promise<GoType> {
    const { program, reader, table } = this;
    const name = COMPUTED_TYPES.get(typeName) ?? typeName.replace(CHANNEL_PART, '$1runtime.$2');
    const { syntax } = parseLeadingType(name);
    // Lookups take turns, so the questions for Delve go out before this one's turn, beside those of others.
    if (reader && this.cache.pointerDescriptors) {
      const parts = namedParts(syntax).filter((part) => part.path && !table.get(delveName(part)));
      await Promise.all(parts.map((part) => unlessRefused(findDescriptor(program, reader, part))));
    }
    return this.transaction(() => this.resolve(syntax));
  }

  /** Indexes all descriptors by name, which is quicker than a search for each of many types. */
  async indexByName(): Promise<void> {
    if (this.reader) await unlessRefused(pointersByName(this.program, this.reader.section));
  }

  /** The number of types that have been met in this process. */
  get count(): number {
    return this.table.all().size;
  }

  /** Lists the packages of the types that have been met, and of their type arguments. */
  packagePaths(): ReadonlySet<string> {
    return this.table.packagePaths();
  }

  async markLocalTypes(path: string): Promise<void> {
    if (this.reader) await new LocalTypeMarker(this.program, this.cache, this.reader).markAll(path);
  }

  localTypes(path: string): GoType[] {
    const types = this.table.declaredIn(path);
    return types.filter(({ syntax }) => syntax.form === 'named' && syntax.localSuffix);
  }

  /** Says whether a method has a value or a pointer receiver, or undefined if the type has no descriptor. */
  async receiverOf({ descriptor }: GoType, method: string): Promise<Receiver | undefined> {
    return descriptor ? this.reader?.receiverOf(descriptor, method) : undefined;
  }

  async atDescriptor(address: number): Promise<GoType | undefined> {
    const { reader } = this;
    return reader && this.transaction(() => reader.type(address));
  }

  knownDynamic(typeWord: number): DynamicType | undefined {
    return this.cache.dynamicTypes.get(typeWord);
  }

  /**
   * Finds the type of the value in an interface. `typeWord` is the interface's first word, and
   * `address` is where the interface is.
   */
  async dynamic(type: GoType, typeWord: number, address?: number): Promise<DynamicType> {
    // Misreading a type descriptor as an itab fails safely, so in doubt an itab is tried first.
    for (const hasMethods of type.hasMethods === undefined ? [true, false] : [type.hasMethods]) {
      const found =
        this.knownDynamic(typeWord) ??
        (await unlessRefused(this.dynamicFromDescriptor(typeWord, hasMethods))) ??
        (await this.dynamicFromDelve(hasMethods, address));
      if (!found) continue;
      this.cache.dynamicTypes.set(typeWord, found);
      const holder = hasMethods ? typeWord + this.program.machine.wordSize : address;
      if (holder) this.cache.holders.set(found.type, holder);
      return found;
    }
    throw noTypeAt(typeWord);
  }

  private async dynamicFromDescriptor(
    typeWord: number,
    hasMethods: boolean,
  ): Promise<DynamicType | undefined> {
    const { reader } = this;
    if (!reader) return undefined;
    // An itab starts with the interface's type and then the value's.
    const table = hasMethods && (await this.program.memory.read(typeWord, 16));
    const address = table ? Number(table.word(0, 1)) : typeWord;
    const type = await this.transaction(() => reader.type(address));
    return { type, direct: (await reader.header(address)).direct };
  }

  private async dynamicFromDelve(
    hasMethods: boolean,
    address: number | undefined,
  ): Promise<DynamicType | undefined> {
    if (address === undefined) return undefined;
    const name = await heldTypeName(this.program.delve, address, hasMethods);
    if (!name) return undefined;
    const type = await this.named(name);
    return { type, direct: isPointerShaped(type) };
  }

  private transaction(lookup: () => GoType | Promise<GoType>): Promise<GoType> {
    return this.table.transaction(async () => {
      this.checks = [];
      const type = await lookup();
      for (const check of this.checks) await check();
      return type;
    });
  }

  private async resolve(syntax: TypeSyntax): Promise<GoType> {
    const { table } = this;
    switch (syntax.form) {
      case 'named':
        return this.resolveNamed(syntax);
      case 'struct': {
        const fields: Field[] = [];
        for (const field of syntax.fields) {
          await this.learnPackageNames(field.type);
          fields.push({ ...field, type: await this.resolve(field.type), offset: 0 });
        }
        return table.struct(fields);
      }
      case 'func': {
        const signature: Signature = { params: [], results: [], variadic: syntax.variadic };
        for (const param of syntax.params) signature.params.push(await this.resolve(param));
        for (const result of syntax.results) signature.results.push(await this.resolve(result));
        return table.unnamed(syntax, { signature });
      }
      case 'interface':
        await this.learnPackageNames(syntax);
        return table.unnamed(syntax, { hasMethods: syntax.methods.length > 0 });
      case 'map': {
        const key = await this.resolve(syntax.key);
        return table.unnamed(syntax, { key, elem: await this.resolve(syntax.elem) });
      }
      case 'array':
        return table.unnamed(syntax, {
          length: syntax.length,
          elem: await this.resolve(syntax.elem),
        });
      default:
        return table.unnamed(syntax, { elem: await this.resolve(syntax.elem) });
    }
  }

  private async resolveNamed(syntax: NamedSyntax): Promise<GoType> {
    const name = delveName(syntax);
    const known = this.table.builtin(name) ?? this.table.get(name);
    if (known) return known;
    if (syntax.path === SHAPE_PATH)
      return this.table.add(name, this.table.shape(syntax, await this.resolve(syntax.args[0])));
    const { program, reader } = this;
    const address = reader && (await unlessRefused(findDescriptor(program, reader, syntax)));
    if (!address) return this.askDelve(name, syntax);
    const type = await reader.type(address);
    Object.assign(type.syntax, { localSuffix: syntax.localSuffix });
    this.cache.checkedForLocal.add(type);
    return this.table.add(name, type);
  }

  private async askDelve(name: string, syntax: NamedSyntax): Promise<GoType> {
    const { delve, machine } = this.program;
    await this.learnPackageNames(syntax);
    const type = this.table.add(name, this.table.shell(syntax, 'invalid'));
    const describer = new Describer(delve, syntax, (part) => this.resolve(part));
    const described = await unlessRefused(describer.describe(machine.wordSize));
    const { size, ...shape } = described ?? { kind: 'invalid', size: await delve.sizeOf(name) };
    Object.assign(type, shape);
    if (type.kind === 'invalid' || (type.kind === 'array' && !type.elem)) {
      return Object.assign(type, { size, align: 1 });
    }
    // Sizes follow from Go's rules once every part is described. Delve's own figure confirms them.
    this.checks.push(async () => {
      const doubtful = type.fields.some((field) => field.type.kind === 'invalid');
      if (measure(type, machine.wordSize).size === size && !doubtful) return;
      type.size = size;
      await describer.askOffsets(type.fields);
    });
    return type;
  }

  /** Delve gives import paths, but Go prints package names. Delve can confirm a guess at one. */
  private async learnPackageNames(syntax: TypeSyntax): Promise<void> {
    const { packageNames } = this.table;
    for (const named of namedParts(syntax)) {
      if (!named.path || packageNames.has(named.path)) continue;
      const guesses = guessPackageNames(named.path);
      for (const guess of guesses) {
        const row = await this.program.delve.probe(`(*${guess}.${named.name})(0)`);
        if (row?.type === `*${delveName(named)}`) packageNames.set(named.path, guess);
      }
    }
  }
}
