import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { withDefaults } from '../../src/settings/definitions';
import {
  assertEveryClick,
  assertLateEntries,
  click,
  CLICKS_LAUNCH,
  rowsUnder,
  watch,
} from '../support/clicks';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

describe('the rows of the Variables and Watch views', () => {
  let debuggee;
  const launch = { ...CLICKS_LAUNCH, showRegisters: true };
  before(async () => (debuggee = await Debuggee.start(sharedBuild('rows'), { launch })));
  after(() => debuggee?.close());

  /** Opens rows from a scope on, and clicks the last. */
  async function clicked(...names) {
    let rows = (await debuggee.request('scopes', { frameId: debuggee.frameId })).scopes;
    let row, container;
    for (const name of names) {
      if (row) rows = await rowsUnder(debuggee, row);
      container = row?.variablesReference;
      row = rows.find((each) => name.test?.(each.name) ?? each.name === name);
      assert.ok(row, `no row ${name} among ${rows.map((each) => each.name)}`);
    }
    return click(debuggee, row, container);
  }

  it('give the same value when clicked as their expression gives when typed', async () => {
    const { clicks } = await assertEveryClick(debuggee);
    assert.ok(clicks > 400, `only ${clicks} rows`);
  });

  it('do so where Delve does not list the capability for data breakpoints', async (t) => {
    const { capabilities } = debuggee.state;
    capabilities.supportsDataBreakpoints = false;
    t.after(() => (capabilities.supportsDataBreakpoints = true));
    const { clicks } = await assertEveryClick(debuggee, { follows: false });
    assert.ok(clicks > 400, `only ${clicks} rows`);
  });

  it('have the path that a person would write, or are known to have none', async () => {
    const pathOf = async (...names) => {
      const { snapshot, isNameless } = await clicked(...names);
      return (isNameless ? 'none: ' : '') + snapshot.expression;
    };
    const inOrder = (...names) => pathOf('Locals', 'order', '', ...names);
    assert.equal(
      await pathOf(/^Globals/, 'Global', 'Next', '', 'Name'),
      '"example.com/spewtest/rows/shop".Global.Next.Name',
    );
    assert.equal(await inOrder('Twice', '', '', 'Name'), '(*order.Twice).Name');
    assert.equal(await inOrder('Numbers', '[100..199]'), 'order.Numbers[100:200]');
    assert.equal(await inOrder('Runes', 'string()'), 'string(order.Runes)');
    assert.equal(await inOrder('Maps', 'Strings', '"(a).b"'), 'order.Maps.Strings["(a).b"]');
    assert.equal(await inOrder('Maps', 'Many', '[0..99]'), 'none: order.Maps.Many[0..99]');
    assert.equal(await inOrder('Maps', 'NaNs', 'NaN'), 'none: order.Maps.NaNs[NaN]');
    assert.equal(await inOrder('Maps', 'Structs', '[val 0]'), 'none: order.Maps.Structs[<key>]');
    assert.equal(await pathOf('Locals', '(table)', 'len()'), 'none: len(table)');
  });

  it('say that a group is a part of its map', async () => {
    const { snapshot } = await clicked('Locals', 'order', '', 'Maps', 'Many', '[100..199]');
    assert.deepEqual(snapshot.caveats, ["These are 100 of the map's 200 entries."]);
  });

  it("may be a register, a result with no name, or a closure's or a channel's", async () => {
    const rootOf = async (...names) => (await clicked(...names)).snapshot.root;
    const pointer = await watch(debuggee, '_RSP');
    assert.equal((await rootOf('Registers', /rsp$/)).value, parseInt(pointer.value));
    assert.equal((await rootOf('Locals', '~r0')).kind, 'nil');
    assert.equal((await rootOf('Locals', 'order', '', 'Hook', 'captured')).value, 3);
    assert.equal((await rootOf('Locals', 'order', '', 'Pipe', 'buf', '', '[0]')).value, 7);
    const pipe = await watch(debuggee, 'order.Pipe');
    for (const row of await rowsUnder(debuggee, pipe)) {
      const { root } = (await click(debuggee, row, pipe.variablesReference)).snapshot;
      assert.notEqual(root.kind, 'missing', row.name);
    }
  });

  it('are as they are now, though a call has been made since they were listed', async (t) => {
    debuggee.refuse(/^dataBreakpointInfo/);
    t.after(() => debuggee.refuse());
    const [locals] = (await debuggee.request('scopes', { frameId: debuggee.frameId })).scopes;
    const link = (await rowsUnder(debuggee, locals)).find(({ name }) => name === '(link)');
    const [target] = await rowsUnder(debuggee, link);
    const [name] = await rowsUnder(debuggee, target);
    assert.equal(name.value, '"outer"');
    await watch(debuggee, 'call rename(link1)');
    assert.equal((await click(debuggee, name, target.variablesReference)).snapshot.root.text, '');
  });

  it("keep a call's results after another call has taken their place", async () => {
    const first = await watch(debuggee, 'call pair(1)');
    const rows = await rowsUnder(debuggee, first);
    await watch(debuggee, 'call pair(2)');
    const texts = [];
    for (const row of [...rows, ...(await rowsUnder(debuggee, rows[0]))]) {
      const inspection = await click(debuggee, row);
      texts.push((await inspection.render(withDefaults({ style: 'v' }))).text.trim());
    }
    assert.deepEqual(texts, ['[{1 1} {1 1}]', '{1 1}', '{1 1}', '{1 1}']);
  });

  it('are read after the view has listed a slice that starts where the window on memory does', async () => {
    await debuggee.continue();
    const before = await debuggee.text('bs');
    const [low] = await rowsUnder(debuggee, await watch(debuggee, 'low'));
    assert.equal(low.memoryReference, '0x8');
    assert.equal(await debuggee.text('bs'), before);
    assert.match(before, /\|end\|/);
  });

  it('may be late entries of a large map', () => assertLateEntries(debuggee));

  it("are in all of a frame's variables only if the source declares them", async () => {
    await debuggee.continue();
    const { threadId } = debuggee.state.stop;
    const { stackFrames } = await debuggee.request('stackTrace', { threadId });
    const frameId = stackFrames.find(({ name }) => name.includes('deferwrap')).id;
    const [locals] = (await debuggee.request('scopes', { frameId })).scopes;
    assert.match((await rowsUnder(debuggee, locals))[0].name, /^\.autotmp_/);
    const { snapshot } = await debuggee.inspect({ frameId, locals: true, expression: '' });
    assert.deepEqual(snapshot.root.fields, []);
  });
});
