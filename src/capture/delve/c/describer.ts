import type { PausedProgram } from '../../../program/paused-program';
import { unlessRefused } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import { parseComplex, parseUnreadable } from '../../../session/delve/row-text';
import type { Row } from '../../../session/stop';
import { Questions } from './questions';
import {
  addressShape,
  arrayShape,
  numberShape,
  pointerShape,
  standIn,
  textShape,
  unknownShape,
} from './shapes';
import type { CType, Member } from './shapes';
import { lookupName, spelledMembers, unqualified } from './spelling';
import type { SpelledMember } from './spelling';

/** A type is laid over the middle of this large variable, so that Delve can read all its parts. */
const READABLE = 'uintptr(&"runtime".mheap_) + 4096';
const NO_WAY = 'Delve gives no way to this member';

/**
 * Learns C types from Delve, which shows them with faults: every element of an array is the first,
 * an `unsigned char` is signed, and a bit field is a whole word. So only layouts are taken from it.
 */
export class CDescriber {
  private readonly ask: Questions;
  /** The key spells the type's name and parts, so that two pointers to one value share it. */
  private readonly shapes = new Map<string, CType>();

  constructor(private readonly program: PausedProgram) {
    this.ask = new Questions(program.delve);
  }

  /** `sample` is an expression that has an address, and that can take a suffix as it is. */
  async describe(sample: string, shown?: Row): Promise<CType> {
    const row = shown ?? (await this.program.delve.evaluate(sample));
    const name = row.type ?? '';
    if (row.indexedVariables || unqualified(name).startsWith('[')) return this.array(sample, row);
    if (await this.ask.isLike(sample, 'unsafe.Pointer')) return this.pointer(sample, row);
    if (row.variablesReference > 0 && !parseComplex(row.value)) return this.struct(sample, row);
    const number = (await this.ask.number(sample, name)) ?? (await this.enum(sample, name));
    if (!number) return unknownShape(name, 'Delve cannot read this C type');
    return this.shared(`${name} ${number}`, numberShape(name, ...number));
  }

  /** Describes a type to whose values no expression leads, such as a member called `type`. */
  async describeByName(typeName: string): Promise<CType> {
    const { delve, machine } = this.program;
    const members = spelledMembers(typeName);
    if (members) return this.unnamedStruct(typeName, members);
    const [, length, elem] = /^\[([1-9]\d*)\](.*)$/s.exec(unqualified(typeName)) ?? [];
    const elements = elem && (await this.describeByName(elem));
    if (elements && elements.form !== 'struct')
      return arrayShape(elements, Number(length), typeName);
    if (/^\*(const )?char$/.test(unqualified(typeName)))
      return textShape(typeName, machine.wordSize);
    if (unqualified(typeName) === '*void') return addressShape(typeName, machine.wordSize);
    const name = lookupName(typeName);
    const shape =
      name && (await unlessRefused(this.describe(valueAt(name, await delve.number(READABLE)))));
    return shape || unknownShape(typeName, NO_WAY);
  }

  private shared(key: string, shape: CType): CType {
    if (!this.shapes.has(key)) this.shapes.set(key, shape);
    return this.shapes.get(key) ?? shape;
  }

  private async enum(sample: string, name: string): ReturnType<Questions['number']> {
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
    if (length <= 0) return unknownShape(name, 'the length of this C array is not known');
    return arrayShape(await this.element(sample, row), length, name);
  }

  /** Describes the elements of a list, with the size that each takes there. */
  private async element(list: string, row: Row): Promise<CType> {
    const sample = `${list}[0]`;
    const shape = await this.describe(sample);
    if (shape.form !== 'struct') return shape;
    const trusted = await this.ask.trustedName(sample, shape.type.name);
    const size =
      (await this.program.delve.childLocation(row.variablesReference, ''))?.size ??
      (trusted && (await this.program.delve.sizeOf(trusted)));
    if (!size) return unknownShape(shape.type.name, 'the size of this C struct is not known');
    shape.type.size = size;
    return shape;
  }

  private async pointer(sample: string, { type: name = '', value }: Row): Promise<CType> {
    const { wordSize } = this.program.machine;
    if (/^\*((const )?void$|func\()/.test(unqualified(name)) || value.startsWith('unsafe.Pointer('))
      return addressShape(name, wordSize);
    if (!(await this.ask.canFollow(sample))) return textShape(name, wordSize);
    return pointerShape(name, wordSize, () => this.target(sample));
  }

  /** The sample may be null or wild, so it is sliced at the index that lands in readable memory. */
  private async target(pointer: string): Promise<CType | undefined> {
    const { delve } = this.program;
    const [base, second, readable] = await Promise.all(
      [pointer, `&${pointer}[1:2][0]`, READABLE].map((each) => delve.word(each)),
    );
    if (base === undefined || second === undefined || readable === undefined) return undefined;
    const stride = BigInt.asIntN(64, BigInt(second) - BigInt(base));
    if (stride <= 0) return undefined;
    // Delve's sums wrap around. A type of one or two bytes is too small for that, and needs no memory.
    const index = stride > 2 ? BigInt.asUintN(64, BigInt(readable) - BigInt(base)) / stride : 1n;
    const list = `${pointer}[${index}:${index + 1n}]`;
    return this.element(list, await delve.evaluate(list));
  }

  private async struct(sample: string, row: Row): Promise<CType> {
    const { delve } = this.program;
    const name = row.type ?? '';
    const rows = await delve.children(row);
    const key = [name, ...rows.map((each) => `${each.name} ${each.type}`)].join(';');
    const known = this.shapes.get(key);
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
          ? await this.program.delve.childLocation(row.variablesReference, child.name)
          : undefined
        )?.address;
      const offset =
        address === undefined ? spelled?.[slot].offset : Number(BigInt(address) - start);
      const typeName = child.type ?? '';
      let shape = unknownShape(typeName, parseUnreadable(child.value) ?? NO_WAY);
      if (spelled?.[slot].isBitField) shape = bitField(typeName);
      else if (selected) shape = await this.describe(selector);
      else if (offset !== undefined) shape = await this.describeByName(typeName);
      members.push({ name: child.name, shape, offset: offset ?? -1 });
    }
    const isSure = !!spelled || unqualified(definition).startsWith('union ');
    const checked = isSure ? members : markingOverlaps(members);
    return this.shared(key, structShape(name, checked, !spelled && checked.some(isInteger)));
  }

  private async unnamedStruct(name: string, spelled: SpelledMember[]): Promise<CType> {
    const members: Member[] = [];
    for (const { typeName, isBitField, ...member } of spelled) {
      const shape = isBitField ? bitField(typeName) : await this.describeByName(typeName);
      members.push({ ...member, shape });
    }
    return structShape(name, members, false);
  }
}

function bitField(typeName: string): CType {
  return unknownShape(typeName, 'Delve does not say where a bit field is');
}

function isInteger({ shape }: Member): boolean {
  return shape.form === 'number' && /int|bool/.test(shape.type.kind);
}

/** Delve puts a bit field at the start of its word or of its struct, where it meets other members. */
function markingOverlaps(members: Member[]): Member[] {
  const end = ({ offset, shape }: Member): number => offset + Math.max(1, shape.type.size);
  const overlaps = (member: Member): boolean =>
    members.some(
      (other) => other !== member && other.offset < end(member) && member.offset < end(other),
    );
  return members.map((member) =>
    isInteger(member) && overlaps(member)
      ? { ...member, shape: unknownShape(member.shape.type.name, 'it may be a bit field') }
      : member,
  );
}

function structShape(name: string, members: Member[], mayHideBitField: boolean): CType {
  const size = Math.max(0, ...members.map(({ offset, shape }) => offset + shape.type.size));
  const type = standIn(name, 'struct', size);
  type.fields = members.map(({ name, shape, offset }) => ({
    name: name || '_',
    type: shape.type,
    offset,
    embedded: false,
    path: '',
    tag: '',
  }));
  return { form: 'struct', type, members, mayHideBitField };
}
