// npm run build [-- --debug], where --debug gives source maps and readable code.

import { script } from './lib/shell.mjs';
import { ensurePackages } from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

await script(() => {
  ensurePackages();
  build(process.argv.slice(2));
});
