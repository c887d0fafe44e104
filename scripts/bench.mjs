// npm run bench [-- core|growth|methods|clicks|stepping|hits|conditions|questions|goroutines|heap|why|forecasts|editor] [NODE FLAGS]

import { spawnSync } from 'node:child_process';
import { script } from './lib/shell.mjs';
import { bundled } from './lib/test-bundles.mjs';
import { delve, ensurePackages } from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

await script(async () => {
  ensurePackages();
  delve();
  build();
  const [main] = await bundled(['test/bench/main.ts']);
  const args = process.argv.slice(2);
  const [flags, parts] = [true, false].map((isFlag) =>
    args.filter((arg) => arg.startsWith('-') === isFlag),
  );
  process.exitCode =
    spawnSync(process.execPath, [...flags, main, ...parts], { stdio: 'inherit' }).status ?? 1;
});
