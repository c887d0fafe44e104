import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { eventually } from '../support/eventually';
import { build, GO_PROGRAMS, workspace } from '../support/go';
import { assertSameAfterSave } from '../support/saving';
import { lineOf } from '../support/source';

const BRIEF = { style: 'v', pointerAddresses: false };
const UNREADABLE = '<unreadable: Delve cannot read this C type>';
const MAYBE_BITS = '<unreadable: it may be a bit field>';
const [FIRST, SECOND] = ['97 -1 0.5 first {1 -2} [1 2 255]', '98 2 0.25 <nil> {5 6} [4 5 6]'];

/** These are the values that frames.c gives the variables of `visit`. */
const VARIABLES = {
  k: '-3',
  j: '7',
  sc: '-128',
  uc: '255',
  ch: '65',
  sh: '-32768',
  us: '65535',
  u: '4294967295',
  ll: '-9223372036854775808',
  ull: '18446744073709551615',
  i8: '-8',
  u8: '200',
  u32: '4000000000',
  size: '12',
  fixed: '-4',
  n: '11',
  yes: 'true',
  f: '1.5',
  tenth: '0.1',
  d: '-2.25',
  minusZero: '-0',
  z: '(1+2i)',
  wide: UNREADABLE,
  huge: UNREADABLE,
  s: 'from C',
  none: '<nil>',
  wild: '<unreadable: no memory at 0x8>',
  named: 'named',
  text: 'x'.repeat(5000),
  words: '[a b]',
  buffer: '[104 105 0 0]',
  numbers: '[1 -2 3]',
  grid: '[[1 2] [3 -4]]',
  p: '<*>-2',
  pp: '<**>-2',
  nowhere: '<nil>',
  opaque: '0x1234',
  colour: '-2',
  state: '1',
  at: '{3 -4}',
  corners: '[{1 2} {3 4}]',
  r: `<*>{${FIRST} <*>{${SECOND} <*><shown>}}`,
  ring: `<*>{${SECOND} <*>{${FIRST} <*><shown>}}`,
  packed: '{1 -2}',
  odds: '[{1 2} {3 4}]',
  either: '{1065353216 1 [0 0 128 63]}',
  flags: `{${Array(4).fill(MAYBE_BITS).join(' ')} 9}`,
  lone: `{${MAYBE_BITS} ${MAYBE_BITS}}`,
  bits: '{-1 <unreadable: Delve does not say where a bit field is> 9}',
  token: '{3 f}',
  tagged: '{1 {65 65} {7} 5}',
  flexible: '<*>{2 <unreadable: the length of this C array is not known>}',
};

async function enter(debuggee, name) {
  const { threadId } = debuggee.state.stop;
  const { stackFrames } = await debuggee.request('stackTrace', { threadId });
  debuggee.frameId = stackFrames.find((frame) => frame.name === name).id;
}

describe("a C function's frame", () => {
  let debuggee, scopes;
  const listings = new Map();
  before(async () => {
    const launch = { showGlobalVariables: true };
    debuggee = await Debuggee.start(build(workspace('c-frames'), 'cframes'), { launch });
    await enter(debuggee, 'C.visit');
  });
  after(() => debuggee?.close());

  async function assertTyped(expected) {
    for (const [expression, text] of Object.entries(expected))
      assert.equal(await debuggee.text(expression, BRIEF), text, expression);
  }

  /** Opens a row of a scope and then each of the rows named after it, and reads the last. */
  async function click(steps, scope = 0) {
    scopes ??= (await debuggee.request('scopes', { frameId: debuggee.frameId })).scopes;
    let [row, container] = [scopes[scope], 0];
    for (const step of steps) {
      container = row.variablesReference;
      if (!listings.has(container))
        listings.set(
          container,
          await debuggee.request('variables', { variablesReference: container }),
        );
      const { variables } = listings.get(container);
      row = variables.find(({ name }) => name === step);
    }
    const shown = debuggee.state.stop.find({ variable: row, container });
    return debuggee.text({ expression: row.name, shown }, BRIEF);
  }

  it("has C's sizes and values, typed and clicked", async () => {
    await assertTyped(VARIABLES);
    for (const [name, text] of Object.entries(VARIABLES))
      assert.equal(await click([name]), text, name);
  });

  it('gives the same texts after a save', async () =>
    assertSameAfterSave(await debuggee.inspect({ expression: '', locals: true }), 'locals'));

  it('gives the names of types as C has them', async () => {
    assert.equal(
      await debuggee.text('us, s'),
      '(short unsigned int) 65535\n(*const char) (len=6) "from C"\n',
    );
    assert.match(await debuggee.text('hook'), /^\(\*func\(int\) int\) 0x\w+\n$/);
    assert.match(await debuggee.text('handle'), /^\(\*struct hidden\) 0x\w+\n$/);
  });

  it('leads to the right part, where Delve takes each element for the first', async () => {
    await assertTyped({
      'numbers[2]': '3',
      'numbers[k+4]': '-2',
      'numbers[1:]': '[-2 3]',
      'grid[1][1]': '-4',
      '(corners[1]).y': '4',
      '(*r).next.next.raw[2]': '255',
      '*&k': '-3',
      '&k': '<*>-3',
      'p[0:2]': '[-2 3]',
      's[1]': '114',
      'tagged.i': '65',
      'token.type': '3',
      'flags.b': MAYBE_BITS,
    });
    assert.equal(await click(['grid', '[1]', '[1]']), '-4');
    assert.equal(await click(['r', '', 'next', '', 'raw', '[2]']), '6');
    assert.equal(await click(['tagged', '', 'c']), '65');
    assert.equal(await click(['z', 'imaginary']), '2');
    assert.equal(await click(['flags', 'b']), MAYBE_BITS);
    await assert.rejects(debuggee.text('numbers[3]'), /index out of bounds/);
    await assert.rejects(debuggee.text('*nowhere'), /nil pointer dereference/);
  });

  it('gives the range of a group row', async () => {
    const row = await debuggee.request('evaluate', {
      expression: 'numbers',
      frameId: debuggee.frameId,
      context: 'watch',
    });
    const variable = { name: '[1..2]', value: '', variablesReference: row.variablesReference };
    const shown = debuggee.state.stop.find({ variable });
    assert.equal(await debuggee.text({ expression: variable.name, shown }, BRIEF), '[-2 3]');
  });

  it('has rows to which no expression leads', async () => {
    assert.deepEqual([await click(['(n)']), await click(['range'])], ['-6', '4']);
  });

  it('computes only where Delve is right', async () => {
    await assertTyped({
      'k + j': '4',
      'f * 2': '3',
      'p == nil': 'false',
      'int(j) << 40': '7696581394432',
    });
    for (const expression of ['uc + 1', 'numbers[1] + 1', 'flags.b == 17', 'len(text)'])
      await assert.rejects(debuggee.text(expression), /Delve computes wrongly with this C value/);
  });

  it('warns that a lone bit field cannot be seen', async () => {
    assert.match((await debuggee.document('token')).notes.join(), /lone bit field/);
    assert.deepEqual((await debuggee.document('at')).notes, []);
  });

  it('reads a long list in bulk', async () => {
    const { snapshot, requests } = await debuggee.inspect('chain');
    const ids = [];
    for (let at = snapshot.root; at.kind !== 'nil'; at = at.target.value.fields.at(-1))
      ids.push(at.target.value.fields[1].value);
    assert.deepEqual(
      ids,
      Array.from({ length: 1000 }, (_, index) => 999 - index),
    );
    assert.ok(requests < 150, `${requests} requests`);
  });

  it('is read as a whole', async () => {
    const text = await debuggee.text({ expression: '', locals: true }, { ...BRIEF, style: '+v' });
    assert.match(text, /^\{k:-3 j:7 sc:-128 uc:255 .* numbers:\[1 -2 3\] /);
  });

  it("keeps C's int apart from Go's, in either kind of frame", async () => {
    const globals = { 'C.total': '-9', 'main.wide': '-1099511627776' };
    await assertTyped({ ...globals, total: '-9' });
    assert.equal(await click(['wide'], 1), globals['main.wide']);
    await enter(debuggee, 'main.back');
    await assertTyped({ ...globals, k: '-3298534883328', fromC: '-3' });
  });

  it('keeps types of one name apart', async () => {
    await debuggee.continue();
    await enter(debuggee, 'C.other');
    await assertTyped({ first: '{-5}', n: '0.5' });
  });
});

it('reads the registers of optimised C in the top frame, and marks them below it', async (t) => {
  const source = readFileSync(path.join(GO_PROGRAMS, 'cframes/main.go'), 'utf8');
  const folder = workspace('c-optimised', { 'cframes/main.go': source.replace('-O0', '-O2') });
  const file = path.join(folder, 'cframes/frames.c');
  const breakpoint = { file, line: lineOf(file, 'in registers') };
  const debuggee = await Debuggee.start(build(folder, 'cframes'), { breakpoint });
  t.after(() => debuggee.close());
  assert.equal(await debuggee.text('first, second', BRIEF), '-4\n<*>5');
  await debuggee.request('continue', { threadId: debuggee.state.stop.threadId });
  await eventually(() => assert.ok(debuggee.state.stop));
  await enter(debuggee, 'C.visit');
  for (const name of ['k', 'j', 'uc', 'f', 'at', 'grid', 'corners']) {
    const { text, complete } = await debuggee.document(name, BRIEF);
    if (complete) assert.equal(text, VARIABLES[name], name);
    else assert.match(text, /^<unreadable: .*>$/);
  }
});
