import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { librariesPage } from '../../scripts/lib/libraries-text';
import { ROOT } from '../../scripts/lib/shell.mjs';

const unalignedLines = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---').split(/\r?\n/);

it('has the same library types in the docs as in the entries', () => {
  const page = readFileSync(path.join(ROOT, 'docs/libraries.md'), 'utf8');
  assert.deepEqual(
    unalignedLines(page),
    unalignedLines(librariesPage()),
    'docs/libraries.md is stale. Run "npm run generate".',
  );
});

it('lists the method texts, hint, contents and literal of a type', () => {
  const page = librariesPage();
  assert.match(
    page,
    /^\| `Time` \| `String`, `GoString`, `MarshalText` \| its instant, [^|]* \| `Date` \|$/m,
  );
  assert.match(page, /^\| `Map` \| +\| its entries \| `Store` \|$/m);
  assert.match(page, /^\| `FileMode` \| `String` \| as in `fs\.ModeDir \\\| 0o755` \|$/m);
});
