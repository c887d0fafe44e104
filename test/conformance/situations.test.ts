import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, sharedBuild, workspace } from '../support/go';
import { assertSituations } from '../support/situations';

const folder = workspace('situations');

describe('generic locals, captured variables and a panic', () => {
  for (const [name, flags] of [
    ['a debug build', ['-gcflags=all=-N -l']],
    ['an optimised build', []],
    ['a build with -trimpath', ['-trimpath', '-gcflags=-N -l']],
    ['a build with -race', ['-race', '-gcflags=-N -l']],
    ['a position-independent build', ['-buildmode=pie', '-gcflags=-N -l']],
  ]) {
    it(`are read in ${name}`, (t) =>
      assertSituations(t, build(folder, 'situations', { flags }), {
        isOptimised: flags.length === 0,
      }));
  }
});

it('keeps the types of two sessions apart, while both are read at once', async (t) => {
  const both = await Promise.all(
    ['situations', 'frames'].map((name) => Debuggee.start(sharedBuild(name))),
  );
  t.after(() => Promise.all(both.map((debuggee) => debuggee.close())));
  const texts = await Promise.all(
    ['key', 'main.global'].map((name, at) => both[at].text(name, { style: '#v' })),
  );
  assert.deepEqual(texts, ['(uint8)7', '(main.Key){A:(int)7 B:(int)8}']);
});

describe("with Delve's own text changed by its settings", () => {
  const launch = {
    showRawStrings: true,
    maxStringLen: 3,
    maxArrayValues: 1,
    showRegisters: true,
    showGlobalVariables: true,
  };

  it('reads computed and walked values as they are, or marks them', async (t) => {
    const debuggee = await Debuggee.start(sharedBuild('frames'), { launch });
    t.after(() => debuggee.close());
    await debuggee.continue();
    const json = (expression) => debuggee.text(expression, { style: 'json', compact: true });
    assert.equal(
      (await debuggee.request('evaluate', { expression: '"a"', frameId: debuggee.frameId })).result,
      'a',
    );
    for (const [expression, expected] of [
      ['x', 'main frame'],
      ['x[1:]', 'ain frame'],
      ['"true"', 'true'],
      ['"\\"a\\"\\n"', '"a"\n'],
      ['"a...+2 more"', 'a...+2 more'],
      ['string(data)', 'k'.repeat(1400)],
      ['[]byte("hi")', 'aGk='],
      ['numbers[249:252]', [0, 250, 0]],
      ['plain.Table', { k: 1 }],
    ])
      assert.deepEqual(JSON.parse(await json(expression)), expected, expression);
    assert.match(await json('x + "!"'), /^"main frame!"$|\$missing/);
    assert.match(await json('"\\xff"'), /\$missing/);
    debuggee.refuse(/^readMemory|\(\*\[\]uint8\)|runtime\/maps\./);
    assert.equal(await json('plain.Table'), '{"k":1}');
    assert.match(await json('mixed'), /shows no more","start":"cou"/);
  });

  it("gives a method's text", async (t) => {
    const debuggee = await Debuggee.start(build(folder, 'methods'), { launch });
    t.after(() => debuggee.close());
    assert.equal(await debuggee.text('counter', { style: 'v', methods: 'call' }), '<*>call 1');
  });
});
