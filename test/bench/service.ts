// Real VS Code on a laptop's screen, with a program of test/go/services to debug.

import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { LAPTOP } from '../../scripts/lib/workbench.mjs';
import { newEditor } from '../support/editor';
import { build } from '../support/go';
import { TOOLCHAIN } from '../support/services';

export function serviceEditor(name, command, options = {}) {
  const prepare = ({ folder }) => {
    const program = path.join(folder, command);
    const configuration = { name: 'Debug', type: 'go', request: 'launch', mode: 'debug', program };
    // The Go extension may download nothing, and the first build would outlast the wait for a stop.
    build(folder, command, { toolchain: TOOLCHAIN });
    mkdirSync(path.join(folder, '.vscode'));
    writeFileSync(
      path.join(folder, '.vscode/launch.json'),
      JSON.stringify({ configurations: [configuration] }),
    );
  };
  return newEditor(name, {
    program: 'test/go/services',
    viewport: LAPTOP,
    prepare,
    goExtension: process.env.GO_EXTENSION,
    others: ['test/bench/probe'],
    ...options,
    settings: { 'goStandIn.startAtOnce': false, 'probe.startAtOnce': true, ...options.settings },
  });
}
