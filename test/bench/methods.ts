// What the evaluation of methods adds to a first read. Each read is a new process of the command line.

import assert from 'node:assert/strict';
import path from 'node:path';
import { build, workspace } from '../support/go';
import { firstRead } from './first-read';
import { median, reportRatio } from './measure';

const RUNS = 11;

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
      const { text, ms } = firstRead(binary, expression);
      assert.match(text.slice(-200), lastValue);
      evaluated.push(ms);
      off.push(firstRead(binary, expression, 'methods=off').ms);
    }
    const times = [evaluated, off].map(median);
    reportRatio(`${name}: against methods off`, times, { most });
  }
}
