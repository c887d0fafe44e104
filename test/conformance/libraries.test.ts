import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { withDefaults } from '../../src/settings/definitions';
import { build, sharedBuild, workspace } from '../support/go';
import { assertMethodsAreMet } from '../support/library-coverage';
import { checkAll, stoppedWithOracle } from '../support/oracle';
import { randomTypesSource } from '../support/random-types';
import { assertSameAsRows } from '../support/rows';
import { assertSameAfterSave } from '../support/saving';
import { TOTAL_STYLES } from '../support/styles';
import goRenderTexts from './go-render.json';

const generated = { 'conformance/generated.go': randomTypesSource(60, 1) };
const isRandom = (entry) => entry.Name.startsWith('random ') && !entry.Name.includes('bits');

describe('against the libraries in the same process', () => {
  const run = stoppedWithOracle(() => sharedBuild('conformance', generated));
  const plain = () => run.variants.filter(({ Name }) => Name === 'spew');

  it('prints the written values as each library does', async (t) => {
    const written = run.cases.filter((entry) => !isRandom(entry));
    t.diagnostic(`${written.length} values, ${run.variants.length} variants`);
    assert.ok(written.length >= 150);
    await run.compare((entry) => !isRandom(entry));
  });

  it('has a case for each method of a library type that Spew knows', async () => {
    // In a case that has methods of its own, the evaluator could make up for a missing entry.
    const compared = run.cases.filter(
      (entry) => !isRandom(entry) && !entry.OwnMethods && !entry.Only,
    );
    const snapshots = [];
    for (const { expression } of compared)
      snapshots.push((await run.debuggee.inspect(expression)).snapshot);
    assertMethodsAreMet(snapshots);
  });

  it('prints random values of random types as each library does', () => run.compare(isRandom));

  // The module has no tagged version to pin, so what it prints for the short values stands in a file.
  it('prints what go-render prints', () =>
    checkAll(
      Object.keys(goRenderTexts).map((Name) => ({ Name })),
      async ({ Name }) => {
        const text = await run.textOf(Name, { style: 'render' });
        assert.equal(text.replace(/0x(?!0{16})[\da-f]{16}/g, 'ADDRESS'), goRenderTexts[Name]);
      },
    ));

  it("agrees with Delve's own rows wherever those are exact", async () => {
    let compared = 0;
    // Delve overflows its stack on a slice that holds itself.
    await checkAll(
      run.cases.filter(({ Endless, Dynamic }) => !Endless && !Dynamic),
      async ({ expression }) => (compared += await assertSameAsRows(run.debuggee, expression)),
    );
    assert.ok(compared > 3000, `${compared} values`);
  });

  it('gives every value the same text in every style after a save', () =>
    checkAll(run.cases, async ({ Name, expression }) =>
      assertSameAfterSave(await run.debuggee.inspect(expression), Name),
    ));

  it('ends the loops that go-spew follows for ever', async () => {
    assert.equal(
      await run.textOf('map that holds itself'),
      '(map[string]interface {}) (len=1) {\n (string) (len=4) "self": (map[string]interface {}) (len=1) <already shown>\n}\n',
    );
    assert.equal(
      await run.textOf('slice that holds itself'),
      '([]interface {}) (len=2 cap=2) {\n (int) 1,\n ([]interface {}) (len=2 cap=2) <already shown>\n}\n',
    );
    assert.equal(await run.textOf('pointer to itself'), '(*main.Loop)(<already shown>)\n');
    assert.equal(
      await run.textOf('interface that points at itself'),
      '(**interface {})(<already shown>)\n',
    );
  });

  it('is right where go-spew is wrong', async () => {
    assert.equal(
      await run.textOf('pointer to the first field'),
      '(*main.First)({\n N: (int) 7,\n Self: (*int)(7)\n})\n',
    );
    assert.equal(
      await run.textOf('NaN key'),
      '(map[float64]string) (len=1) {\n (float64) NaN: (string) (len=4) "kept"\n}\n',
    );
  });

  it('ends those loops in every style', async () => {
    for (const { Name, expression } of run.cases.filter((entry) => entry.Endless)) {
      const inspected = await run.debuggee.inspect(expression);
      for (const style of TOTAL_STYLES) {
        assert.ok(
          (await inspected.render(withDefaults({ style, maxDepth: 0 }))).complete,
          `${Name}, ${style}`,
        );
      }
    }
  });

  it('reads the same without readMemory', () => {
    run.debuggee.refuse(/^readMemory|\(\*\[\]uint8\)/);
    // This route is slow, so a sample has to do.
    return run.compare(
      (entry, index) => index % 8 === 0 && !/MiB|every rune/.test(entry.Name),
      plain(),
    );
  });

  it('reads the same when the types have to be asked of Delve', () => {
    run.debuggee.refuse(/firstmoduledata\.types/);
    // Delve does not tell a named uintptr from a uint64.
    const hidden = (entry) =>
      entry.Dynamic || /^(named uintptr|errors|errnos|path error)/.test(entry.Name);
    return run.compare((entry) => !hidden(entry), plain());
  });

  it('reads the same when the layout of maps is unknown', () => {
    run.debuggee.refuse(/runtime\/maps\.|runtime\.hmap/);
    const hasMap = (entry) => Buffer.from(entry.Texts.spew ?? '', 'base64').includes('map[');
    return run.compare((entry) => !isRandom(entry) && !entry.Dynamic && hasMap(entry), plain());
  });
});

describe('with cgo', () => {
  const run = stoppedWithOracle(() => build(workspace('cgo'), 'cgo'));
  it('prints C values as each library does', () => run.compare(() => true));
});
