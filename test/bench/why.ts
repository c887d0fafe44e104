// Times a trace against the plain evaluation of the same call, each in a new process of the command line.

import { build, workspace } from '../support/go';
import { buildWithBugs } from '../support/library-bugs';
import { usualFirstRead } from './first-read';
import { reportRatio } from './measure';

const RUNS = 5;

export function traceCosts() {
  const [own, libraries] = [build(workspace('bench'), 'why'), buildWithBugs()];
  for (const [name, binary, call, ...settings] of [
    ['a small call', own, 'Port("h:80x")'],
    ['a call of a library', libraries, 'semver.Compare("v1.0.0-rc.10", "v1.0.0-rc.9")'],
    [
      '4,500 steps within yaml',
      libraries,
      'limitsIn("name: upload\\nmax_bytes: 0x400")',
      'traceInto=yaml',
    ],
    ['a loop of 100,000 turns', own, 'collatz(0)'],
    ['250,000 calls', own, 'fibonacci(25)'],
  ]) {
    const times = [['--why', ...settings], []].map(
      (flags) => usualFirstRead(RUNS, binary, call, 'style=brief', ...flags).ms,
    );
    reportRatio(`the trace of ${name}`, times, { most: 3 });
  }
}
