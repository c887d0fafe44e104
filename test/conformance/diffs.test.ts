import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { diffOf } from '../support/inspections';
import { assertSameText, checkAll } from '../support/oracle';

describe('differences', () => {
  let debuggee, pairs;
  const read = async (expressions, options = {}) => {
    const values = [];
    for (const expression of expressions) values.push(await debuggee.inspect(expression, options));
    return values;
  };
  const pairNamed = (name) => pairs.find(({ Name }) => Name === name);
  const paths = async (name, choices = {}) =>
    (await diffOf('paths', pairNamed(name).values, choices)).text.replace(
      /^pairs\[\d+\]\.B(\.\(.*?\))?/gm,
      '',
    );

  before(async () => {
    const binary = build(workspace('diffs'), 'diffs');
    process.env.ORACLE_FILE = `${binary}.json`;
    debuggee = await Debuggee.start(binary);
    pairs = JSON.parse(readFileSync(process.env.ORACLE_FILE, 'utf8'));
    for (const [index, pair] of pairs.entries())
      pair.values = await read([`pairs[${index}].A`, `pairs[${index}].B`]);
  });
  after(() => debuggee?.close());

  it("equal kr/pretty's Diff, which takes map keys in random order", () =>
    checkAll(pairs, async ({ Name, Paths, values }) => {
      const { text } = await diffOf('paths', values, { style: 'pretty' });
      const sorted = (lines) => lines.split('\n').sort().join('\n');
      const expected = (Paths ?? []).join('\n');
      if (/\[.*\]/.test(expected)) assertSameText(sorted(text), sorted(expected), Name);
      else assertSameText(text, expected, Name);
    }));

  it("equal godebug's Compare", () =>
    checkAll(
      pairs.filter(({ Lines }) => Lines !== null),
      async ({ Name, Lines, values }) =>
        assertSameText((await diffOf('lines', values, { style: 'godebug' })).text, Lines, Name),
    ));

  it('take an insertion for one change, and pair entries by key', async () => {
    assert.equal(await paths('insertion'), '[1]: (missing) != 9');
    assert.match(
      await paths('insertion among back pointers'),
      /^\.Name: "old" != "new"\n.*\[0\]: \(missing\) != {"z".*$/,
    );
    assert.equal(
      await paths('entries'),
      '["b"]: 2 != 3\n["d"]: (missing) != 66\n["a"]: 1 != (missing)',
    );
    assert.equal((await paths('struct keys')).split('\n').length, 2);
  });

  it('do not count addresses, and count a time once', async () => {
    for (const name of ['sharing', 'equal rings', 'rings of two lengths', 'not a number'])
      assert.equal(await paths(name), '', name);
    assert.equal((await diffOf('lines', pairNamed('equal rings').values, {})).text, '');
    assert.equal(
      await paths('times'),
      ': "2001-09-09 01:46:40 +0000 UTC" != "2001-09-09 01:46:40.000000005 +0000 UTC"',
    );
  });

  it('end on cycles and at any depth', async () => {
    assert.equal(await paths('rings'), '.Next.Name: "b" != "c"');
    const loops = await read(['loops[0]', 'loops[1]']);
    assert.equal((await diffOf('paths', loops, {})).text, 'loops[1]["n"]: 1 != 2');
    assert.equal((await diffOf('paths', loops, { style: 'pretty' })).text, '["n"]: 1 != 2');
    assert.match(
      (await diffOf('paths', await read(['deep[0]', 'deep[1]']), {})).text,
      /^[^\n]*\.Next\.Name: "a" != "b"$/,
    );
  });

  it('never give away what is redacted, or call unread parts equal', async () => {
    const cut = await read(['deep[0]', 'deep[1]'], { maxNodes: 20 });
    for (const [mode, style] of [
      ['paths', 'spew'],
      ['paths', 'pretty'],
      ['lines', 'spew'],
    ]) {
      const { text } = await diffOf(mode, pairNamed('fields').values, {
        style,
        redact: ['note'],
      });
      assert.match(text, /"b"/);
      assert.doesNotMatch(text, /"[xy]"/);
      const partial = await diffOf(mode, cut, { style });
      assert.equal(partial.complete, false);
      assert.match(partial.text, /<.*>/);
    }
  });
});
