import assert from 'node:assert/strict';
import { it } from 'node:test';
import { parseInvocation } from '../../src/cli/arguments';

it('takes Windows paths, and the addresses of either kind', () => {
  const { program, breakpoint } = parseInvocation([
    '--break',
    'C:\\my app\\main.go:12',
    'C:\\my app',
    'x',
  ]);
  assert.deepEqual(
    [program.target, breakpoint],
    ['C:\\my app', { file: 'C:\\my app\\main.go', line: 12 }],
  );
  const hostOf = (address) => parseInvocation(['--connect', address, 'x']).program.host;
  assert.deepEqual(['[::1]:2345', ':2345', 'box:1'].map(hostOf), ['::1', 'localhost', 'box']);
});

it('leaves what follows -- to the expressions', () => {
  const { program, expressions } = parseInvocation(['--arg', '--', 'app', '--', '-x', '--arg']);
  assert.deepEqual([program.args, expressions], [['--'], ['-x', '--arg']]);
});
