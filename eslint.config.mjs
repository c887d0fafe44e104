import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src may import, besides itself. */
const MAY_IMPORT = {
  snapshot: [],
  settings: [],
  capture: ['snapshot', 'settings'],
  render: ['snapshot', 'settings'],
  diff: ['snapshot', 'settings', 'render'],
  protocol: [],
  webview: ['protocol', 'settings'],
  extension: ['snapshot', 'settings', 'capture', 'render', 'diff', 'protocol'],
  cli: ['snapshot', 'settings', 'capture', 'render', 'diff', 'protocol'],
};
const ONLY_IN = { vscode: 'extension', 'node:child_process': 'cli', child_process: 'cli' };

function importRule(folder, allowed) {
  const others = Object.keys(MAY_IMPORT).filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const paths = Object.keys(ONLY_IN).filter((name) => ONLY_IN[name] !== folder);
  const regex = `^(\\.\\./)+(${others.join('|')})/`;
  const patterns = [{ regex, allowTypeImports: folder === 'protocol' }];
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
    },
  },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => importRule(folder, allowed)),
);
