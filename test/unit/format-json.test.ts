import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { formatJson } from '../../src/meaning/format-json';

const nested = (depth) => `${'['.repeat(depth)}1${']'.repeat(depth)}`;

it('lays JSON out as JSON.stringify does, however it was laid out before', async () => {
  const lists = fc.array(fc.jsonValue({ maxDepth: 3 }), { maxLength: 4 });
  const property = fc.asyncProperty(
    lists,
    fc.constantFrom('', '\t', '    '),
    async (data, indent) => {
      assert.equal(
        await formatJson(JSON.stringify(data, null, indent)),
        `${JSON.stringify(data, null, 2)}\n`,
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

it('keeps the digits of numbers', async () => {
  assert.equal(
    await formatJson('[12345678901234567890123,1.10,-0,1E400]'),
    '[\n  12345678901234567890123,\n  1.10,\n  -0,\n  1E400\n]\n',
  );
});

it('keeps escapes, repeated keys and the order of keys', async () => {
  assert.equal(
    await formatJson('{"2":"\\u00e9\\/","1":"{[,","1":true}'),
    '{\n  "2": "\\u00e9\\/",\n  "1": "{[,",\n  "1": true\n}\n',
  );
});

it('keeps an empty container on one line', async () => {
  assert.equal(
    await formatJson('{"a":[],"b":{ },"c":[\n]}'),
    '{\n  "a": [],\n  "b": {},\n  "c": []\n}\n',
  );
  assert.equal(await formatJson(' {}\n\n'), '{}\n');
});

it('formats deep JSON, and leaves very deep JSON as it is', async () => {
  assert.equal(
    await formatJson(nested(99)),
    `${JSON.stringify(JSON.parse(nested(99)), null, 2)}\n`,
  );
  for (const depth of [501, 100_000]) assert.equal(await formatJson(nested(depth)), nested(depth));
});

it('changes only white space at any depth', async () => {
  for (const depth of [99, 100, 101, 500])
    assert.equal((await formatJson(nested(depth))).replace(/\s/g, ''), nested(depth));
});

it('takes neither siblings nor brackets in a string for depth', async () => {
  const data = ['['.repeat(600), ...Array(600).fill([])];
  assert.equal(await formatJson(JSON.stringify(data)), `${JSON.stringify(data, null, 2)}\n`);
});

it('gives nothing for what is not JSON, or is only a number or a string', async () => {
  for (const text of ['', 'hello', '{"a":1', '[1,]', '[1] // one', '{a:1}', '{}{}', '12', '"a"'])
    assert.equal(await formatJson(text), undefined, text);
});
