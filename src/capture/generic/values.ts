// This module turns a dialect's leaves and listings into the values of a snapshot.

import { getOrMake } from '../../base/collections';
import { byteLength, fromUtf16 } from '../../go/strings';
import type { Row } from '../../session/stop';
import { plainField } from '../../snapshot/values/assembled';
import { ANY, BYTE, foreignType, INT, STRING } from '../../snapshot/values/foreign';
import type { GoType, Kind } from '../../snapshot/values/types';
import { missing, toInteger } from '../../snapshot/values/values';
import type { Gap, Value } from '../../snapshot/values/values';
import type { Dialect, Leaf, Listing, LocatedRow } from './dialect';

/** Schedules a member to be read, and calls `deliver` with its value. */
type ReadMember = (source: LocatedRow, deliver: (value: Value) => void) => void;

const UNNAMED: Partial<Record<Kind, string>> = { struct: 'object', invalid: 'value' };

/** Makes the values of one capture, with one object for each type. */
export class ValueMaker {
  hasSummaries = false;
  private readonly types = new Map<string, GoType>();

  constructor(private readonly dialect: Dialect) {}

  missing(row: Row, gap: Gap): Value {
    return missing(this.type(row, 'invalid'), gap);
  }

  leaf(row: Row, leaf: Leaf, gap?: Gap): Value {
    switch (leaf.form) {
      case 'nil':
        return {
          kind: 'nil',
          type: this.type({ ...row, type: /^\w+$/.exec(row.value)?.[0] }, 'interface'),
        };
      case 'bool':
        return { kind: 'bool', type: this.type(row, 'bool'), value: leaf.value };
      case 'int':
        return { kind: 'int', type: this.type(row, 'int'), value: toInteger(leaf.value) };
      case 'float':
        return { kind: 'float', type: this.type(row, 'float64'), value: leaf.value };
      case 'bytes':
        return this.bytes(row, Buffer.from(leaf.text, 'latin1'), leaf.text.length, gap);
    }
    const text = fromUtf16(leaf.text);
    const summary = leaf.form === 'string' ? undefined : leaf.form;
    this.hasSummaries ||= summary === 'data';
    const length = gap ? 0 : byteLength(text);
    return { kind: 'string', type: this.type(row, 'string'), text, length, gap, summary };
  }

  /** `shortGap` is for a listing that has fewer members than its length. */
  container(row: Row, listing: Listing, shortGap: Gap, read: ReadMember): Value {
    const { length } = listing;
    const gap = listing.members.length < length ? shortGap : undefined;
    const hole = this.leaf({ ...row, value: 'empty' }, { form: 'nil' });
    const filled = (sources: (LocatedRow | undefined)[]): Value[] => {
      const values = sources.map(() => hole);
      sources.forEach((source, at) => source && read(source, (value) => (values[at] = value)));
      return values;
    };
    switch (listing.form) {
      case 'bytes': {
        const data = Uint8Array.from(listing.members, (member) => Number(member?.row.value));
        return this.bytes(row, data, length, gap);
      }
      case 'map': {
        const forms = new Set(listing.keys.map((key) => this.dialect.leaf(key.row)?.form));
        const [only] = forms.size > 1 ? [] : forms.size ? forms : ['string'];
        const key = only === 'string' ? STRING : only === 'int' ? INT : ANY;
        const parts = { key, elem: ANY, hasNoIndex: !this.dialect.indexesMaps };
        const type = this.type(row, 'map', parts, key.name);
        const [keys, values] = [listing.keys, listing.members].map(filled);
        return { kind: 'map', type, length, gap, keys, values };
      }
      case 'record': {
        const fields = filled(listing.members);
        if (gap) fields.push(missing(ANY, gap));
        return this.object(row, gap ? [...listing.names, '…'] : listing.names, fields);
      }
      default: {
        const parts = { elem: ANY, hasNoIndex: listing.form === 'set' };
        const type = this.type(row, 'slice', parts, listing.form);
        return {
          kind: 'list',
          type,
          length,
          capacity: length,
          gap,
          items: filled(listing.members),
        };
      }
    }
  }

  private bytes(row: Row, data: Uint8Array, length: number, gap: Gap | undefined): Value {
    const type = this.type(row, 'slice', { elem: BYTE }, 'bytes');
    return { kind: 'bytes', type, data, length, capacity: length, gap };
  }

  private object(row: Row, names: string[], values: Value[]): Value {
    const fields = names.map((name) => plainField(fromUtf16(name), ANY));
    const shape = JSON.stringify(names);
    const elem = this.type(row, 'struct', { fields }, shape);
    const syntax = { form: 'pointer' as const, elem: elem.syntax };
    const type = this.type(row, 'pointer', { name: `*${elem.name}`, syntax, elem }, shape);
    return {
      kind: 'pointer',
      type,
      target: { value: { kind: 'struct', type: elem, fields: values } },
    };
  }

  private type(row: Row, kind: Kind, parts: Partial<GoType> = {}, variant = ''): GoType {
    // An adapter that gives no type may have it in the text, as in `<main.Order>`.
    const given = row.type || /^(?:nil )?<(.+?)>/.exec(row.value)?.[1] || (UNNAMED[kind] ?? kind);
    const name = given.replace(/\s+/g, ' ').replace(kind === 'struct' ? /^\*/ : /^$/, '');
    const key = `${kind} ${name} ${variant}`;
    return getOrMake(this.types, key, () => foreignType(name, kind, parts));
  }
}
