import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of src imports only from the rows above its own. */
const ROWS = [
  ['base', 'settings'],
  ['go'],
  ['snapshot'],
  ['libraries'],
  ['session'],
  ['program'],
  ['capture', 'evaluate'],
  ['meaning'],
  ['render'],
  ['diff'],
  ['analyse'],
  ['inspect', 'protocol'],
  ['extension', 'webview', 'cli'],
];
const FOLDERS = ROWS.flat();
const ONLY_IN = { vscode: 'extension', 'node:child_process': 'cli', child_process: 'cli' };

/** A front end follows the debug session itself, but leaves every stage of a value to `inspect`. */
const STAGES = 'snapshot|libraries|program|capture|evaluate|meaning|render|diff|analyse';
/** Of these a folder may import the types and no code. */
const TYPES_ONLY = {
  protocol: FOLDERS.join('|'),
  webview: 'protocol',
  extension: STAGES,
  cli: STAGES,
};

function importRule(folder) {
  const above = ROWS.slice(
    0,
    ROWS.findIndex((row) => row.includes(folder)),
  ).flat();
  const allowed = folder === 'webview' ? ['protocol', 'settings'] : above;
  const forbidden = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const from = (folders) => `^(\\.\\./)+(${folders})/`;
  const patterns = [
    { regex: from(forbidden.join('|')), message: 'It is not in a row above this one.' },
  ];
  if (TYPES_ONLY[folder])
    patterns.push({
      regex: from(TYPES_ONLY[folder]),
      allowTypeImports: true,
      message: 'Only its types may be imported here.',
    });
  const paths = Object.keys(ONLY_IN).filter((name) => ONLY_IN[name] !== folder);
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { paths, patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['.cache', 'dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
      'max-lines': ['error', 300],
    },
  },
  FOLDERS.map(importRule),
);
