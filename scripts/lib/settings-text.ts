import { SETTING_NAMES, SETTINGS, STYLE_NAMES } from '../../src/settings/definitions';
import { LIBRARY_STYLES } from '../../src/settings/names';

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
  const { styles = STYLE_NAMES, usedBy } = SETTINGS[name];
  if (usedBy) return `${usedBy} only`;
  const others = STYLE_NAMES.filter((style) => !styles.includes(style));
  if (others.length > styles.length) return styles.join(', ');
  return others.length > 0 ? `all but ${others.join(', ')}` : 'all';
}

/** The docs say once which styles "library" stands for, whereas a setting in VS Code stands alone. */
function shortStylesText(name) {
  const { styles = STYLE_NAMES } = SETTINGS[name];
  const others = styles.filter((style) => !LIBRARY_STYLES.some((each) => each === style));
  const hasEveryLibrary = styles.length - others.length === LIBRARY_STYLES.length;
  return hasEveryLibrary && others.length < 2
    ? ['library', ...others].join(', ')
    : stylesText(name);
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
    const unset = defaults ? ` If null, the default is ${defaultsText(name)}.` : '';
    return [
      `spew.${name}`,
      {
        ...schema,
        markdownDescription: SETTINGS[name].usedBy
          ? description
          : `${description} Styles: ${stylesText(name)}.${unset}`,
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
    shortStylesText(name),
    SETTINGS[name].description,
  ]);
}
