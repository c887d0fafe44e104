// What the evaluation of methods adds to a first read. Each read is a new process of the command line.

import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import path from 'node:path';
import { build, DEBUG, workspace } from '../support/go';
import { firstRead } from './first-read';
import { median, reportRatio } from './measure';

const RUNS = 11;

export function withMethods() {
  const folder = workspace('bench');
  againstMethodsOff(build(path.join(folder, 'real'), 'lines'));
  inLargeBinary(path.join(folder, 'services'));
}

/** The two binaries have the same values. The large one also links gin, gRPC, three loggers and cobra. */
function inLargeBinary(folder) {
  const large = path.join(folder, 'large.bin');
  renameSync(build(folder, 'sized', { flags: ['-tags=large', ...DEBUG] }), large);
  const binaries = [large, build(folder, 'sized')];
  for (const [expression, name, expected] of [
    ['order', 'a first String', /\(main\.Status\) paid/],
    ['err', 'a first Error', /order 7 is refused/],
  ]) {
    const times = [[], []];
    for (let run = 0; run < RUNS; run++)
      binaries.forEach((binary, index) => {
        const { text, ms } = firstRead(binary, expression);
        assert.match(text, expected);
        times[index].push(ms);
      });
    reportRatio(`${name}: a large binary against a small`, times.map(median), { most: 1.5 });
  }
}

function againstMethodsOff(binary) {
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
