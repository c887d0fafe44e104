import { libraryType } from '../libraries/registry';
import { mayHaveMethods } from '../meaning/library-texts';
import { SETTING_NAMES } from '../settings/definitions';
import type { SettingName } from '../settings/definitions';
import { NEEDED_FEATURES } from '../settings/relevance';
import type { Feature } from '../settings/relevance';
import { isContainer } from '../snapshot/paths/value-path';
import { identityOf } from '../snapshot/sharing/analysis';
import type { Snapshot } from '../snapshot/snapshot';
import { mapParts } from '../snapshot/values/graph';
import type { Node } from '../snapshot/values/graph';
import { isTraceType } from '../snapshot/values/traces';
import { qualifiedName } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';

/** A value with more parts than this is taken to have every feature that any one value can have. */
const MAX_NODES = 20_000;

/** Lists the settings that would do nothing for a value. */
export function idleSettings(snapshot: Snapshot): SettingName[] {
  const found = new Set<Feature>(snapshot.several ? ['several'] : []);
  if (isTraceType(snapshot.root.type)) found.add('steps');
  const nodes = new Set<Node>([snapshot.root]);
  let isWhole = true;
  for (const node of nodes) {
    if ('kind' in node) for (const feature of featuresOf(node)) found.add(feature);
    const isHuge =
      nodes.size > MAX_NODES ||
      ('kind' in node &&
        node.kind !== 'string' &&
        node.kind !== 'bytes' &&
        'length' in node &&
        node.length > MAX_NODES);
    if (isHuge || ('gap' in node && node.gap?.reason === 'loading')) isWhole = false;
    else mapParts(node, (part) => (nodes.add(part), part));
  }
  const lacks = (feature: Feature): boolean =>
    snapshot.isForeign && (feature === 'addresses' || feature === 'capacities')
      ? true
      : !found.has(feature) && (isWhole || feature === 'several' || feature === 'steps');
  const idle = SETTING_NAMES.filter(
    (name) => NEEDED_FEATURES[name] && lacks(NEEDED_FEATURES[name]),
  );
  // In another language, this setting decides whether getters are read.
  return snapshot.isForeign ? idle.filter((name) => name !== 'methods') : idle;
}

function featuresOf(value: Value): Feature[] {
  const { kind, type } = value;
  const isList = kind === 'list' || kind === 'bytes';
  const features: Partial<Record<Feature, unknown>> = {
    nesting: isContainer(value),
    structs: kind === 'struct',
    privateFields: type.fields.some(({ path }) => path),
    pointers: kind === 'pointer',
    addresses: kind === 'pointer',
    references: identityOf(value),
    lists: isList,
    capacities: isList || kind === 'chan',
    maps: kind === 'map',
    unorderedKeys:
      kind === 'map' &&
      /^(struct|pointer|interface|chan|complex|unsafe)/.test(type.key?.kind ?? ''),
    integers: kind === 'int' || kind === 'bytes',
    packages: type.name.includes('.'),
    methods: mayHaveMethods(value),
    times: qualifiedName(type) === 'time.Time',
    contents: kind === 'chan' || value.hidden || libraryType(type)?.contents,
  };
  return (Object.keys(features) as Feature[]).filter((name) => features[name]);
}
