// The two values are walked side by side. Fields are matched by name, and the members of lists and
// maps as `pairing.ts` decides. Each pair of referents is compared only once, which ends a cycle.

import { runPaced } from '../base/task';
import type { Task } from '../base/task';
import { builtinText } from '../libraries/methods';
import { isBookkeeping } from '../libraries/registry';
import { inside, mapKey, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { isBlank } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';
import { pairElements, pairEntries } from './pairing';
import type { Pairing } from './pairing';

/** One difference. It is `unknown` if a part was not read on one side, and so may not differ. */
export type Change =
  | { kind: 'changed' | 'unknown'; before: ValuePath; after: ValuePath }
  | { kind: 'added'; after: ValuePath }
  /** `after` is the container that no longer has it. */
  | { kind: 'removed'; before: ValuePath; after: ValuePath };

export const MAX_CHANGES = 10_000;

/**
 * Finds what differs between two values. Addresses do not count, so the values may be from
 * different runs.
 */
export async function changesBetween(
  before: RedactedSnapshot,
  after: RedactedSnapshot,
  signal?: AbortSignal,
): Promise<Change[]> {
  const differ = new Differ(before, after);
  const task = differ.compare(rootPath(before.root), rootPath(after.root));
  await runPaced(task, () => differ.changes.length >= MAX_CHANGES, signal);
  return differ.changes;
}

class Differ {
  readonly changes: Change[] = [];
  /** This holds the pairs that are being compared or have been, so that a cycle ends. */
  private readonly compared = new Map<object, Set<object>>();

  constructor(
    private readonly first: RedactedSnapshot,
    private readonly second: RedactedSnapshot,
  ) {}

  compare(before: ValuePath, after: ValuePath): Task | void {
    const [a, b] = [before.value, after.value];
    const note = (kind: 'changed' | 'unknown'): void =>
      void this.changes.push({ kind, before, after });
    const gaps = [a, b].flatMap((value) => ('gap' in value && value.gap ? [value.gap.reason] : []));
    if (gaps.includes('masked')) return;
    if (a.kind === 'missing' || b.kind === 'missing') return note('unknown');
    if (a.kind !== b.kind || a.type.name !== b.type.name) return note('changed');
    const [textA, textB] = [this.textOf(a, this.first), this.textOf(b, this.second)];
    if (textA !== undefined && textB !== undefined)
      return textA === textB ? undefined : note('changed');
    const isCut = gaps.length > 0;
    if (isCut) note('unknown');

    if (a.kind === 'pointer' && b.kind === 'pointer')
      return this.once(a.target, b.target, () => this.within(before, after));
    if (a.kind === 'interface') return this.once(a, b, () => this.within(before, after));
    if (a.kind === 'struct') return this.fields(before, after);
    if (a.kind === 'list' && b.kind === 'list')
      return this.once(a, b, () =>
        this.members(
          before,
          after,
          pairElements(a.items, b.items, a.type.kind === 'slice' && !isCut),
          isCut,
        ),
      );
    if (a.kind === 'map' && b.kind === 'map')
      return this.once(a, b, () => this.members(before, after, pairEntries(a, b), isCut));
    if (!isCut && !isSameLeaf(a, b)) note('changed');
  }

  /** A time or a big number is one value, whatever its fields. */
  private textOf(value: Value, { names }: RedactedSnapshot): string | undefined {
    return builtinText(value, 'String', names);
  }

  private once(a: object, b: object, compare: () => Task): Task | void {
    const partners = this.compared.get(a) ?? new Set();
    if (partners.has(b)) return;
    this.compared.set(a, partners.add(b));
    return compare();
  }

  private *within(before: ValuePath, after: ValuePath): Task {
    yield this.compare(inside(before), inside(after));
  }

  private *fields(before: ValuePath, after: ValuePath): Task {
    const [a, b] = [before.value.type, after.value.type];
    // Between two runs, or among a frame's variables, fields may come and go.
    const slots = new Map(a.fields.map(({ name }, slot) => [name, slot]));
    for (const [slot, field] of b.fields.entries()) {
      const old = slots.get(field.name);
      slots.delete(field.name);
      if (isBlank(field) || isBookkeeping(b, field)) continue;
      if (old === undefined) this.changes.push({ kind: 'added', after: member(after, slot) });
      else yield this.compare(member(before, old), member(after, slot));
    }
    for (const slot of slots.values())
      this.changes.push({ kind: 'removed', before: member(before, slot), after });
  }

  /** A member that only one side has is no change if the other side was cut short. */
  private *members(
    before: ValuePath,
    after: ValuePath,
    pairs: Iterable<Pairing>,
    isCut: boolean,
  ): Task {
    for (const [old, current] of pairs) {
      if (old !== undefined && current !== undefined) {
        // Keys that are alike as far as their fingerprints go may still differ.
        if (after.value.kind === 'map')
          yield this.compare(mapKey(before, old), mapKey(after, current));
        yield this.compare(member(before, old), member(after, current));
      } else if (isCut) continue;
      else if (old !== undefined)
        yield void this.changes.push({ kind: 'removed', before: member(before, old), after });
      else if (current !== undefined)
        yield void this.changes.push({ kind: 'added', after: member(after, current) });
    }
  }
}

function isSameLeaf(a: Value, b: Value): boolean {
  if (a.kind === 'bytes' && b.kind === 'bytes') return Buffer.compare(a.data, b.data) === 0;
  const [first, second] = [a, b].map(comparedParts);
  return first.every((part, index) => Object.is(part, second[index]));
}

function comparedParts(value: Value): unknown[] {
  switch (value.kind) {
    case 'bool':
    case 'int':
    case 'float':
      return [value.value];
    case 'complex':
      return [value.real.value, value.imag.value];
    case 'string':
      return [value.text];
    case 'func':
      return [value.name];
    case 'chan':
      return [value.length, value.capacity, value.closed];
    default:
      return [];
  }
}
