// Runs test/go/services, whose handlers each stop with some values.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Debuggee } from './debuggee';
import { build, workspace } from './go';
import { FLAGS } from './literals';

/** These are the handlers in the order of their stops. Each has its package's folder and its name. */
const HANDLERS = [
  'web.update',
  'web.annotate',
  'rpc.Place',
  'store.Find',
  'logging.Handle',
  'tool.Run',
];
/** SQLite takes a minute to optimise. */
export const TOOLCHAIN = { env: { CGO_CFLAGS: '-O0 -g0' } };

export function servicesIn(name) {
  return path.join(workspace(name), 'services');
}

export function buildServices(folder) {
  return build(folder, '.', { ...FLAGS, toolchain: TOOLCHAIN });
}

/** Gives the expression for a value of the current stop. */
function valueAt(index) {
  return `"example.com/services/watch".Current[${index}].Value`;
}

/** Calls back at each stop, with the handler's frame chosen and with what the program says of its values. */
export async function atEachHandler(binary, visit) {
  process.env.CASES_FILE = `${binary}.json`;
  const debuggee = await Debuggee.start(binary);
  const file = process.env.CASES_FILE;
  delete process.env.CASES_FILE;
  try {
    for (const handler of HANDLERS) {
      if (handler !== HANDLERS[0]) await debuggee.continue();
      debuggee.frameId++;
      const cases = JSON.parse(readFileSync(file, 'utf8'));
      for (const [index, entry] of cases.entries())
        Object.assign(entry, {
          handler,
          expression: valueAt(index),
        });
      await visit(debuggee, cases, handler);
    }
  } finally {
    await debuggee.close();
  }
}
