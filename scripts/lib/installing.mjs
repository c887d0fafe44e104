// Installs tools side by side. Each installer blocks its process, so each queue of them gets its own.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { script } from './shell.mjs';
import { TOOLS } from './suites.mjs';

const SELF = fileURLToPath(import.meta.url);

function neededBy(suites) {
  return TOOLS.filter((tool) => tool.suites.some((suite) => suites.includes(suite)));
}

export async function installToolsOf(suites) {
  const queues = [...new Set(neededBy(suites).map(({ queue }) => queue))];
  const statuses = await Promise.all(
    queues.map(async (queue) => {
      const child = spawn(process.execPath, [SELF, queue, ...suites], { stdio: 'inherit' });
      return (await once(child, 'exit'))[0];
    }),
  );
  const failed = neededBy(suites).filter(({ queue }) => statuses[queues.indexOf(queue)] !== 0);
  const names = failed.map(({ install }) => install.name).join(', ');
  if (names) throw new Error(`Not all of these could be installed: ${names}.`);
}

if (process.argv[1] === SELF)
  await script(() => {
    const [queue, ...suites] = process.argv.slice(2);
    for (const tool of neededBy(suites)) if (tool.queue === queue) tool.install();
  });
