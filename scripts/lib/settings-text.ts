import { SETTING_NAMES, SETTINGS } from '../../src/settings/table';

const SCHEMAS = {
  boolean: { type: 'boolean' },
  count: { type: 'integer', minimum: 0 },
  text: { type: 'string', pattern: '^[^\\r\\n]*$' },
  choice: { type: 'string' },
};

const code = (value) => `\`${JSON.stringify(value)}\``;

/** `contributes.configuration` of the manifest. */
export function manifestConfiguration() {
  const properties = SETTING_NAMES.map((name, order) => {
    const { type, choices, description, styles, default: value } = SETTINGS[name];
    const scope = styles ? ` Styles: ${styles.map((style) => `\`${style}\``).join(', ')}.` : '';
    const schema = { ...SCHEMAS[type], ...(choices && { enum: choices }), default: value };
    return [`spew.${name}`, { ...schema, markdownDescription: description + scope, order }];
  });
  return { title: 'Spew', properties: Object.fromEntries(properties) };
}

/** The cells of the table in docs/settings.md. */
export function docRows() {
  return SETTING_NAMES.map((name) => {
    const { description, styles, default: value } = SETTINGS[name];
    return [`\`${name}\``, code(value), styles?.join(', ') ?? 'all', description];
  });
}
