import { SETTING_NAMES, SETTINGS, STYLE_NAMES } from '../../src/settings/definitions';

const SCHEMAS = {
  boolean: { type: 'boolean' },
  count: { type: 'integer', minimum: 0 },
  text: { type: 'string' },
  line: { type: 'string', pattern: '^[^\\r\\n]*$' },
  patterns: { type: 'array', items: { type: 'string' } },
  templates: { type: 'object', additionalProperties: { type: 'string' } },
  choice: { type: 'string' },
};

const code = (value) => `\`${JSON.stringify(value)}\``;

function defaultsText(name) {
  const { default: value, defaults = {} } = SETTINGS[name];
  return [
    code(value),
    ...Object.entries(defaults).map(([style, own]) => `${style}: ${code(own)}`),
  ].join('; ');
}

function stylesText(name) {
  const { styles = STYLE_NAMES } = SETTINGS[name];
  if (styles.length === 0) return 'agents only';
  const others = STYLE_NAMES.filter((style) => !styles.includes(style));
  if (others.length > styles.length) return styles.join(', ');
  return others.length > 0 ? `all but ${others.join(', ')}` : 'all';
}

/** `contributes.configuration` of the manifest. A default that depends on the style is null there. */
export function manifestConfiguration() {
  const properties = SETTING_NAMES.map((name, order) => {
    const { type, choices, description, defaults, default: value } = SETTINGS[name];
    const schema = { ...SCHEMAS[type], ...(choices && { enum: choices }), default: value };
    if (defaults)
      Object.assign(
        schema,
        { type: [schema.type, 'null'], default: null },
        choices && { enum: [...choices, null] },
      );
    const unset = defaults ? ` If null: ${defaultsText(name)}.` : '';
    return [
      `spew.${name}`,
      {
        ...schema,
        markdownDescription: `${description} Styles: ${stylesText(name)}.${unset}`,
        order,
      },
    ];
  });
  return { title: 'Spew', properties: Object.fromEntries(properties) };
}

/** The cells of the table in docs/settings.md. */
export function docRows() {
  return SETTING_NAMES.map((name) => [
    `\`${name}\``,
    defaultsText(name),
    stylesText(name),
    SETTINGS[name].description,
  ]);
}
