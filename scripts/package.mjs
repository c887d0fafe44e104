// npm run package -- [--out FILE]

import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, script } from './lib/shell.mjs';
import { ensurePackages } from './lib/tools.mjs';
import { build, pack } from './lib/vsix.mjs';

await script(() => {
  const { values } = parseArgs({ options: { out: { type: 'string', default: 'spew.vsix' } } });
  ensurePackages();
  build();
  console.log(pack(ROOT, path.resolve(process.env.INIT_CWD ?? '.', values.out)));
});
