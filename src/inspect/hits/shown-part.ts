// A part of a variable that is put together from Delve's rows, with no read of memory.

import { typeNameOf } from '../../capture/delve/computed';
import { formatFloat } from '../../go/format-float';
import { isAddress } from '../../program/memory/memory';
import { delveName } from '../../program/types/delve-names';
import { Refusal } from '../../session/adapter';
import type { Delve } from '../../session/delve/client';
import { causeOf, KEY_NOT_FOUND } from '../../session/delve/refusals';
import { parseFloatText, parseInteger } from '../../session/delve/row-text';
import { isBlank } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { missing } from '../../snapshot/values/values';
import type { Cell, Gap, Value } from '../../snapshot/values/values';

const SCALAR_KIND = /^(bool|string|float\d+|u?int(\d*|ptr))$/;

/** A number or a string, or else a struct or a pointer to one, with only the fields that code has needed. */
export class ShownPart {
  /** This stands for the part in its struct, as long as the part is not read. */
  readonly gap: Gap = { reason: 'budget', detail: 'not needed so far' };
  isNeeded = false;
  private knownFields?: ShownPart[];

  constructor(
    private readonly text: string,
    private readonly type: GoType,
    /** The entry of a map may be absent, and is then zero. */
    private readonly role?: 'entry',
  ) {}

  get isScalar(): boolean {
    return SCALAR_KIND.test(this.type.kind);
  }

  get canBeShown(): boolean {
    return this.text !== '' && (this.isScalar || this.struct !== undefined);
  }

  get fields(): ShownPart[] {
    return (this.knownFields ??= (this.struct?.fields ?? []).map(
      (field) => new ShownPart(isBlank(field) ? '' : `${this.text}.${field.name}`, field.type),
    ));
  }

  /** Gives nothing if the value is in any doubt. Delve shows a negative zero as 0, which code may tell apart. */
  async read(delve: Delve, mayTellZeros: boolean): Promise<Cell | undefined> {
    const { text, type, struct } = this;
    if (!struct) {
      const value = await this.scalar(delve, mayTellZeros);
      return value && { value };
    }
    const [address, ...cells] = await Promise.all([
      delve.word(type === struct ? `&${text}` : text),
      ...this.fields.map((field) => (field.isNeeded ? field.read(delve, mayTellZeros) : undefined)),
    ]);
    if (address === 0 && type !== struct) return { value: { kind: 'nil', type } };
    const isInDoubt = this.fields.some(({ isNeeded }, at) => isNeeded && !cells[at]);
    if (isInDoubt || address === undefined || !isAddress(address)) return undefined;
    const fields = this.fields.map(
      (field, at) => cells[at]?.value ?? missing(field.type, field.gap),
    );
    const target: Cell = { address, value: { kind: 'struct', type: struct, fields } };
    return type === struct ? target : { value: { kind: 'pointer', type, target } };
  }

  private get struct(): GoType | undefined {
    const held = this.type.kind === 'pointer' ? this.type.elem : this.type;
    return held?.kind === 'struct' ? held : undefined;
  }

  private async scalar(delve: Delve, mayTellZeros: boolean): Promise<Value | undefined> {
    const { text, type } = this;
    const [row] = await Promise.all([
      delve.evaluate(text).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        return causeOf(error.message);
      }),
      type.kind === 'string' && delve.showsRawStrings(),
    ]);
    if (typeof row === 'string')
      return this.role === 'entry' && row === KEY_NOT_FOUND ? zeroScalar(type) : undefined;
    // The type may change if the path goes through an interface.
    if (typeNameOf(row) !== delveName(type.syntax)) return undefined;
    if (type.kind === 'string') {
      const shown = await delve.stringIn(row);
      return shown && !shown.cut ? { kind: 'string', type, ...shown } : undefined;
    }
    if (type.kind === 'bool')
      return /^(true|false)$/.test(row.value)
        ? { kind: 'bool', type, value: row.value === 'true' }
        : undefined;
    if (!type.kind.startsWith('float')) {
      const value = parseInteger(row.value);
      return value === undefined ? undefined : { kind: 'int', type, value };
    }
    const shown = parseFloatText(row.value);
    if (shown === undefined || (shown === 0 && mayTellZeros)) return undefined;
    const value = type.size === 4 ? Math.fround(shown) : shown;
    // Rounding text to 64 bits and then to 32 can give a neighbour of the number that it means.
    return type.size === 8 || Number(formatFloat({ type, value })) === shown
      ? { kind: 'float', type, value }
      : undefined;
  }
}

function zeroScalar(type: GoType): Value {
  if (type.kind === 'string') return { kind: 'string', type, text: '', length: 0 };
  if (type.kind === 'bool') return { kind: 'bool', type, value: false };
  return { kind: type.kind.startsWith('float') ? 'float' : 'int', type, value: 0 };
}
