import { it } from 'node:test';
import { delveFor386 } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { assertSituations } from '../support/situations';

it('reads a 32-bit program', (t) => {
  const toolchain = { env: { GOARCH: '386', CGO_ENABLED: '0' } };
  const binary = build(workspace('narrow'), 'situations', { toolchain });
  return assertSituations(t, binary, { dlv: delveFor386() });
});
