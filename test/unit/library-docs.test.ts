import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { librariesList, LIST_START } from '../../scripts/lib/libraries-text';
import { ROOT } from '../../scripts/lib/shell.mjs';

it('has the same library types in the docs as in the entries', () => {
  const page = readFileSync(path.join(ROOT, 'docs/libraries.md'), 'utf8').replaceAll('\r', '');
  assert.equal(
    page.split(LIST_START)[1],
    librariesList(),
    'docs/libraries.md is stale. Run "npm run generate".',
  );
});

it('lists the method texts, contents and literal of a type, and like types on one line', () => {
  const lines = librariesList().split('\n');
  for (const line of [
    '- `sync.Map`: _holds_ its entries; _literal_ `Store`',
    '- `io/fs.FileMode`: _text_ `String`; _literal_ as in `fs.ModeDir | 0o755`',
    '- `time.Month`, `Weekday`: _text_ `String`',
  ])
    assert.ok(lines.includes(line), line);
});
