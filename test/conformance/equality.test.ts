import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { diffOf } from '../support/inspections';
import { checkAll } from '../support/oracle';

/** These are the diffs by path of the program's pairs, without the expression that starts them. */
const DIFFS = {
  'big floats':
    ': "1" (exactly 1.00000000001000000082740370999090373516082763671875) != "1" (exactly 1.0000000000200000016548074199818074703216552734375)',
  precisions: ': "1.5" (precision 53) != "1.5" (precision 100)',
  'atomic pointers': '.Load(): 1 != 2',
  'unsafe pointers': ': <not compared: what an unsafe pointer points at>',
  'reflect values': '.Interface(): "x" != "y"',
  'sync maps': '["k"]: 1 != 2',
  'unused sync map': '["k"]: (missing) != 2',
  'large sync maps': '["k"]: 1 != 2',
  closures: '.n: 1 != 2',
  'method values': '.receiver.N: 1 != 2',
  channels: '[1]: 2 != 3',
  'long channels': '[59]: 0 != 1',
  'blank fields': '._: 0 != 1',
  bookkeeping: "[0].XXX_sizecache: <not compared: a library's bookkeeping, here and elsewhere>",
  'NaN bits': ': NaN (bits 0x7ff8000000000001) != NaN (bits 0x7ff8000000000002)',
  types: ': (*html/template.Template)(nil) != (*text/template.Template)(nil)',
  'local types': ': main.id(1) != main.id(1), of another type of that name',
  'typed nils': ': (*int)(nil) != interface {}(nil)',
  indirection: ': int(1) != (*int)(1)',
  offsets:
    ': "2001-09-09 02:46:40 +0100 X" (instant 1000000000s 0ns) != "2001-09-09 02:46:40 +0100 X" (instant 999999999s 0ns)',
  locations:
    ': "X" (zones X 1s, zone 0 from -9223372036854775808) != "X" (zones X 2s, zone 0 from -9223372036854775808)',
  enums: '[0]: open != paid\n[1]: 2 != 3',
  'added enum': '[1]: (missing) != paid',
  'own texts': ': "#a" != "#b"',
  regexps: '.longest: false != true',
  URLs: '.RawPath: "" != "/b"',
};
const EQUAL = ['everyday', 'IP lengths', 'emptied map'];
const OTHER_FORMS = [
  ['paths', 'pretty'],
  ['lines', 'spew'],
  ['lines', 'litter'],
  ['lines', 'godebug'],
  ['lines', 'json'],
];

describe('equality', () => {
  let debuggee;
  const read = (expression) => debuggee.inspect(expression);
  const pair = async (name, sides = [0, 1]) => [
    await read(`pairs["${name}"][${sides[0]}]`),
    await read(`pairs["${name}"][${sides[1]}]`),
  ];
  const named = (names) => names.map((Name) => ({ Name }));

  async function paths(values, choices = {}) {
    const { text, complete } = await diffOf('paths', values, choices);
    assert.equal(complete, !text.includes('<not compared'));
    return text.replace(/^\(?\*?pairs\[.*?\]\[1\](\.\(.*?\)(?=[.[)]))?\)?/gm, '');
  }

  async function assertNeverEqual(values, label) {
    for (const [mode, style] of OTHER_FORMS) {
      const { text, complete } = await diffOf(mode, values, { style });
      assert.ok(text !== '' || !complete, `${label}, by ${mode} in ${style}`);
    }
  }

  before(async () => (debuggee = await Debuggee.start(build(workspace('equality'), 'equality'))));
  after(() => debuggee?.close());

  it('does not follow from equal texts, or from what cannot be seen', () =>
    checkAll(named(Object.keys(DIFFS)), async ({ Name }) => {
      const values = await pair(Name);
      assert.equal(await paths(values), DIFFS[Name]);
      await assertNeverEqual(values, Name);
    }));

  it('holds for everyday values that were made twice', () =>
    checkAll(named(EQUAL), async ({ Name }) => assert.equal(await paths(await pair(Name)), '')));

  it('holds for any value and itself, even if a part is redacted', () =>
    checkAll(named(Object.keys(DIFFS)), async ({ Name }) => {
      const values = await pair(Name, [1, 1]);
      assert.equal(await paths(values, { redact: ['name'] }), '');
      const { text, complete } = await diffOf('lines', values, {});
      assert.deepEqual([text, complete], ['', true]);
    }));

  it('does not follow from one address at two stops', async () => {
    const earlier = await read('held');
    await debuggee.continue();
    const values = [earlier, await read('held')];
    assert.equal(await paths(values), 'held.Load(): 1 != 2');
    await assertNeverEqual(values, 'held');
  });

  it('ends with one flipped bit of memory, wherever it is', async (t) => {
    await debuggee.continue();
    const original = await read('rich');
    const count = (await read('count')).snapshot.root.value;
    t.diagnostic(`${count} bits`);
    assert.ok(count > 40);
    for (let flips = 0; flips < count; flips++) {
      await debuggee.continue();
      const [flipped, current] = [(await read('flipped')).snapshot.root.text, await read('rich')];
      // Nothing is marked, so each flip has to be found as a change.
      const text = await paths([original, current]);
      assert.match(text, / != /, flipped);
      assert.doesNotMatch(text, /not compared|not shown|: (.*) != \1$/m, flipped);
      await assertNeverEqual([original, current], flipped);
    }
  });
});
