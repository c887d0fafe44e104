import { toggle } from './definition-form';
import type { Definition, ValueOf } from './definition-form';
import { EDITOR_SETTINGS } from './editor-settings';
import { LIBRARY_STYLES, SPEW, STYLE_NAMES, VIEWS, WITH_MEANING } from './names';
import type { StyleName } from './names';
import { COMMON_SECRETS, singlePatterns } from './secret-patterns';
import { TRACE_SETTINGS } from './trace-settings';

export { STYLE_NAMES };
export type { StyleName };

const TABLE = {
  style: {
    type: 'choice',
    choices: STYLE_NAMES,
    default: 'spew',
    label: 'Style',
    description: 'How a value is printed.',
  },
  indent: {
    type: 'line',
    default: ' ',
    defaults: { litter: '  ', repr: '', pretty: '    ', json: '  ', brief: '  ' },
    label: 'Indent',
    description:
      'The text of one level of indentation. In `repr`, an empty one puts everything on one line.',
    styles: ['spew', 'litter', 'repr', 'pretty', 'json', 'brief'],
  },
  compact: toggle('Compact', 'Put everything on one line.', ['litter', 'repr', 'godebug', 'json']),
  diffable: toggle('Diffable', 'Give every item and bracket a line of its own.', ['godebug']),
  shortList: {
    type: 'count',
    default: 0,
    label: 'Short list width',
    description: 'A list stays on one line if it fits in this many bytes.',
    styles: ['godebug'],
  },
  align: toggle('Align columns', "Put the types and values of a struct's fields in columns.", [
    'spew',
    'litter',
    'repr',
  ]),
  maxDepth: {
    type: 'count',
    default: 0,
    defaults: { pretty: 10 },
    label: 'Max depth',
    description:
      'How many levels are shown. 0 shows all. In `pretty`, each pointer or interface is a level.',
    styles: VIEWS,
  },
  maxLines: {
    type: 'count',
    default: 200,
    label: 'Max lines',
    description:
      'The most lines in `brief`. In `mermaid`, the most boxes, and lines in a box. 0 is no limit.',
    styles: ['brief', 'mermaid'],
  },
  width: {
    type: 'count',
    default: 100,
    label: 'Width',
    description: 'A value stays on one line if it fits in this many columns.',
    styles: ['brief'],
  },
  wrap: toggle(
    'Wrap long lines',
    'Wrap long lines in the panel, except in hexdumps.',
    STYLE_NAMES,
    { default: true },
  ),

  methods: {
    section: 'Methods',
    type: 'choice',
    choices: ['evaluate', 'builtin', 'call', 'off'],
    default: 'evaluate',
    defaults: { json: 'builtin' },
    label: 'Methods',
    description:
      'How to get the text of `String` and `Error` methods. `evaluate` interprets their source, `builtin` covers only well-known types, `call` also lets the program run what cannot be evaluated (and getters in other languages), and `off` shows raw fields.',
    styles: WITH_MEANING,
  },
  pointerMethods: toggle(
    'Pointer methods',
    'Use methods with a pointer receiver even on values that are not addressable.',
    SPEW,
    { default: true },
  ),
  textMarshalers: toggle(
    'Text marshalers',
    'Also use `MarshalText`.',
    [...SPEW, 'godebug', 'json'],
    { defaults: { json: true } },
  ),
  defaultFormatters: toggle(
    'Default formatters',
    'Show times, IPs and errors as text.',
    ['godebug'],
    { default: true },
  ),
  formatTime: toggle('Format times', 'Write a time as a call of `time.Date`, in UTC.', ['litter']),
  continueOnMethod: toggle('Fields after text', "Show the fields after a method's text.", SPEW),
  formatters: {
    type: 'templates',
    default: {},
    label: 'Formatters',
    description:
      "Maps a type's name to a template, such as `{Street}, {City}`, or a method, such as `Summary()`.",
    styles: WITH_MEANING,
  },

  contents: {
    type: 'choice',
    choices: ['panel', 'always', 'never'],
    default: 'panel',
    defaults: { json: 'never' },
    label: 'Contents',
    description:
      'Where to show what a `sync.Map`, context or similar type holds, instead of its internals: only in the `panel`, `always` (in copies and terminals too), or `never`.',
    styles: VIEWS,
  },

  pointerAddresses: toggle(
    'Pointer addresses',
    'Show the addresses of pointers.',
    ['spew', '+v', '#+v'],
    { default: true, section: 'Details' },
  ),
  capacities: toggle(
    'Capacities',
    'Show the capacities of slices, arrays and channels.',
    ['spew'],
    { default: true },
  ),
  sharedPointers: {
    type: 'choice',
    choices: ['expand', 'label'],
    default: 'expand',
    defaults: { litter: 'label' },
    label: 'Shared pointers',
    description: '`expand` prints a shared pointer or map each time, and `label` prints it once.',
    styles: VIEWS,
  },
  sliceAliases: toggle(
    'Mark aliases',
    'Mark slices that share an array, and pointers into another value.',
    LIBRARY_STYLES,
  ),
  sortKeys: toggle(
    'Sort map keys',
    'Sort the keys of maps. If off, entries are in the order of memory.',
    VIEWS,
    { default: true },
  ),
  spewKeys: toggle(
    'Sort other keys by text',
    'Sort keys that have no natural order, such as structs, by their `%#v` text.',
    SPEW,
  ),
  hexIntegers: toggle('Hex integers', 'Show integers as `0xff` and `-0xff`.', [
    ...LIBRARY_STYLES,
    'brief',
  ]),
  stripPackageNames: toggle(
    'No package names',
    'Leave package names out of type names.',
    LIBRARY_STYLES,
  ),
  homePackage: {
    type: 'line',
    default: '',
    label: 'Home package',
    description: 'A package name to leave out of type names.',
    styles: LIBRARY_STYLES,
  },
  explicitTypes: toggle(
    'Explicit types',
    "Name the struct type of a list's elements and a map's keys.",
    ['repr'],
  ),
  alwaysIncludeType: toggle('Always include type', 'Name the type of every value.', ['repr']),
  strictGo: toggle(
    'Strict Go',
    'Write a pointer to a number or string as a function call, since `&1` does not compile.',
    ['litter'],
  ),

  unexported: toggle('Unexported fields', 'Show unexported fields.', VIEWS, {
    default: true,
    defaults: { litter: false, godebug: false },
    section: 'Fields',
  }),
  omitNilPointers: toggle('Omit nil pointers', 'Leave out fields that are nil pointers.', VIEWS),
  omitZero: toggle('Omit zero fields', 'Leave out fields that have their zero value.', VIEWS, {
    defaults: { repr: true },
  }),
  omitEmpty: toggle(
    'Omit empty fields',
    'Leave out fields that are zero, or an empty slice or map.',
    VIEWS,
    { defaults: { repr: true } },
  ),
  hideFields: {
    type: 'patterns',
    default: [],
    defaults: { litter: ['^XXX_'] },
    label: 'Hide fields',
    description:
      'Leave out fields whose name contains a match of one of these regular expressions.',
    styles: WITH_MEANING,
  },
  hideTypes: {
    type: 'patterns',
    default: [],
    label: 'Hide types',
    description:
      "Leave out fields of these types. Each is a type's name, or a regular expression for the whole name.",
    styles: WITH_MEANING,
  },
  redact: {
    type: 'patterns',
    default: [],
    preset: COMMON_SECRETS,
    label: 'Redact',
    description:
      'Mask values whose variable, field or key name contains a match of one of these regular expressions, in any case.',
  },
  agentRedact: {
    type: 'patterns',
    default: COMMON_SECRETS,
    styles: [],
    usedBy: 'agents',
    label: 'Redact for agents',
    description: 'More patterns like those of `redact`, for values that go to a coding agent.',
  },

  ...TRACE_SETTINGS,

  separator: {
    section: 'Output',
    type: 'text',
    default: '\n',
    defaults: { spew: '', litter: ' ', repr: ' ', pretty: ' ', 'go-file': '' },
    label: 'Separator',
    description: 'The text between values, when several are printed.',
  },
  maxSize: {
    type: 'count',
    default: 10 * 1024 * 1024,
    label: 'Max bytes shown',
    description: 'The most bytes of text to show. 0 is no limit.',
  },
  maxNodes: {
    type: 'count',
    default: 1_000_000,
    label: 'Max values read',
    description:
      'The most values to read from the program. 64 bytes of a string or byte slice count as one. 0 is no limit.',
  },
  ...EDITOR_SETTINGS,
} as const satisfies Record<string, Definition>;

export type SettingName = keyof typeof TABLE;
/** Every setting, with a value. */
export type Settings = { [Name in SettingName]: ValueOf<(typeof TABLE)[Name]> };
/** The settings that the user has chosen. The rest take their defaults. */
export type Choices = Partial<Settings>;

/** The manifest, the sidebar, the command line and the docs all follow this table. */
export const SETTINGS: { [Name in SettingName]: Definition<Settings[Name]> } = TABLE;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function bearsOn(name: SettingName, style: StyleName): boolean {
  return SETTINGS[name].styles?.includes(style) ?? true;
}

export function isForSecrets(name: string): name is 'redact' | 'agentRedact' {
  return name === 'redact' || name === 'agentRedact';
}

/** Fills in the defaults. A choice that does not bear on the style is ignored. */
export function withDefaults(choices: Choices): Settings {
  const style = choices.style ?? SETTINGS.style.default;
  const entries = SETTING_NAMES.map((name) => {
    const { type, defaults, default: own } = SETTINGS[name];
    const value = (bearsOn(name, style) ? choices[name] : undefined) ?? defaults?.[style] ?? own;
    if (isForSecrets(name) && value !== own)
      return [name, singlePatterns(value as string | string[])];
    // One pattern may be given without a list around it.
    return [name, type === 'patterns' ? [value].flat() : value];
  });
  return Object.fromEntries(entries) as Settings;
}
