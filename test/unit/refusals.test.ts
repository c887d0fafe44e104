import assert from 'node:assert/strict';
import { it } from 'node:test';
import { startFailure } from '../../src/cli/start-request';
import { obstacleToCalls } from '../../src/session/delve/refusals';
import { parseUnreadable } from '../../src/session/delve/row-text';

it("takes no reason for a failed start from the program's path", () => {
  const program = '/src/no such file or directory: not an executable file';
  const failure = (mode, message) => {
    const args = { mode, program, output: '/out/program' };
    return startFailure({ command: 'launch', args, failure: 'Cannot run x' }, 'x', message);
  };
  const denied = 'could not launch process: fork/exec /out/program: operation not permitted';
  const expected = `Cannot run x: ${denied}`;
  assert.equal(failure('debug', `Failed to launch ${program}: ${denied}`), expected);
  assert.equal(failure('test', `Failed to launch tests of ${program}: ${denied}`), expected);
});

it('takes no reason for an unreadable value from a name', () => {
  for (const cause of ['main.optimized has no member x', 'invalid interface type main.loclist'])
    assert.equal(parseUnreadable(`(unreadable ${cause})`), cause);
  assert.equal(
    parseUnreadable('(unreadable could not find loclist entry at 0x24 for address 0x48)'),
    'optimised away',
  );
});

it('knows a core dump behind a remote Delve by the end of its refusal alone', () => {
  assert.equal(obstacleToCalls('can not write to core process'), 'a core dump cannot run');
  assert.equal(obstacleToCalls('"can not write to core process" is not a function'), undefined);
});
