// Messages of protobuf's opaque API, against protobuf's own text and equality.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { diffOf } from '../support/inspections';
import { assertFormatted } from '../support/literals';
import { assertSameAfterSave } from '../support/saving';

const WHOLE = ['every kind', 'merged', 'one', 'two', 'unset'];

describe("protobuf's opaque API", () => {
  const folder = path.join(workspace('opaque'), 'opaque');
  let debuggee;
  const read = (name, side = 'Lazy') => debuggee.inspect(`cases["${name}"].${side}`);
  const show = async (name, choices, side?) =>
    (await read(name, side)).render(withDefaults(choices));

  before(async () => (debuggee = await Debuggee.start(build(folder, '.'))));
  after(() => debuggee?.close());

  it("has a message's own text, also for a lazy field that is still bytes", async () => {
    const raw = await show('one', { methods: 'off' });
    assert.match(raw.text, /xxx_hidden_Nested: \(\*lazy_opaque\.Node\)\(<nil>\)/);
    for (const name of [...WHOLE, 'unknown field']) {
      const { text } = (await read(name, 'Text')).snapshot.root;
      for (const side of ['Made', 'Lazy'])
        assert.equal((await show(name, { style: 'v' }, side)).text, `<*>${text}`, side);
    }
  });

  it('shows a lazy field in the payload, also after a save', async () => {
    assert.match((await show('two', { style: 'brief' })).text, /Int32: 2,\s+Int64: &?0,/);
    await assertSameAfterSave(await read('two'), 'two');
  });

  it('finds a change within a lazy field, and none in its decoding', async () => {
    for (const name of WHOLE) {
      const pair = [await read(name, 'Made'), await read(name)];
      const { text, complete } = await diffOf('paths', pair);
      assert.deepEqual([name, text, complete], [name, '', true]);
      const lines = await diffOf('lines', pair, { style: 'v' });
      assert.deepEqual([name, lines.text, lines.notes], [name, '', []]);
    }
    const { text } = await diffOf('paths', [await read('one'), await read('two')]);
    assert.deepEqual(text.match(/\.GetNested.*/g), [
      '.GetNested().GetInt32(): 1 != 2',
      '.GetNested().GetInt64(): int64(0) != (*int64)(0)',
    ]);
  });

  it('marks a lazy field that it cannot decode', async () => {
    for (const style of ['brief', 'go']) {
      const { text, complete } = await show('group', { style });
      assert.ok(!complete && text.includes('a lazy field that the program has not decoded'), text);
    }
  });

  it('masks a secret within a lazy field, and in the bytes that hold it', async () => {
    const value = await read('one');
    for (const style of STYLE_NAMES) {
      const { text } = await value.render(withDefaults({ style, redact: ['bytes'] }));
      assert.doesNotMatch(text, /hunter2|68 75 6e|104,? 117|0x68, 0x75/, style);
    }
  });

  it('writes literals by the builder, which come back equal', async () => {
    assert.equal(
      (await show('unknown field', { style: 'go' })).notes.join(),
      'Left out: the unknown fields of a lazy_opaque.Node.',
    );
    const registered = [];
    for (const [index, name] of WHOLE.entries()) {
      const both = await debuggee.inspect(`cases["${name}"].Made, cases["${name}"].Lazy`);
      const { text, complete, notes } = await both.render(withDefaults({ style: 'go-file' }));
      assert.ok(complete && !/XXX|xxx/.test(text), `${notes}\n${text}`);
      writeFileSync(path.join(folder, `want${index}.go`), text.replace(/\bwant\w+/g, `$&${index}`));
      registered.push(
        `\tpasted["${name}"] = append(pasted[""], wantMade${index}, wantLazy${index})\n`,
      );
    }
    writeFileSync(
      path.join(folder, 'pasted.go'),
      `package main\n\nfunc init() {\n${registered.join('')}}\n`,
    );
    assertFormatted(folder);
    await debuggee.close();
    const verdicts = execFileSync(build(folder, '.'), { encoding: 'utf8' }).trim().split('\n');
    assert.deepEqual(
      verdicts.sort(),
      WHOLE.flatMap((name) => [`${name} true`, `${name} true`]),
    );
  });
});
