import { isAddress } from '../../../program/memory/memory';
import { dynamicTypeName } from '../../../program/types/delve-names';
import { Refusal } from '../../../session/adapter';
import {
  parseInteger,
  parsePointerTarget,
  parseSliceHeader,
  parseUnreadable,
} from '../../../session/delve/row-text';
import { ROWS_PER_REQUEST } from '../../../session/frame-requests';
import type { Page, Row } from '../../../session/stop';
import { isPointerShaped } from '../../../snapshot/values/layout';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Cell, Gap, Integer, InterfaceValue, Value } from '../../../snapshot/values/values';
import { readChan } from './channels';
import { readSlice } from './lists';
import type { Deliver, ValueReader } from './reader';
import { readFromRegisters } from './registers';
import { PENDING } from './schedule';
import { isNilRow, valueFromText } from './text-values';
import { walkMap } from './walk-map';

/** Without addresses a cycle cannot be detected, so only this many such pointers in a row are followed. */
const MAX_UNADDRESSED_POINTERS = 8;
const NO_ADDRESS_GAP: Gap = unreadable(
  'the debugger gives no addresses here, so it may be a cycle',
);

/**
 * Reads a value from Delve's rows, for when its address or its layout is unknown. That is slow and
 * lossy, so at each row it looks for an address by which to go back to memory.
 */
export class Walker {
  /** Rows of a call's result. Only Delve has their values, as their memory may have been reused. */
  readonly copies = new WeakSet<Row>();

  constructor(readonly reader: ValueReader) {}

  /** `depth` counts the pointers without an address that led here. */
  walk(row: Row, type: GoType, deliver: Deliver, depth = 0): void {
    const { schedule, budget } = this.reader;
    schedule.ask(
      async () => {
        budget.spent++;
        const cause = parseUnreadable(row.value);
        if (cause !== undefined) throw new Refusal(cause);
        if (isNilRow(row, type)) deliver({ kind: 'nil', type });
        else if (!(await this.fromMemory(row, type, deliver))) {
          deliver(await this.fromRows(row, type, depth));
        }
      },
      (gap) => deliver(missing(type, gap)),
    );
  }

  /** Works like `ValueReader.at`, but for any address that Delve gives out. */
  async readAt(
    address: Integer,
    type: GoType,
    deliver: Deliver,
    isVariable = false,
  ): Promise<boolean> {
    if (typeof address === 'number') {
      this.reader.at(address, type, deliver);
      return true;
    }
    const value = await readFromRegisters(this.reader, address, type, isVariable);
    if (value) deliver(value);
    return value !== undefined;
  }

  private async fromMemory(row: Row, type: GoType, deliver: Deliver): Promise<boolean> {
    const childAddress = (name: string): Promise<Integer | undefined> =>
      this.reader.program.delve.childAddress(row.variablesReference, name);
    if (type.kind === 'struct' || type.kind === 'array') {
      if (this.copies.has(row)) return false;
      const start = await childAddress(type.fields[0]?.name ?? '');
      return start !== undefined && this.readAt(start, type, deliver);
    }
    const value = await this.referenceFromMemory(row, type, childAddress);
    if (value) deliver(value);
    return value !== undefined;
  }

  private async referenceFromMemory(
    row: Row,
    type: GoType,
    childAddress: (name: string) => Promise<Integer | undefined>,
  ): Promise<Value | undefined> {
    const { reader } = this;
    if (type.kind === 'pointer') {
      const target = parsePointerTarget(row.value) ?? (await childAddress(''));
      return typeof target === 'number' ? reader.pointer(type, target) : undefined;
    }
    if (type.kind === 'chan') {
      const record = (await childAddress('qcount')) ?? 0;
      return isAddress(record) ? readChan(reader, type, record) : undefined;
    }
    const header = type.kind === 'slice' ? parseSliceHeader(row.value) : undefined;
    const base = header && (Number(row.memoryReference) || (await childAddress('')));
    return header && base
      ? readSlice(reader, type, base, header.length, header.capacity)
      : undefined;
  }

  private async fromRows(row: Row, type: GoType, depth: number): Promise<Value> {
    const { delve, types } = this.reader.program;
    switch (type.kind) {
      case 'map':
        return walkMap(this, row, type, depth);
      case 'slice':
      case 'array':
        return this.list(row, type, depth);
      case 'struct': {
        const rows = await this.partsOf(row);
        if (rows.length !== type.fields.length)
          throw new Refusal("the debugger's fields do not match the type");
        const fields: Value[] = [];
        rows.forEach((field, slot) => this.append(fields, field, type.fields[slot].type, depth));
        return { kind: 'struct', type, fields };
      }
      case 'pointer': {
        const [child] = await delve.children(row);
        if (!child || !type.elem) throw new Refusal(row.value);
        const target: Cell = { value: missing(type.elem, NO_ADDRESS_GAP) };
        this.reader.caveats.add(
          'The debugger gave no address for some pointers, so sharing may be hidden.',
        );
        if (depth < MAX_UNADDRESSED_POINTERS) {
          this.walk(child, type.elem, (value) => (target.value = value), depth + 1);
        }
        return { kind: 'pointer', type, target };
      }
      case 'interface': {
        const name = dynamicTypeName(row);
        if (!name) throw new Refusal(row.value);
        const held = await types.named(name);
        const [data] = await this.partsOf(row);
        const box: InterfaceValue = { kind: 'interface', type, value: missing(held, PENDING) };
        const fill: Deliver = (value) => (box.value = value);
        const isInCopy = this.copies.has(row) && isPointerShaped(held);
        const address = !isInCopy && (await delve.childAddress(row.variablesReference, 'data'));
        if (address && (await this.readAt(address, held, fill))) return box;
        if (!data) throw new Refusal(row.value);
        this.walk(data, held, fill, depth);
        return box;
      }
      default:
        return valueFromText(this.reader, row, type);
    }
  }

  private append(values: Value[], row: Row, type: GoType, depth: number): void {
    const slot = values.push(missing(type, PENDING)) - 1;
    this.walk(row, type, (value) => (values[slot] = value), depth);
  }

  private async partsOf(row: Row, page?: Page): Promise<Row[]> {
    const parts = await this.reader.program.delve.children(row, page);
    if (this.copies.has(row)) for (const part of parts) this.copies.add(part);
    return parts;
  }

  /** Reads a slice or an array, or a page of its elements as a slice. */
  async list(row: Row, type: GoType, depth: number, range?: Page): Promise<Value> {
    const { elem } = type;
    const { budget, caveats } = this.reader;
    const all = row.indexedVariables ?? 0;
    const { start, count: length } = range ?? { start: 0, count: all };
    const capacity = parseSliceHeader(row.value)?.capacity;
    if (capacity === undefined && type.kind === 'slice' && !range)
      caveats.add("The debugger did not show a slice's capacity, so its length stands for that.");
    const header = { type, length, capacity: (capacity ?? all) - start };
    const rows: Row[] = [];
    const wanted = Math.min(length, budget.remaining);
    while (elem && rows.length < wanted) {
      const count = Math.min(ROWS_PER_REQUEST, wanted - rows.length);
      const page = await this.partsOf(row, { start: start + rows.length, count });
      rows.push(...page);
      if (page.length < count) break;
    }
    const short = rows.length < wanted ? unreadable('the debugger lists no more') : budget.gap;
    const gap = rows.length < length ? short : undefined;
    if (elem?.kind === 'uint8') {
      const numbers = rows.map((item) => parseInteger(item.value));
      if (numbers.includes(undefined)) throw new Refusal('some of its bytes cannot be read');
      return { kind: 'bytes', ...header, data: Uint8Array.from(numbers, Number), gap };
    }
    const items: Value[] = [];
    for (const item of rows) this.append(items, item, elem ?? type, depth);
    return { kind: 'list', ...header, items, gap };
  }
}
