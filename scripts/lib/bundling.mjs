import { ROOT } from './shell.mjs';

/** These options have esbuild find the right build of each package for Node. */
export const RESOLUTION = {
  platform: 'node',
  absWorkingDir: ROOT,
  // Everything is then loaded by `require`, as the extension host expects of a CommonJS bundle.
  supported: { 'dynamic-import': false },
  // The CommonJS build of jsonc-parser loads its parts in a way that cannot be bundled.
  mainFields: ['module', 'main'],
  // The other build of tree-sitter needs `import.meta`, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
};
