// The questions about a large heap, each as the first work of a new process.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { bundled } from '../../scripts/lib/test-bundles.mjs';
import { build, workspace } from '../support/go';
import { median, report, reportRatio, versus } from './measure';

const RUNS = 3;
const MILLION = 1_000_000;
const LONGEST_BLOCK_MS = 100;

/** Each case has the program's shape and count, a question, and what its answer has to say. */
const CASES = {
  fetch: [['map', MILLION, 'fetch'], /MB/],
  whole: [['map', MILLION, 'sizes'], /byName \(1,000,000\)/],
  tenth: [['map', MILLION / 10, 'sizes'], /byName \(100,000\)/],
  holders: [['map', MILLION, 'holders', 'one'], /byName\["record 0+999999"\]/],
  instances: [['map', MILLION, 'instances', 'Record'], /Name: "record \d+"/],
  slice: [['slice', MILLION, 'sizes'], /inOrder \(1,000,000\)/],
  list: [['list', MILLION, 'holders', 'one'], /more pointers/],
};

/** The cases take turns, so that a change in the machine's load meets them all. */
function medians(script, binary) {
  const rounds = Array.from({ length: RUNS }, () =>
    Object.values(CASES).map(([args, pattern]) => {
      const { stdout, stderr } = spawnSync(
        process.execPath,
        [script, binary, ...args.map(String)],
        { encoding: 'utf8' },
      );
      assert.ok(stdout, stderr);
      const result = JSON.parse(stdout);
      assert.match(result.text, pattern);
      return result;
    }),
  );
  const usual = (at) =>
    Object.fromEntries(
      ['ms', 'megabytes', 'longestBlock'].map((key) => [
        key,
        median(rounds.map((round) => round[at][key])),
      ]),
    );
  return Object.fromEntries(Object.keys(CASES).map((name, at) => [name, usual(at)]));
}

export async function heapCosts() {
  const [script] = await bundled(['test/bench/heap-run.ts']);
  const { fetch, whole, tenth, ...others } = medians(script, build(workspace('bench'), 'bigheap'));
  reportRatio('a heap of 420 MB, against fetching its spans', [whole.ms, fetch.ms], { most: 4 });
  report('the same: peak growth', whole.megabytes, ' MB', { most: 300 });
  report('the same: the longest block', whole.longestBlock, ' ms', { most: LONGEST_BLOCK_MS });
  reportRatio('ten times the heap', [whole.ms, tenth.ms], { most: 12 });
  for (const [name, { ms, megabytes, longestBlock }] of [
    ['the holders of one struct', others.holders],
    ['the instances of its type', others.instances],
    ['the structs in a slice', others.slice],
    ['the holders of the end of a long list', others.list],
  ]) {
    const detail = `${versus(ms, whole.ms)}; ${Math.round(megabytes)} MB`;
    report(name, ms / whole.ms, '×', {}, detail);
    report('the same: the longest block', longestBlock, ' ms', { most: LONGEST_BLOCK_MS });
  }
}
