// A descriptor does not say that its type was declared in a function. Delve's name for the type
// does, with a suffix such as `·1`, and Delve gives that name when a word that holds the
// descriptor's address is cast to an empty interface.

import { isExported } from '../../go/type-syntax';
import { libraryType } from '../../libraries/registry';
import { unlessRefused } from '../../session/adapter';
import type { GoType } from '../../snapshot/values/types';
import type { PausedProgram } from '../paused-program';
import { delveName, heldTypeName, LOCAL_SUFFIX } from './delve-names';
import { headerSize } from './descriptor';
import type { DescriptorReader } from './descriptor-reader';
import type { TypeCache } from './type-cache';
import { typesAmong } from './type-table';

/** Sets `localSuffix` on the types that were declared in functions. Delve is asked once for each type. */
export class LocalTypeMarker {
  constructor(
    private readonly program: PausedProgram,
    private readonly cache: TypeCache,
    private readonly reader: DescriptorReader,
  ) {}

  /** Checks the types of the package at `homePath`, and other packages' types that only look exported. */
  async markAll(homePath: string): Promise<void> {
    const { table, checkedForLocal } = this.cache;
    for (;;) {
      const own = table.declaredIn(homePath);
      const unchecked = [...new Set([...own, ...this.foreignInInterfaces()])].filter(
        (type) => type.descriptor && !checkedForLocal.has(type),
      );
      await Promise.all(unchecked.map((type) => this.mark(type)));
      // Declaring a copy of a local type needs its methods and type arguments, which may bring in
      // more types.
      const known = table.all().size;
      for (const type of own) await unlessRefused(this.readMethods(type));
      // A type argument need not be the type of any field, and then has not been read yet.
      for (const syntax of table.typeArguments())
        if (syntax.path === homePath && syntax.localSuffix)
          await unlessRefused(this.program.types.named(delveName(syntax)));
      if (table.all().size === known) return;
    }
  }

  /** Another package's local type can get out of its function only in an interface. */
  private foreignInInterfaces(): GoType[] {
    const reached = new Set([...this.cache.dynamicTypes.values()].map(({ type }) => type));
    for (const type of reached)
      if (type.syntax.form !== 'named') for (const part of typesAmong(type)) reached.add(part);
    return [...reached].filter(
      (type) => type.syntax.form === 'named' && isExported(type.syntax.name) && !libraryType(type),
    );
  }

  private async readMethods(type: GoType): Promise<void> {
    const { syntax, descriptor } = type;
    const isLocal = syntax.form === 'named' && syntax.localSuffix !== '';
    if (!isLocal || type.kind !== 'interface' || !descriptor || type.methods) return;
    type.methods = await this.cache.table.transaction(() => this.reader.methods(descriptor));
  }

  private async mark(type: GoType): Promise<void> {
    const { reader, program } = this;
    const { pointerOffset } = await reader.header(type.descriptor ?? 0);
    const elemWord = reader.section.start + pointerOffset + headerSize(program.machine.wordSize);
    const name =
      pointerOffset > 0
        ? await heldTypeName(program.delve, elemWord)
        : await this.nameWithoutPointer(type);
    Object.assign(type.syntax, { localSuffix: LOCAL_SUFFIX.exec(name ?? '')?.[0] ?? '' });
    this.cache.checkedForLocal.add(type);
  }

  /** A named pointer type has no descriptor for `*T`, so another word with its descriptor's address is used. */
  private async nameWithoutPointer(type: GoType): Promise<string | undefined> {
    const { delve } = this.program;
    const plain = delveName(type.syntax);
    const holder = (await this.holderInDescriptor(type)) ?? this.cache.holders.get(type);
    if (holder) {
      const name = await heldTypeName(delve, holder);
      // Delve may not know a top-level type that no function uses, but it knows every local one.
      if (!name || name.replace(LOCAL_SUFFIX, '') === plain) return name;
    }
    // Otherwise the type is local if Delve knows no top-level type of that name.
    return (await unlessRefused(delve.sizeOf(plain))) ? plain : `${plain}·${type.descriptor}`;
  }

  private async holderInDescriptor(type: GoType): Promise<number | undefined> {
    const { wordSize } = this.program.machine;
    for (const { descriptor, key, elem, fields } of this.cache.table.all()) {
      if (!descriptor) continue;
      const parts = descriptor + headerSize(wordSize);
      if (key === type) return parts;
      if (elem === type) return key ? parts + wordSize : parts;
      const index = fields.findIndex((field) => field.type === type);
      // A field is three words, of which the second is its type.
      if (index >= 0) return (await this.reader.word(descriptor, 1)) + (3 * index + 1) * wordSize;
    }
    return undefined;
  }
}
