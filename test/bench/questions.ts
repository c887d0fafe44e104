// Times questions in a new process of the command line each, so the evaluator's start is included.

import { build, workspace } from '../support/go';
import { usualFirstRead } from './first-read';
import { report, versus } from './measure';

const RUNS = 5;

export function questionCosts() {
  const binary = build(workspace('bench'), 'asked');
  const time = (expression, ...settings) =>
    usualFirstRead(RUNS, binary, expression, ...settings).ms;
  process.env.SIZE = '2000000';
  for (const [name, question] of [
    ['one field', '.Len()'],
    ['one key', '.Find("item 7").ID'],
    ['an absent key', '.Find("absent")'],
  ]) {
    const [large, small] = [time(`s${question}`), time(`small${question}`)];
    report(
      `${name}, of 2,000,000 entries against 10`,
      large / small,
      '×',
      { most: 1.5 },
      versus(large, small),
    );
  }
  delete process.env.SIZE;
  const search = time('slices.IndexFunc(s.Items[:100000], func(i Item) bool { return i.ID < 0 })');
  const read = time('s.Items[:100000]', 'maxSize=0', 'style=v');
  report(
    'IndexFunc over 100,000 structs against their read',
    search / read,
    '×',
    { most: 2 },
    versus(search, read),
  );
}
