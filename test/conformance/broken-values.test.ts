import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { goWithBucketMaps } from '../../scripts/lib/tools.mjs';
import { changesBetween } from '../../src/diff/changes';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { lineOf } from '../support/source';

const folder = workspace('broken-values');

async function started(t, binary, options = {}) {
  const debuggee = await Debuggee.start(binary, options);
  t.after(() => debuggee.close());
  return debuggee;
}

it('marks the variables that are not yet set', async (t) => {
  const file = path.join(folder, 'moments', 'main.go');
  const breakpoint = { file, line: lineOf(file, 'at the entry') };
  const debuggee = await started(t, build(folder, 'moments'), { breakpoint });
  const { text, complete } = await debuggee.document({ expression: '', locals: true });
  assert.ok(!complete);
  assert.match(text, /Text: \(string\) <unreadable: impossible length 6510615555426900570>/);
  assert.equal(text.match(/<unreadable: /g).length, 5);
});

describe('a map', () => {
  const GOS = {
    'swiss tables': { inGrowth: 'internal/runtime/maps.(*table).split' },
    buckets: {
      inGrowth: 'runtime.evacuate_fast64',
      flags: ['-modfile=old.mod', '-gcflags=all=-N -l'],
      toolchain: goWithBucketMaps(),
    },
  };

  /** The number of entries, each of which is right and is there once. */
  async function entries(debuggee) {
    const { snapshot } = await debuggee.inspect('main.filling');
    const { keys, values, gap } = snapshot.root;
    assert.ok(keys.every((key, slot) => key.value + values[slot].value === 0));
    assert.equal(new Set(keys.map(({ value }) => value)).size, keys.length);
    return [keys.length, gap?.detail];
  }

  for (const [layout, { inGrowth, ...how }] of Object.entries(GOS)) {
    it(`of ${layout} is whole between two writes of a growth, and marked within one`, async (t) => {
      const debuggee = await started(t, build(folder, 'moments', how));
      if (how.toolchain) {
        const old = '(*(**runtime.hmap)(uintptr(&filling))).oldbuckets';
        assert.match(await debuggee.text(old), /0x/);
      }
      assert.deepEqual(await entries(debuggee), [841, undefined]);
      const breakpoints = [{ name: inGrowth }];
      await debuggee.request('setFunctionBreakpoints', { breakpoints });
      await debuggee.continue();
      const [count, mark] = await entries(debuggee);
      assert.ok(count > 840);
      assert.equal(mark, 'the map is being written');
    });
  }
});

it('reads, prints and compares any bytes as any type', async (t) => {
  const debuggee = await started(t, build(folder, 'garbage'));
  const arena = Number(await debuggee.text('uint64(uintptr(&arena))', { style: 'json' }));
  const type = fc.constantFrom(
    'main.Everything',
    'main.Known',
    'interface {}',
    '[]interface {}',
    'map[int]interface {}',
    'time.Time',
  );
  let [earlier, whole, marked] = [undefined, 0, 0];
  const check = async (name, word, style) => {
    const expression = `*(*"${name}")(${arena + word * 8})`;
    const inspected = await debuggee.inspect(expression, { maxNodes: 3000 });
    const settings = withDefaults({ style, maxSize: 50_000 });
    const { text, complete } = await inspected.render(settings, { hints: true });
    assert.doesNotMatch(text, /not reached|undefined|\[object/);
    if (complete) whole++;
    else marked++;
    await changesBetween(earlier ?? inspected.snapshot, (earlier = inspected.snapshot));
  };
  await fc.assert(fc.asyncProperty(type, fc.nat(2000), fc.constantFrom(...STYLE_NAMES), check), {
    seed: 1,
    numRuns: 150,
    endOnFailure: true,
  });
  assert.ok(whole > 0 && marked > 0);
  assert.equal(await debuggee.text('1 + 1'), '(int) 2\n');
});
