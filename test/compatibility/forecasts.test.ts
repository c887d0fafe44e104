// Each release of Go lays out the code of a loop in its own way.

import { it } from 'node:test';
import { goWithBucketMaps, nextGo } from '../../scripts/lib/tools.mjs';
import { assertForeseen } from '../support/resumed-cases';

const written = /Ranges|Counter|Cases/;

it('foresees the steps of an old Go', async (t) => {
  await assertForeseen(t, {
    name: 'old-traces',
    version: 19,
    written,
    toolchain: goWithBucketMaps(),
  });
});

it('foresees the steps of the next Go', async (t) => {
  await assertForeseen(t, { name: 'next-traces', version: 23, written, toolchain: nextGo() });
});
