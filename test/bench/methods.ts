// What the evaluation of methods adds to a first read. Each read is a new process of the command line.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { median, report, versus } from './measure';

const RUNS = 11;

function firstRead(binary, expression, methods) {
  const args = [
    path.join(ROOT, 'dist/cli.js'),
    '--dlv',
    delve(),
    '--ndjson',
    '--set',
    `methods=${methods}`,
    binary,
    expression,
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 }));
}

export function withMethods() {
  const binary = build(path.join(workspace('bench'), 'real'), 'lines');
  for (const [expression, name, most, lastValue] of [
    [
      'lines',
      '10,000 enums and decimals',
      3,
      /\(main\.Status\) open,\n.*\(decimal\.Decimal\) 699\.94\n }\n}\n$/,
    ],
    ['items', '10,000 structs with no method', 1.1, /"item 9999"/],
  ]) {
    const [evaluated, off] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      const { text, ms } = firstRead(binary, expression, 'evaluate');
      assert.match(text.slice(-200), lastValue);
      evaluated.push(ms);
      off.push(firstRead(binary, expression, 'off').ms);
    }
    const times = [evaluated, off].map(median);
    report(`${name}: against methods off`, times[0] / times[1], '×', { most }, versus(...times));
  }
}
