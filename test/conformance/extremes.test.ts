import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { STYLE_NAMES } from '../../src/settings/definitions';
import { build, workspace } from '../support/go';

describe('extreme values, in a heap of 1 GB', () => {
  const binary = build(workspace('extremes'), 'extremes');
  const spew = (...args) =>
    new Promise((resolve) => {
      const command = [
        '--max-old-space-size=1024',
        path.join(ROOT, 'dist/cli.js'),
        '--dlv',
        delve(),
        ...args,
      ];
      execFile(
        process.execPath,
        command,
        { maxBuffer: 1 << 28, timeout: 120_000 },
        (error, stdout) =>
          resolve(`${stdout.slice(-200)}exit ${error ? (error.code ?? error.signal) : 0}`),
      );
    });

  it('ends 60 doublings with no limit set', async () => {
    assert.match(
      await spew('--style', 'json', '--set', 'maxSize=0', binary, 'pairs'),
      /the most that Spew can hold>\nexit 3$/,
    );
    assert.match(
      await spew('--style', 'go', '--set', 'maxSize=0', binary, 'pairs'),
      /\n}\(\)\nexit 0$/,
    );
  });

  it('ends 60 doublings in every style, and in a diff of its lines', async () => {
    for (const style of STYLE_NAMES) {
      const flags = ['--style', style, '--set', 'maxSize=100000', '--diff', 'lines'];
      assert.match(await spew(...flags, binary, 'pairs[0]', 'pairs[1]'), /exit [03]$/, style);
    }
  });

  it('finds the one difference in 60 doublings, or says that it shows none', async () => {
    const pair = [binary, 'pairs[0]', 'pairs[1]'];
    assert.match(await spew('--diff', 'paths', ...pair), /\.Left\.Leaf: 1 != 2\nexit 0$/);
    assert.equal(
      await spew('--diff', 'lines', '--style', 'pretty', ...pair),
      '<no difference in what is shown>\nexit 3',
    );
  });

  it('cuts 1 GiB of bytes, and prints a line of 50 MB whole', async () => {
    assert.match(await spew(binary, 'huge'), /see maxSize>\nexit 3$/);
    assert.match(await spew('--set', 'maxSize=0', binary, 'line'), /789"\nexit 0$/);
  });

  it('shows where two long strings part', async () => {
    assert.match(
      await spew('--diff', 'paths', binary, 'line[:5000]', 'line[:5001]'),
      /: …\d+89" != …\d+890"\nexit 0$/,
    );
  });
});
