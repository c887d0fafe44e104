import type { Task } from '../base/task';
import { quote } from '../go/quote';
import { isNilInterface } from '../meaning/field-filter';
import { pointerWord, scalarText, widened } from '../meaning/go-format';
import { scratchText } from '../render/printer/context';
import type { RenderContext } from '../render/printer/context';
import { prettyQuoted } from '../render/styles/pretty';
import {
  ADDRESSABLE,
  inside,
  mapKey,
  member,
  READ_ONLY,
  rootPath,
  unbox,
} from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { addressKey, Ancestry } from '../snapshot/sharing/ancestry';
import { naturalOrder } from '../snapshot/values/key-order';
import { gapOf, heldValues, hexAddress, isBoolOrNumber, unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { percentQ, percentSharpV } from './fmt-verbs';
import type { ReportedParts } from './reported-parts';
import type { Sides } from './sides';

/**
 * Writes a line for each difference, as kr/pretty's `Diff` does. Unlike Spew's own diff, it pairs
 * values by position and address.
 */
export function prettyDiff(
  contexts: RenderContext[],
  sides: Sides,
  reported: ReportedParts,
): Task | void {
  const [a, b] = [sides.first, sides.second].map(({ root, address }) =>
    unbox(rootPath(root, address)),
  );
  return new PrettyDiffer(contexts, sides, reported).compare(a, b, '');
}

interface Entry {
  identity: string;
  label: string;
  value: ValuePath;
}

class PrettyDiffer {
  private readonly partners = [new Map<string, string>(), new Map<string, string>()];
  /** kr/pretty never ends on two maps that hold themselves. */
  private readonly maps = new Ancestry<string>();

  constructor(
    private readonly contexts: RenderContext[],
    private readonly sides: Sides,
    private readonly reported: ReportedParts,
  ) {}

  compare(a: ValuePath, b: ValuePath, label: string): Task | void {
    const [x, y] = [a.value, b.value];
    const gap = gapOf(x) ?? gapOf(y);
    if (gap?.reason === 'masked') return;
    if (gap) {
      this.reported.add(b);
      return this.line(label, `<${this.contexts[0].out.noteGap(gap)}>`);
    }
    if (!this.sides.isSameType(x.type, y.type)) {
      const nils = [x, y].filter(isNilInterface).length;
      if (nils === 2) return;
      return this.differ(b, label, nils === 1 ? this.shown(a, b) : [x.type.name, y.type.name]);
    }
    if (this.wasVisited(a, b, label)) return;
    const { kind } = x.type;
    if (kind === 'pointer' || kind === 'interface') {
      if (x.kind !== 'nil' && y.kind !== 'nil') return this.within(a, b, label);
      return x.kind === y.kind ? undefined : this.differ(b, label, this.shown(unbox(a), unbox(b)));
    }
    if (kind === 'map') {
      const pair = addressKey(x, addressKey(y, ''));
      return this.maps.offsetOf(pair) === undefined
        ? this.maps.within(pair, 0, () => this.entries(a, b, label))
        : undefined;
    }
    if (kind === 'struct' || kind === 'array' || kind === 'slice') return this.members(a, b, label);
    if (!areEqual(x, y)) this.differ(b, label, [x, y].map(leafText));
  }

  private *within(a: ValuePath, b: ValuePath, label: string): Task {
    yield this.compare(inside(a), inside(b), label);
  }

  private wasVisited(a: ValuePath, b: ValuePath, label: string): boolean {
    if (!(a.flags & b.flags & ADDRESSABLE) || !a.address || !b.address) return false;
    const [keyA, keyB] = [a, b].map(({ value, address }) => addressKey(value.type, address));
    const [partnerOfA, partnerOfB] = [this.partners[0].get(keyA), this.partners[1].get(keyB)];
    if (partnerOfA ? partnerOfA !== keyB : partnerOfB) {
      const texts = this.shown(a, b, false);
      texts[partnerOfA ? 0 : 1] += ' (previously visited)';
      this.differ(b, label, texts);
    }
    this.partners[0].set(keyA, keyB);
    this.partners[1].set(keyB, keyA);
    return partnerOfA !== undefined || partnerOfB !== undefined;
  }

  private *members(a: ValuePath, b: ValuePath, label: string): Task {
    const [countA, countB] = [a, b].map(({ value }) =>
      value.kind === 'bytes' ? value.data.length : heldValues(value).length,
    );
    if (countA !== countB)
      return this.differ(
        b,
        label,
        [countA, countB].map((count) => `${a.value.type.name}[${count}]`),
      );
    for (let slot = 0; slot < countA; slot++) {
      const next = member(a, slot);
      yield this.compare(
        next,
        member(b, slot),
        next.field ? label + (label && '.') + next.field.name : `${label}[${slot}]`,
      );
    }
  }

  private *entries(a: ValuePath, b: ValuePath, label: string): Task {
    const [inA, inB] = [a, b].map((map, side) => this.entriesOf(map, side, label));
    const [byKeyA, byKeyB] = [inA, inB].map(
      (entries) => new Map(entries.map((entry) => [entry.identity, entry.value])),
    );
    const [meaningA, meaningB] = this.contexts.map(({ meaning }) => meaning);
    for (const { identity, label, value } of inA)
      if (!byKeyB.has(identity))
        yield this.differ(value, label, [percentQ(value, meaningA), '(missing)']);
    for (const { identity, label, value } of inA) {
      const other = byKeyB.get(identity);
      if (other) yield this.compare(value, other, label);
    }
    for (const { identity, label, value } of inB)
      if (!byKeyA.has(identity))
        yield this.differ(value, label, ['(missing)', percentQ(value, meaningB)]);
  }

  private entriesOf(map: ValuePath, side: number, label: string): Entry[] {
    const { meaning } = this.contexts[side];
    return (map.value.kind === 'map' ? naturalOrder(map.value) : []).map((slot) => {
      const key = mapKey(map, slot);
      const text = `${this.sides.fullName(unboxed(key.value).type)} ${percentSharpV({ ...key, flags: READ_ONLY }, meaning, 1)}`;
      return {
        // A key that holds a NaN equals no other.
        identity: holdsNaN(key.value) ? `${side} ${slot}` : text,
        label: `${label}[${percentSharpV(key, meaning)}]`,
        value: member(map, slot),
      };
    });
  }

  private shown(a: ValuePath, b: ValuePath, nilAsWord = true): string[] {
    return [a, b].map((path, side) => {
      if (
        nilAsWord &&
        path.value.kind === 'nil' &&
        (isNilInterface(path.value) || (side === 0 ? b : a).value.type === path.value.type)
      )
        return 'nil';
      return scratchText(
        this.contexts[side],
        (inner) => prettyQuoted(inner, path),
        this.contexts[0].out.remaining,
      );
    });
  }

  private differ(part: ValuePath, label: string, [before, after]: string[]): void {
    this.reported.add(part);
    this.line(label, `${before} != ${after}`);
  }

  private line(label: string, text: string): void {
    const { out } = this.contexts[0];
    if (out.offset > 0) out.newline();
    out.text(label && `${label}: `, 'name');
    out.text(text);
  }
}

function holdsNaN(key: Value): boolean {
  const parts = [key];
  for (const part of parts) {
    if (part.kind === 'float' && Number.isNaN(part.value)) return true;
    if (part.kind === 'interface') parts.push(part.value);
    if (part.kind === 'complex') parts.push(part.real, part.imag);
    if (part.kind === 'struct') parts.push(...part.fields);
    if (part.kind === 'list') for (const item of part.items) parts.push(item);
  }
  return false;
}

function areEqual(a: Value, b: Value): boolean {
  if (a.kind === 'float' && b.kind === 'float') return a.value === b.value;
  if (a.kind === 'complex' && b.kind === 'complex')
    return areEqual(a.real, b.real) && areEqual(a.imag, b.imag);
  return leafText(a) === leafText(b);
}

function leafText(value: Value): string {
  if (value.kind === 'string') return quote(value.text);
  return isBoolOrNumber(value) ? scalarText(widened(value)) : hexAddress(pointerWord(value) ?? 0);
}
