import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';

const ON_ANOTHER_PROCESSOR =
  'data:text/javascript,Object.defineProperty(process,"arch",{value:"s390x"})';

it('fails in CI on a system that cannot run the platforms suite', () => {
  const [, flag] = /^npm test -- (\S+)$/m.exec(readFileSync(path.join(ROOT, '.ci/run'), 'utf8'));
  const args = ['--import', ON_ANOTHER_PROCESSOR, path.join(ROOT, 'scripts/test.mjs'), flag];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  assert.deepEqual(
    [status, stderr],
    [1, 'The platforms suite cannot run here: it needs Debian 12 on x86-64.\n'],
  );
});
