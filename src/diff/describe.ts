import { goFormat } from '../render/go-format';
import { pathTo } from '../snapshot/path';
import { quote } from '../snapshot/quote';
import type { Snapshot } from '../snapshot/snapshot';
import { innermost } from '../snapshot/spot';
import type { Spot } from '../snapshot/spot';
import { asText } from '../render/literal/text';
import { builtinText } from '../snapshot/well-known/table';
import type { Change } from './changes';

export interface Described {
  path: string;
  /** Absent on the side that lacks the value. */
  before?: string;
  after?: string;
}

/** A change in words, each side cut to `width` characters with `…`. */
export function describeChange(
  change: Change,
  first: Snapshot,
  second: Snapshot,
  width: number,
): Described {
  const sides =
    change.kind === 'changed'
      ? [change.before, change.after].map((spot) => innermost(spot).value.type.name)
      : [];
  const brief = (spot: Spot, { names }: Snapshot): string => {
    const inner = { ...innermost(spot), flags: 0 };
    const { value } = inner;
    const known =
      builtinText(value, 'Error', names) ??
      builtinText(value, 'String', names) ??
      (value.kind === 'bytes' ? asText(value.data) : undefined);
    const plain =
      value.kind === 'nil'
        ? 'nil'
        : value.kind === 'func'
          ? value.name
          : value.kind === 'chan'
            ? `chan of ${value.length}/${value.capacity}${value.closed ? ', closed' : ''}`
            : undefined;
    const text = known === undefined ? (plain ?? goFormat(inner, names, quote)) : quote(known);
    const typed =
      sides[0] === sides[1] || value.kind === 'nil' ? text : `${value.type.name}(${text})`;
    return typed.length > width ? `${typed.slice(0, width)}…` : typed;
  };
  const path = pathTo(
    second.several ? '' : second.expression,
    change.kind === 'removed' ? change.before : change.after,
  );
  if (change.kind === 'added') return { path, after: brief(change.after, second) };
  return {
    path,
    before: brief(change.before, first),
    after: change.kind === 'removed' ? undefined : brief(change.after, second),
  };
}
