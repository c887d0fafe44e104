import type { SettingName } from './definitions';

/** What a value may contain that some setting acts on. */
export type Feature =
  | 'nesting'
  | 'structs'
  | 'privateFields'
  | 'pointers'
  | 'references'
  | 'lists'
  | 'maps'
  | 'unorderedKeys'
  | 'integers'
  | 'packages'
  | 'methods'
  | 'times'
  | 'contents'
  | 'addresses'
  | 'capacities'
  | 'several'
  | 'steps';

/** Each of these settings does nothing for a value that lacks the feature. */
export const NEEDED_FEATURES: Partial<Record<SettingName, Feature>> = {
  indent: 'nesting',
  compact: 'nesting',
  diffable: 'nesting',
  maxDepth: 'nesting',
  width: 'nesting',
  shortList: 'lists',
  align: 'structs',
  methods: 'methods',
  pointerMethods: 'methods',
  textMarshalers: 'methods',
  defaultFormatters: 'methods',
  continueOnMethod: 'methods',
  formatTime: 'times',
  contents: 'contents',
  pointerAddresses: 'addresses',
  capacities: 'capacities',
  sharedPointers: 'references',
  sliceAliases: 'references',
  sortKeys: 'maps',
  spewKeys: 'unorderedKeys',
  hexIntegers: 'integers',
  stripPackageNames: 'packages',
  homePackage: 'packages',
  explicitTypes: 'structs',
  strictGo: 'pointers',
  unexported: 'privateFields',
  omitNilPointers: 'structs',
  omitZero: 'structs',
  omitEmpty: 'structs',
  hideFields: 'structs',
  hideTypes: 'structs',
  separator: 'several',
  openLoops: 'steps',
  openCalls: 'steps',
  traceInto: 'steps',
};

/** The sidebar lists these settings first, as people change them most. */
export const COMMON_SETTINGS: SettingName[] = [
  'style',
  'pointerAddresses',
  'omitZero',
  'maxDepth',
  'maxLines',
  'wrap',
  'redact',
];
