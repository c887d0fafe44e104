import { getOrMake } from '../base/collections';
import { structOf } from '../capture/capture';
import type { Root } from '../capture/subject';
import { namesLeadingTo } from '../snapshot/secrets/names';
import type { Names, Snapshot } from '../snapshot/snapshot';
import type { GoType } from '../snapshot/values/types';

/** Makes one snapshot of several values, as a list of expressions has it. */
export function joined(expression: string, parts: Snapshot[]): Snapshot {
  const roots = parts.flatMap(({ expression: name, root, address, several }): Root[] =>
    several && root.kind === 'struct'
      ? root.fields.map((value, slot) => ({
          name: `${name} ${root.type.fields[slot].name}`,
          value,
        }))
      : [{ name, value: root, address }],
  );
  const leads = parts.flatMap(({ expression, several, leads = [] }) =>
    Array.from(leads, ([name, lead]) => [several ? `${expression} ${name}` : name, lead] as const),
  );
  // A note says which value it is about, unless it is about them all.
  const caveats = parts.flatMap(({ expression, caveats }) =>
    caveats.map((note) =>
      parts.every((part) => part.caveats.includes(note)) ? note : `${expression}: ${note}`,
    ),
  );
  return {
    ...parts[0],
    ...factsOfAll(parts),
    caveats: [...new Set(caveats)],
    leads: new Map(leads),
    expression,
    root: structOf(roots),
    address: 0,
    several: roots.map(({ address }) => address),
    reachedBy: parts.flatMap(namesLeadingTo),
    hiddenFromEvaluation: parts.find((part) => part.hiddenFromEvaluation)?.hiddenFromEvaluation,
    isEvaluated: parts.some(({ isEvaluated }) => isEvaluated),
  };
}

/** Merges the names, caveats and sizes of several snapshots. */
export function factsOfAll(parts: Snapshot[]): Pick<Snapshot, 'names' | 'caveats' | 'size'> {
  return {
    names: mergedNames(parts.map(({ names }) => names)),
    caveats: [...new Set(parts.flatMap(({ caveats }) => caveats))],
    size: parts.reduce((sum, { size }) => sum + size, 0),
  };
}

function mergedNames(all: Names[]): Names {
  const each = <T>(pick: (names: Names) => Iterable<T> | undefined): T[] =>
    all.flatMap((names) => [...(pick(names) ?? [])]);
  const byType = <Key, Item>(
    pick: (names: Names) => ReadonlyMap<GoType, ReadonlyMap<Key, Item>> | undefined,
  ): Map<GoType, Map<Key, Item>> => {
    const merged = new Map<GoType, Map<Key, Item>>();
    for (const [type, entries] of each(pick)) {
      const known = getOrMake(merged, type, () => new Map<Key, Item>());
      for (const [key, item] of entries) known.set(key, item);
    }
    return merged;
  };
  return {
    ...all[0],
    isWindows: all.some(({ isWindows }) => isWindows),
    packages: new Map(each(({ packages }) => packages)),
    constants: byType(({ constants }) => constants),
    globals: new Map(each(({ globals }) => globals)),
    integerTexts: byType(({ integerTexts }) => integerTexts),
    localTypes: [...new Set(each(({ localTypes }) => localTypes))],
    sentinels: byType(({ sentinels }) => sentinels),
    formatters: new Set(each(({ formatters }) => formatters)),
    paths: new Set(each(({ paths, packages }) => paths ?? packages.keys())),
  };
}
