// The names of the styles and the settings, and the type of each setting.

export const SPEW = ['spew', 'v', '+v', '#v', '#+v'] as const;
export const LIBRARY_STYLES = [...SPEW, 'litter', 'repr', 'pretty', 'godebug', 'render'] as const;
/** These styles show all of a value as it is, whereas the others rebuild it or pick from it. */
export const VIEWS = [...LIBRARY_STYLES, 'json'] as const;
/** These styles show what a value stands for, such as a time's text, in place of its raw fields. */
const BY_MEANING = ['brief', 'csv', 'mermaid'] as const;
export const WITH_MEANING = [...VIEWS, ...BY_MEANING] as const;

export const STYLE_NAMES = [
  ...LIBRARY_STYLES,
  'go',
  'go-file',
  'json',
  'wire',
  ...BY_MEANING,
] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** The panel has these views beside the text. */
export const VISUAL_KINDS = ['table', 'graph', 'picture'] as const;
export type VisualKind = (typeof VISUAL_KINDS)[number];

/** Every setting, with a value. */
export interface Settings {
  style: StyleName;
  indent: string;
  compact: boolean;
  diffable: boolean;
  shortList: number;
  align: boolean;
  maxDepth: number;
  maxLines: number;
  width: number;
  wrap: boolean;
  methods: 'evaluate' | 'builtin' | 'call' | 'off';
  pointerMethods: boolean;
  textMarshalers: boolean;
  defaultFormatters: boolean;
  formatTime: boolean;
  continueOnMethod: boolean;
  formatters: Record<string, string>;
  contents: 'panel' | 'always' | 'never';
  pointerAddresses: boolean;
  capacities: boolean;
  sharedPointers: 'expand' | 'label';
  sliceAliases: boolean;
  sortKeys: boolean;
  spewKeys: boolean;
  hexIntegers: boolean;
  stripPackageNames: boolean;
  homePackage: string;
  explicitTypes: boolean;
  alwaysIncludeType: boolean;
  strictGo: boolean;
  unexported: boolean;
  omitNilPointers: boolean;
  omitZero: boolean;
  omitEmpty: boolean;
  hideFields: string[];
  hideTypes: string[];
  redact: string[];
  agentRedact: string[];
  separator: string;
  maxSize: number;
  maxNodes: number;
}

export type SettingName = keyof Settings;

/** The settings that the user has chosen. The rest take their defaults. */
export type Choices = Partial<Settings>;
