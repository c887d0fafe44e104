export const STYLE_NAMES = ['spew', 'go', 'go-file'] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** Every setting, with a value. */
export interface Settings {
  style: StyleName;
  indent: string;
  maxDepth: number;
  maxSize: number;
  maxNodes: number;
  methods: 'off';
  pointerAddresses: boolean;
  capacities: boolean;
  sortKeys: boolean;
  spewKeys: boolean;
}

export type SettingName = keyof Settings;

/** The settings that the user has chosen. The rest take their defaults. */
export type Choices = Partial<Settings>;

export interface Definition<Type = Settings[SettingName]> {
  type: 'boolean' | 'count' | 'text' | 'choice';
  choices?: readonly Type[];
  default: Type;
  label: string;
  description: string;
  /** The styles that it bears on; all, if absent. */
  styles?: readonly StyleName[];
}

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
    type: 'text',
    default: ' ',
    label: 'Indent',
    description: 'The text of one level of indentation.',
    styles: ['spew'],
  },
  maxDepth: {
    type: 'count',
    default: 0,
    label: 'Max depth',
    description: 'How many levels are shown. 0 shows all.',
    styles: ['spew'],
  },
  methods: {
    type: 'choice',
    choices: ['off'],
    default: 'off',
    label: 'Methods',
    description: '`off` shows raw fields where the library would call `String` or `Error`.',
    styles: ['spew'],
  },
  pointerAddresses: {
    type: 'boolean',
    default: true,
    label: 'Pointer addresses',
    description: 'Show the addresses of pointers.',
    styles: ['spew'],
  },
  capacities: {
    type: 'boolean',
    default: true,
    label: 'Capacities',
    description: 'Show the capacities of slices, arrays and channels.',
    styles: ['spew'],
  },
  sortKeys: {
    type: 'boolean',
    default: true,
    label: 'Sort map keys',
    description: 'Sort the keys of maps. If off, entries are in the order of memory.',
    styles: ['spew'],
  },
  spewKeys: {
    type: 'boolean',
    default: false,
    label: 'Sort other keys by text',
    description: 'Sort keys that have no natural order, such as structs, by their `%#v` text.',
    styles: ['spew'],
  },
  maxSize: {
    type: 'count',
    default: 10 * 1024 * 1024,
    label: 'Max size in bytes',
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

export function withDefaults(choices: Choices): Settings {
  const entries = SETTING_NAMES.map((name) => [name, choices[name] ?? SETTINGS[name].default]);
  return Object.fromEntries(entries) as Settings;
}
