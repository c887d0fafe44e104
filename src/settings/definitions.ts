import { toggle } from './definition-form';
import type { Definition } from './definition-form';
import { LIBRARY_STYLES, SPEW, STYLE_NAMES, VIEWS, WITH_MEANING } from './names';
import type { Choices, SettingName, Settings, StyleName } from './names';
import { COMMON_SECRETS, singlePatterns } from './secret-patterns';

export { STYLE_NAMES };
export type { Choices, SettingName, Settings, StyleName };

/** The manifest, the sidebar, the command line and the docs all follow this table. */
export const SETTINGS: { [Name in SettingName]: Definition<Settings[Name]> } = {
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
    description: 'The text of one level of indentation. In `repr`, none puts all on one line.',
    styles: ['spew', 'litter', 'repr', 'pretty', 'json', 'brief'],
  },
  compact: toggle('Compact', 'Put everything on one line.', ['litter', 'repr', 'godebug', 'json']),
  diffable: toggle('Diffable', 'Give every item and bracket a line of its own.', ['godebug']),
  shortList: {
    type: 'count',
    default: 0,
    label: 'Short list width',
    description: 'A list that takes at most so many bytes stays on its line.',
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
    description: 'How many levels are shown. 0 shows all. `pretty` counts pointers and interfaces.',
    styles: VIEWS,
  },
  maxLines: {
    type: 'count',
    default: 200,
    label: 'Max lines',
    description:
      'How many lines `brief` may take. They are spent breadth first. In `mermaid` it counts boxes, and the lines of each. 0 is no limit.',
    styles: ['brief', 'mermaid'],
  },
  width: {
    type: 'count',
    default: 100,
    label: 'Width',
    description: 'In `brief`, a value that fits in so many columns stays on one line.',
    styles: ['brief'],
  },
  wrap: toggle(
    'Wrap long lines',
    'In the panel, go on with a long line in the next row. Hexdumps keep their columns.',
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
      'Where the library would call `String` or `Error`: `evaluate` works that text out from the Go source with no code run, `builtin` does so only for well-known types and reads no source, `call` also calls the methods that cannot be evaluated and the getters of other languages, which lets the program run, and `off` shows raw fields.',
    styles: WITH_MEANING,
  },
  pointerMethods: toggle(
    'Pointer methods',
    'Also use a method with a pointer receiver on a value that has no address.',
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
      "From a type's name to a template over its fields, such as `{Street}, {City}`, or to a method to call, such as `Summary()`.",
    styles: WITH_MEANING,
  },

  contents: {
    type: 'choice',
    choices: ['panel', 'always', 'never'],
    default: 'panel',
    defaults: { json: 'never' },
    label: 'Contents',
    description:
      "Where to show what a `sync.Map`, a context, a protobuf message or the like holds, in place of the library's text: in the `panel` but not in copies or a terminal, `always`, or `never`.",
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
  strictGo: toggle('Strict Go', 'Write a pointer as a function call, as `&1` does not compile.', [
    'litter',
  ]),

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
    description: 'Leave out a field if one of these regular expressions is found in its name.',
    styles: WITH_MEANING,
  },
  hideTypes: {
    type: 'patterns',
    default: [],
    label: 'Hide types',
    description:
      "Leave out a field if one of these is its type's name, or a regular expression for all of that name.",
    styles: WITH_MEANING,
  },
  redact: {
    type: 'patterns',
    default: [],
    preset: COMMON_SECRETS,
    label: 'Redact',
    description:
      'Mask a value, in every panel, copy, file and tool, if one of these regular expressions is found in the name of its variable, field or key. Case is ignored.',
  },
  agentRedact: {
    type: 'patterns',
    default: COMMON_SECRETS,
    styles: [],
    label: 'Redact for agents',
    description:
      'These are masked as well in all that goes to a model. The default patterns spare counts, constants and the tokens of a parser.',
  },

  separator: {
    section: 'Output',
    type: 'text',
    default: '\n',
    defaults: { spew: '', litter: ' ', repr: ' ', pretty: ' ', 'go-file': '' },
    label: 'Separator',
    description:
      'The text between several values: those of `a, b`, or the results of the command line.',
  },
  maxSize: {
    type: 'count',
    default: 10 * 1024 * 1024,
    label: 'Max bytes shown',
    description: 'Bytes of output, after which a notice stands for the rest. 0 is no limit.',
  },
  maxNodes: {
    type: 'count',
    default: 1_000_000,
    label: 'Max values read',
    description:
      'How many values are read from the program. 64 bytes of a string or byte slice count as one. 0 is no limit.',
  },
};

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
    if (isForSecrets(name)) return [name, singlePatterns(value as string | string[])];
    // One pattern may be given without a list around it.
    return [name, type === 'patterns' ? [value].flat() : value];
  });
  return Object.fromEntries(entries) as Settings;
}
