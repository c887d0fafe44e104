import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { inspect, withProgram } from '../../src/inspect/inspect';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';
import { diffOf } from '../support/inspections';
import { printedByGo } from '../support/plain-data';
import { startPython } from '../support/python';
import { assertSameAfterSave } from '../support/saving';
import { scripted } from '../support/scripted-adapter';

const JSON_LINE = { style: 'json', compact: true };

function read({ session, frameId }, subject, choices = {}) {
  const what = typeof subject === 'string' ? { expression: subject } : subject;
  const target = { session, subject: { stop: session.state.stop, frameId, ...what } };
  const permission = { objection: async () => undefined };
  return inspect(target, withDefaults({ maxNodes: 10_000, ...choices }), { permission });
}

async function documentOf(run, subject, choices = JSON_LINE, forReading = {}) {
  return (await read(run, subject, forReading)).render(withDefaults(choices));
}

describe('Python, under debugpy', () => {
  let run;
  before(async () => (run = await startPython(path.join(ROOT, 'test/foreign/values.py'))));
  after(() => run?.close());
  const text = async (...args) => (await documentOf(run, ...args)).text;

  it('gives the same texts after a save', async () =>
    assertSameAfterSave(await read(run, { expression: '', locals: true }), 'locals'));

  it('prints an object with its cycle, and runs no property', async () => {
    const { text: dumped, complete } = await documentOf(run, 'order', { hideFields: ['hook'] });
    assert.equal(
      dumped,
      `(*Order)({
 id: (int) 7,
 _lines: (list) (len=1) {
  (dict) (len=3) {
   (str) (len=4) "name": (str) (len=3) "tea",
   (str) (len=5) "order": (*Order)(<already shown>),
   (str) (len=5) "price": (float) 2.5
  }
 }
})
`,
    );
    assert.ok(complete);
    await read(run, { expression: '', locals: true });
    assert.equal(await text('getters_run'), '0');
  });

  it("gives plain data exactly, without the debugger's own rows", async () => {
    assert.equal(
      await text('plain', { ...JSON_LINE, sortKeys: false, sharedPointers: 'label' }),
      '{"text":"it\'s \\"quoted\\"\\n\\\\ é 😀 \\u0000","len()":"data",' +
        '"numbers":[1,-0,0.1,1e+21,"NaN","-Inf",1180591620717411303424],"flags":[true,false,null],' +
        '"empty":[{},[]],"twice":[{"note":"shared"},{"$ref":"plain[\\"twice\\"][0]"},{"note":"shared"}]}',
    );
  });

  it('reads other keys, sets, bytes, slots and the subclasses of containers', async () => {
    assert.equal(
      await text('odd', { style: 'v', sortKeys: false, hideFields: ['^(hook|_lines)$'] }),
      '[map[[1 2]:tuple key 3:<*>{8}] [only] [0 97 255] datetime.date(2001, 9, 9) <*>{[1]} ' +
        'map[b:1 a:[2]] <*>{1 2} [1] (1+2j) <shown>]',
    );
  });

  it("keeps a subclass's attributes, and passes off no description as a value", async () => {
    const [tagged, error, numbers] = JSON.parse(await text('unusual'));
    assert.deepEqual([tagged, error.filename], [{ tag: 1, '<items>': [[2]] }, 'file']);
    assert.ok(numbers === `array('i', [${[...Array(20_000).keys()].join(', ')}])`);
    assert.match((await documentOf(run, 'liar')).notes.join(), /the debugger's description/);
  });

  it('reads past the limits on strings, lists and dicts, as far as the budget goes', async () => {
    assert.equal(JSON.parse(await text('long')), `${'0123456789'.repeat(20_000)}end`);
    assert.deepEqual(JSON.parse(await text('many')), [...Array(2500).keys()]);
    assert.equal(Object.keys(JSON.parse(await text('table'))).length, 700);
    for (const name of ['many', 'table'])
      assert.match(
        await text(name, JSON_LINE, { maxNodes: 50 }),
        /\d+ more not read: maxNodes is 50/,
      );
  });

  it('ends in every style, and shows no address', async () => {
    const value = await read(run, 'order, odd, plain');
    for (const style of STYLE_NAMES) {
      const { text, notes } = await value.render(withDefaults({ style, hideFields: ['hook'] }));
      assert.doesNotMatch(text + notes, /address|cut at|undefined|0x0{4}/, style);
      if (style === 'pretty') assert.match(text, /Order{\(CYCLIC REFERENCE\)}/);
    }
  });

  it('gives Go that compiles, with its cycles', async () => {
    const file = (name) => text(name, { style: 'go-file' });
    assert.equal(
      printedByGo(
        await file('plain'),
        '[]any{want["numbers"], want["empty"], want["text"]}',
      ).replaceAll('interface {}', 'any'),
      '[]any{[]any{1, -0, 0.1, 1e+21, NaN, -Inf, "1180591620717411303424"}, []any{map[string]any{}, []any{}}, "it\'s \\"quoted\\"\\n\\\\ é 😀 \\x00"}',
    );
    const back = 'want["_lines"].([]any)[0].(map[string]any)["order"].(map[string]any)["id"]';
    assert.equal(printedByGo(await file('order'), back), '7');
    assert.match(await file('order'), /Left out: .*it is code/);
    assert.equal(printedByGo(await file('odd'), 'want[9].([]any)[2]'), '[]byte{0x0, 0x61, 0xff}');
  });

  it('refuses a call or an assignment, and names a wrong expression', async () => {
    for (const expression of ['main()', '(x := 1)', 'f"{main()}"', '1 // main ()'])
      await assert.rejects(text(expression), /does not call functions or assign/);
    assert.equal(await text('plain["len()"]'), '"data"');
    await assert.rejects(
      text('nope'),
      /Cannot read nope: NameError: name 'nope' is not defined\.$/,
    );
  });

  it('compares two stops', async () => {
    const earlier = await read(run, 'order');
    await run.resume();
    const { text } = await diffOf('paths', [earlier, await read(run, 'order')], {});
    assert.deepEqual(text.split('\n'), [
      'order._lines[0]["price"]: 2.5 != 3.5',
      "order.hook: <not compared beyond the debugger's summary>",
    ]);
  });

  it('is read by the protocol alone, if it goes by another name', async () => {
    run.session.state.debugType = 'unheard of';
    const { text: odd, notes } = await documentOf(run, 'plain["twice"], plain["flags"], long');
    assert.match(
      odd,
      /^\[{"'note'":"shared"},.*\]\n\[true,false,null\]\n"(0123456789){20000}end"$/,
    );
    assert.match(notes.join(), /does not know this debugger/);
  });
});

it("reads the rows of Go's legacy adapter, with a line of advice", async (t) => {
  const binary = sharedBuild('frames');
  const debuggee = await Debuggee.start(binary, { launch: { debugAdapter: 'legacy' } });
  t.after(() => debuggee.close());
  const { text, notes } = await debuggee.document('global', JSON_LINE);
  assert.equal(text, '{"A":7,"B":8}');
  assert.match(
    notes.join(),
    /^The legacy debug adapter .*"debugAdapter": "dlv-dap" in launch\.json\.$/,
  );
});

describe('an adapter that offers no identity', () => {
  /** `children` gives the rows under a row's name. Each row gets a new handle. */
  async function stoppedAt(t, root, children) {
    const names = [''];
    const handed = (row) => ({
      value: '{}',
      ...row,
      variablesReference: row.value ? 0 : names.push(row.name) - 1,
    });
    const adapter = await scripted(t, (command, args) =>
      command === 'evaluate'
        ? { ...handed(root), result: '{}' }
        : { variables: children(names[args.variablesReference], args).map(handed) },
    );
    adapter.state.observe({ type: 'event', event: 'stopped' });
    return { session: withProgram({ adapter, state: adapter.state }), frameId: 1 };
  }

  it('has its endless values ended, with a mark', async (t) => {
    const run = await stoppedAt(t, { name: 'x' }, () => [...'abc'].map((name) => ({ name })));
    const { text, complete } = await documentOf(run, 'x', JSON_LINE, { maxNodes: 0 });
    assert.ok(!complete && text.includes('it may be a cycle') && text.length < 100_000);
  });

  it('is paged, and has a list that falls short marked', async (t) => {
    const page = (_, { start, count }) =>
      Array.from({ length: Math.min(count ?? 0, 2100 - (start ?? 0)) }, (_, at) => ({
        name: `[${start + at}]`,
        value: '1',
      }));
    const run = await stoppedAt(t, { name: 'x', indexedVariables: 2200 }, page);
    assert.match(
      (await documentOf(run, 'x')).text,
      /^\[(1,){2100}{"\$missing":"100 more unreadable/,
    );
  });

  it('has a lazy value read only if code may run, and a cut text marked', async (t) => {
    const rows = {
      x: [
        { name: 'lazy', presentationHint: { lazy: true } },
        { name: 'cut', value: `"${'a'.repeat(30)}..."` },
      ],
      lazy: [{ name: '', value: '5' }],
    };
    const run = await stoppedAt(t, { name: 'x' }, (name) => rows[name]);
    assert.match(
      (await documentOf(run, 'x')).text,
      /"lazy":{"\$missing":"not read: that would run code"},"cut":{"\$missing":.*"start":"a{30}"/,
    );
    assert.match((await documentOf(run, 'x', JSON_LINE, { methods: 'call' })).text, /"lazy":5,/);
  });
});
