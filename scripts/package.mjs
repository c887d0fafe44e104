// npm run package -- [--out FILE] [--repository URL]

import path from 'node:path';
import { parseArgs } from 'node:util';
import { repositoryAt } from './lib/links.mjs';
import { ROOT, script } from './lib/shell.mjs';
import { ensurePackages } from './lib/tools.mjs';
import { build, pack } from './lib/vsix.mjs';

await script(() => {
  const { values } = parseArgs({
    options: { out: { type: 'string', default: 'spew.vsix' }, repository: { type: 'string' } },
  });
  const repository = values.repository === undefined ? undefined : repositoryAt(values.repository);
  ensurePackages();
  build();
  const file = pack(ROOT, path.resolve(process.env.INIT_CWD ?? '.', values.out), repository);
  if (!repository)
    console.error('With no --repository URL, the README has no picture and no links to the docs.');
  console.log(file);
});
