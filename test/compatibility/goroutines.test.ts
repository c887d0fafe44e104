import { it } from 'node:test';
import { goWithBucketMaps, nextGo } from '../../scripts/lib/tools.mjs';
import { assertGoroutinesWith } from '../support/goroutines';

it('reads the goroutines of an old Go', () =>
  assertGoroutinesWith('old-goroutines', {
    flags: ['-modfile=old.mod'],
    toolchain: goWithBucketMaps(),
  }));

it('reads the goroutines of the next Go', () =>
  assertGoroutinesWith('next-goroutines', { toolchain: nextGo() }));
