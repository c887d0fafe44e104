import { getOrMake } from '../../../base/collections';
import type { PausedProgram } from '../../../program/paused-program';
import { unlessRefused } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import { parseComplex, parseUnreadable } from '../../../session/delve/row-text';
import type { Row } from '../../../session/stop';
import { plainField } from '../../../snapshot/values/assembled';
import { TypeQuestions } from './questions';
import {
  addressCType,
  arrayCType,
  numberCType,
  pointerCType,
  goTypeFor,
  stringCType,
  unknownCType,
} from './types';
import type { CType, Member } from './types';
import { lookupName, spelledMembers, unqualified } from './spelling';
import type { SpelledMember } from './spelling';

/** An address inside a large runtime variable. Cast to any type, all of its parts can be read. */
const READABLE_ADDRESS = 'uintptr(&"runtime".mheap_) + 4096';
const UNREACHABLE_MEMBER = 'Delve cannot locate this member';

/**
 * Learns C types from Delve, which shows their values wrongly: every element of an array is the
 * first, an `unsigned char` is signed, and a bit field is a whole word. So only layouts are taken
 * from it.
 */
export class CDescriber {
  private readonly ask: TypeQuestions;
  /** The key is the type's name and members, so that two pointers to one value share one `CType`. */
  private readonly cTypes = new Map<string, CType>();

  constructor(private readonly program: PausedProgram) {
    this.ask = new TypeQuestions(program.delve);
  }

  /** `sample` is an addressable expression of the type, to which `.name` or `[0]` can be appended. */
  async describe(sample: string, shown?: Row): Promise<CType> {
    const row = shown ?? (await this.program.delve.evaluate(sample));
    const name = row.type ?? '';
    if (row.indexedVariables || unqualified(name).startsWith('[')) return this.array(sample, row);
    if (await this.ask.isLike(sample, 'unsafe.Pointer')) return this.pointer(sample, row);
    if (row.variablesReference > 0 && !parseComplex(row.value)) return this.struct(sample, row);
    const number = (await this.ask.number(sample, name)) ?? (await this.enum(sample, name));
    if (!number) return unknownCType(name, 'Delve cannot read this C type');
    return this.intern(`${name} ${number}`, numberCType(name, ...number));
  }

  /** Describes a type that has no sample, such as that of a member called `type`, a Go keyword. */
  async describeByName(typeName: string): Promise<CType> {
    const { delve, machine } = this.program;
    const members = spelledMembers(typeName);
    if (members) return this.unnamedStruct(typeName, members);
    const [, length, elem] = /^\[([1-9]\d*)\](.*)$/s.exec(unqualified(typeName)) ?? [];
    const elements = elem && (await this.describeByName(elem));
    if (elements && elements.form !== 'struct')
      return arrayCType(elements, Number(length), typeName);
    if (/^\*(const )?char$/.test(unqualified(typeName)))
      return stringCType(typeName, machine.wordSize);
    if (unqualified(typeName) === '*void') return addressCType(typeName, machine.wordSize);
    const name = lookupName(typeName);
    const cType =
      name &&
      (await unlessRefused(this.describe(valueAt(name, await delve.number(READABLE_ADDRESS)))));
    return cType || unknownCType(typeName, UNREACHABLE_MEMBER);
  }

  private intern(key: string, cType: CType): CType {
    return getOrMake(this.cTypes, key, () => cType);
  }

  private async enum(sample: string, name: string): ReturnType<TypeQuestions['number']> {
    const definition = unqualified(await this.ask.definition(sample, name));
    const trusted = /^enum [\w ]*\{/.test(definition) && (await this.ask.trustedName(sample, name));
    if (!trusted) return undefined;
    const size = await this.program.delve.sizeOf(trusted);
    const kinds = definition.includes('=-')
      ? (['int8', 'int16', 'int32', 'int64'] as const)
      : (['uint8', 'uint16', 'uint32', 'uint64'] as const);
    const kind = kinds[Math.log2(size)];
    return kind && [kind, size];
  }

  private async array(sample: string, row: Row): Promise<CType> {
    const { type: name = '', indexedVariables: length = 0 } = row;
    if (length <= 0) return unknownCType(name, 'the length of this C array is not known');
    return arrayCType(await this.element(sample, row), length, name);
  }

  /** Describes the elements of a list, with the size that each takes there. */
  private async element(list: string, row: Row): Promise<CType> {
    const sample = `${list}[0]`;
    const cType = await this.describe(sample);
    if (cType.form !== 'struct') return cType;
    const trusted = await this.ask.trustedName(sample, cType.type.name);
    const size =
      (await this.program.delve.childLocation(row.variablesReference, ''))?.size ??
      (trusted && (await this.program.delve.sizeOf(trusted)));
    if (!size) return unknownCType(cType.type.name, 'the size of this C struct is not known');
    cType.type.size = size;
    return cType;
  }

  private async pointer(sample: string, { type: name = '', value }: Row): Promise<CType> {
    const { wordSize } = this.program.machine;
    if (/^\*((const )?void$|func\()/.test(unqualified(name)) || value.startsWith('unsafe.Pointer('))
      return addressCType(name, wordSize);
    if (!(await this.ask.canFollow(sample))) return stringCType(name, wordSize);
    return pointerCType(name, wordSize, () => this.target(sample));
  }

  /** The pointer may be null or invalid, so it is sliced at an index that lands in readable memory. */
  private async target(pointer: string): Promise<CType | undefined> {
    const { delve } = this.program;
    const [base, second, readable] = await Promise.all(
      [pointer, `&${pointer}[1:2][0]`, READABLE_ADDRESS].map((each) => delve.word(each)),
    );
    if (base === undefined || second === undefined || readable === undefined) return undefined;
    const stride = BigInt.asIntN(64, BigInt(second) - BigInt(base));
    if (stride <= 0) return undefined;
    // Delve's address arithmetic wraps around, so any address can be reached. A type of one or two
    // bytes would need too large an index, but can be described without reading memory.
    const index = stride > 2 ? BigInt.asUintN(64, BigInt(readable) - BigInt(base)) / stride : 1n;
    const list = `${pointer}[${index}:${index + 1n}]`;
    return this.element(list, await delve.evaluate(list));
  }

  private async struct(sample: string, row: Row): Promise<CType> {
    const { delve } = this.program;
    const name = row.type ?? '';
    const rows = await delve.children(row);
    const key = [name, ...rows.map((each) => `${each.name} ${each.type}`)].join(';');
    const known = this.cTypes.get(key);
    if (known) return known;

    const definition = await this.ask.definition(sample, name);
    const spelled = spelledMembers(definition);
    const start = BigInt((await delve.word(`&${sample}`)) ?? 0);
    const members: Member[] = [];
    for (const [slot, child] of rows.entries()) {
      const selector = `${sample}.${child.name}`;
      const selected = child.name ? await delve.word(`&${selector}`) : undefined;
      const isFirst = rows.findIndex((each) => each.name === child.name) === slot;
      const address =
        selected ??
        (isFirst
          ? (await delve.childLocation(row.variablesReference, child.name))?.address
          : undefined);
      const offset =
        address === undefined ? spelled?.[slot].offset : Number(BigInt(address) - start);
      const typeName = child.type ?? '';
      let cType = unknownCType(typeName, parseUnreadable(child.value) ?? UNREACHABLE_MEMBER);
      if (spelled?.[slot].isBitField) cType = bitField(typeName);
      else if (selected) cType = await this.describe(selector);
      else if (offset !== undefined) cType = await this.describeByName(typeName);
      members.push({ name: child.name, cType, offset: offset ?? -1 });
    }
    const isSure = !!spelled || unqualified(definition).startsWith('union ');
    const checked = isSure ? members : markingOverlaps(members);
    return this.intern(key, structCType(name, checked, !spelled && checked.some(isInteger)));
  }

  private async unnamedStruct(name: string, spelled: SpelledMember[]): Promise<CType> {
    const members: Member[] = [];
    for (const { typeName, isBitField, ...member } of spelled) {
      const cType = isBitField ? bitField(typeName) : await this.describeByName(typeName);
      members.push({ ...member, cType });
    }
    return structCType(name, members, false);
  }
}

function bitField(typeName: string): CType {
  return unknownCType(typeName, 'Delve does not say where a bit field is');
}

function isInteger({ cType }: Member): boolean {
  return cType.form === 'number' && /int|bool/.test(cType.type.kind);
}

/** Delve puts a bit field at the start of its word or of its struct, where it overlaps other members. */
function markingOverlaps(members: Member[]): Member[] {
  const end = ({ offset, cType }: Member): number => offset + Math.max(1, cType.type.size);
  const overlaps = (member: Member): boolean =>
    members.some(
      (other) => other !== member && other.offset < end(member) && member.offset < end(other),
    );
  return members.map((member) =>
    isInteger(member) && overlaps(member)
      ? { ...member, cType: unknownCType(member.cType.type.name, 'it may be a bit field') }
      : member,
  );
}

function structCType(name: string, members: Member[], mayHideBitField: boolean): CType {
  const size = Math.max(0, ...members.map(({ offset, cType }) => offset + cType.type.size));
  const type = goTypeFor(name, 'struct', size);
  type.fields = members.map(({ name, cType, offset }) => ({
    ...plainField(name || '_', cType.type),
    offset,
  }));
  return { form: 'struct', type, members, mayHideBitField };
}
