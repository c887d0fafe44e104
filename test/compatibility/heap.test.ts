// The heap's layout changes with each release of Go.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { goWithBucketMaps, nextGo } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { assertHeap, WHOLE } from '../support/heap';
import { started } from '../support/source-trees';

it('scans the heap of the next Go', async (t) => {
  await assertHeap(
    await started(t, build(workspace('next-heap'), 'heap', { toolchain: nextGo() })),
  );
});

it('says that it cannot scan the heap of an old Go', async (t) => {
  const source = 'package main\n\nimport "runtime"\n\nfunc main() { runtime.Breakpoint() }\n';
  const folder = workspace('old-heap', {
    'go.mod': 'module old\n\ngo 1.19\n',
    'main.go': source,
  });
  const debuggee = await started(t, build(folder, '.', { toolchain: goWithBucketMaps() }));
  await assert.rejects(debuggee.inspect(WHOLE), /Cannot scan the heap: .*1\.26/);
});
