// Installs tools side by side. Each installer blocks its process, so each queue of them gets its own.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import * as platformTools from './platform-tools.mjs';
import { script } from './shell.mjs';
import * as tools from './tools.mjs';

const SELF = fileURLToPath(import.meta.url);
const INSTALLERS = { ...tools, ...platformTools };
/** The tools of one queue share a lock, or most of their work. */
const QUEUES = [
  ['chromium', 'goWithBucketMaps', 'oldDelve', 'debugpy', 'qemu', 'wine'],
  ['delve', 'middleDelve', 'delveForWindows', 'delveForArm64', 'delveFor386'],
  ['codeServer', 'nodeForWindows'],
  ['nextGo', 'kernelForArm64'],
];

/** Takes the functions that give the tools. */
export async function installSideBySide(installers) {
  const wanted = (queue) => queue.filter((name) => installers.includes(INSTALLERS[name]));
  const queues = QUEUES.map(wanted).filter((queue) => queue.length > 0);
  const statuses = await Promise.all(
    queues.map(async (queue) => {
      const child = spawn(process.execPath, [SELF, ...queue], { stdio: 'inherit' });
      return (await once(child, 'exit'))[0];
    }),
  );
  const failed = queues.filter((_, index) => statuses[index] !== 0).flat();
  if (failed.length > 0)
    throw new Error(`Not all of these could be installed: ${failed.join(', ')}.`);
}

if (process.argv[1] === SELF)
  await script(() => process.argv.slice(2).forEach((name) => INSTALLERS[name]()));
